"""The search for a router's worst route: independent seeded rounds, then shrinking."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count, takewhile
from random import Random

from thetasix.check.examiners.routers import RouterExaminer
from thetasix.check.examiners.terrain import bound_for, terrains
from thetasix.check.fault import Fault
from thetasix.check.inputs.generation import hard_for_routers
from thetasix.check.inputs.levels import level_of
from thetasix.check.search.annealing import Annealer, target_kinds
from thetasix.check.search.shrink import MOST_SECONDS, shrink
from thetasix.check.settings import GENERAL, Settings
from thetasix.check.targets.by_name import opened
from thetasix.check.targets.target import TargetName
from thetasix.claims.routes import Bound, ratio
from thetasix.exact.point import Point
from thetasix.model.errors import InputError
from thetasix.parallel import Workers

_TRIALS = 3500
_SEARCH_SHARE = 0.8
_JITTERS = 30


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


@dataclass(frozen=True)
class _Round:
    name: TargetName
    settings: Settings
    number: int
    deadline: float


def hunt(
    name: TargetName,
    settings: Settings,
    seconds: float | None,
    workers: Workers,
    progress: Callable[[str], None] = lambda _: None,
) -> tuple[list[Catch], bool]:
    """The worst catch for each kind of target, a fault first; and whether Ctrl-C cut it short.

    With `seconds` None the work is fixed, at `settings.rounds`, and so is the result.
    """
    deadline = math.inf if seconds is None else time.time() + _SEARCH_SHARE * seconds
    shrinking = MOST_SECONDS if seconds is None else max(1.5, 0.08 * seconds)
    found: dict[int, tuple[float, list[Point]]] = {}
    worst = 0.0
    interrupted = False

    def receive(task: _Round, result: tuple[float, list[Point], bool]) -> None:
        nonlocal worst
        found[task.number] = result[:2]
        worst = max(worst, result[0])
        progress(f"round {len(found)}: the worst ratio so far is {worst:.6f}")
        if result[2] and workers.is_serial:  # the round has caught a Ctrl-C that is ours too
            raise KeyboardInterrupt

    def deadline_of(number: int) -> float:
        """On one core, a slow router's first round must leave time for the other kind of target."""
        return (time.time() + deadline) / 2 if number == 0 and workers.is_serial else deadline

    def worth_starting(number: int) -> bool:
        if seconds is None:
            return number < settings.rounds
        return number < 2 or (time.time() < deadline and worst < math.inf)

    with opened(name, settings) as target:
        if "router" not in target.roles:
            raise InputError(f"{name} is no router: its hello lists only the role of builder")
        rounds = (
            _Round(name, settings, n, deadline_of(n)) for n in takewhile(worth_starting, count())
        )
        examiner, kinds = RouterExaminer(target, settings), target_kinds(settings)
        try:
            workers.run(_search, rounds, receive)
        except KeyboardInterrupt:
            interrupted = True
        catches = []
        for kind, positive in enumerate(kinds):
            ranked = sorted((-r, n) for n, (r, _) in found.items() if r and n % len(kinds) == kind)
            if catch := _worst(examiner, [found[number][1] for _, number in ranked], positive):
                progress("shrinking")
                catches.append(_shrunk(examiner, catch, shrinking))
    return sorted(catches, key=lambda catch: (catch.fault is None, -catch.ratio)), interrupted


def _search(task: _Round) -> tuple[float, list[Point], bool]:
    settings, interrupted = task.settings, False
    kinds = target_kinds(settings)
    with opened(task.name, settings) as target:
        rng = Random(f"{settings.seed} hunt {task.number}")
        positive = kinds[task.number % len(kinds)]
        annealer = Annealer(target, settings, positive, rng)
        # With no bound to break, what pays is to keep building on the best.
        fresh_starts, polishings = (2, 3) if bound_for(settings, positive) else (1, 6)
        try:
            # However short the time, or slow the start, there is something to show.
            annealer.explore(_TRIALS // 30)
            phases = [annealer.explore] * fresh_starts + [annealer.polish] * polishings
            for done, phase in enumerate(phases):
                if (left := task.deadline - time.time()) > 0:
                    phase(_TRIALS, left / (len(phases) - done))
        except KeyboardInterrupt:
            interrupted = True
    return annealer.best.ratio if annealer.best else 0.0, annealer.best_points(), interrupted


def _worst(examiner: RouterExaminer, ranked: list[list[Point]], positive: bool) -> Catch | None:
    """The search's best. A known hard shape takes its place only to show a fault that it missed."""
    best = next(filter(None, (_confirm(examiner, points) for points in ranked)), None)
    if best is None or best.fault:
        return best
    known = (
        _confirm(examiner, points) for points in hard_for_routers(examiner.settings, Random(0))
    )
    return next((c for c in known if c and c.fault and c.positive == positive), best)


def _confirm(examiner: RouterExaminer, points: list[Point]) -> Catch | None:
    """None unless the points are clear of ties, so that rounding cannot be to blame."""
    settings = examiner.settings
    terrain = next(terrains(points, settings))
    positive = terrain.is_positive(0, 1)
    if level_of(terrain.plane, settings.layout, settings.margin) != GENERAL:
        return None
    if positive not in target_kinds(settings):
        return None
    path, outcome = examiner.walk(terrain, 0, 1)
    fault = next(iter(outcome.faults), None)
    found = float(ratio(terrain.plane, path)) if path[-1] == 1 else math.inf
    return Catch(points, path, found, positive, terrain.bound(0, 1), fault, found)


def _shrunk(examiner: RouterExaminer, catch: Catch, seconds: float) -> Catch:
    """A fault need only stay one. Of a mere ratio four digits are kept, or two without a bound."""
    least = catch.ratio * (0.9999 if catch.bound else 0.99)

    def keeps(points: list[Point]) -> bool:
        other = _confirm(examiner, points)
        if other is None or other.positive != catch.positive:
            return False
        if catch.fault is None:
            return other.ratio >= least
        return other.fault is not None and other.fault.claim == catch.fault.claim

    with examiner.impatient(), suppress(KeyboardInterrupt):
        small = _confirm(examiner, shrink(catch.points, keeps, seconds=seconds, jitters=_JITTERS))
        return replace(small or catch, reached=catch.ratio)
    return catch
