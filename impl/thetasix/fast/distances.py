"""The second geometric question: which of two points is nearer?"""

from __future__ import annotations

from thetasix.fast.arrays import XY, Floats
from thetasix.fast.estimates import safe_scale, scaled_difference, two_product, two_sum
from thetasix.fast.jit import inline_kernel, kernel
from thetasix.fast.last_resort import exact_distance_sign
from thetasix.fast.predicate import UNSURE

SQUARE_ERROR = 2.0**-49
SQUARE_UNDERFLOW = 2.0**-1000
SMALLEST_PART = 2.0**-480
TERMS = 24
"""The room that `distance_sign` needs."""


@inline_kernel
def clearly_above(square: float) -> float:
    """A rounded squared distance that is greater than this is truly greater than `square`'s."""
    return square * (1 + SQUARE_ERROR) + SQUARE_UNDERFLOW


@inline_kernel
def gap_between(low: float, high: float, other_low: float, other_high: float) -> float:
    before, after = other_low - high, low - other_high
    gap = before if before > after else after  # `max` has rules for NaN that cost time
    return gap if gap > 0 else 0.0


@inline_kernel
def square_between(p: XY, q: XY) -> float:
    dx, dy = p[0] - q[0], p[1] - q[1]
    return dx * dx + dy * dy


@kernel
def distance_sign(apex: XY, q: XY, r: XY, terms: Floats) -> int:
    """The true sign of |apex q| - |apex r|."""
    size = abs(q[0] - apex[0]) + abs(q[1] - apex[1]) + abs(r[0] - apex[0]) + abs(r[1] - apex[1])
    scale = safe_scale(size)
    to_q, to_r = rough_square(apex, q, scale), rough_square(apex, r, scale)
    if to_q > clearly_above(to_r):
        return 1
    if to_r > clearly_above(to_q):
        return -1
    sign = expanded_sign(apex, q, r, scale, terms)
    return exact_distance_sign(apex, q, r) if sign == UNSURE else sign


@inline_kernel
def rough_square(p: XY, q: XY, scale: float) -> float:
    dx, dy = scaled_difference(q[0], p[0], scale)[0], scaled_difference(q[1], p[1], scale)[0]
    return dx * dx + dy * dy


@kernel
def expanded_sign(apex: XY, q: XY, r: XY, scale: float, terms: Floats) -> int:
    """Sums the squares without any rounding. Unsure only if something could underflow."""
    count = 0
    for part in range(4):
        end, sign = (q, 1.0) if part < 2 else (r, -1.0)
        a, b = end[part & 1], apex[part & 1]
        head, tail = scaled_difference(a, b, scale)
        if scale < 1 and (a * scale / scale != a or b * scale / scale != b):
            return UNSURE
        if 0 < abs(head) < SMALLEST_PART or 0 < abs(tail) < SMALLEST_PART:
            return UNSURE
        for first, second in ((head, head), (2 * head, tail), (tail, tail)):
            for term in two_product(sign * first, second):
                count = grown(terms, count, term) if term else count
    if not count:
        return 0
    return 1 if terms[count - 1] > 0 else -1


@kernel
def grown(terms: Floats, count: int, term: float) -> int:
    """Adds to a sum of terms that rise without overlap, none of them zero (Shewchuk)."""
    kept = 0
    for i in range(count):
        term, terms[kept] = two_sum(term, terms[i])
        kept += int(terms[kept] != 0)
    terms[kept] = term
    return kept + int(term != 0)
