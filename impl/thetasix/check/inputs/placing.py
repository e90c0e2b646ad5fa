"""What surveys and spreadsheets do to points of any kind: offsets, units, decimals and repeats."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import cycle
from random import Random
from typing import Protocol

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import (
    CoordinateRange,
    at_origin,
    distinct,
    extent,
    floats,
    least_distance,
    scaled,
)
from thetasix.check.settings import EXACT, Settings
from thetasix.exact.point import Point

_DECIMAL_INPUTS_EACH = 3
_REPEAT_EVERY = 3


class Kind(Protocol):
    settings: Settings
    is_scale_free: bool

    def closeness(self, points: list[Point], /) -> int: ...


def over_the_range(
    inputs: Iterable[list[Point]], kind: Kind, level: int, rng: Random
) -> Iterator[list[Point]]:
    """Some inputs go to the ends of the range. Points in line as decimals are of level exact."""
    # No menu of shapes has seven entries, so each shape gets each turn.
    ways: Iterator[Callable[..., list[Pair]] | None] = cycle(
        [None, _far_from_the_origin, _largest, None, _far_from_the_origin, _smallest, None]
    )
    for points, way in zip(inputs, ways, strict=False):
        if level < EXACT and way and (kind.is_scale_free or way is _far_from_the_origin):
            bounds = CoordinateRange.of(kind.settings)
            moved = way(at_origin(floats(points)), bounds, kind.is_scale_free, rng)
            is_fit = len(set(moved)) == len(points) and bounds.suits(moved)
            points = (
                distinct(moved) if is_fit and kind.closeness(distinct(moved)) == level else points
            )
        yield points
        for _ in range(_DECIMAL_INPUTS_EACH * (level == EXACT and not kind.settings.integers)):
            if len(decimals := _in_line_as_decimals(kind, rng)) > 2:
                yield decimals


def _largest(pairs: list[Pair], bounds: CoordinateRange, *_: object) -> list[Pair]:
    return bounds.placed(pairs, fill=True)


def _smallest(pairs: list[Pair], bounds: CoordinateRange, *_: object) -> list[Pair]:
    doublings = math.ceil(math.log2(2 * bounds.finest / least_distance(pairs)))
    return pairs if bounds.integers else scaled(pairs, doublings)


def _far_from_the_origin(
    pairs: list[Pair], bounds: CoordinateRange, may_scale: bool, rng: Random
) -> list[Pair]:
    """From a four-thousandth of the range across, down to as small as it allows."""
    if may_scale and not bounds.integers:
        doublings = round(math.log2(bounds.width / extent(pairs)) - rng.uniform(12, 24))
        pairs = max(scaled(pairs, doublings), _smallest(pairs, bounds), key=extent)
    room = bounds.width - extent(pairs)
    left, bottom = (
        bounds.low + room * abs(rng.randrange(2) - rng.uniform(0.01, 0.2)) for _ in "xy"
    )
    return [(x + math.ceil(left), y + math.ceil(bottom)) for x, y in pairs]


def _in_line_as_decimals(kind: Kind, rng: Random) -> list[Point]:
    """Tenths, some on one line, which their nearest doubles miss by a hair."""
    x, y, dx, dy = (rng.randint(1, 30) for _ in range(4))
    dx, dy = dx // 3 + 1, (dy // 3 + 1) * rng.choice([1, -1])
    cells = [(x + n * dx, y + n * dy) for n in rng.sample(range(7), rng.randint(3, 5))]
    cells += ((rng.randrange(70), rng.randrange(70)) for _ in range(rng.randint(1, 4)))
    rng.shuffle(cells)
    radius = kind.settings.family.radius
    unit = 10.0 ** round(math.log10(radius / 30)) if radius else 0.1
    pairs = [(float(f"{x * unit:.9g}"), float(f"{y * unit:.9g}")) for x, y in cells]
    return distinct(pairs) if CoordinateRange.of(kind.settings).contains(pairs) else []


def with_repeats(inputs: Iterable[list[Point]], rng: Random) -> Iterator[list[Point]]:
    """Some of the inputs come again, with copies of a few points among the others."""
    for number, points in enumerate(inputs):
        yield points
        if number % _REPEAT_EVERY == 1:
            more = list(points)
            for point in rng.choices(points, k=rng.choice([1, 1, 2, len(points)])):
                more.insert(rng.randrange(len(more) + 1), point)
            yield more
