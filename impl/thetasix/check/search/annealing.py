"""Simulated annealing on small point sets, towards a router's worst route from point 0 to point 1.

It works in floating point and keeps clear of ties. What it finds is only a candidate: the caller
confirms it exactly.
"""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from random import Random
from typing import NamedTuple

import numpy as np

from thetasix.check.examiners.examiner import Examiner
from thetasix.check.fault import Misbehaviour
from thetasix.check.inputs.levels import level_of
from thetasix.check.search.moves import Moves
from thetasix.check.settings import GENERAL, LARGEST_INTEGER, Settings
from thetasix.check.targets.target import Target
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point, as_points

_SHORT_HUNT_TRIALS = 45
"""For each input of the budget, and each kind of target."""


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


@dataclass(frozen=True)
class State:
    """The target is at the origin, and the source about 1 away."""

    points: tuple[complex, ...]
    path: tuple[int, ...]
    ratio: float
    """Infinite for a loop, or any other failure to arrive."""


class Annealer:
    def __init__(self, target: Target, settings: Settings, positive: bool, rng: Random) -> None:
        """`positive` says whether the source must see the target in a cone that is in use."""
        self._target, self._settings, self._positive, self._rng = target, settings, positive, rng
        self.best: State | None = None
        layout = settings.layout
        self._moves = Moves(layout, rng)
        self._lines = np.array(self._moves.lines)[:, None]
        self._bisectors = np.array([complex(s.bisector.cos, -s.bisector.sin) for s in layout.used])
        self._half_angle = math.cos(math.pi / settings.k)
        self._scale = LARGEST_INTEGER / 20 if settings.integers else 1.0
        self._clearance = max(4 * settings.margin, 4 / self._scale if settings.integers else 0)

    def explore(self, trials: int, seconds: float = math.inf) -> None:
        """From scratch."""
        found = self._anneal(None, _WANDER, trials * 3 // 4, seconds * 3 / 4)
        self._anneal(found, _POLISH, trials // 4, seconds / 4)

    def polish(self, trials: int, seconds: float) -> None:
        self._anneal(self.best, _POLISH, trials, seconds)

    def best_points(self) -> list[Point]:
        return as_points(self._pairs(self.best.points)) if self.best else []

    def _anneal(
        self, state: State | None, style: _Style, trials: int, seconds: float
    ) -> State | None:
        """Cools down once, faster if time is short, and returns the best state on the way."""
        best, moves, start = state, self._moves, time.monotonic()
        for trial in range(trials):
            progress = max(trial / trials, (time.monotonic() - start) / seconds)
            if progress >= 1 or (self.best and self.best.ratio == math.inf):
                break
            points = (
                moves.changed(state.points, state.path, style.bold) if state else moves.scattered()
            )
            proposal = self._evaluate(points)
            if proposal and (state is None or self._accepts(state, proposal, style, progress)):
                state = proposal
                best = max(best or state, state, key=attrgetter("ratio"))
                self.best = max(self.best or best, best, key=attrgetter("ratio"))
        return best

    def _accepts(self, state: State, proposal: State, style: _Style, progress: float) -> bool:
        heat: float = style.first_heat * (style.last_heat / style.first_heat) ** progress
        cost = style.hop_cost * (len(proposal.path) - len(state.path))
        return math.log(proposal.ratio / state.ratio) / heat >= cost - self._rng.expovariate(1)

    def _pairs(self, points: Sequence[complex]) -> list[tuple[float, float]]:
        if not self._settings.integers:
            return [(z.real, z.imag) for z in points]
        return [(z.real * self._scale // 1, z.imag * self._scale // 1) for z in points]

    def _evaluate(self, points: list[complex]) -> State | None:
        z = np.array(points)
        size = np.abs(z).max()
        gaps = np.diff(np.sort((z / self._lines).imag))
        if size > 8 or gaps.min() <= 2 * size * self._clearance:
            return None
        # By cone in use, apex and point.
        turned = (z - z[:, None]) * self._bisectors[:, None, None]
        distance = np.abs(turned[0])
        inside = turned.real > distance * self._half_angle
        if inside[:, 0, 1].any() != self._positive:
            return None
        nearness = np.where(
            inside, distance if self._settings.kind == "yao" else turned.real, np.inf
        )
        adjacent = ((nearness == nearness.min(axis=2, keepdims=True)) & inside).any(axis=0)
        rows = (adjacent | adjacent.T).tolist()

        at, path, length = self._pairs(points), [0], 0.0
        while (here := path[-1]) != 1:
            ring = [q for q, is_neighbour in enumerate(rows[here]) if is_neighbour]
            try:
                if not ring or path.count(here) > 1:
                    return State(tuple(points), tuple(path), math.inf)
                path.append(ring[self._target.step(at[here], at[1], [at[q] for q in ring], at[0])])
            except Misbehaviour:
                return State(tuple(points), tuple(path), math.inf)
            length += abs(points[path[-1]] - points[here])
        return State(tuple(points), tuple(path), length)


def target_kinds(settings: Settings) -> list[bool]:
    """Whether the target is positive: each kind has its own bound, so each gets its own search."""
    return [True, False] if settings.kind == "half" and settings.algorithm != "positive" else [True]


def short_hunt(examiner: Examiner, rng: Random) -> Iterator[list[Point]]:
    """The worst inputs of a short search, as inputs of level `general`."""
    settings = examiner.settings
    for positive in target_kinds(settings):
        annealer = Annealer(examiner.target, settings, positive, rng)
        annealer.explore(_SHORT_HUNT_TRIALS * settings.inputs)
        points = annealer.best_points()
        if points and level_of(Plane(points), settings.layout, settings.margin) == GENERAL:
            yield points
