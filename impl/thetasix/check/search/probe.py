"""Quick trials of a router for the searches, on the route from point 0 to point 1.

What a probe reports is only a candidate, which the caller confirms exactly.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.adapters.walker import Walker, most_hops
from thetasix.check.fault import Misbehaviour
from thetasix.check.graph_view import views
from thetasix.check.inputs import network_levels
from thetasix.check.inputs.levels import compared_directions
from thetasix.check.search.placement import Complexes, Placement, pairs_of
from thetasix.check.settings import GENERAL, Settings
from thetasix.claims.plane import Direction
from thetasix.exact.point import Point, as_points

_FURTHEST = 8
"""In distances from the source to the target."""


@dataclass(frozen=True)
class State:
    points: tuple[complex, ...]
    path: tuple[int, ...]
    ratio: float
    """Infinite for a loop, or any other failure to arrive."""


class Probe(ABC):
    def __init__(self, target: Adapter, settings: Settings) -> None:
        self.settings, self._target, self._placement = settings, target, Placement(settings)
        self.work = 0.0
        """So far, in hops. Building a graph counts as some, and so does a long header."""
        self.best: State | None = None
        self._best_of_size: dict[int, State] = {}

    def route(self, points: Sequence[complex], grid: int | None = None) -> State | None:
        """None if the points do not suit: too near a tie, or with the wrong kind of target."""
        self.work += 1
        if not 0 < max(map(abs, points)) < _FURTHEST * abs(points[0]):
            return None
        pairs = pairs_of(z := self._placement.placed(points, grid))
        if (rings := self._neighbours(z, pairs)) is None:
            return None
        path = self._walk(pairs, rings)
        length = math.fsum(math.dist(pairs[p], pairs[q]) for p, q in pairwise(path))
        ratio = length / math.dist(*pairs[:2]) if path[-1] == 1 else math.inf
        state = State(tuple(points), tuple(path), ratio)
        record = self._best_of_size.get(len(pairs))
        is_record = record is None or ratio > record.ratio
        if (is_record or grid) and not self._is_clear(pairs):
            return None
        if is_record and not grid:
            self._best_of_size[len(pairs)] = state
            self.best = self.best if self.best and self.best.ratio >= ratio else state
        return state

    @property
    def has_lost_a_packet(self) -> bool:
        return self.best is not None and self.best.ratio == math.inf

    def simplest(self, least: float) -> State | None:
        """The smallest set so far with a ratio above `least`, from as late a source as will do."""
        by_size = (self._best_of_size[size] for size in sorted(self._best_of_size))
        if (state := next((state for state in by_size if state.ratio > least), None)) is None:
            return None
        points, path, length = state.points, state.path, 0.0
        idle = [z for n, z in enumerate(points) if n not in path]
        for start in reversed(range(len(path) - 1 if path[-1] == 1 else 0)):
            source, *stops = (points[n] for n in path[start:])
            length += abs(source - stops[0])
            for others in ([], idle) if length > least * abs(source) else ():
                shorter = self.route([source, 0j, *stops[:-1], *others])
                if shorter and shorter.ratio > least:
                    return shorter
        return state

    def as_input(self, state: State, least: float = math.inf) -> list[Point]:
        """In small integers, if the ratio then stays above `least`."""
        for grid in self._placement.grids() if least < math.inf else ():
            if (rounded := self.route(state.points, grid)) and rounded.ratio > least:
                return as_points(pairs_of(self._placement.placed(state.points, grid)))
        return as_points(pairs_of(self._placement.placed(state.points)))

    def _walk(self, pairs: list[Pair], rings: list[list[int]]) -> list[int]:
        walker, path = Walker(self._target, pairs[0], pairs[1]), [0]
        while path[-1] != 1 and walker.loop_start is None and len(path) < most_hops(len(pairs)):
            ring = sorted(rings[path[-1]], key=lambda q: hash(pairs[q]))  # as a view has them
            self.work += 1 + walker.characters / 300
            try:
                place = walker.step([pairs[q] for q in ring]) if ring else None
            except Misbehaviour:
                break
            if place is None:
                break
            path.append(ring[place])
        return path

    @abstractmethod
    def _neighbours(self, z: Complexes, pairs: list[Pair]) -> list[list[int]] | None: ...

    def _is_clear(self, pairs: list[Pair]) -> bool:
        """The tests that cost too much to make on any but a record."""
        return True


class ConeProbe(Probe):
    def __init__(self, target: Adapter, settings: Settings, positive: bool) -> None:
        """`positive` says whether the source must see the target in a cone that is in use."""
        super().__init__(target, settings)
        layout, self._positive = settings.layout, positive
        self._axes = _projectors(compared_directions(layout))
        self._bisectors = _projectors(sector.bisector for sector in layout.used)
        self._slope = math.tan(math.pi / settings.k)

    def _neighbours(self, z: Complexes, pairs: list[Pair]) -> list[list[int]] | None:
        heights = np.sort((z * self._axes).real)
        margin = self.settings.margin * (heights[:, -1] - heights[:, 0]).max()
        if np.diff(heights).min() <= (least := 2 * max(margin, self._placement.least_gap)):
            return None
        self.work += 2 + len(self._bisectors) * len(z) ** 2 / 4000
        distance = np.abs(z - z[:, None])
        if np.count_nonzero(distance < self._placement.bounds.finest) > len(z):
            return None
        is_yao = self.settings.kind == "yao"
        if is_yao and np.diff(np.sort(distance)).min() <= least:
            return None
        turned = z * self._bisectors
        # By cone in use, apex and point.
        ahead, aside = (part[:, None] - part[:, :, None] for part in (turned.real, turned.imag))
        inside = np.abs(aside) < self._slope * ahead
        if inside[:, 0, 1].any() != self._positive:
            return None
        nearness = np.where(inside, distance if is_yao else ahead, np.inf)
        cones, apexes = np.nonzero(inside.any(axis=2))
        rings: list[set[int]] = [set() for _ in pairs]
        for p, q in zip(apexes.tolist(), nearness.argmin(2)[cones, apexes].tolist(), strict=True):
            rings[p].add(q)
            rings[q].add(p)
        return list(map(list, rings))


class NetworkProbe(Probe):
    """A graph without cones is built exactly. A target that cannot be reached does not suit."""

    def _neighbours(self, z: Complexes, pairs: list[Pair]) -> list[list[int]] | None:
        if not self._placement.bounds.suits(pairs):
            return None
        self.work += 2 * len(pairs)
        view = next(views(as_points(pairs), self.settings))
        return view.neighbours if view.reaches(0, 1) else None

    def _is_clear(self, pairs: list[Pair]) -> bool:
        return network_levels.level_of(as_points(pairs), self.settings) == GENERAL


def probe_for(target: Adapter, settings: Settings, positive: bool) -> Probe:
    if settings.family.has_cones:
        return ConeProbe(target, settings, positive)
    return NetworkProbe(target, settings)


def _projectors(directions: Iterable[Direction]) -> Complexes:
    """A column. The real part of a product with one is the projection on its direction."""
    return np.array([[complex(direction.cos, -direction.sin)] for direction in directions])
