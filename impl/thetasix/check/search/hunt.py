"""The search for a router's worst route: independent seeded rounds, then shrinking."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import count, takewhile
from random import Random

from thetasix.check.examiners.roles import examiner_for
from thetasix.check.examiners.routers import RouterExaminer
from thetasix.check.search.budget import Budget
from thetasix.check.search.catch import Catch, confirmed, on_hard_inputs, shrunk, trend_of
from thetasix.check.search.pursuit import Haul, Pursuit, target_kinds
from thetasix.check.search.shrink import MOST_SECONDS
from thetasix.check.settings import Settings
from thetasix.check.targets.by_name import opened
from thetasix.check.targets.fingerprint import fingerprint
from thetasix.check.targets.target import TargetName
from thetasix.model.errors import InputError
from thetasix.parallel import Workers

_WORK = 28_000
"""Of one phase of a round, in hops."""
_SEARCH_SHARE = 0.68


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
    shrinking = MOST_SECONDS if seconds is None else max(1.0, 0.05 * seconds)
    found: dict[int, Haul] = {}
    worst = 0.0
    interrupted = False

    def receive(task: _Round, result: tuple[Haul, bool]) -> None:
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
        is_settled = any(haul.is_enough for haul in found.values())
        return number < len(kinds) or (time.time() < deadline and not is_settled)

    with opened(name, settings) as target:
        if "router" not in target.roles:
            raise InputError(f"{name} is no router: its hello lists only the role of builder")
        # Compiling our kernels, or a slow start, is no part of the search.
        deadline = math.inf if seconds is None else time.time() + _SEARCH_SHARE * seconds
        examiner, kinds = examiner_for("router", target, settings), target_kinds(settings)
        assert isinstance(examiner, RouterExaminer)
        if not settings.family.has_cones:  # a search would seldom hit on their voids and bridges
            progress("trying hard inputs")
            if catch := _first(on_hard_inputs(examiner), (2 * time.time() + deadline) / 3):
                return [shrunk(examiner, catch, 4 * shrinking)], False
        rounds = (
            _Round(name, settings, n, deadline_of(n)) for n in takewhile(worth_starting, count())
        )
        try:
            workers.run(_search, rounds, receive, fingerprint=partial(fingerprint, name))
        except KeyboardInterrupt:
            interrupted = True
        catches = []
        for kind, positive in enumerate(kinds):
            hauls = [found[n] for n in sorted(found) if found[n].ratio and n % len(kinds) == kind]
            if catch := _worst(examiner, hauls, positive):
                progress("shrinking")
                catches.append(shrunk(examiner, catch, shrinking * 2 / len(kinds)))
    return sorted(catches, key=lambda catch: (catch.fault is None, -catch.ratio)), interrupted


def _search(task: _Round) -> tuple[Haul, bool]:
    settings, kinds, is_whole = task.settings, target_kinds(task.settings), False
    with opened(task.name, settings) as target:
        rng = Random(f"{settings.seed} hunt {task.number}")
        pursuit = Pursuit(target, settings, kinds[task.number % len(kinds)], rng)
        probe, explore, polish = pursuit.probe, pursuit.annealer.explore, pursuit.annealer.polish
        phases = [explore, explore, polish, polish, polish]
        if pursuit.needs_motifs:
            phases = [pursuit.grow, explore, pursuit.grow, polish, pursuit.grow, polish]
        with suppress(KeyboardInterrupt):
            # However short the time, or slow the start, there is something to show.
            pursuit.open(Budget(probe, _WORK, max(1, task.deadline - time.time())))
            explore(Budget(probe, _WORK // 30))
            for done, phase in enumerate(phases):
                if pursuit.has_enough:
                    break
                phase(Budget(probe, _WORK, (task.deadline - time.time()) / (len(phases) - done)))
            is_whole = True
        return pursuit.haul(), not is_whole


def _worst(examiner: RouterExaminer, hauls: list[Haul], positive: bool) -> Catch | None:
    """The search's best. A known hard shape takes its place only to show a fault that it missed."""
    ranked = sorted(hauls, key=lambda haul: -haul.ratio)
    for haul in ranked:
        if best := confirmed(examiner, haul.points):
            break
    else:
        return None
    if best.ratio < math.inf:
        best = replace(best, reached=max(best.ratio, haul.ratio))
        best = replace(best, trend=trend_of(examiner, haul.growth))
    if best.fault or not examiner.settings.family.has_cones:
        return best
    return next((c for c in on_hard_inputs(examiner) if c and c.positive == positive), best)


def _first(catches: Iterator[Catch | None], deadline: float) -> Catch | None:
    for catch in catches:
        if catch or time.time() > deadline:
            return catch
    return None
