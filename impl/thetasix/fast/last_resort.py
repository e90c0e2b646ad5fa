"""The last stage of each predicate: unbounded integers, in Python."""

from __future__ import annotations

from thetasix.exact.angles import projection_sign
from thetasix.exact.point import Point
from thetasix.fast.arrays import XY
from thetasix.fast.compass import degrees_of
from thetasix.fast.jit import compiled_as


@compiled_as("sign_from_python")
def exact_sign(p: XY, q: XY, angle: XY) -> int:
    """The sign of the projection of p - q. `angle` is a direction, and its compass's number."""
    return projection_sign(Point.of(*p) - Point.of(*q), degrees_of(*map(int, angle)))


@compiled_as("sign_from_python")
def exact_distance_sign(apex: XY, q: XY, r: XY) -> int:
    """The sign of |apex q| - |apex r|."""
    squared = Point.of(*apex).squared_distance
    return (squared(Point.of(*q)) - squared(Point.of(*r))).sign()
