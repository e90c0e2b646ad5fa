"""The generated inputs of each level: distinct doubles, from two points to over two hundred."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import count, islice
from random import Random

from thetasix.check.coordinates import CoordinateRange, are_small_integers, distinct, extent, floats
from thetasix.check.inputs import shapes
from thetasix.check.inputs.hard_shapes import hard_shapes, symmetries
from thetasix.check.inputs.levels import (
    compared_directions,
    level_of,
    thinned,
)
from thetasix.check.settings import EXACT, GENERAL, TIES, Settings
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point, as_points

LARGEST_INPUT = 220
_ATTEMPTS = 12


def generated(settings: Settings, level: int, rng: Random) -> Iterator[list[Point]]:
    """Small ones first. Fewer than asked if the cones allow no input of this level."""
    menu = _menu(settings, level)
    turns = count()
    for size in (sizes := _sizes(settings.inputs)):
        for attempt in range(_ATTEMPTS):
            # Thinning eats into most shapes, and the last input must keep its size.
            shape = menu[0 if size == sizes[-1] > 99 else next(turns) % len(menu)]
            points = _prepared(_moved(shape(rng, size), settings, rng), settings, level, rng)
            full = len(points) >= (200 if size == LARGEST_INPUT and attempt < 3 else 2)
            if full and _is_of_level(points, shape, settings, level):
                rng.shuffle(points)
                yield sorted(points) if rng.random() < 0.15 else points
                break


def _is_of_level(points: list[Point], shape: shapes.Shape, settings: Settings, level: int) -> bool:
    if shape in (_HUGE, _TINY) and not CoordinateRange.of(settings).suits(floats(points)):
        return True  # a limit of range is of level exact
    return level_of(Plane(points), settings.layout, settings.margin) == level


def hard_for_routers(settings: Settings, rng: Random) -> Iterator[list[Point]]:
    """The known hard shapes under all their symmetries, shaken just clear of ties."""
    for shape in hard_shapes(settings.k):
        for image in islice(symmetries(shape), settings.inputs):
            size = 3e-6 * math.hypot(*image[0].to_floats())
            shaken = (
                settings.layout.from_paper(x + size * rng.random(), y + size * rng.random())
                for x, y in map(Point.to_floats, image)
            )
            points = _prepared(as_points(shaken), settings, GENERAL, rng, digits=8)
            if len(points) >= 2:
                yield points


def _as_integers(points: list[Point], digits: int) -> list[Point]:
    """As they are if they are small integers, or else scaled to this many digits and rounded."""
    if are_small_integers(points):
        return points
    return as_points((round(x * 10**digits), round(y * 10**digits)) for x, y in Plane(points).unit)


def _sizes(inputs: int) -> list[int]:
    """Most faults show on few points, so most inputs are small. A small budget stops sooner."""
    growth = (4 * (n / inputs) + 3.5 * (n / inputs) ** 12 for n in range(inputs - 1))
    largest = min(LARGEST_INPUT, max(4, inputs**2))
    return [*(min(round(2.5 * 2**power), largest - 1) for power in growth), largest]


def _menu(settings: Settings, level: int) -> list[shapes.Shape]:
    """The first shape of each level is one that thinning leaves nearly whole."""
    near = partial(_near_ties, settings)
    convergents = partial(_convergents, settings)
    if level == GENERAL:
        close = partial(near, 1.5 * settings.margin, 4 * settings.margin)
        loose = partial(near, settings.margin, 0.01)
        return [shapes.uniform, close, shapes.general_position, shapes.clusters, loose, convergents]
    if level == TIES:
        return [shapes.square_lattice, shapes.collinear, _shared_coordinates, shapes.circle]
    return [
        convergents if settings.integers else partial(near, 1e-18, 1e-15),
        _HUGE,
        shapes.rounded_lattice,
        _TINY,
        shapes.off_boundaries,
        convergents,
        shapes.extreme_scales,
        partial(near, 1e-16, settings.margin),
        shapes.circle,
        shapes.clusters,
    ]


def _prepared(
    points: list[Point], settings: Settings, level: int, rng: Random, digits: int | None = None
) -> list[Point]:
    points = shapes.as_doubles(points)
    if settings.integers:
        points = _as_integers(points, digits or (8 if level == EXACT else rng.randint(4, 8)))
    bounds, pairs = CoordinateRange.of(settings), floats(points)
    if level < EXACT or (settings.range and not bounds.contains(pairs)):
        points = distinct(bounds.placed(list(dict.fromkeys(pairs))))
    return thinned(points, settings.layout, settings.margin, level)


def _moved(points: list[Point], settings: Settings, rng: Random) -> list[Point]:
    """Often around the origin, and at many sizes."""
    if not _is_moderate(points) or rng.random() < 0.3:
        return points
    bounds, origin = CoordinateRange.of(settings), rng.choice(points)
    size = extent(floats(points)) or 1
    filling = math.floor(math.log2(max(bounds.width / 2 / size, 1e-300)))
    # Powers of two keep every tie.
    factor = Fraction(2) ** rng.choice([0, 0, 0, -3, 7, 10, filling, filling, filling - 4])
    return [(point - origin) * factor for point in points]


def _resized(doublings: int, rng: Random, n: int) -> list[Point]:
    """To expose a fixed tolerance, or a large number that stands in for infinity."""
    return [point * Fraction(2) ** doublings for point in shapes.uniform(rng, n)]


_HUGE, _TINY = partial(_resized, 70), partial(_resized, -55)


def _is_moderate(points: list[Point]) -> bool:
    return 1e-12 < max(abs(c) for pair in floats(points) for c in pair) < 1e9


def _near_ties(settings: Settings, least: float, most: float, rng: Random, n: int) -> list[Point]:
    """Half the points miss a tie with an earlier one, by `least` to `most` of the extent."""
    axes = compared_directions(settings.layout)
    # These two fix the extent at 1.
    points = [complex(0, rng.uniform(0.1, 0.9)), complex(1, rng.uniform(0.1, 0.9))]
    while len(points) < n + 1:
        point = complex(rng.random(), rng.random())
        if len(points) % 2 == 0:
            miss = rng.choice([1, -1]) * least * (most / least) ** rng.random()
            base, apex = rng.sample(points, 2)
            reach = rng.uniform(-1, 1) / math.sqrt(n)
            if settings.kind == "yao" and rng.randrange(2):
                apex = min((p for p in points if p != base), key=lambda p: abs(p - base))
                turn = complex(math.cos(reach), math.sin(reach))
                point = apex + (base - apex) * turn * (1 + miss / abs(base - apex))
            else:
                axis = rng.choice(axes)
                point = base + complex(axis.cos, axis.sin) * complex(miss, reach)
        if 0 < point.real < 1 and 0 < point.imag < 1:
            points.append(point)
    return as_points((point.real, point.imag) for point in points)


def _convergents(settings: Settings, rng: Random, n: int) -> list[Point]:
    """Integer points joined by the best fractions for a tie's slope, such as 97/56 for √3."""
    axes = compared_directions(settings.layout)
    size = round(10 ** rng.uniform(2, 7.3))
    points = [(0, 0)]
    while len(points) < n:
        x, y = rng.randint(-size, size), rng.randint(-size, size)
        axis = rng.choice(axes)
        if len(points) % 2 and min(abs(axis.cos), abs(axis.sin)) > 0.3:
            slope = Fraction(-axis.cos / axis.sin).limit_denominator(size)
            (x, y), way = points[-1], rng.choice([1, -1])
            x, y = x + way * slope.denominator, y + way * slope.numerator
        points.append((x, y))
    return as_points(points)


def _shared_coordinates(rng: Random, n: int) -> list[Point]:
    """A few columns and rows at uneven places, none of them round numbers."""
    values = [rng.uniform(-1, 1) for _ in range(math.isqrt(2 * n) + 1)]
    return as_points((rng.choice(values), rng.choice(values)) for _ in range(n))
