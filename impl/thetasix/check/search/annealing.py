"""Simulated annealing on small point sets, towards a router's worst route."""

import math
from operator import attrgetter
from random import Random
from typing import NamedTuple

from thetasix.check.search.budget import Budget
from thetasix.check.search.moves import Moves
from thetasix.check.search.probe import Probe, State
from thetasix.claims.layout import Layout


class _Style(NamedTuple):
    first_heat: float
    last_heat: float
    hop_cost: float
    """In units of the heat."""
    bold: bool


# Bold moves go straight to the worst case of a right router, and stay there. A fault shows on
# longer, looser routes, so wandering keeps warm, moves one point at a time and rewards hops.
_WANDER = _Style(0.02, 0.006, -2, bold=False)
# Here a hop costs, or the route would fill up with short steps that pin the others.
_POLISH = _Style(0.003, 3e-6, 2, bold=True)


class Annealer:
    def __init__(self, probe: Probe, rng: Random) -> None:
        self._probe, self._rng = probe, rng
        self._moves = Moves(Layout(probe.settings.family), rng)
        self.best: State | None = None

    def explore(self, budget: Budget) -> None:
        """From scratch."""
        found = self._anneal(None, _WANDER, budget.part(3 / 4))
        self._anneal(found, _POLISH, budget.part(1))

    def polish(self, budget: Budget) -> None:
        self._anneal(self.best, _POLISH, budget)

    def _anneal(self, state: State | None, style: _Style, budget: Budget) -> State | None:
        """Cools down once, faster if time is short, and returns the best state on the way."""
        best, moves = state, self._moves
        while (progress := budget.progress) < 1:
            points = (
                moves.changed(state.points, state.path, style.bold) if state else moves.scattered()
            )
            proposal = self._probe.route(points)
            if proposal and (state is None or self._accepts(state, proposal, style, progress)):
                state = proposal
                best = max(best or state, state, key=attrgetter("ratio"))
                self.best = max(self.best or best, best, key=attrgetter("ratio"))
        return best

    def _accepts(self, state: State, proposal: State, style: _Style, progress: float) -> bool:
        heat: float = style.first_heat * (style.last_heat / style.first_heat) ** progress
        cost = style.hop_cost * (len(proposal.path) - len(state.path))
        return math.log(proposal.ratio / state.ratio) / heat >= cost - self._rng.expovariate(1)
