"""The search for a router's worst route: independent seeded rounds, then shrinking."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import count, takewhile
from random import Random

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.by_name import opened
from thetasix.check.adapters.fingerprint import fingerprint
from thetasix.check.kinds import kind_for
from thetasix.check.oracles.router import RouterOracle
from thetasix.check.roles import oracle_for
from thetasix.check.search.budget import Budget
from thetasix.check.search.strategy import Search, SearchResult, target_kinds
from thetasix.check.settings import Settings
from thetasix.check.worst_route import WorstRoute, confirmed, on_hard_inputs, shrunk, trend_of
from thetasix.model.errors import InputError
from thetasix.parallel import Workers

_WORK = 28_000
"""Of one phase of a round, in hops."""
_SEARCH_SHARE = 0.68
_SECONDS_TO_SHRINK = 20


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
) -> tuple[list[WorstRoute], bool]:
    """The worst route for each kind of target, a fault first; and whether Ctrl-C cut it short.

    With `seconds` None the work is fixed, at `settings.rounds`, and so is the result.
    """
    shrinking = _SECONDS_TO_SHRINK if seconds is None else max(1.0, 0.05 * seconds)
    found: dict[int, SearchResult] = {}
    worst = 0.0
    interrupted = False

    def receive(task: _Round, result: tuple[SearchResult, bool]) -> None:
        nonlocal worst
        found[task.number] = result[0]
        worst = max(worst, result[0].ratio)
        progress(f"round {len(found)}: the worst ratio so far is {worst:.6f}")
        if result[1] and workers.is_serial:  # the round has caught a Ctrl-C that is ours too
            raise KeyboardInterrupt

    def deadline_of(number: int) -> float:
        """On one core, a slow router's first round must leave time for the other kind of target."""
        return (time.time() + deadline) / 2 if number == 0 and workers.is_serial else deadline

    def worth_starting(number: int) -> bool:
        if seconds is None:
            return number < settings.rounds
        is_settled = any(result.is_enough for result in found.values())
        return number < len(kinds) or (time.time() < deadline and not is_settled)

    with opened(name, settings) as target:
        if "router" not in target.roles:
            raise InputError(f"{name} is no router: its hello lists only the role of builder")
        # Compiling our kernels, or a slow start, is no part of the search.
        deadline = math.inf if seconds is None else time.time() + _SEARCH_SHARE * seconds
        oracle, kinds = oracle_for("router", target, settings), target_kinds(settings)
        assert isinstance(oracle, RouterOracle)
        if not settings.family.has_cones:  # a search would seldom hit on their voids and bridges
            progress("trying hard inputs")
            if route := _first(on_hard_inputs(oracle), (2 * time.time() + deadline) / 3):
                return [shrunk(oracle, route, 4 * shrinking)], False
        rounds = (
            _Round(name, settings, n, deadline_of(n)) for n in takewhile(worth_starting, count())
        )
        try:
            workers.run(_search, rounds, receive, fingerprint=partial(fingerprint, name))
        except KeyboardInterrupt:
            interrupted = True
        routes = []
        for kind, positive in enumerate(kinds):
            results = [found[n] for n in sorted(found) if found[n].ratio and n % len(kinds) == kind]
            if route := _worst(oracle, results, positive):
                progress("shrinking")
                routes.append(shrunk(oracle, route, shrinking * 2 / len(kinds)))
    return sorted(routes, key=lambda route: (route.fault is None, -route.ratio)), interrupted


def _search(task: _Round) -> tuple[SearchResult, bool]:
    settings, kinds, is_whole = task.settings, target_kinds(task.settings), False
    with opened(task.name, settings) as target:
        rng = Random(f"{settings.seed} hunt {task.number}")
        search = Search(target, kind_for(settings), kinds[task.number % len(kinds)], rng)
        probe, explore, polish = search.probe, search.annealer.explore, search.annealer.polish
        phases = [explore, explore, polish, polish, polish]
        if search.needs_motifs:
            phases = [search.grow, explore, search.grow, polish, search.grow, polish]
        with suppress(KeyboardInterrupt):
            # However short the time, or slow the start, there is something to show.
            search.open(Budget(probe, _WORK, max(1, task.deadline - time.time())))
            explore(Budget(probe, _WORK // 30))
            for done, phase in enumerate(phases):
                if search.has_enough:
                    break
                phase(Budget(probe, _WORK, (task.deadline - time.time()) / (len(phases) - done)))
            is_whole = True
        return search.result(), not is_whole


def _worst(oracle: RouterOracle, results: list[SearchResult], positive: bool) -> WorstRoute | None:
    """The search's best. A known hard shape takes its place only to show a fault that it missed."""
    ranked = sorted(results, key=lambda result: -result.ratio)
    for result in ranked:
        if best := confirmed(oracle, result.points):
            break
    else:
        return None
    if best.ratio < math.inf:
        best = replace(best, reached=max(best.ratio, result.ratio))
        best = replace(best, trend=trend_of(oracle, result.growth))
    if best.fault or not oracle.settings.family.has_cones:
        return best
    return next((c for c in on_hard_inputs(oracle) if c and c.positive == positive), best)


def _first(routes: Iterator[WorstRoute | None], deadline: float) -> WorstRoute | None:
    for route in routes:
        if route or time.time() > deadline:
            return route
    return None
