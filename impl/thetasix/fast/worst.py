"""Ratios over many pairs. Floating point finds the few that may be worst; exact lengths decide."""

import sys
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from thetasix.fast.arrays import Floats, Ints
from thetasix.fast.graph import Graph
from thetasix.fast.lengths import relative_error
from thetasix.fast.routing import measure, searches, shortest_paths, trace
from thetasix.fast.tally import Ruler, Tally
from thetasix.model.algorithms import SHORTEST


def ratios_of(
    graph: Graph, sources: Ints, targets: Ints, algorithm: str
) -> tuple[Floats, NDArray[np.bool_]]:
    """As `Measures.outcomes`, without spelling out any shortest path that is not needed."""
    if algorithm != SHORTEST:
        return measure(graph, sources, targets, algorithm).outcomes(targets, algorithm)
    ratios, lost = np.empty(len(sources)), np.empty(len(sources), np.bool_)
    for source, pairs, reach, use_numba in searches(graph, sources, targets):
        ratios[pairs] = graph.shortest_paths.ratios(reach, source, targets[pairs], use_numba)
        lost[pairs] = reach[targets[pairs]] == np.inf
    unsure = np.isnan(ratios)
    ratios[unsure] = measure(graph, sources[unsure], targets[unsure], SHORTEST).ratios
    return ratios, lost


class WorstPair:
    """Is shown the pairs block by block, and names the first of the worst."""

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
        chosen = self._first_of_greatest(sources, targets) if len(sources) > 1 else 0
        return int(sources[chosen]), int(targets[chosen])

    def _first_of_greatest(self, sources: Ints, targets: Ints) -> int:
        graph = self._graph
        if self._threshold < 1 and Ruler(graph.points, graph.vertices.tolist()).is_straight():
            return 0  # the graph is a chain, and every ratio is 1
        best, greatest, its_square = 0, None, 0
        for pair, path in self._paths(sources, targets):
            length, square = _exact_ratio(graph, path)
            sign = 1
            if greatest is not None:
                sign = length.times_root(its_square).compare(greatest.times_root(square))
            if sign > 0 or (sign == 0 and pair < best):
                best, greatest, its_square = pair, length, square
        return best

    def _paths(self, sources: Ints, targets: Ints) -> Iterable[tuple[int, list[int]]]:
        if self._algorithm == SHORTEST:
            yield from shortest_paths(self._graph, sources, targets)
            return
        for pair, (s, t) in enumerate(zip(sources.tolist(), targets.tolist(), strict=True)):
            yield pair, [s, *trace(self._graph, s, t, self._algorithm)[0][:, 0].tolist()]


def _exact_ratio(graph: Graph, path: list[int]) -> tuple[Tally, int]:
    """The length of a path, and the squared distance between its ends, in one unit."""
    ruler = Ruler(graph.points, path)
    return ruler.tally(path), ruler.square(path[0], path[-1])
