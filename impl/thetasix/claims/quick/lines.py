"""The points in their exact order along one direction, and the searches that need only that."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from thetasix.fast.arrays import NONE, Compass, FloatRows, Floats, Vertices
from thetasix.fast.construction import order_and_rank
from thetasix.fast.jit import kernel, runnable
from thetasix.fast.predicate import careful_sign, point_at
from thetasix.fast.yao import Side


class Line(NamedTuple):
    """Of level points, the one that is further a quarter turn clockwise comes later."""

    order: Vertices
    levels: Vertices
    """By rank. They rise, and are equal for exactly the points that are level."""

    def reversed(self) -> Line:
        return Line(self.order[::-1].copy(), self.levels[-1] - self.levels[::-1])

    def by_point(self, by_rank: Vertices) -> Vertices:
        values = np.empty_like(by_rank)
        values[self.order] = by_rank
        return values

    def side(self, heights: Floats, margin: float) -> Side:
        """Above a point's floor are those that are further than it by the margin, or at all."""
        if margin:
            rising = np.maximum.accumulate(heights[self.order])
            floors = rising.searchsorted(rising + margin) - 1
        else:
            floors = (np.bincount(self.levels).cumsum() - 1)[self.levels]
        ranks = np.arange(len(self.order), dtype=np.int32)
        return Side(self.by_point(ranks), self.by_point(floors.astype(np.int32)))


def has_rational_slope(compass: Compass, direction: int) -> bool:
    """Only then can two doubles be level."""
    return abs(compass[direction, 0] * compass[direction, 1]) in (0, 1)


def line_along(points: FloatRows, compass: Compass, direction: int, use_numba: bool) -> Line:
    """Of distinct points."""
    levels = np.arange(len(points), dtype=np.int32)
    order, _ = order_and_rank(points, compass, direction, levels, use_numba)
    if has_rational_slope(compass, direction):
        in_order = points.take(order, axis=0)
        runnable(number_levels, use_numba)(in_order, compass, direction, levels)
    return Line(order, levels)


@kernel
def number_levels(points: FloatRows, compass: Compass, direction: int, levels: Vertices) -> None:
    for i in range(1, len(points)):
        step = careful_sign(point_at(points, i), point_at(points, i - 1), compass, direction)
        levels[i] = levels[i - 1] + step


@kernel
def next_on_level(
    order: Vertices, levels: Vertices, depths: Floats, margin: float, found: Vertices
) -> None:
    """For each point, the first later one of its level that is deeper by the margin."""
    later = 0
    for rank in range(len(order)):
        p, later = order[rank], max(later, rank + 1)
        found[p] = NONE
        while later < len(order) and levels[later] == levels[rank]:
            if not margin or depths[order[later]] - depths[p] >= margin:
                found[p] = order[later]
                break
            later += 1


def lowest_inside(
    across: Line, right: Side, left: Side, upwards: Line, use_numba: bool
) -> Vertices:
    """For each point, the first along `upwards` of those that are above both its floors."""
    count = len(across.order)
    times = upwards.by_point(np.arange(count, dtype=np.int32))
    floors, ranks, left_floors, times = (c[across.order] for c in (right.floors, *left, times))
    least, found = np.full(count + 1, count, np.int32), np.empty(count, np.int32)
    runnable(least_above_floors, use_numba)(floors, ranks, left_floors, times, least, found)
    return across.by_point(np.append(upwards.order, np.int32(NONE))[found])


@kernel
def least_above_floors(
    right_floors: Vertices,
    left_ranks: Vertices,
    left_floors: Vertices,
    times: Vertices,
    least: Vertices,
    found: Vertices,
) -> None:
    """All by right rank, from the top down. `least` is a Fenwick tree over falling left ranks."""
    count = entered = len(times)
    for p in range(count - 1, -1, -1):
        while entered - 1 > right_floors[p]:
            entered -= 1
            node = count - int(left_ranks[entered])
            while node <= count and least[node] > times[entered]:
                least[node] = times[entered]
                node += node & -node
        node, found[p] = count - 1 - int(left_floors[p]), count
        while node:
            found[p] = min(found[p], least[node])
            node &= node - 1
