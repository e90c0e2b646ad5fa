"""Ratios over many pairs. Floating point finds the few that may be worst; exact lengths decide."""

import sys

import numpy as np
from numpy.typing import NDArray

from thetasix.fast.arrays import Floats, Ints
from thetasix.fast.graph import Graph
from thetasix.fast.lengths import relative_error
from thetasix.fast.routing import SECONDS_PER_EDGE, measure, searches, trace
from thetasix.fast.tally import Ruler
from thetasix.model.algorithms import SHORTEST


def ratios_of(
    graph: Graph, sources: Ints, targets: Ints, algorithm: str
) -> tuple[Floats, NDArray[np.bool_]]:
    """As `Measures.outcomes`, without spelling out any shortest path that is not needed."""
    if algorithm != SHORTEST:
        return measure(graph, sources, targets, algorithm).outcomes(targets, algorithm)
    ratios, lost = np.empty(len(sources)), np.empty(len(sources), np.bool_)
    use_numba = graph.use_numba(SECONDS_PER_EDGE * len(sources))
    for pairs, search in searches(graph, sources, targets):
        ratios[pairs] = graph.shortest_paths.ratios(search, targets[pairs], use_numba)
        lost[pairs] = search.reach[targets[pairs]] == np.inf
    unsure = np.isnan(ratios)
    ratios[unsure] = measure(graph, sources[unsure], targets[unsure], SHORTEST).ratios
    return ratios, lost


class WorstPair:
    """Is shown the pairs in dictionary order, block by block, and names the first of the worst."""

    def __init__(self, graph: Graph, algorithm: str) -> None:
        self._graph, self._algorithm = graph, algorithm
        self._lost: tuple[int, int] | None = None
        self._threshold = 0.0
        self._contenders: list[tuple[Ints, Ints, Floats]] = []

    def consider(self, sources: Ints, targets: Ints) -> tuple[Floats, NDArray[np.bool_]]:
        """Returns what `ratios_of` does."""
        ratios, lost = ratios_of(self._graph, sources, targets, self._algorithm)
        if self._lost is None and lost.any():
            self._lost = int(sources[lost.argmax()]), int(targets[lost.argmax()])
        if self._lost is None:
            greatest = min(float(np.fmax.reduce(ratios, initial=0.0)), sys.float_info.max)
            doubt = 2 * relative_error(len(self._graph.points))
            self._threshold = max(self._threshold, greatest * (1 - doubt))
            close = ratios >= self._threshold
            self._contenders.append((sources[close], targets[close], ratios[close]))
        return ratios, lost

    def pair(self) -> tuple[int, int] | None:
        if self._lost is not None or not self._contenders:
            return self._lost
        sources, targets, ratios = map(np.concatenate, zip(*self._contenders, strict=True))
        sources, targets = (ends[ratios >= self._threshold] for ends in (sources, targets))
        if not len(sources):
            return None
        first = int(sources[0]), int(targets[0])
        if len(sources) == 1:
            return first
        graph, ruler = self._graph, Ruler(self._graph.points)
        if self._threshold < 1 and ruler.is_straight(graph.vertices.tolist()):
            return first  # the graph is a chain, and every ratio is 1
        record = _Record(ruler)
        if self._algorithm != SHORTEST:
            for s, t in zip(sources.tolist(), targets.tolist(), strict=True):
                record.offer([s, *trace(graph, s, t, self._algorithm)[0][:, 0].tolist()])
            return record.pair
        for pairs, search in searches(graph, sources, targets):
            for t in targets[pairs].tolist():
                # Any path bounds the shortest from above, and this one costs next to nothing.
                if record.is_beaten_by(search.likely_path(t)):
                    record.offer(graph.shortest_paths.path(search, t))
        return record.pair


class _Record:
    """The greatest ratio so far, exactly."""

    def __init__(self, ruler: Ruler) -> None:
        self._ruler = ruler
        self.pair: tuple[int, int] | None = None
        self._length, self._squared_distance = ruler.tally([]), 1

    def is_beaten_by(self, path: list[int]) -> bool:
        challenger = self._ruler.tally(path).times_root(self._squared_distance)
        return self._length.times_root(self._ruler.square(path[0], path[-1])) < challenger

    def offer(self, path: list[int]) -> None:
        if self.is_beaten_by(path):
            self.pair, self._length = (path[0], path[-1]), self._ruler.tally(path)
            self._squared_distance = self._ruler.square(*self.pair)
