"""Making an input as small as it will go: few points, then small integer coordinates."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random

from thetasix.claims.plane import Plane
from thetasix.exact.point import Point, as_points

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


def shrink(
    points: Sequence[Point],
    keeps: Callable[[list[Point]], bool],
    attempts: int = MOST_ATTEMPTS,
    seconds: float = MOST_SECONDS,
    jitters: int = 0,
) -> list[Point]:
    """The smallest input found that `keeps` accepts. It is shown distinct points, two at least.

    `jitters` is how often to try each grid with the points shaken, for shapes that rounding spoils.
    """
    best, tried = list(points), set[tuple[Point, ...]]()
    deadline = time.monotonic() + seconds
    passes = _fewer_points, partial(_coarser_grids, jitters=jitters), _smaller_numbers
    progress = True
    while progress:
        progress = False
        for changes in passes:
            candidates = changes(best)
            while (candidate := next(candidates, None)) is not None:
                if len(tried) >= attempts or time.monotonic() > deadline:
                    return best
                key = tuple(candidate)
                is_valid = len(set(key)) == len(key) >= 2
                if is_valid and key not in tried and _size(candidate) < _size(best):
                    tried.add(key)
                    if keeps(candidate):
                        best, progress = candidate, True
                        candidates = changes(best)
    return best


def _size(points: list[Point]) -> tuple[int, int, float]:
    numbers = [c for point in points for c in point]
    awkward = sum(bool(c.b) or c.a.denominator != 1 or abs(c) > _GRIDS[-1] for c in numbers)
    return len(points), awkward, 0 if awkward else sum(abs(float(c)) for c in numbers)


def _fewer_points(points: list[Point]) -> Iterator[list[Point]]:
    """Runs of points left out, long ones first. Points 0 and 1 may be a route's ends: last."""
    run = len(points) // 2
    while run:
        for end in range(len(points), 0, -run):
            yield points[: max(0, end - run)] + points[end:]
        run //= 2
    if len(points) <= 12:
        for n in range(2, len(points)):
            others = points[2:n] + points[n + 1 :]
            yield [points[n], points[1], *others]
            yield [points[0], points[n], *others]


def _coarser_grids(points: list[Point], jitters: int) -> Iterator[list[Point]]:
    plane, rng = Plane(points), Random(0)
    for grid in _GRIDS:
        if _size(points)[1] == 0 and grid >= plane.extent:
            break
        for shift in _SHIFTS[: 3 if len(points) > 4 else 1]:
            yield as_points((int(x * grid + shift), int(y * grid + shift)) for x, y in plane.unit)
        for _ in range(jitters if grid >= 10**4 and len(points) <= 8 else 0):
            yield as_points([int(c * grid + 4 * rng.random()) for c in pair] for pair in plane.unit)
    moved = [point - plane.corner for point in points]
    if _size(moved)[1] == 0:
        yield moved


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
