"""The guard: any step that the proofs' potential can pay for keeps the optimal worst case.

It is ours, not the paper's: see spec/routing.md. Budgets and potentials are differences of heights,
and stand for lengths 2/√3 times as great. Both are continuous, so the tie rule has no part in them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from thetasix.exact.heights import Height, Neighbourhood, Site, locate
from thetasix.exact.length import Length
from thetasix.exact.routers import Move, memoryless, theta6_memoryless
from thetasix.exact.surd import Surd
from thetasix.model.route import Case, Colour

__all__ = ["guarded", "guarded_on_theta6"]

Budget = Callable[[Site, Site], Surd]
Score = Callable[[Site, Site, Site], Any]
"""Of the current vertex, a neighbour and the target. The least wins."""


def budget(here: Site, target: Site) -> Surd:
    """B: what `memoryless` may need from here, whatever lies around."""
    low, middle, high = _rises(here, target)
    return 2 * max(high, -low) + middle


def theta6_budget(here: Site, target: Site) -> Surd:
    """That of the half in which the target is positive."""
    low, middle, high = _rises(here, target)
    return 2 * max(high, -low) - abs(middle)


def potential(here: Site, target: Site, safe: Move, budget: Budget) -> Surd:
    """Φ: the budget, or less where the memoryless step follows an empty corner triangle."""
    if safe.line is None:
        return budget(here, target)
    low, _, high = _rises(here, target)
    return 2 * max(high, -low) - abs(target[safe.line].level - here[safe.line].level)


def half_score(here: Site, there: Site, target: Site) -> Rank:
    """The middle rise is positive just when the target is negative, which costs more."""
    return Rank(here, there, target, 10, 11, _rises(there, target)[1])


def theta6_score(here: Site, there: Site, target: Site) -> Rank:
    return Rank(here, there, target, 20, 21, Surd(0))


def guarded(here: Site, target: Site, neighbours: Neighbourhood, score: Score = half_score) -> Move:
    return _best_allowed(
        here, target, neighbours, memoryless(here, target, neighbours), budget, score
    )


def guarded_on_theta6(
    here: Site, target: Site, neighbours: Neighbourhood, score: Score = theta6_score
) -> Move:
    safe = theta6_memoryless(here, target, neighbours)
    return _best_allowed(here, target, neighbours, safe, theta6_budget, score)


def _best_allowed(
    here: Site, target: Site, neighbours: Neighbourhood, safe: Move, budget: Budget, score: Score
) -> Move:
    funds = potential(here, target, safe, budget)
    best = neighbours.best(
        key=lambda q: score(here, q, target),
        where=lambda q: q.point == safe.to.point or here.is_within(q, funds - budget(q, target)),
    )
    return safe if best is None or best.point == safe.to.point else Move(best, Case.PAID)


def _rises(here: Site, target: Site) -> list[Surd]:
    return sorted(target[colour].level - here[colour].level for colour in Colour)


class Rank:
    """step·|uq| + left·|qt| + extra. Of equals, the nearest along the target's cone comes first."""

    def __init__(
        self, here: Site, there: Site, target: Site, step: int, left: int, extra: Surd
    ) -> None:
        u, q, t = here.point, there.point, target.point
        self._roots = Length([step**2 * u.squared_distance(q), left**2 * q.squared_distance(t)])
        self._extra = extra
        self._sites = here, there, target

    def __lt__(self, other: Rank) -> bool:
        least = min(self._extra, other._extra)
        mine, theirs = (rank._roots + Length.of(rank._extra - least) for rank in (self, other))
        sign = mine.compare(theirs)
        return sign < 0 if sign else self._progress() < other._progress()

    def _progress(self) -> Height:
        here, there, target = self._sites
        colour, is_positive = locate(here, target)
        return there[colour] if is_positive else -there[colour]
