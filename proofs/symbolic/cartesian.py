"""Unknown Cartesian coordinates for the reference's own geometry. These may be multiplied."""

import operator

import z3

from thetasix.exact import SQRT3, Point, Surd
from thetasix.prove.forking import decide
from thetasix.prove.solver import prove
from thetasix.prove.terms import Spot

ROOT3 = z3.Real("root3")


def term(number):
    """A number of the reference, or a Symbol, for z3."""
    if isinstance(number, Symbol):
        return number._term
    surd = Surd(1) * number
    return z3.simplify(z3.RealVal(surd.a) + z3.RealVal(surd.b) * ROOT3)


def _arithmetic(operation):
    return lambda a, b: Symbol(operation(term(a), term(b)))


def _comparison(operation):
    return lambda a, b: decide(operation(term(a), term(b)))


class Symbol(Surd):
    """Any real number. As a subclass, it takes over any arithmetic that it has with a Surd."""

    def __init__(self, term):
        self._term = term

    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(lambda a, b: b - a)
    __truediv__ = _arithmetic(operator.truediv)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__ = _comparison(operator.eq)

    def __neg__(self):
        return Symbol(-self._term)

    def __bool__(self):
        return self != 0

    def sign(self):
        return 1 if self > 0 else -1 if self < 0 else 0


def point_named(name):
    return Point(Symbol(z3.Real(f"{name}.x")), Symbol(z3.Real(f"{name}.y")))


def spot_at(point):
    return Spot(ROOT3 * term(point.x), term(point.y))


def direction(degrees):
    """The unit vector at a multiple of 30° from the +x axis."""
    x, y = Surd(1), Surd(0)
    for _ in range(degrees % 360 // 30):
        x, y = (SQRT3 * x - y) / 2, (x + SQRT3 * y) / 2
    return Point(x, y)


def bisector(cone):
    return direction(90 + 60 * cone)


def in_cone(vector, cone):
    """As spec/definitions.md has it: between the two rays, or on the clockwise one."""
    clockwise, counter_clockwise = direction(60 + 60 * cone), direction(120 + 60 * cone)
    return z3.And(term(clockwise.cross(vector)) >= 0, term(vector.cross(counter_clockwise)) > 0)


def norm(vector, name="length"):
    """The length of a vector, and the hypothesis that defines it."""
    length = z3.Real(name)
    return length, z3.And(length >= 0, length * length == term(vector.dot(vector)))


def prove_in_the_plane(hypotheses, conclusion):
    prove([ROOT3 > 0, ROOT3 * ROOT3 == 3, *hypotheses], conclusion, linear=False)
