"""A hunt's result: a candidate confirmed on the exact graph, and made small and legible."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from random import Random

from thetasix.check.coordinates import CoordinateRange, are_whole, floats
from thetasix.check.engine import legible
from thetasix.check.engine.passes import (
    AT_THE_SAME_SCALE,
    MOST_ATTEMPTS,
    coarser_grids,
    drop_points,
    size_of,
)
from thetasix.check.engine.shrink import Budget, each_of, shrink
from thetasix.check.fault import Fault
from thetasix.check.oracles.router import RouterOracle
from thetasix.check.search.strategy import target_kinds
from thetasix.check.settings import GENERAL
from thetasix.claims.routes import Bound, ratio
from thetasix.exact.point import Point

_JITTERS = 30
_SIZES_OF_A_TREND, _MANY_POINTS, _RISE = 3, 90, 1.25


@dataclass(frozen=True)
class WorstRoute:
    """A route from point 0 to point 1, on the exact graph and with its exact length."""

    points: list[Point]
    path: list[int]
    ratio: float
    """Infinite if it does not arrive."""
    positive: bool
    bound: Bound | None
    fault: Fault | None
    reached: float
    """The ratio that the search reached, before shrinking."""
    trend: tuple[tuple[int, float], ...] = ()
    """Numbers of points with their ratios, if the ratio was still rising at the greatest."""


def confirmed(oracle: RouterOracle, points: list[Point]) -> WorstRoute | None:
    """None unless the points are clear of ties, so that rounding cannot be to blame."""
    settings, pairs = oracle.settings, floats(points)
    is_in_range = CoordinateRange.of(settings).suits(pairs) and (
        are_whole(pairs) or not settings.integers
    )
    if (settings.range or settings.integers) and not is_in_range:
        return None
    if oracle.kind.closeness(points) != GENERAL:
        return None
    view = oracle.kind.view(points)
    positive = view.is_positive(0, 1)
    if positive not in target_kinds(settings) or (settings.connected and not view.reaches(0, 1)):
        return None
    path, outcome = oracle.walk(view, 0, 1)
    fault = next(iter(outcome.faults), None)
    if path[-1] != 1 if fault is None else not is_in_range:  # a right drop, or a limit of range
        return None
    found = float(ratio(view.plane, path)) if path[-1] == 1 else math.inf
    return WorstRoute(points, path, found, positive, view.bound(0, 1), fault, found)


def on_hard_inputs(oracle: RouterOracle) -> Iterator[WorstRoute | None]:
    """For each input that `check` aims at routers, the fault that it shows, if any."""
    settings, rng = oracle.settings, Random(oracle.settings.seed)
    if settings.family.has_cones:
        for points in oracle.kind.hard_routes(rng):
            route = confirmed(oracle, points)
            yield route if route and route.fault else None
        return
    for points in oracle.inputs(GENERAL, rng, settings.inputs):
        ends = next((fault.route for fault in oracle.examine(points).faults), None)
        if ends:
            others = [point for n, point in enumerate(points) if n not in ends]
            route = confirmed(oracle, [*(points[n] for n in ends), *others])
        yield route if ends and route and route.fault else None


def trend_of(oracle: RouterOracle, growth: Sequence[list[Point]]) -> tuple[tuple[int, float], ...]:
    if len(growth) < _SIZES_OF_A_TREND or len(growth[-1]) < _MANY_POINTS:
        return ()
    routes = (confirmed(oracle, points) for points in growth[-_SIZES_OF_A_TREND:])
    trend = tuple((len(c.points), c.ratio) for c in routes if c and c.ratio < math.inf)
    rises = sum(later[1] > _RISE * earlier[1] for earlier, later in pairwise(trend))
    return trend if rises == _SIZES_OF_A_TREND - 1 else ()


def shrunk(oracle: RouterOracle, route: WorstRoute, seconds: float) -> WorstRoute:
    """A fault need only stay one. Of a mere ratio four digits are kept, or two without a bound."""
    least, best = route.ratio * (0.9999 if route.bound else 0.99), route

    def keeps(points: list[Point]) -> bool:
        other = confirmed(oracle, points)
        if other is None or other.positive != route.positive:
            return False
        if route.fault is None:
            return other.ratio >= least
        return other.fault is not None and other.fault.claim == route.fault.claim

    budget = partial(Budget.within, seconds, oracle.target.clock)
    grids = each_of(partial(coarser_grids, jitters=_JITTERS))
    passes = drop_points, grids, each_of(oracle.kind.simpler), *AT_THE_SAME_SCALE
    with oracle.target.impatient(), suppress(KeyboardInterrupt):
        points = shrink(route.points, keeps, passes, size_of, budget(MOST_ATTEMPTS))
        best = confirmed(oracle, points) or route
        if best.fault:
            points = legible.legible(best.points, keeps, oracle.kind, budget(legible.ATTEMPTS))
            best = confirmed(oracle, points) or best
    return replace(best, reached=route.reached, trend=route.trend)
