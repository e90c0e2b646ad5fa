"""One search for the worst route to one kind of target: which methods, in which order."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from random import Random

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.engine.executor import Executor
from thetasix.check.graph_kind import GraphKind
from thetasix.check.graph_view import bound_for
from thetasix.check.search.annealing import Annealer
from thetasix.check.search.budget import Budget
from thetasix.check.search.growth import Grower
from thetasix.check.search.openings import known_families, play_the_adversary
from thetasix.check.search.probe import ExactProbe, State
from thetasix.check.settings import GENERAL, Settings
from thetasix.exact.point import Point

_WITHIN_REACH_OF_FEW_POINTS = 3
"""A bound up to this is broken, if at all, on a small set. Motifs are for the larger ones."""
_SHORT_HUNT_WORK, _SHORT_HUNT_SECONDS = 500, 3
"""The work is for each input of the budget."""
_CLEARLY, _NEARLY, _ROUGHLY = 1.002, 0.99999, 0.999


@dataclass
class SearchResult:
    ratio: float = 0.0
    points: list[Point] = field(default_factory=list)
    """The simplest input that is about as bad or, past the bound, that still breaks it."""
    growth: list[list[Point]] = field(default_factory=list)
    """The inputs of the motif that paid best, smallest first."""
    is_enough: bool = False


class Search:
    def __init__(self, target: Adapter, kind: GraphKind, positive: bool, rng: Random) -> None:
        self.probe = kind.probe(target, positive)
        self.annealer, self._grower = Annealer(self.probe, rng), Grower(self.probe, rng)
        bound = bound_for(kind.settings, positive)
        self.bound = float(bound.value) if bound else math.inf
        self.stops_at_a_fault = False
        self._growth: list[State] = []

    @property
    def needs_motifs(self) -> bool:
        return self.bound > _WITHIN_REACH_OF_FEW_POINTS

    @property
    def has_fault(self) -> bool:
        best = self.probe.best
        return best is not None and (best.ratio > self.bound or best.ratio == math.inf)

    @property
    def has_enough(self) -> bool:
        """A lost packet, or twice the bound: a worse route would tell nothing new."""
        return self.probe.best is not None and self.probe.best.ratio >= 2 * self.bound

    def open(self, budget: Budget) -> None:
        if self.probe.settings.family.is_half_theta6:
            play_the_adversary(self.probe)
        for routes in known_families(self.probe, budget):
            self._follow(routes)

    def grow(self, budget: Budget) -> None:
        self._follow(self._grower.grown(False, budget.part(0.7)))
        self._follow(self._grower.grown(True, budget.part(1)))

    def result(self) -> SearchResult:
        probe, best = self.probe, self.probe.best
        if best is None:
            return SearchResult()
        least = best.ratio * (_NEARLY if self.bound < math.inf else _ROUGHLY)
        if self.bound < best.ratio < math.inf:
            least = min(_CLEARLY * self.bound, (self.bound + best.ratio) / 2)
        shown = probe.simplest(least) or best
        growth = list(map(probe.as_input, self._growth))
        return SearchResult(best.ratio, probe.as_input(shown, least), growth, self.has_enough)

    def _follow(self, routes: Iterable[State]) -> None:
        so_far: list[State] = []
        for state in () if self._may_stop else routes:
            so_far.append(state)
            if not self._growth or state.ratio > self._growth[-1].ratio:
                self._growth = so_far
            if self._may_stop:
                return

    @property
    def _may_stop(self) -> bool:
        return self.stops_at_a_fault and self.has_fault


def target_kinds(settings: Settings) -> list[bool]:
    """Whether the target is positive: each kind has its own bound, so each gets its own search."""
    return [True, False] if settings.kind == "half" and settings.algorithm != "positive" else [True]


def short_hunt(executor: Executor, rng: Random) -> Iterator[list[Point]]:
    """The worst inputs of a short search, as inputs of level `general`."""
    oracle, settings, kinds = executor.oracle, executor.settings, target_kinds(executor.settings)
    for positive in kinds:
        search = Search(oracle.target, oracle.kind, positive, rng)
        if search.bound == math.inf and isinstance(search.probe, ExactProbe):
            return  # the generated inputs are better at losing a packet
        search.stops_at_a_fault = True
        seconds = executor.seconds(_SHORT_HUNT_SECONDS)
        whole = Budget(search.probe, _SHORT_HUNT_WORK * settings.inputs, seconds, executor.clock)
        budget = whole.part(1 / len(kinds))
        search.open(budget)
        if search.needs_motifs and search.bound < math.inf:
            search.grow(budget.part(0.65))
        if not search.has_fault:
            search.annealer.explore(budget)
        executor.was_capped |= budget.is_out_of_time
        worst = search.annealer.best
        if search.has_fault:
            points = search.result().points
        else:  # it is still worth the oracle's other questions
            points = search.probe.as_input(worst) if worst else []
        if points and oracle.kind.closeness(points) == GENERAL:
            yield points
