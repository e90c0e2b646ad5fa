"""Quick trials of a router for the searches, on the route from point 0 to point 1.

What a probe reports is only a candidate, which the caller confirms exactly.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.adapters.walker import AdjacencyLists, node
from thetasix.check.graph_kind import GraphKind
from thetasix.check.search.placement import Complexes, Placement, pairs_of
from thetasix.check.settings import GENERAL, Settings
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
        keys = list(map(hash, pairs))
        nodes = [node(pair, n) for n, pair in enumerate(pairs, self.settings.one_based)]
        rings = [sorted(ring, key=keys.__getitem__) for ring in rings]  # as a view has them
        trace = self._target.route(AdjacencyLists(nodes, rings), 0, 1, len(pairs))
        self.work += len(trace.path) - 1 + sum(map(len, trace.headers)) / 300
        return trace.path

    @abstractmethod
    def _neighbours(self, z: Complexes, pairs: list[Pair]) -> list[list[int]] | None: ...

    def _is_clear(self, pairs: list[Pair]) -> bool:
        """The tests that cost too much to make on any but a record."""
        return True


class ExactProbe(Probe):
    """For any kind, on its exact graph. A target that cannot be reached does not suit."""

    def __init__(self, target: Adapter, kind: GraphKind) -> None:
        super().__init__(target, kind.settings)
        self._kind = kind

    def _neighbours(self, z: Complexes, pairs: list[Pair]) -> list[list[int]] | None:
        if not self._placement.bounds.suits(pairs):
            return None
        self.work += 2 * len(pairs)
        view = self._kind.view(as_points(pairs))
        return view.neighbours if view.reaches(0, 1) else None

    def _is_clear(self, pairs: list[Pair]) -> bool:
        return self._kind.closeness(as_points(pairs)) == GENERAL
