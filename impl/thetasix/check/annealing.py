"""Simulated annealing on small point sets, towards a router's worst route from point 0 to point 1.

It works in floating point and keeps clear of ties. What it finds is only a candidate: the caller
confirms it exactly.
"""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random

import numpy as np

from thetasix.check.examiner import Examiner
from thetasix.check.fault import Misbehaviour
from thetasix.check.inputs import LARGEST_INTEGER
from thetasix.check.levels import level_of
from thetasix.check.moves import Moves
from thetasix.check.settings import GENERAL, Settings
from thetasix.check.targets import Target
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point, as_points

_HOP_COST = 2.0
"""In units of the heat. Without it a route fills up with short steps that pin the others."""
_SHORT_HUNT_TRIALS = 30
"""For each input of the budget, and each kind of target."""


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

    def run(self, trials: int, deadline: float = math.inf, *, from_best: bool = False) -> None:
        """Cools down once. `deadline` is a value of `time.time`."""
        state = self.best if from_best else None
        for trial in range(trials):
            if (self.best and self.best.ratio == math.inf) or time.time() > deadline:
                return
            points = (
                self._moves.changed(state.points, state.path) if state else self._moves.scattered()
            )
            proposal = self._evaluate(points)
            heat = (0.003 if from_best else 0.02) * 1e-3 ** (trial / trials)
            if proposal and (state is None or self._accepts(state, proposal, heat)):
                state = proposal
                if self.best is None or state.ratio > self.best.ratio:
                    self.best = state

    def best_points(self) -> list[Point]:
        return as_points(self._pairs(self.best.points)) if self.best else []

    def _accepts(self, state: State, proposal: State, heat: float) -> bool:
        gain = math.log(proposal.ratio / state.ratio) / heat
        cost = _HOP_COST * (len(proposal.path) - len(state.path))
        return gain >= cost - self._rng.expovariate(1)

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
    """The worst inputs of a few short searches, as inputs of level `general`."""
    settings = examiner.settings
    for positive in target_kinds(settings) * 2:
        annealer = Annealer(examiner.target, settings, positive, rng)
        annealer.run(_SHORT_HUNT_TRIALS * settings.inputs)
        points = annealer.best_points()
        if points and level_of(Plane(points), settings.layout, settings.margin) == GENERAL:
            yield points
