"""Faults that happen only outside the ordinary range of coordinates."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from thetasix.check.adapters.adapter import Pair
from thetasix.check.causes import Cause
from thetasix.check.coordinates import (
    ORDINARY_SIZE,
    CoordinateRange,
    extent,
    least_distance,
    scaled,
)
from thetasix.check.engine.executor import Executor
from thetasix.check.engine.experiment import Experiment
from thetasix.check.fault import Failure


def way_out_of_range(executor: Executor, pairs: Sequence[Pair]) -> str | None:
    """Whether the input is too large, too small or too far off for the ordinary range."""
    if not (executor.kind.is_scale_free and executor.oracle.has_limits):
        return None
    home = _home(executor)
    if not home.contains(pairs):
        return "large" if extent(pairs) > home.width / 2 else "far"
    return "small" if _finest_detail(executor, pairs) < home.finest else None


def brought_into_range(executor: Executor, pairs: Sequence[Pair]) -> list[Pair]:
    """Changed as little as will do. If it is scaled only, it keeps its place among the axes."""
    home = _home(executor)
    if (detail := _finest_detail(executor, pairs)) < home.finest:
        doublings = math.ceil(math.log2(home.finest) - math.log2(detail))
        room = math.floor(math.log2(home.width / 2) - math.log2(min(extent(pairs), 1e308)))
        if math.log2(max(abs(c) for pair in pairs for c in pair)) + min(doublings, room) < 1000:
            pairs = scaled(pairs, min(doublings, room))
    elif way_out_of_range(executor, pairs) == "large":
        largest = max(abs(c) for pair in pairs for c in pair)
        if home.suits(smaller := scaled(pairs, math.floor(math.log2(home.width / 2 / largest)))):
            return smaller
    return list(dict.fromkeys(home.placed(list(dict.fromkeys(pairs)))))


def limit_of_range(experiment: Experiment) -> Cause:
    """For a witness that passes once it is brought into the range."""
    executor, figure = experiment.executor, experiment.figure
    way, inside = way_out_of_range(executor, figure), brought_into_range(executor, figure)
    if way == "far":
        place = max(abs(c) for pair in figure for c in pair)
        reach = f"near the origin, but not {place:.2g} from it"
    else:
        size = _last_right_size(experiment, figure, math.log2(extent(inside) or 1))
        reach = f"at sizes {'up' if way == 'large' else 'down'} to about {size:.2g} across"

    def covers(failure: Failure) -> bool:
        is_alike = way_out_of_range(executor, failure.question) == way
        return is_alike and experiment.is_mended(partial(brought_into_range, executor), failure)

    return Cause(f"range:{way}", {"reach": reach}, covers)


def _last_right_size(experiment: Experiment, figure: Sequence[Pair], right: float) -> float:
    """By bisection on the logarithm."""
    start = wrong = math.log2(min(extent(figure), 1e308))
    while abs(wrong - right) > 0.05:
        middle = (wrong + right) / 2
        whole = math.floor(middle - start)
        factor = 2 ** (middle - start - whole)
        pairs = experiment.allowed([(x * factor, y * factor) for x, y in scaled(figure, whole)])
        right, wrong = (middle, wrong) if experiment.passes(pairs) else (right, middle)
    return 2**right


def _home(executor: Executor) -> CoordinateRange:
    """The part of the range that is ordinary; all of it, if that is next to nothing."""
    bounds = executor.bounds
    common = replace(
        bounds, low=max(bounds.low, -ORDINARY_SIZE), high=min(bounds.high, ORDINARY_SIZE)
    )
    return common if common.width >= min(bounds.width, 1000) else bounds


def _finest_detail(executor: Executor, pairs: Sequence[Pair]) -> float:
    is_ordinary = extent(pairs) < ORDINARY_SIZE
    return min(
        least_distance(pairs), executor.kind.finest_detail(pairs) if is_ordinary else math.inf
    )
