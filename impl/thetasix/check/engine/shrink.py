"""Making an input as small as it will go: few points, then small and round coordinates."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random

from thetasix.check.adapters.clock import fair_time
from thetasix.check.coordinates import at_origin, floats, rounded
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point, as_points

Keeps = Callable[[list[Point]], bool]
"""Whether an input is still of interest. It is shown distinct points, two at least."""
Changes = Callable[[list[Point]], Iterator[list[Point]]]

MOST_ATTEMPTS, MOST_SECONDS = 1500, 20
_GRIDS = (
    1,
    2,
    3,
    4,
    5,
    6,
    8,
    10,
    13,
    16,
    20,
    30,
    50,
    100,
    200,
    500,
    *(10**n for n in range(3, 11)),
)
_SHIFTS = (0.5, 0.2, 0.8)
_MANY_POINTS = 100


class Shrinker:
    """Holds the smallest input so far, which stays usable after Ctrl-C."""

    def __init__(
        self, points: Sequence[Point], keeps: Keeps, attempts: int, seconds: float
    ) -> None:
        self.best, self._keeps = list(points), keeps
        self._tried = set[tuple[Point, ...]]()
        self._attempts, self._deadline = attempts, fair_time() + seconds

    @property
    def is_spent(self) -> bool:
        return len(self._tried) >= self._attempts or fair_time() > self._deadline

    def drop_points(self) -> None:
        """Runs of points are left out, long ones first. Points 0 and 1 may be a route's ends."""
        self._cut_tail()
        count = len(self.best)
        spots = (count // 5, count // 2, count * 4 // 5)
        if count > _MANY_POINTS and not any(self._drops(spot, spot + 1) for spot in spots):
            return  # it is their number that matters
        while not self.is_spent:
            count = len(self.best)
            for run in (count >> halvings for halvings in range(1, count.bit_length())):
                for end in range(len(self.best), 0, -run):
                    self._drops(max(0, end - run), end)
            if len(self.best) == count:
                return

    def simplify(self, *passes: Changes) -> None:
        progress = True
        while progress and not self.is_spent:
            before = self.best
            for changes in passes:
                candidates, size = changes(self.best), _size(self.best)
                while not self.is_spent and (candidate := next(candidates, None)) is not None:
                    if _size(candidate) < size and self._accepts(candidate):
                        candidates, size = changes(self.best), _size(self.best)
            if len(self.best) <= 40:
                self.drop_points()
            progress = self.best is not before

    def _cut_tail(self) -> None:
        """By bisection, which finds a limit on the number of points in a few steps."""
        too_few = 1
        while len(self.best) > 12 and len(self.best) - too_few > 1 and not self.is_spent:
            middle = (too_few + len(self.best)) // 2
            if not self._drops(middle, len(self.best)):
                too_few = middle

    def _drops(self, start: int, end: int) -> bool:
        return not self.is_spent and self._accepts(self.best[:start] + self.best[end:])

    def _accepts(self, candidate: list[Point]) -> bool:
        key = tuple(candidate)
        if key in self._tried or not len(set(key)) == len(key) >= 2:
            return False
        self._tried.add(key)
        if kept := self._keeps(candidate):
            self.best = candidate
        return kept


def shrink(
    points: Sequence[Point],
    keeps: Keeps,
    attempts: int = MOST_ATTEMPTS,
    seconds: float = MOST_SECONDS,
    jitters: int = 0,
) -> list[Point]:
    """The smallest input found that `keeps` accepts.

    `jitters` is how often to try each grid with the points shaken, for shapes that rounding spoils.
    """
    shrinker = Shrinker(points, keeps, attempts, seconds)
    shrinker.drop_points()
    shrinker.simplify(partial(coarser_grids, jitters=jitters), *AT_THE_SAME_SCALE)
    return shrinker.best


def _size(points: list[Point]) -> tuple[int, int, float]:
    """The points, then the digits that are not those of a modest integer, then the magnitudes."""
    numbers = [c for pair in floats(points) for c in pair]
    digits = sum(len(repr(c)) for c in numbers if not c.is_integer() or abs(c) > _GRIDS[-1])
    return len(points), digits + sum(bool(c.b) for p in points for c in p), sum(map(abs, numbers))


def coarser_grids(points: list[Point], jitters: int = 0) -> Iterator[list[Point]]:
    plane, rng = Plane(points), Random(0)
    for grid in _GRIDS:
        if _size(points)[1] == 0 and grid >= plane.extent:
            break
        if grid * grid < len(points) - 1 and grid < len(points) // 4:
            continue
        for shift in _SHIFTS[: 3 if 4 < len(points) <= 12 else 1]:
            yield as_points((int(x * grid + shift), int(y * grid + shift)) for x, y in plane.unit)
        for _ in range(jitters if grid >= 10**4 and len(points) <= 8 else 0):
            yield as_points([int(c * grid + 4 * rng.random()) for c in pair] for pair in plane.unit)


def rounder_numbers(points: list[Point]) -> Iterator[list[Point]]:
    """For a fault that needs its place or its scale."""
    pairs = floats(points)
    largest = max(abs(c) for pair in pairs for c in pair)
    if 1e-300 < largest < 1e300:
        coarsest = -math.floor(math.log10(largest))
        for digits in range(coarsest, coarsest + 13):
            yield as_points(rounded(at_origin(pairs), digits))
            yield as_points(rounded(pairs, digits))


def _other_ends(points: list[Point]) -> Iterator[list[Point]]:
    for n in range(2, len(points) if len(points) <= 20 else 0):
        others = points[2:n] + points[n + 1 :]
        yield [points[n], points[1], *others]
        yield [points[0], points[n], *others]


def _smaller_numbers(points: list[Point]) -> Iterator[list[Point]]:
    """One coordinate at a time: only on few points, where it is cheap and can be seen."""
    for n, point in enumerate(points if len(points) <= 5 else []):
        x, y = point.to_floats()
        options = [Point.of(new, point.y) for new in _nearer_zero(x)]
        options += [Point.of(point.x, new) for new in _nearer_zero(y)]
        for option in options:
            yield [*points[:n], option, *points[n + 1 :]]


def _nearer_zero(value: float) -> list[int]:
    if not value.is_integer():
        return [round(value)]
    one_less = [int(value) - (value > 0) + (value < 0)] if abs(value) < 20 else []
    return [0, int(value / 2), *one_less]


AT_THE_SAME_SCALE: tuple[Changes, ...] = rounder_numbers, _other_ends, _smaller_numbers
