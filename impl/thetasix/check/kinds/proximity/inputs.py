"""The generated inputs of the graphs without cones, at the scale of the radius."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import cycle
from random import Random

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import (
    CoordinateRange,
    distinct,
    extent,
    floats,
    least_distance,
    rounded,
)
from thetasix.check.inputs import shapes
from thetasix.check.kinds.proximity import shapes as net
from thetasix.check.kinds.proximity.levels import Gauge
from thetasix.check.settings import EXACT, GENERAL, ROUTERS_RADIUS, TIES, Settings
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point

_ROUTED_PER_INPUT = {GENERAL: 8, TIES: 6, EXACT: 1}
"""A route is cheap, and most faults of face routing need a rare few points. So there are more."""
_ATTEMPTS = 12
_LARGE_SIZES = 150, 400, 1100, 2500


def generated(
    settings: Settings, level: int, rng: Random, routed: bool, least: int
) -> Iterator[list[Point]]:
    """Small ones first."""
    menu = cycle(_menu(settings, routed))
    count = settings.inputs * (_ROUTED_PER_INPUT[level] if routed else 1)
    least = max(least, 4 if routed else 2)
    for share in (number / count for number in range(count)):
        size = round(least + 9 * share + min(60, settings.inputs) * share**12 + rng.random())
        shape = next(menu)
        for _ in range(_ATTEMPTS):
            figure = shape(rng, size)
            if settings.family.radius and level == GENERAL and not routed and rng.randrange(3):
                figure = _with_near_misses(figure, rng)
            points = _at_level(figure, settings, level, rng)
            if len(points) >= 2 and Gauge(Plane(points), settings).whole() == level:
                yield points
                break


def large_inputs(
    settings: Settings, seed: str, routed: bool
) -> Iterator[tuple[int, Callable[[], list[Point]]]]:
    """Long routes and high degrees; for a builder, also plain crowds of points."""

    def make(shape: net.Shape, size: int) -> list[Point]:
        rng = Random(f"{seed} {shape.__name__} {size}")
        return _in_range(_scaled(_turned(shape(rng, size), rng), _unit(settings)), settings)

    for size in _LARGE_SIZES[: 1 + settings.inputs // 15]:
        # Within a range a long route must wind, and on a spiral face routing takes n² hops.
        is_first, is_confined = size == _LARGE_SIZES[0], settings.range is not None
        menu: list[net.Shape] = [net.field] if is_confined else [net.long_way_round, net.field]
        menu += [net.spiral] * (is_first or (is_confined and size == _LARGE_SIZES[1]))
        for shape in [*menu, net.crowd, net.maze] if is_first else menu:
            yield size, partial(make, shape, size)
        if not routed and size == _LARGE_SIZES[1]:
            yield size, partial(make, net.crowd, size)


def _menu(settings: Settings, routed: bool) -> list[net.Shape]:
    if not routed:
        plain = shapes.uniform, shapes.collinear, shapes.circle, shapes.clusters
        borrowed: list[net.Shape] = [partial(_borrowed, shape) for shape in plain]
        return [net.field, *borrowed, net.clumps, _sliver, net.horseshoe, net.crowd]
    if settings.family.radius is None:
        return [net.clumps, net.field, net.bays, net.clumps, net.thicket, net.maze, net.moat]
    often = net.horseshoe, net.bays, net.shore, net.horseshoe, net.atoll, net.thicket, net.awning
    return [*often, net.moat, net.field, net.awning, *often, net.crowd, net.maze, net.bays]


def _borrowed(shape: shapes.Shape, rng: Random, n: int) -> list[complex]:
    points = [complex(*pair) for pair in floats(shape(rng, n))]
    width = max(abs(point - points[0]) for point in points) or 1
    factor = 2.0 ** round(math.log2(rng.uniform(0.5, math.sqrt(n)) / width))
    return [(point - points[0]) * factor for point in points]


def _sliver(rng: Random, n: int) -> list[complex]:
    """So thin that the circles of its triangles reach far outside it."""
    height = 10 ** -rng.uniform(1, 4)
    return [complex(rng.random(), height * rng.random()) * math.sqrt(n) for _ in range(n)]


def _with_near_misses(figure: list[complex], rng: Random) -> list[complex]:
    """Each new point misses the radius of another by little, though by more than rounding."""
    misses = (rng.choice([1, -1]) * 10 ** -rng.uniform(3, 6) for _ in range(len(figure) // 2 + 1))
    return figure + [
        rng.choice(figure) + cmath.rect(1 + miss, rng.uniform(0, math.tau)) for miss in misses
    ]


def _unit(settings: Settings) -> float:
    """The length that a shape's 1 becomes."""
    radius = settings.family.radius
    return float(radius or (10**5 if settings.integers else ROUTERS_RADIUS))


def _at_level(shape: list[complex], settings: Settings, level: int, rng: Random) -> list[Point]:
    unit, chance = _unit(settings), rng.random()
    if level == GENERAL and chance < 0.75:
        figure = _scaled(_turned(shape, rng), unit)
        figure = _aligned(figure, unit, rng) if chance < 0.3 else figure
        figure = _forked(figure, rng) if chance > 0.63 else figure
    else:
        figure = _on_lattice(_turned(shape, rng) if rng.randrange(3) else shape, unit, rng)
    if level == GENERAL and chance >= 0.75:
        figure = _shaken(figure, unit * max(10 ** -rng.uniform(2, 6), 300 * settings.margin), rng)
    elif level == EXACT:
        hair = unit * 10 ** -rng.uniform(11, 16)
        figure = _shaken(figure, hair, rng) if chance < 0.5 else _turned(figure, rng)
    # One point at the origin, or all on one side of the axes.
    corner = complex(min(z.real for z in figure), min(z.imag for z in figure))
    origin = rng.choice([figure[0], rng.choice(figure), corner, corner, 0j])
    figure = [point - origin for point in figure]
    if level != EXACT and least_distance(_pairs(figure)) < unit * 1e-3:
        return []
    ends, others = figure[:2], figure[2:]
    rng.shuffle(others)
    return _in_range([*ends[:: rng.choice([1, 1, -1])], *others], settings)


def _in_range(figure: Sequence[complex], settings: Settings) -> list[Point]:
    """With a radius the figure keeps its size, and loses the points outside --range."""
    bounds, pairs = CoordinateRange.of(settings), _pairs(figure)
    if settings.family.radius is None:
        pairs = bounds.placed(list(dict.fromkeys(pairs)))
    elif settings.range and not bounds.contains(pairs):
        left, bottom = (bounds.low - min(values) for values in zip(*pairs, strict=True))
        if extent(pairs) > bounds.width:  # a corner of the figure may well be empty
            left, bottom = (bounds.low + bounds.width / 2 - c for c in pairs[0])
        moved = ((x + math.ceil(left), y + math.ceil(bottom)) for x, y in pairs)
        if bounds.width < 10:
            moved = ((x + left, y + bottom) for x, y in pairs)
        pairs = [pair for pair in moved if bounds.contains([pair])]
    return distinct(rounded(pairs) if settings.integers else pairs)


def _pairs(figure: Sequence[complex]) -> list[Pair]:
    return [(point.real + 0.0, point.imag + 0.0) for point in figure]


def _scaled(figure: Sequence[complex], factor: float) -> list[complex]:
    return [point * factor for point in figure]


def _turned(figure: Sequence[complex], rng: Random) -> list[complex]:
    """And mirrored half the time, since a router may turn either way."""
    turn, side = cmath.rect(1, rng.uniform(0, math.tau)), rng.choice([1, -1])
    return [complex(point.real, side * point.imag) * turn for point in figure]


def _shaken(figure: Sequence[complex], size: float, rng: Random) -> list[complex]:
    return [point + size * complex(rng.uniform(-1, 1), rng.uniform(-1, 1)) for point in figure]


def _aligned(figure: list[complex], unit: float, rng: Random) -> list[complex]:
    """Some links made level or upright. That is no tie, but slopes and signs go wrong on them."""
    for n, point in enumerate(figure):
        for other in rng.sample(figure[:n], n):
            if abs(point.real - other.real) < unit / 8 < abs(point.imag - other.imag):
                figure[n] = complex(other.real, point.imag)
            elif abs(point.imag - other.imag) < unit / 8 < abs(point.real - other.real):
                figure[n] = complex(point.real, other.imag)
    return figure


def _forked(figure: list[complex], rng: Random) -> list[complex]:
    """Some links doubled at under a degree, which a rounded angle cannot put in order."""
    twins = []
    for point in rng.sample(figure, min(3, len(figure) // 2)):
        apex = rng.choice(sorted(figure, key=lambda other: abs(other - point))[1:3])
        turn = math.radians(rng.uniform(0.15, 0.6)) * rng.choice([1, -1])
        # Either link would hide the other if their lengths differed by half the square of the turn.
        twins.append(apex + (point - apex) * cmath.rect(1 + turn**2 / 5, turn))
    return figure + twins


def _on_lattice(shape: Sequence[complex], unit: float, rng: Random) -> list[complex]:
    """Rounded to a coarse grid, with a few ties added on purpose. Every coordinate has few bits."""
    spacing = unit / rng.choice([1, 1.5, 2, 2.3, 3, 3.2, 4, 5, 5, 6.5, 10, 25])
    grain = 2.0 ** (math.floor(math.log2(spacing)) - (3 if spacing < 4 or spacing % 1 else 20))
    spacing = spacing // grain * grain
    reach = unit / spacing
    cells = list(
        dict.fromkeys(complex(round(z.real * reach), round(z.imag * reach)) for z in shape)
    )
    for _ in range(rng.randrange(3) if len(cells) > 3 else 0):
        p = rng.choice([cells[0], rng.choice(cells)])
        q = rng.choice([q for q in cells if 0 < abs(q - p) <= reach] or [p + 1])
        side, target = (q - p) * rng.choice([1j, -1j]), cells[1]
        half = (q - p + side) / 2
        images = (p + (q - p).conjugate() * 1j**turn for turn in range(4))
        twin = min((image for image in images if image != q), key=lambda image: abs(image - q))
        ties = (
            [p + side, q + side],  # a square on the link
            [p + half, q - half],  # a square about it
            [twin],  # an isosceles triangle
            [twin],
            [rng.choice([2 * q - p, (p + q) / 2])],
            [target + (p - target).conjugate() * rng.choice([1, -1, 1j, -1j])],
        )
        cells += rng.choice(ties)
    return _scaled(list(dict.fromkeys(cells)), spacing)
