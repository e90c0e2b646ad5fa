"""Projections in floating point, each with a bound on its error: docs/engines.md derives them."""

from __future__ import annotations

from thetasix.fast.arrays import XY
from thetasix.fast.jit import inline_kernel, kernel

ROUGH_ERROR = 2.0**-50
FINE_ERROR = 2.0**-100
UNDERFLOW_ERROR = 2.0**-1000
SPLITTER = 2.0**27 + 1


@inline_kernel
def rough_projection(dx: float, dy: float, cos: float, sin: float) -> tuple[float, float]:
    """From rounded differences. After an overflow the bound is infinite or NaN."""
    a, b = cos * dx, sin * dy
    return a + b, ROUGH_ERROR * (abs(a) + abs(b)) + UNDERFLOW_ERROR


@kernel
def fine_projection(p: XY, q: XY, scale: float, unit: XY, rest: XY) -> tuple[float, float]:
    """Of (p - q)·scale on unit + rest. The bound leaves out the rounding of the result itself."""
    dx, dx_rest = scaled_difference(p[0], q[0], scale)
    dy, dy_rest = scaled_difference(p[1], q[1], scale)
    a, a_rest = two_product(unit[0], dx)
    b, b_rest = two_product(unit[1], dy)
    head, tail = two_sum(a, b)
    tail += a_rest + b_rest + unit[0] * dx_rest + unit[1] * dy_rest + rest[0] * dx + rest[1] * dy
    return head + tail, FINE_ERROR * (abs(a) + abs(b)) + UNDERFLOW_ERROR


@inline_kernel
def safe_scale(size: float) -> float:
    """A power of two that keeps differences of this size clear of overflow and underflow."""
    if size > 2.0**450:
        return 2.0**-600
    return 2.0**600 if size < 2.0**-450 else 1.0


@inline_kernel
def scaled_difference(a: float, b: float, scale: float) -> tuple[float, float]:
    """(a - b)·scale and its rounding error. Shrinking comes first, and growing last."""
    before, after = (scale, 1.0) if scale < 1 else (1.0, scale)
    head, tail = two_sum(a * before, -b * before)
    return head * after, tail * after


@inline_kernel
def two_sum(a: float, b: float) -> tuple[float, float]:
    """The rounded sum and its exact error (Knuth)."""
    total = a + b
    b_part = total - a
    return total, (a - (total - b_part)) + (b - b_part)


@inline_kernel
def two_product(a: float, b: float) -> tuple[float, float]:
    """The rounded product and its exact error (Dekker)."""
    a_high, b_high = SPLITTER * a - (SPLITTER * a - a), SPLITTER * b - (SPLITTER * b - b)
    a_low, b_low = a - a_high, b - b_high
    product = a * b
    return product, a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low
