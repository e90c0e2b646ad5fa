"""The passes that shrink a point set: to few points, and then to small and round coordinates."""

import math
from collections.abc import Iterator
from random import Random

from thetasix.check.coordinates import at_origin, floats, rounded
from thetasix.check.engine.shrink import Shrinker, each_of
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point, as_points

MOST_ATTEMPTS = 1500
_GRIDS = (*range(1, 7), 8, 10, 13, 16, 20, 30, 50, 100, 200, 500, *(10**n for n in range(3, 11)))
_SHIFTS = (0.5, 0.2, 0.8)
_FEW_POINTS, _MANY_POINTS = 12, 100


def drop_points(shrinker: Shrinker[list[Point]]) -> None:
    """Runs of points are left out, long ones first. Points 0 and 1 may be a route's ends."""

    def drops(start: int, end: int) -> bool:
        return shrinker.attempt(shrinker.best[:start] + shrinker.best[end:])

    too_few = 1  # bisection finds a limit on the number of points in a few steps
    while (count := len(shrinker.best)) > max(_FEW_POINTS, too_few + 1):
        if not drops(middle := (too_few + count) // 2, count):
            too_few = middle
    spots = (count // 5, count // 2, count * 4 // 5)
    if count > _MANY_POINTS and not any(drops(spot, spot + 1) for spot in spots):
        return  # it is their number that matters
    count = 0
    while count != (count := len(shrinker.best)):
        for run in (count >> halvings for halvings in range(1, count.bit_length())):
            for end in range(len(shrinker.best), 0, -run):
                drops(max(0, end - run), end)


def size_of(points: list[Point]) -> tuple[float, int, float]:
    """The points, then the digits that are not those of a modest integer, then the magnitudes.

    A point that repeats another counts for more, so that rounding never merges two.
    """
    numbers = [c for pair in floats(points) for c in pair]
    digits = sum(len(repr(c)) for c in numbers if not c.is_integer() or abs(c) > _GRIDS[-1])
    count = (
        len(points) + (len(points) - len(set(points))) * 10**6 if len(set(points)) > 1 else math.inf
    )
    return count, digits + sum(bool(c.b) for p in points for c in p), sum(map(abs, numbers))


def coarser_grids(points: list[Point], jitters: int = 0) -> Iterator[list[Point]]:
    """`jitters` is how often each grid is tried shaken, for shapes that rounding spoils."""
    plane, rng = Plane(points), Random(0)
    for grid in _GRIDS:
        if size_of(points)[1] == 0 and grid >= plane.extent:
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


AT_THE_SAME_SCALE = *map(each_of, (rounder_numbers, _other_ends, _smaller_numbers)), drop_points
