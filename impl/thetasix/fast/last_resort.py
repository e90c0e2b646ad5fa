"""The last stage of each predicate: unbounded integers, in Python."""

from __future__ import annotations

from thetasix.exact.angles import projection_sign
from thetasix.exact.point import Point
from thetasix.fast.arrays import XY, Segment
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


@compiled_as("sign_from_python")
def exact_dot_sign(a: XY, p: XY, other: Segment) -> int:
    """The sign of (p - a)·(q - b), where the other vector runs from b to q."""
    return (Point.of(*p) - Point.of(*a)).dot(Point.of(*other[1]) - Point.of(*other[0])).sign()


@compiled_as("sign_from_python")
def exact_circle_sign(p: XY, q: XY, others: Segment) -> int:
    """Positive if the second of the others is outside the circle of p, q and the first."""
    ap, aq, bp, bq = (Point.of(*end) - Point.of(*apex) for apex in others for end in (p, q))
    return (bp.dot(bq) * ap.cross(aq) - ap.dot(aq) * bp.cross(bq)).sign()
