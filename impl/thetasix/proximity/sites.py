"""Distinct points and their exact predicates, on plain integers wherever that is possible."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thetasix.exact.point import Point
from thetasix.exact.surd import Surd

ROUNDOFF = 1e-13
"""Above the error of a distance between points of `Sites.unit`."""
SCIPY_FROM = 150
"""On fewer points scipy saves 2 ms at most, which does not repay its import."""
_LEAST_REACH = 1e-150
"""scipy squares distances, and below this they underflow."""
_MOST_BITS = 4000


class Sites:
    def __init__(self, points: Sequence[Point], radius: Fraction | None = None) -> None:
        *numbers, reach = _scaled([*(c for point in points for c in point), Surd(radius or 0)])
        xs, ys = numbers[0::2], numbers[1::2]
        left, bottom = min(xs, default=0), min(ys, default=0)
        self.xy: list[tuple[Any, Any]] = [
            (x - left, y - bottom) for x, y in zip(xs, ys, strict=True)
        ]
        """Moved and scaled, exactly: integers, or else surds."""
        self._extent = max(map(max, self.xy), default=0) or 1
        self._reach = reach if radius else None
        self.reach = self.relative(min(reach, 4 * self._extent)) if radius else math.inf
        """The radius as a part of the extent. One far beyond every distance is cut short."""

    def __len__(self) -> int:
        return len(self.xy)

    @cached_property
    def unit(self) -> NDArray[np.float64]:
        """The points in the unit square, rounded."""
        return np.array([[self.relative(c) for c in pair] for pair in self.xy]).reshape(-1, 2)

    @cached_property
    def tree(self) -> Any:
        from scipy.spatial import KDTree

        return KDTree(self.unit)

    def relative(self, value: Any, degree: int = 1) -> float:
        """A product of so many lengths, in units of the extent."""
        return float(value / math.prod([self._extent] * degree))

    def distances(self, place: NDArray[np.float64]) -> NDArray[np.float64]:
        """Roughly, from each point to a place in the unit square."""
        found: NDArray[np.float64] = np.hypot(*(self.unit - place).T)
        return found

    def within(self, place: NDArray[np.float64], reach: float) -> list[int]:
        """Every point that is so near to a place in the unit square, and perhaps a few more."""
        reach += ROUNDOFF * (max(place) + reach) + _LEAST_REACH
        if len(self) < SCIPY_FROM:
            return np.flatnonzero(self.distances(place) <= reach).tolist()
        return list(self.tree.query_ball_point(place, reach))

    def dot(self, apex: int, p: int, q: int) -> Any:
        """Negative when the angle at the apex is obtuse."""
        (x, y), (px, py), (qx, qy) = self.xy[apex], self.xy[p], self.xy[q]
        return (px - x) * (qx - x) + (py - y) * (qy - y)

    def cross(self, apex: int, p: int, q: int) -> Any:
        """Positive when q is left of the line from the apex to p."""
        (x, y), (px, py), (qx, qy) = self.xy[apex], self.xy[p], self.xy[q]
        return (px - x) * (qy - y) - (py - y) * (qx - x)

    def squared(self, p: int, q: int) -> Any:
        return self.dot(p, q, q)

    def range_sign(self, p: int, q: int) -> int:
        """1, 0 or -1 as their distance is below, at or above the radius."""
        return 1 if self._reach is None else sign(self._reach * self._reach - self.squared(p, q))

    def intruder(
        self, p: int, q: int, depths: NDArray[np.float64], inside: Callable[[int], Any]
    ) -> tuple[int, float, tuple[int, ...]]:
        """The sign, gap and witness of a pair whose region must hold no other point.

        `depths` says roughly how far inside each point is, and the sign of `inside` decides.
        """
        depths[[p, q]] = -math.inf
        deepest, length = float(depths.max()), math.dist(self.unit[p], self.unit[q])
        rivals = np.flatnonzero(depths > max(deepest, 0) - ROUNDOFF).tolist()
        found, witness = max(((sign(inside(r)), r) for r in rivals), default=(-1, p))
        gap = max(min(abs(deepest), length), math.ulp(0)) if found else 0.0
        return -found, gap, (witness,) if found >= 0 else ()


def sign(value: Any) -> int:
    return int(value > 0) - int(value < 0)


def _scaled(numbers: list[Surd]) -> list[Any]:
    """Times their common denominator. They stay surds if one has a √3, or if that is huge."""
    if any(number.b for number in numbers):
        return numbers
    fractions, common = [number.a for number in numbers], 1
    for denominator in {fraction.denominator for fraction in fractions}:
        if (common := math.lcm(common, denominator)).bit_length() > _MOST_BITS:
            return numbers
    return [fraction.numerator * (common // fraction.denominator) for fraction in fractions]
