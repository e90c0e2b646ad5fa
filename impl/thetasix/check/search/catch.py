"""What a hunt brings home: a candidate confirmed on the exact graph, and made small and legible."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from random import Random

from thetasix.check.examiners.routers import RouterExaminer
from thetasix.check.examiners.terrain import terrains
from thetasix.check.fault import Fault
from thetasix.check.inputs.canvas import Canvas, are_whole, floats
from thetasix.check.inputs.generation import hard_for_routers
from thetasix.check.search.legible import legible
from thetasix.check.search.pursuit import target_kinds
from thetasix.check.search.shrink import shrink
from thetasix.check.settings import GENERAL
from thetasix.claims.routes import Bound, ratio
from thetasix.exact.point import Point

_JITTERS = 30
_SIZES_OF_A_TREND, _MANY_POINTS, _RISE = 3, 90, 1.25


@dataclass(frozen=True)
class Catch:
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


def confirmed(examiner: RouterExaminer, points: list[Point]) -> Catch | None:
    """None unless the points are clear of ties, so that rounding cannot be to blame."""
    settings, pairs = examiner.settings, floats(points)
    is_in_range = Canvas.of(settings).suits(pairs) and (are_whole(pairs) or not settings.integers)
    if (settings.range or settings.integers) and not is_in_range:
        return None
    if examiner.closeness(points) != GENERAL:
        return None
    terrain = next(terrains(points, settings))
    positive = terrain.is_positive(0, 1)
    if positive not in target_kinds(settings) or (settings.connected and not terrain.reaches(0, 1)):
        return None
    path, outcome = examiner.walk(terrain, 0, 1)
    fault = next(iter(outcome.faults), None)
    if path[-1] != 1 if fault is None else not is_in_range:  # a right drop, or a limit of range
        return None
    found = float(ratio(terrain.plane, path)) if path[-1] == 1 else math.inf
    return Catch(points, path, found, positive, terrain.bound(0, 1), fault, found)


def on_hard_inputs(examiner: RouterExaminer) -> Iterator[Catch | None]:
    """For each input that `check` aims at routers, the fault that it shows, if any."""
    settings, rng = examiner.settings, Random(examiner.settings.seed)
    if settings.family.has_cones:
        for points in hard_for_routers(settings, rng):
            catch = confirmed(examiner, points)
            yield catch if catch and catch.fault else None
        return
    for points in examiner.inputs(GENERAL, rng):
        ends = next((fault.route for fault in examiner.examine(points).faults), None)
        if ends:
            others = [point for n, point in enumerate(points) if n not in ends]
            catch = confirmed(examiner, [*(points[n] for n in ends), *others])
        yield catch if ends and catch and catch.fault else None


def trend_of(
    examiner: RouterExaminer, growth: Sequence[list[Point]]
) -> tuple[tuple[int, float], ...]:
    if len(growth) < _SIZES_OF_A_TREND or len(growth[-1]) < _MANY_POINTS:
        return ()
    catches = (confirmed(examiner, points) for points in growth[-_SIZES_OF_A_TREND:])
    trend = tuple((len(c.points), c.ratio) for c in catches if c and c.ratio < math.inf)
    rises = sum(later[1] > _RISE * earlier[1] for earlier, later in pairwise(trend))
    return trend if rises == _SIZES_OF_A_TREND - 1 else ()


def shrunk(examiner: RouterExaminer, catch: Catch, seconds: float) -> Catch:
    """A fault need only stay one. Of a mere ratio four digits are kept, or two without a bound."""
    least, settings = catch.ratio * (0.9999 if catch.bound else 0.99), examiner.settings
    best = catch

    def keeps(points: list[Point]) -> bool:
        other = confirmed(examiner, points)
        if other is None or other.positive != catch.positive:
            return False
        if catch.fault is None:
            return other.ratio >= least
        return other.fault is not None and other.fault.claim == catch.fault.claim

    with examiner.impatient(), suppress(KeyboardInterrupt):
        points = shrink(catch.points, keeps, seconds=seconds, jitters=_JITTERS)
        best = confirmed(examiner, points) or catch
        if best.fault:
            layout = settings.layout if settings.family.has_cones else None
            best = confirmed(examiner, legible(best.points, keeps, layout, seconds=seconds)) or best
    return replace(best, reached=catch.reached, trend=catch.trend)
