"""Symbolic sites, and the terms of spec/definitions.md as formulas about them.

A position is (√3·x, y), which makes every height linear with rational coefficients.
test_heights.py proves that all of this agrees with the reference and with Cartesian geometry.
"""

from dataclasses import dataclass
from functools import cache, reduce

import z3

from proofs.symbolic.forking import Branch
from thetasix import Colour
from thetasix.exact import SQRT3, Point, Site
from thetasix.exact.heights import other_colours


class Pair:
    """Stands in for a `Height`. It compares in one formula, where a tuple would branch twice."""

    __hash__ = object.__hash__

    def __init__(self, level, tilt):
        self.level, self.tilt = level, tilt

    def __sub__(self, other):
        return _difference(self, other)

    def __neg__(self):
        return _negated(self)

    def __lt__(self, other):
        return _lower(self, other)

    def __le__(self, other):
        return Branch(z3.Not(other < self))

    def __eq__(self, other):
        return Branch(z3.And(self.level == other.level, self.tilt == other.tilt))


# Building a formula takes longer than solving it, hence the caches in this package.
@cache
def _difference(a, b):
    return Pair(a.level - b.level, a.tilt - b.tilt)


@cache
def _negated(a):
    return Pair(-a.level, -a.tilt)


@cache
def _lower(a, b):
    return Branch(z3.Or(a.level < b.level, z3.And(a.level <= b.level, a.tilt < b.tilt)))


@dataclass(eq=False)
class Position:
    wide_x: z3.ArithRef
    y: z3.ArithRef
    __hash__ = object.__hash__

    def __eq__(self, other):
        return Branch(z3.And(self.wide_x == other.wide_x, self.y == other.y))

    def in_model(self, model):
        """The exact point that a model puts here."""
        wide_x, y = (model.eval(term, True).as_fraction() for term in (self.wide_x, self.y))
        return Point.of(wide_x / SQRT3, y)


def site_at(wide_x, y):
    blue, red, green = y, (-wide_x - y) / 2, (wide_x - y) / 2
    heights = Pair(blue, green - red), Pair(red, blue - green), Pair(green, red - blue)
    return Site(Position(wide_x, y), heights)


@cache
def site_named(name):
    """A site anywhere in the plane."""
    return site_at(z3.Real(f"{name}.wide_x"), z3.Real(f"{name}.y"))


def seen_from(odd, site):
    """A site of the even half, as the odd half sees it if `odd`."""
    return site.in_other_half() if odd else site


def coincide(p, q):
    return p.point == q.point


def differ(p, q):
    return z3.Not(coincide(p, q))


@cache
def in_positive_cone(apex, q, colour):
    return z3.And(*(q[other] < apex[other] for other in other_colours(colour)))


def in_negative_cone(apex, q, colour):
    return in_positive_cone(q, apex, colour)


def is_positive(apex, q):
    return z3.Or(*(in_positive_cone(apex, q, colour) for colour in Colour))


def in_triangle(apex, through, colour, q):
    """Whether q is in the positive cone of `apex`, and nearer than `through`."""
    return z3.And(in_positive_cone(apex, q, colour), q[colour] < through[colour])


@cache
def blocks(q, p, r):
    """Whether q is in the positive canonical triangle of p and r, whichever is its apex."""
    return z3.Or(
        *(
            z3.And(in_positive_cone(apex, end, colour), in_triangle(apex, end, colour, q))
            for apex, end in ((p, r), (r, p))
            for colour in Colour
        )
    )


@cache
def rise(p, q, colour):
    """The real difference in height. Lengths take no part in the tie rule."""
    return q[colour].level - p[colour].level


@cache
def cost(p, q):
    """max |Δh|. The segment pq is at most 2/√3 times as long."""
    return greatest(*(z3.Abs(rise(p, q, colour)) for colour in Colour))


def greatest(*terms):
    return reduce(lambda a, b: z3.If(a < b, b, a), terms)


def least(*terms):
    return reduce(lambda a, b: z3.If(a < b, a, b), terms)
