"""Making a small input one that can be drawn on paper: points well apart, and clear of ties."""

import cmath
import math
from collections.abc import Sequence
from random import Random

from thetasix.check.adapters.adapter import Pair
from thetasix.check.adapters.clock import fair_time
from thetasix.check.coordinates import extent, floats, least_distance
from thetasix.check.engine.shrink import AT_THE_SAME_SCALE, Keeps, Shrinker, coarser_grids
from thetasix.check.inputs.levels import clearance
from thetasix.claims.layout import Layout
from thetasix.exact.point import Point, as_points

_MOST_POINTS = 12
_PRICE_OF_A_POINT = 1.2
"""In doublings of the spread."""


def legible(
    points: Sequence[Point],
    keeps: Keeps,
    layout: Layout | None,
    attempts: int = 600,
    seconds: float = 4,
) -> list[Point]:
    """An input that `keeps` accepts and that is easier to see, even if it has a point more."""
    pairs, rng, deadline = floats(points), Random(0), fair_time() + seconds
    if len(pairs) > _MOST_POINTS or _is_plain(pairs):
        return list(points)
    # A tie that the fault needs would be lost by any move, so only a clear input is kept clear.
    layout = layout if layout and clearance(pairs, layout) > 0 else None
    best, asked = pairs, 0
    cost = least = first = _strain(pairs, layout)
    for turn in range(20 * attempts):
        if asked >= attempts or fair_time() > deadline or _is_plain(best, 1e9):
            break
        candidate = _afresh(pairs, rng) if turn % 5 == 0 else _moved(pairs, len(points), rng)
        if (strain := _strain(candidate, layout)) < cost + 0.15 * rng.random():
            asked += 1
            if keeps(as_points(candidate)):
                pairs, cost = candidate, strain
                if cost < least:
                    best, least = pairs, cost
    if least > first - 0.5:
        return list(points)

    def stays_plain(candidate: list[Point]) -> bool:
        return _strain(floats(candidate), layout) < least + 0.6 and keeps(candidate)

    shrinker = Shrinker(as_points(best), stays_plain, attempts // 3, seconds)
    shrinker.simplify(coarser_grids, *AT_THE_SAME_SCALE)
    return shrinker.best


def _is_plain(pairs: Sequence[Pair], size: float = 100) -> bool:
    spread = 7 if size > 100 else 12
    is_small = extent(pairs) <= size and (size <= 100 or len(pairs) <= 3)
    return is_small and extent(pairs) <= spread * least_distance(pairs)


def _strain(pairs: Sequence[Pair], layout: Layout | None) -> float:
    size, nearest = extent(pairs), least_distance(pairs)
    gap = clearance(pairs, layout) if layout else nearest
    if not min(nearest, gap) > 0:
        return math.inf
    return math.log2(size / nearest) + math.log2(size / gap) / 2 + _PRICE_OF_A_POINT * len(pairs)


def _afresh(pairs: Sequence[Pair], rng: Random) -> list[Pair]:
    size = min(extent(pairs), 1000)
    return [
        (size * rng.random(), size * rng.random()) for _ in range(len(pairs) + rng.randrange(2))
    ]


def _moved(pairs: Sequence[Pair], at_first: int, rng: Random) -> list[Pair]:
    """One point, or one group, goes towards or away from another point, or a little aside."""
    z = [complex(*pair) for pair in pairs]
    one, other = rng.sample(z, 2)
    reach = abs(one - other)
    shift = cmath.rect(reach * 10 ** rng.uniform(-2.5, 0), rng.uniform(0, math.tau))
    match rng.randrange(5):
        case 0:
            z[z.index(one)] = other + (one - other) * 2 ** rng.uniform(-3, 3)
        case 1:
            factor = 2 ** rng.uniform(0, 3)
            z = [other + (p - other) * factor if abs(p - other) <= reach else p for p in z]
        case 2 if len(z) <= at_first:
            z.append(one + shift)
        case _:
            z[z.index(one)] = one + shift
    return [(p.real, p.imag) for p in z]
