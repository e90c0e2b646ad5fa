"""The exact signs of dot products, turns and circle tests: docs/engines.md derives the bounds."""

from __future__ import annotations

from thetasix.fast.arrays import NONE, XY, Floats, Segment
from thetasix.fast.distances import grown
from thetasix.fast.estimates import ROUGH_ERROR, two_product, two_sum
from thetasix.fast.jit import inline_kernel, kernel
from thetasix.fast.last_resort import exact_circle_sign, exact_dot_sign

CIRCLE_ERROR = 2.0**-49
LEAST_SIZE = 2.0**-480
"""Added to the size of a dot product, it makes a relative bound cover underflow too."""
LEAST_PART, GREATEST_PART = 2.0**-200, 2.0**200
"""A product of four doubles between these is a sum of doubles."""
DOT_TERMS = 16
TERMS = 2 * DOT_TERMS + 4 * DOT_TERMS**2
"""The room that these predicates need."""


@inline_kernel
def turned(p: XY) -> XY:
    """The cross product of u and v is the dot product of u and the turned v."""
    return p[1], -p[0]


@inline_kernel
def rough_dot(a: XY, p: XY, b: XY, q: XY) -> XY:
    """(p - a)·(q - b), and the size that its error is relative to."""
    x, y = (p[0] - a[0]) * (q[0] - b[0]), (p[1] - a[1]) * (q[1] - b[1])
    return x + y, abs(x) + abs(y) + LEAST_SIZE


@inline_kernel
def dot_sign(a: XY, p: XY, b: XY, q: XY, terms: Floats) -> int:
    value, size = rough_dot(a, p, b, q)
    if abs(value) > ROUGH_ERROR * size:
        return 1 if value > 0 else -1
    count = expand_dot(a, p, b, q, terms)
    return exact_dot_sign(a, p, (b, q)) if count == NONE else leading_sign(terms, count)


@inline_kernel
def turn(apex: XY, p: XY, q: XY, terms: Floats) -> int:
    """Positive when q is left of the line from the apex to p."""
    return dot_sign(apex, p, turned(apex), turned(q), terms)


@inline_kernel
def rough_clearance(p: XY, q: XY, a: XY, b: XY) -> XY:
    dot_a, cross_a = rough_dot(a, p, a, q), rough_dot(a, p, turned(a), turned(q))
    dot_b, cross_b = rough_dot(b, p, b, q), rough_dot(b, p, turned(b), turned(q))
    value = dot_b[0] * cross_a[0] - dot_a[0] * cross_b[0]
    return value, dot_b[1] * cross_a[1] + dot_a[1] * cross_b[1]


@inline_kernel
def circle_sign(p: XY, q: XY, a: XY, b: XY, terms: Floats) -> int:
    """With p, q and a counter-clockwise: positive if b is outside their circle."""
    value, size = rough_clearance(p, q, a, b)
    if abs(value) > CIRCLE_ERROR * size:
        return 1 if value > 0 else -1
    return expanded_circle_sign(p, q, (a, b), terms)


@kernel
def expanded_circle_sign(p: XY, q: XY, others: Segment, terms: Floats) -> int:
    dots, crosses, total, count = terms, terms[DOT_TERMS:], terms[2 * DOT_TERMS :], 0
    for side in range(2):
        a, b = others[side], others[1 - side]
        dot_count = expand_dot(b, p, b, q, dots)
        cross_count = expand_dot(a, p, turned(a), turned(q), crosses)
        if dot_count == NONE or cross_count == NONE:
            return exact_circle_sign(p, q, others)
        for i in range(dot_count):
            for j in range(cross_count):
                count = add_product(total, count, (1 - 2 * side) * dots[i], crosses[j])
    return leading_sign(total, count)


@kernel
def expand_dot(a: XY, p: XY, b: XY, q: XY, terms: Floats) -> int:
    """(p - a)·(q - b) without rounding. Returns the number of terms, or NONE if out of range."""
    count = 0
    for axis in range(2):
        u, v = two_sum(p[axis], -a[axis]), two_sum(q[axis], -b[axis])
        if u[0] == 0 or v[0] == 0:
            continue
        if not (is_moderate(u) and is_moderate(v)):
            return NONE
        count = add_product(terms, count, u[0], v[0])
        if u[1] or v[1]:
            for first, second in ((u[0], v[1]), (u[1], v[0]), (u[1], v[1])):
                count = add_product(terms, count, first, second)
    return count


@inline_kernel
def is_moderate(parts: XY) -> bool:
    return LEAST_PART < abs(parts[0]) < GREATEST_PART and not 0 < abs(parts[1]) < LEAST_PART


@inline_kernel
def add_product(terms: Floats, count: int, first: float, second: float) -> int:
    head, tail = two_product(first, second)
    count = grown(terms, count, tail) if tail else count
    return grown(terms, count, head) if head else count


@inline_kernel
def leading_sign(terms: Floats, count: int) -> int:
    return 0 if not count else 1 if terms[count - 1] > 0 else -1
