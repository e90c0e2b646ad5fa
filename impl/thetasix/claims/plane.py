"""A point set and its Cartesian predicates: tried in floating point, and settled exactly."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from thetasix.claims.violation import Edge
from thetasix.exact.angles import projection_sign
from thetasix.exact.point import Point, first_occurrences
from thetasix.exact.surd import Surd

ROUNDOFF = 1e-13
"""Above the error of each float expression here: a few operations on numbers below 2."""


class Direction:
    """An angle from the +x axis. Get one from `direction`, so that equal angles are one object."""

    def __init__(self, degrees: Fraction) -> None:
        self.degrees = degrees
        self.cos, self.sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    @cached_property
    def left(self) -> "Direction":
        return direction(self.degrees + 90)

    @cached_property
    def right(self) -> "Direction":
        return direction(self.degrees - 90)


_one_of_each = cache(Direction)


def direction(degrees: Fraction | int) -> Direction:
    return _one_of_each(Fraction(degrees) % 360)


class Plane:
    def __init__(self, points: Sequence[Point]) -> None:
        self.points = points
        self.first_occurrence = first_occurrences(points)
        self.vertices = sorted(set(self.first_occurrence))
        xs, ys = [p.x for p in points] or [Surd()], [p.y for p in points] or [Surd()]
        self.corner = Point(min(xs), min(ys))
        self.extent = max(max(xs) - self.corner.x, max(ys) - self.corner.y) or Surd(1)
        """The longer side of the bounding box."""
        self._settled: dict[tuple[int, int, Direction], int] = {}

    @cached_property
    def unit(self) -> list[tuple[float, float]]:
        """The points, moved and scaled into the unit square and only then rounded."""
        scale = 1 / self.extent
        return [((p - self.corner) * scale).to_floats() for p in self.points]

    @cached_property
    def _array(self) -> NDArray[np.float64]:
        return np.array([self.unit[p] for p in self.vertices]).reshape(-1, 2)

    def projections(self, towards: Direction) -> NDArray[np.float64]:
        """Roughly, in units of the extent, for each of `vertices`."""
        return self._array[:, 0] * towards.cos + self._array[:, 1] * towards.sin

    def along(self, p: int, q: int, towards: Direction) -> int:
        """The sign of the projection of pq on the direction."""
        gap = self.gap_along(p, q, towards)
        if abs(gap) > ROUNDOFF:
            return 1 if gap > 0 else -1
        # A lattice has many ties, and each is asked about again for every tie rule.
        if (sign := self._settled.get((p, q, towards))) is None:
            sign = projection_sign(self.points[q] - self.points[p], towards.degrees)
            self._settled[p, q, towards] = sign
        return sign

    def gap_along(self, p: int, q: int, towards: Direction) -> float:
        (px, py), (qx, qy) = self.unit[p], self.unit[q]
        return (qx - px) * towards.cos + (qy - py) * towards.sin

    def ahead(self, p: int, q: int, towards: Direction) -> bool:
        """Whether q is further that way than p, by the tie rule: of two equals, the right one."""
        return (self.along(p, q, towards) or self.along(p, q, towards.right)) > 0

    def further(self, p: int, q: int, apex: int) -> int:
        """The sign of |apex q| - |apex p|."""
        gap = self.gap_from(p, q, apex)
        if abs(gap) > ROUNDOFF:
            return 1 if gap > 0 else -1
        squared = self.points[apex].squared_distance
        return (squared(self.points[q]) - squared(self.points[p])).sign()

    def gap_from(self, p: int, q: int, apex: int) -> float:
        return math.dist(self.unit[apex], self.unit[q]) - math.dist(self.unit[apex], self.unit[p])

    def turn(self, p: int, q: int, r: int) -> int:
        """1, 0 or -1 as r is left of, on or right of the line from p to q."""
        (px, py), (qx, qy), (rx, ry) = self.unit[p], self.unit[q], self.unit[r]
        area = (qx - px) * (ry - py) - (qy - py) * (rx - px)
        if abs(area) > ROUNDOFF:
            return 1 if area > 0 else -1
        return (self.points[q] - self.points[p]).cross(self.points[r] - self.points[p]).sign()

    def neighbours(self, edges: Iterable[Edge]) -> list[list[int]]:
        adjacent: list[set[int]] = [set() for _ in self.points]
        for p, q in edges:
            adjacent[p].add(q)
            adjacent[q].add(p)
        return [sorted(vertices) for vertices in adjacent]
