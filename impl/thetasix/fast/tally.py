"""Exact lengths, for the paths that floating point cannot tell apart."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import pairwise, starmap

import numpy as np

from thetasix.exact.length import Length
from thetasix.exact.surd import Surd
from thetasix.fast.arrays import FloatRows

GUARD_BITS = 96


class Tally:
    """A length as a count of edges by squared length, so that like edges cancel at no cost."""

    __slots__ = ("counts", "floor")

    def __init__(self, counts: dict[int, int], floor: int | None = None) -> None:
        self.counts = counts
        if floor is None:
            floor = sum(_scaled_root(square) * count for square, count in counts.items())
        self.floor = floor
        """The length times 2^GUARD_BITS, short by less than 1 for each edge."""

    def plus(self, square: int) -> Tally:
        counts = self.counts | {square: self.counts.get(square, 0) + 1}
        return Tally(counts, self.floor + _scaled_root(square))

    def times_root(self, square: int) -> Tally:
        return Tally({own * square: count for own, count in self.counts.items()})

    def compare(self, other: Tally) -> int:
        if abs(self.floor - other.floor) >= 2**31:  # more than a path has edges
            return 1 if self.floor > other.floor else -1
        if self.counts == other.counts:
            return 0
        mine, theirs = Counter(self.counts), Counter(other.counts)
        return _compare(frozenset((mine - theirs).items()), frozenset((theirs - mine).items()))

    def __lt__(self, other: Tally) -> bool:
        return self.compare(other) < 0


@lru_cache(maxsize=2**14)
def _scaled_root(square: int) -> int:
    return math.isqrt(square << 2 * GUARD_BITS)


@lru_cache(maxsize=2**12)
def _compare(left: frozenset[tuple[int, int]], right: frozenset[tuple[int, int]]) -> int:
    a, b = (Length(Surd(square * n * n) for square, n in terms) for terms in (left, right))
    return a.compare(b)


class Ruler:
    """Measures in a unit so small that all coordinates are whole numbers."""

    def __init__(self, points: FloatRows) -> None:
        self._points = points
        self._unit = 1 << max(53 - int(np.frexp(points)[1].min()), 0)
        self._at = cache(self._whole_numbers)
        self.square = cache(self._squared_distance)

    def tally(self, path: Iterable[int]) -> Tally:
        return Tally(dict(Counter(starmap(self.square, pairwise(path)))))

    def is_straight(self, vertices: Iterable[int]) -> bool:
        """Whether these vertices, two or more and distinct, lie on one line."""
        points = map(self._at, vertices)
        (ax, ay), (bx, by) = next(points), next(points)
        return all((bx - ax) * (y - ay) == (by - ay) * (x - ax) for x, y in points)

    def _whole_numbers(self, vertex: int) -> tuple[int, int]:
        (x, x_below), (y, y_below) = map(float.as_integer_ratio, self._points[vertex].tolist())
        return x * self._unit // x_below, y * self._unit // y_below

    def _squared_distance(self, p: int, q: int) -> int:
        (px, py), (qx, qy) = self._at(p), self._at(q)
        return (px - qx) ** 2 + (py - qy) ** 2
