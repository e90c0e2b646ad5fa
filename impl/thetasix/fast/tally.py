"""Exact lengths, for the paths that floating point cannot tell apart."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from thetasix.exact.length import Length
from thetasix.exact.surd import Surd
from thetasix.fast.arrays import FloatRows


class Tally:
    """A length as a count of edges by squared length, so that like edges cancel at no cost."""

    __slots__ = ("counts",)

    def __init__(self, counts: Counter[int]) -> None:
        self.counts = counts

    def plus(self, square: int) -> Tally:
        counts = self.counts.copy()
        counts[square] += 1
        return Tally(counts)

    def compare(self, other: Tally) -> int:
        if self.counts.items() == other.counts.items():
            return 0
        more, fewer = self.counts - other.counts, other.counts - self.counts
        return _compare(frozenset(more.items()), frozenset(fewer.items()))

    def __lt__(self, other: Tally) -> bool:
        return self.compare(other) < 0

    def times_root(self, square: int) -> Tally:
        return Tally(Counter({own * square: count for own, count in self.counts.items()}))


@lru_cache(maxsize=4096)
def _compare(left: frozenset[tuple[int, int]], right: frozenset[tuple[int, int]]) -> int:
    a, b = (Length(Surd(square * n * n) for square, n in terms) for terms in (left, right))
    return a.compare(b)


class Ruler:
    """Measures in a unit so small that the coordinates of these vertices are whole numbers."""

    def __init__(self, points: FloatRows, vertices: Iterable[int]) -> None:
        numbers = list(vertices)
        ratios = [value.as_integer_ratio() for value in points[numbers].ravel().tolist()]
        unit = max(denominator for _, denominator in ratios)
        whole = [numerator * (unit // denominator) for numerator, denominator in ratios]
        self._at = dict(zip(numbers, zip(whole[::2], whole[1::2], strict=True), strict=True))

    def square(self, p: int, q: int) -> int:
        (px, py), (qx, qy) = self._at[p], self._at[q]
        return (px - qx) ** 2 + (py - qy) ** 2

    def tally(self, path: Iterable[int]) -> Tally:
        return Tally(Counter(self.square(p, q) for p, q in pairwise(path)))

    def is_straight(self) -> bool:
        """Whether the vertices, two or more and distinct, lie on one line."""
        (ax, ay), (bx, by), *others = self._at.values()
        return all((bx - ax) * (y - ay) == (by - ay) * (x - ax) for x, y in others)
