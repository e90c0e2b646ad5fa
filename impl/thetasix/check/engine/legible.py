"""Making a small input one that can be drawn on paper: points well apart, and clear of ties."""

import cmath
import math
from collections.abc import Callable, Sequence
from random import Random

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import extent, floats, least_distance
from thetasix.check.engine.passes import AT_THE_SAME_SCALE, coarser_grids, size_of
from thetasix.check.engine.shrink import Budget, Shrinker, each_of, shrink
from thetasix.check.graph_kind import GraphKind
from thetasix.exact.point import Point, as_points

ATTEMPTS = 600
_MOST_POINTS = 12
_PRICE_OF_A_POINT = 1.2
"""In doublings of the spread, as are the next two."""
_WORTHWHILE_GAIN, _PRICE_OF_ROUND_NUMBERS = 0.5, 0.6
_PLAIN_SIZE, _PLAIN_SPREAD, _PLAIN_GAP = 100, 12, 40
"""The extent, and its ratios to the least distance and to the clearance, that need no help."""


def legible(
    points: list[Point], keeps: Callable[[list[Point]], bool], kind: GraphKind, budget: Budget
) -> list[Point]:
    """An input that `keeps` accepts and that is easier to see, even if it has a point more."""
    pairs, rng = floats(points), Random(0)
    if len(pairs) > _MOST_POINTS or len(set(pairs)) < len(pairs):
        return points
    # A tie that the fault needs would be lost by any move, so only a clear input is kept clear.
    clearance = kind.clearance if kind.clearance(pairs) > 0 else least_distance

    def strain(pairs: list[Pair]) -> float:
        size, nearest, gap = extent(pairs), least_distance(pairs), clearance(pairs)
        if not (min(nearest, gap) > 0 and len(set(pairs)) == len(pairs)):
            return math.inf
        return (
            math.log2(size / nearest) + math.log2(size / gap) / 2 + _PRICE_OF_A_POINT * len(pairs)
        )

    def is_plain(pairs: list[Pair]) -> bool:
        return extent(pairs) <= min(
            _PLAIN_SPREAD * least_distance(pairs), _PLAIN_GAP * clearance(pairs)
        )

    def move(shrinker: Shrinker[list[Pair]]) -> None:
        for turn in range(10 * ATTEMPTS):
            if budget.is_spent or is_plain(best := shrinker.best):
                return
            shrinker.attempt(_moved(best, len(points), rng) if turn % 5 else _afresh(best, rng))

    if is_plain(pairs) and extent(pairs) <= _PLAIN_SIZE:
        return points
    best = shrink(pairs, lambda moved: keeps(as_points(moved)), [move], strain, budget)
    if strain(best) > strain(pairs) - _WORTHWHILE_GAIN:
        return points

    def stays_plain(candidate: list[Point]) -> bool:
        return strain(floats(candidate)) < strain(best) + _PRICE_OF_ROUND_NUMBERS and keeps(
            candidate
        )

    passes = each_of(coarser_grids if kind.is_scale_free else kind.simpler), *AT_THE_SAME_SCALE
    return shrink(as_points(best), stays_plain, passes, size_of, Budget(ATTEMPTS // 3))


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
