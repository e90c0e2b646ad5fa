"""The one geometric question of the engine: which of two points is further in a direction?

Each stage answers only when it is sure, and the last one always is.
"""

from __future__ import annotations

from thetasix.fast.arrays import XY, Compass, FloatRows
from thetasix.fast.estimates import fine_projection, rough_projection, safe_scale, two_sum
from thetasix.fast.jit import inline_kernel, kernel
from thetasix.fast.last_resort import exact_sign

UNSURE = 2


@inline_kernel
def point_at(points: FloatRows, row: int) -> XY:
    return points[row, 0], points[row, 1]


@inline_kernel
def beyond(p: XY, q: XY, compass: Compass, direction: int) -> bool:
    """Whether p is further than q once the direction is turned by the tie rule. False if p = q."""
    sign = rough_sign(p, q, compass[direction, 0], compass[direction, 1])
    if sign == UNSURE:
        return closely_beyond(p, q, compass, direction)
    return sign > 0


@kernel
def closely_beyond(p: XY, q: XY, compass: Compass, direction: int) -> bool:
    sign = careful_sign(p, q, compass, direction)
    if sign == 0:
        sign = careful_sign(p, q, compass, tie_direction(compass, direction))
    return sign > 0


@inline_kernel
def tie_direction(compass: Compass, direction: int) -> int:
    """A quarter turn clockwise: where an infinitesimal clockwise turn moves a direction."""
    quarter = len(compass) // 4
    return direction - quarter if direction >= quarter else direction + 3 * quarter


@kernel
def careful_sign(p: XY, q: XY, compass: Compass, direction: int) -> int:
    """The true sign of the projection of p - q: 0 if both lie on one line square to it."""
    if p[0] == q[0] and p[1] == q[1]:
        return 0
    cos, sin = compass[direction, 0], compass[direction, 1]
    if cos == 0 or sin == 0 or abs(cos * sin) == 1:
        sign = rational_sign(p, q, cos, sin)
    else:
        sign = fine_sign(p, q, (cos, sin), (compass[direction, 2], compass[direction, 3]))
    if sign == UNSURE:
        return exact_sign(p, q, (float(direction), compass[0, 4]))
    return sign


@inline_kernel
def rough_sign(p: XY, q: XY, cos: float, sin: float) -> int:
    value, error = rough_projection(p[0] - q[0], p[1] - q[1], cos, sin)
    if abs(value) > error:
        return 1 if value > 0 else -1
    return UNSURE


@kernel
def rational_sign(p: XY, q: XY, cos: float, sin: float) -> int:
    """For an axis or a diagonal, where cos and sin are 0 or ±1. Unsure only after an overflow."""
    left, left_rest = two_sum(cos * p[0], -cos * q[0])
    right, right_rest = two_sum(sin * q[1], -sin * p[1])
    if left == right:  # rounding keeps order, so the errors matter only now
        left, right = left_rest, right_rest
    if left == right:
        return 0
    if left > right:
        return 1
    return -1 if left < right else UNSURE


@kernel
def fine_sign(p: XY, q: XY, unit: XY, rest: XY) -> int:
    scale = safe_scale(abs(p[0] - q[0]) + abs(p[1] - q[1]))
    value, error = fine_projection(p, q, scale, unit, rest)
    if abs(value) > error:
        return 1 if value > 0 else -1
    return UNSURE
