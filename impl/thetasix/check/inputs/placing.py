"""What surveys and spreadsheets do to points of any kind: far offsets, decimals and repeats."""

import math
from collections.abc import Iterable, Iterator
from random import Random
from typing import Protocol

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

_FAR = (1, 4), 7
"""Two of every seven inputs. No menu of shapes has seven entries, so each shape gets its turn."""
_DECIMAL_INPUTS_EACH = 3
_REPEAT_EVERY = 3


class Kind(Protocol):
    settings: Settings
    is_scale_free: bool

    def closeness(self, points: list[Point], /) -> int: ...


def also_far_and_in_decimals(
    inputs: Iterable[list[Point]], kind: Kind, level: int, rng: Random
) -> Iterator[list[Point]]:
    """Some of the inputs are moved far away. Points in line as decimals are of level exact."""
    for number, points in enumerate(inputs):
        if level < EXACT and number % _FAR[1] in _FAR[0]:
            far = _far_from_the_origin(points, kind, rng)
            points = far if len(far) == len(points) and kind.closeness(far) == level else points
        yield points
        for _ in range(_DECIMAL_INPUTS_EACH * (level == EXACT and not kind.settings.integers)):
            if len(decimals := _in_line_as_decimals(kind, rng)) > 2:
                yield decimals


def _far_from_the_origin(points: list[Point], kind: Kind, rng: Random) -> list[Point]:
    """As small as the range allows, or up to a thousand times that."""
    bounds, pairs = CoordinateRange.of(kind.settings), at_origin(floats(points))
    if kind.is_scale_free and not bounds.integers:
        size = bounds.width / 2 ** rng.uniform(12, 24)
        least = math.ceil(math.log2(2 * bounds.finest / least_distance(pairs)))
        pairs = scaled(pairs, max(least, round(math.log2(size / extent(pairs)))))
    room = bounds.width - extent(pairs)
    left, bottom = (
        bounds.low + room * abs(rng.randrange(2) - rng.uniform(0.01, 0.2)) for _ in "xy"
    )
    moved = [(x + math.ceil(left), y + math.ceil(bottom)) for x, y in pairs]
    return distinct(moved) if bounds.suits(moved) else points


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
