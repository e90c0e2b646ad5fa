"""Lemmas 6 and 8, derived by sympy from the shape of a cone. No result is written down here."""

from functools import cache

import sympy as sp

INTENSITY = sp.Symbol("lambda", positive=True)
HALF_WIDTH = sp.tan(sp.pi / 6)
"""Of a cone, at height 1."""
X, R, U, V = sp.symbols("x r u v", positive=True)

MOMENTS = {
    "E[L]": lambda x, y, length: length,
    "E[Ly]": lambda x, y, length: y,
    "E[L^2]": lambda x, y, length: length**2,
    "E[Lx^2]": lambda x, y, length: x**2,
    "E[Ly^2]": lambda x, y, length: y**2,
    "E[L^3]": lambda x, y, length: length**3,
    "E[|Lx|^3]": lambda x, y, length: abs(x) ** 3,
    "E[Ly^3]": lambda x, y, length: y**3,
}


def equal(a, b):
    """Whether sympy can reduce the difference to 0. No number is compared."""
    difference = sp.expand(a - b)
    return difference == 0 or sp.simplify(sp.logcombine(difference, force=True)) == 0


def area(a, b, c):
    return abs(sp.Matrix.hstack(b - a, c - a).det().expand()) / 2


def _chance_of_empty_cone(height):
    corners = (sp.Matrix([side * HALF_WIDTH * height, height]) for side in (-1, 1))
    return sp.exp(-INTENSITY * area(sp.zeros(2, 1), *corners))


@cache
def expectation(quantity):
    """Of `quantity(x, y, length)`, for the step from the origin to its upward successor.

    A point is the successor when its canonical triangle is empty. Writing x = ±y·t splits the
    integral into one over the height y and one over the slope t.
    """
    y, t = sp.symbols("y t", positive=True)
    density = INTENSITY * _chance_of_empty_cone(y)
    both_signs = sum(quantity(x, y, y * sp.sqrt(1 + t**2)) for x in (y * t, -y * t))
    total = 0
    for summand in sp.Add.make_args(both_signs):
        of_slope, of_height = (summand * density * sp.diff(y * t, t)).as_independent(y)
        total += sp.integrate(of_slope, (t, 0, HALF_WIDTH)) * sp.integrate(of_height, (y, 0, sp.oo))
    return _in_logarithms(total)


def moment(name):
    return expectation(MOMENTS[name])


@cache
def forward_ratio(tilt=0):
    """Length over progress, where progress is measured at this angle from the bisector."""
    progress = expectation(lambda x, y, length: y * sp.cos(tilt) + x * sp.sin(tilt))
    return sp.expand(moment("E[L]") / progress)


@cache
def central_moments_of_height():
    """E[(Ly - mean)²] and E[|Ly - mean|³], at intensity 1."""
    y, m = sp.symbols("y m", positive=True)
    density = sp.diff(1 - _chance_of_empty_cone(y), y).subs(INTENSITY, 1)
    mean, square, cube = (
        moment(name).subs(INTENSITY, 1) for name in ("E[Ly]", "E[Ly^2]", "E[Ly^3]")
    )
    signed = cube - 3 * mean * square + 2 * mean**3
    below_mean = _gaussian_integral((m - y) ** 3 * density, y, m).subs(m, mean)
    return square - mean**2, signed + 2 * below_mean


def side_triangle():
    """The positive triangle whose top side is [x - r, x + r] on the axis: left, right, apex."""
    return sp.Matrix([X - R, 0]), sp.Matrix([X + R, 0]), sp.Matrix([X, -R / HALF_WIDTH])


def side_edge():
    """Φ of Lemma 8: an edge from the left side of that triangle to its right side."""
    left, right, apex = side_triangle()
    return apex + U * (left - apex), apex + V * (right - apex)


def jacobian():
    return sp.Matrix.vstack(*side_edge()).jacobian([X, R, U, V]).det().expand()


@cache
def side_length():
    """The expected total length of the edges whose empty triangle has its top within [0, 1]."""
    p, q = side_edge()
    length = sp.sqrt(sp.factor((q - p).dot(q - p)))
    empty = sp.exp(-INTENSITY * area(*side_triangle()))
    of_size, of_shape = (INTENSITY**2 * empty * length * abs(jacobian())).as_independent(U, V)
    # The top side fits when r ≤ x ≤ 1 - r.
    sizes = _gaussian_integral(sp.integrate(of_size, (X, R, 1 - R)), R, sp.S.Half)
    return sizes * _over_the_unit_square(of_shape)


@cache
def side_ratio():
    return sp.expand(sp.limit(sp.expand(side_length()), INTENSITY, sp.oo))


def _gaussian_integral(function, variable, end):
    """From 0 to `end`, of a polynomial times exp(-c·variable²). sympy's default way is slow."""
    terms = sp.Add.make_args(sp.expand(function))
    return sum(sp.expand_func(sp.integrate(t, (variable, 0, end), meijerg=True)) for t in terms)


def _over_the_unit_square(function):
    """On each side of the diagonal, the lesser variable is t times the greater."""
    t = sp.Symbol("t", positive=True)
    total = 0
    for greater, lesser in ((U, V), (V, U)):
        integrand = sp.factor(function.subs(lesser, greater * t)) * greater
        total += sp.integrate(sp.integrate(integrand, (greater, 0, 1)), (t, 0, 1))
    return _in_logarithms(total)


def _in_logarithms(expression):
    return sp.expand(expression.replace(sp.asinh, lambda z: sp.asinh(z).rewrite(sp.log)))
