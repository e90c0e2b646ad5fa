"""The range of coordinates in which a target must be right, and how to get an input into it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from thetasix.check.adapters.adapter import Pair
from thetasix.check.settings import LARGEST_INTEGER, Settings
from thetasix.exact.point import Point, as_points

ORDINARY_SIZE, ORDINARY_DISTANCE = 1e6, 1e-3


@dataclass(frozen=True)
class CoordinateRange:
    low: float = -ORDINARY_SIZE
    high: float = ORDINARY_SIZE
    integers: bool = False

    @classmethod
    def of(cls, settings: Settings) -> "CoordinateRange":
        """That of --range, or the ordinary one."""
        low, high = settings.range or (-ORDINARY_SIZE, ORDINARY_SIZE)
        if settings.integers:
            low, high = (
                math.ceil(max(low, -LARGEST_INTEGER)),
                math.floor(min(high, LARGEST_INTEGER)),
            )
        return cls(low, high, settings.integers)

    @property
    def width(self) -> float:
        return self.high - self.low

    @property
    def finest(self) -> float:
        """The least distance that a target must tell from none."""
        return min(ORDINARY_DISTANCE, self.width * 1e-6)

    def contains(self, pairs: Sequence[Pair]) -> bool:
        return all(self.low <= c <= self.high for pair in pairs for c in pair)

    def suits(self, pairs: Sequence[Pair]) -> bool:
        return self.contains(pairs) and least_distance(pairs) >= self.finest

    def placed(self, pairs: Sequence[Pair], fill: bool = False) -> list[Pair]:
        """The same figure within the range, moved and scaled no more than it must be.

        With `fill`, as large as it can be. The factor is a power of two, which keeps every tie.
        """
        if not fill and self.suits(pairs):
            return list(pairs)
        if len(pairs) == 1:
            return [(self.low, self.low)]
        # Halves first, since the difference of two doubles may overflow.
        down = -1 if max(abs(c) for pair in pairs for c in pair) > 1e300 else 0
        shape = at_origin(scaled(pairs, down))
        largest = math.floor(math.log2(self.width / 2) - math.log2(extent(shape) or 1))
        needed = math.ceil(math.log2(self.finest) - math.log2(least_distance(shape) or 1))
        shape = scaled(shape, largest if fill else min(largest, max(needed + 1, 0)))
        start = 0.0 if self.low <= 0 and extent(shape) <= self.high else self.low
        shape = [(x + start, y + start) for x, y in shape]
        return rounded(shape) if self.integers else shape


def floats(points: Sequence[Point]) -> list[Pair]:
    return [point.to_floats() for point in points]


def distinct(pairs: Sequence[Pair]) -> list[Point]:
    return as_points(dict.fromkeys(pairs))


def extent(pairs: Sequence[Pair]) -> float:
    """The longer side of the bounding box."""
    return float(max(max(values) - min(values) for values in zip(*pairs, strict=True)))


def at_origin(pairs: Sequence[Pair]) -> list[Pair]:
    left, bottom = (min((pair[axis] for pair in pairs), default=0) for axis in (0, 1))
    return [(x - left, y - bottom) for x, y in pairs]


def scaled(pairs: Sequence[Pair], doublings: int) -> list[Pair]:
    """A number that overflows becomes infinite, and no target is asked about that."""
    with np.errstate(over="ignore", under="ignore"):
        return [(x, y) for x, y in np.ldexp(np.array(pairs, float), doublings).tolist()]


def rounded(pairs: Sequence[Pair], digits: int = 0) -> list[Pair]:
    return [(round(x, digits) + 0.0, round(y, digits) + 0.0) for x, y in pairs]


def are_whole(pairs: Sequence[Pair]) -> bool:
    return all(c % 1 == 0 for pair in pairs for c in pair)


def are_small_integers(points: list[Point]) -> bool:
    pairs = (point.to_floats() for point in points)
    return all(c.is_integer() and abs(c) <= LARGEST_INTEGER for pair in pairs for c in pair)


def least_distance(pairs: Sequence[Pair]) -> float:
    """Of distinct points. Along the wider axis, each is compared with the next until too far."""
    array = np.array(list(set(pairs)), float).reshape(-1, 2)
    least = math.inf
    with np.errstate(over="ignore"):
        if len(array) and np.ptp(array[:, 0]) < np.ptp(array[:, 1]):
            array = array[:, ::-1]
        x, y = array[array[:, 0].argsort()].T
        for step in range(1, len(x)):
            across = x[step:] - x[:-step]
            if across.min() >= least:
                break
            least = min(least, float(np.hypot(across, y[step:] - y[:-step]).min()))
    return least
