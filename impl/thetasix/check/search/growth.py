"""Finding a motif that pays, and repeating it for as long as it does."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import attrgetter
from random import Random
from typing import NamedTuple

from thetasix.check.search.budget import Budget
from thetasix.check.search.motif import Motif
from thetasix.check.search.motif_moves import MotifMoves
from thetasix.check.search.probe import Probe, State

MOST_POINTS = 300
_FINALISTS = 8
_BEND = complex(0.037, 0.023)
_RISE = 1.25
"""By which twice the copies must raise the ratio, or the motif has stopped paying."""


class _Tried(NamedTuple):
    motif: Motif
    state: State

    @property
    def merit(self) -> float:
        """What each copy adds. A further spot must earn its place, and so must a tighter drift."""
        spots, points = self.motif.spots, self.state.points
        length = self.state.ratio * abs(points[0]) / max(map(abs, points))
        ease = 0.98 ** len(spots) * abs(spots[0].drift) ** 0.015
        return math.sqrt(length * self.state.ratio) / (self.motif.copies + 1) * float(ease)


class Grower:
    def __init__(self, probe: Probe, rng: Random) -> None:
        self._probe, self._rng = probe, rng
        self._moves = MotifMoves(probe.settings.k, rng)

    def grown(self, is_spiral: bool, budget: Budget) -> Iterator[State]:
        """Ever longer routes on ever more points, all of one motif."""
        best = self._promising(
            self._moves.spiral if is_spiral else self._moves.zigzag, budget.part(0.7)
        )
        while best is not None:
            yield best.state
            best = self._doubled(best, budget)

    def _promising(self, fresh: Callable[[], Motif], budget: Budget) -> _Tried | None:
        """A tournament: many are drawn, and the better half goes on to be improved further."""
        draw, field = budget.part(0.5), list[_Tried]()
        while not draw.is_spent:
            field += filter(None, [self._try(fresh())])
        places = _FINALISTS
        while places and field:
            field = sorted(field, key=attrgetter("merit"))[-places:]
            stage = budget.part(1 / places.bit_length())
            field = [
                self._improved(one, stage.part(1 / (len(field) - n))) for n, one in enumerate(field)
            ]
            places //= 2
        return field[0] if field else None

    def _doubled(self, short: _Tried, budget: Budget) -> _Tried | None:
        copies = min(2 * short.motif.copies, MOST_POINTS // len(short.motif.spots))
        if copies < 1.5 * short.motif.copies:
            return None
        wanted, best = 0.9 * short.state.ratio * copies / short.motif.copies, None
        draw = budget.part(0.25)
        while not draw.is_spent and not (best and best.state.ratio > wanted):
            motif = self._moves.changed(short.motif) if self._rng.randrange(3) == 0 else short.motif
            if new := self._try(self._moves.lengthened(motif, copies)):
                best = max(best or new, new, key=attrgetter("merit"))
        if best is None:
            return None
        best = self._improved(best, budget.part(0.4), 1.05 * wanted)
        return best if best.state.ratio > _RISE * short.state.ratio else None

    def _improved(self, start: _Tried, budget: Budget, enough: float = math.inf) -> _Tried:
        best = present = start
        while not budget.is_spent and best.state.ratio < enough:
            new = self._try(self._moves.changed(present.motif))
            if new and new.merit > present.merit * (1 - 0.005 * self._rng.expovariate(1)):
                present, best = new, max(best, new, key=attrgetter("merit"))
        return best

    def _try(self, motif: Motif) -> _Tried | None:
        if self._probe.settings.kind not in ("half", "theta"):  # the others compare distances
            motif = replace(motif, bend=_BEND)
        state = self._probe.route(motif.points()) if motif.size <= MOST_POINTS + 1 else None
        return _Tried(motif, state) if state else None
