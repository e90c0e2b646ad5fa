"""The last stage of the predicate: unbounded integers, in Python."""

from __future__ import annotations

from fractions import Fraction

from thetasix.exact.angles import projection_sign
from thetasix.exact.point import Point
from thetasix.fast.jit import kernel


@kernel
def exact_sign(px: float, py: float, qx: float, qy: float, direction: int, count: int) -> int:
    """The sign of the projection of p - q on one of `count` evenly spaced directions."""
    degrees = Fraction(360 * int(direction), int(count))
    return projection_sign(Point.of(px, py) - Point.of(qx, qy), degrees)
