"""Seeded point sets, each shape aimed at another way of being wrong.

A shape is a function of a random generator and a rough number of points. Points may repeat.
"""

import math
import struct
from collections.abc import Callable, Iterable
from fractions import Fraction
from random import Random
from typing import Any

from thetasix.check.inputs.hard_shapes import hard_shapes, rotated
from thetasix.exact.angles import field_vector
from thetasix.exact.point import Point, as_points
from thetasix.exact.surd import SQRT3

Shape = Callable[[Random, int], list[Point]]


def general_position(rng: Random, n: int) -> list[Point]:
    """Integers with no x or y used twice: for k = 6 that rules out every tie."""
    values = range(-50 * n, 50 * n)
    return as_points(zip(rng.sample(values, n), rng.sample(values, n), strict=True))


def uniform(rng: Random, n: int) -> list[Point]:
    return as_points((rng.random(), rng.random()) for _ in range(n))


def square_lattice(rng: Random, n: int) -> list[Point]:
    return as_points(_cells(rng, n))


def triangular_lattice(rng: Random, n: int) -> list[Point]:
    """Ties on every ray and every bisector, and bounds that are met with equality."""
    return as_points((2 * i + j % 2, SQRT3 * j) for i, j in _cells(rng, n))


def rounded_lattice(rng: Random, n: int) -> list[Point]:
    """A triangular or a turned square lattice, as floating point computes it."""
    angle = math.radians(rng.choice([0, 30, 45, 60, 15]))
    spacing = rng.choice([1, 0.1, 3, 7.3])
    cos, sin = spacing * math.cos(angle), spacing * math.sin(angle)
    if not angle:
        cells = _cells(rng, n)
        return as_points(((i + j / 2) * cos, j * cos * math.sqrt(3) / 2) for i, j in cells)
    return as_points((i * cos - j * sin, i * sin + j * cos) for i, j in _cells(rng, n))


def on_boundaries(rng: Random, n: int) -> list[Point]:
    """Each point is exactly on a ray or a bisector of an earlier one, for some k dividing 12."""
    points = [Point.of(0, 0)]
    spacing = rng.choice([30, 30, 15])
    for _ in range(n - 1):
        direction = field_vector(Fraction(spacing * rng.randrange(360 // spacing)))
        assert direction is not None
        points.append(rng.choice(points) + direction * rng.randint(1, 5))
    return points[:n]


def off_boundaries(rng: Random, n: int) -> list[Point]:
    """The same, missed by a hair: by a few units in the last place, or by far less."""
    points = on_boundaries(rng, n)
    if rng.randrange(3):
        return as_points(
            (_nudged(rng, x), _nudged(rng, y)) for x, y in map(Point.to_floats, points)
        )
    hair = Fraction(1, 10 ** rng.randint(10, 40))
    return [p + Point.of(rng.randint(-1, 1), rng.randint(-1, 1)) * hair for p in points]


def collinear(rng: Random, n: int) -> list[Point]:
    """One line, or a few parallel ones; some straight in decimal but not in binary."""
    steps: list[Any] = [(1, 0), (0, 1), (1, 1), (3, -1), (1, SQRT3), (SQRT3, -1), (0.1, 0.3)]
    dx, dy = rng.choice(steps)
    lines = rng.randint(1, 3)
    places = ((rng.randint(0, 2 * n), rng.randrange(lines)) for _ in range(n))
    return as_points((dx * along - dy * line, dy * along + dx * line) for along, line in places)


def circle(rng: Random, n: int) -> list[Point]:
    """A centre and points equally far from it, exactly or but for rounding."""
    if rng.randrange(2):
        angles = (math.tau * step / n for step in range(n - 1))
        return as_points([(0, 0), *((math.cos(a), math.sin(a)) for a in angles)])[:n]
    span = range(-65, 66)
    ring = [(x, y) for x in span for y in span if x * x + y * y == 65**2]
    return as_points([(0, 0), *(rng.choice(ring) for _ in range(n - 1))])[:n]


def clusters(rng: Random, n: int) -> list[Point]:
    """Tight groups, some far from the origin, and some saved in single precision."""
    offset, spread = rng.choice([0, 0, 50, 1e6]), 10.0 ** -rng.randint(1, 9)
    centres = [(offset + rng.random(), offset + rng.random()) for _ in range(rng.randint(1, 4))]
    chosen = (rng.choice(centres) for _ in range(n))
    pairs = [(x + spread * rng.random(), y + spread * rng.random()) for x, y in chosen]
    if rng.randrange(4):
        return as_points(pairs)
    return as_points(struct.unpack("2f", struct.pack("2f", *pair)) for pair in pairs)


def extreme_scales(rng: Random, n: int) -> list[Point]:
    """Doubles from the subnormal to the nearly overflowing, often in one set."""
    exponents = [rng.choice([-1074, -1040, -540, -60, 0, 60, 510, 1019]) for _ in range(2)]

    def coordinate() -> float:
        return math.ldexp(rng.randint(-31, 31), rng.choice(exponents))

    return as_points((coordinate(), coordinate()) for _ in range(n))


def near_worst_case(rng: Random, n: int) -> list[Point]:
    """A known hard shape, turned and shaken, with further points beside its own."""
    shape = rotated(rng.choice(hard_shapes()), rng.randrange(6))
    mirror, shake = rng.choice([1, -1]), rng.choice([0, 1e-6, 1e-3, 0.03])
    size = shake * math.hypot(*shape[0].to_floats())
    shape += [rng.choice(shape) for _ in range(n - len(shape))]
    return as_points(
        (mirror * x + size * (rng.random() - 0.5), y + size * (rng.random() - 0.5))
        for x, y in map(Point.to_floats, shape)
    )


SHAPES: dict[str, Shape] = {
    shape.__name__: shape
    for shape in (
        general_position,
        uniform,
        square_lattice,
        triangular_lattice,
        rounded_lattice,
        on_boundaries,
        off_boundaries,
        collinear,
        circle,
        clusters,
        extreme_scales,
        near_worst_case,
    )
}


def as_doubles(points: Iterable[Point]) -> list[Point]:
    """Each point moved to the nearest that floating point can hold."""
    return as_points(point.to_floats() for point in points)


def _cells(rng: Random, n: int) -> list[tuple[int, int]]:
    """n cells of a grid that they fill, or leave holes in."""
    width = rng.randint(1, math.isqrt(2 * n) + 1)
    cells = rng.sample(range(n * rng.choice([1, 1, 2, 4])), n)
    return [(cell % width, cell // width) for cell in cells]


def _nudged(rng: Random, value: float) -> float:
    return value + rng.randint(-2, 2) * math.ulp(value)
