"""Shortest paths: floating point rules out nearly every edge, and exact lengths judge the rest."""

import heapq
import math
from typing import NamedTuple

import numpy as np

from thetasix.fast.adjacency import Adjacency
from thetasix.fast.arrays import NONE, FloatRows, Floats, Ints, Vertices
from thetasix.fast.dijkstra import dijkstra, weigh
from thetasix.fast.estimates import UNDERFLOW_ERROR
from thetasix.fast.jit import runnable
from thetasix.fast.lengths import relative_error
from thetasix.fast.tally import Ruler


class Search(NamedTuple):
    """Scaled distances from one source, and the tree that floating point takes for shortest."""

    source: int
    reach: Floats
    parents: Vertices

    def likely_path(self, target: int) -> list[int]:
        path = [target]
        while path[-1] != self.source:
            path.append(self.parents.item(path[-1]))
        return path[::-1]


class ShortestPaths:
    def __init__(self, points: FloatRows, adjacency: Adjacency, use_numba: bool) -> None:
        self._points, self._adjacency = points, adjacency
        self._margin = 1 + 4 * relative_error(len(points))
        # As large as is safe from overflow, so that the least can underflow.
        self._shift = 980 - math.frexp(np.abs(points).max())[1]
        starts = np.repeat(np.arange(len(points), dtype=np.int32), np.diff(adjacency.offsets))
        self._weights = self._weigh(starts, adjacency.ends, use_numba)

    def search(self, source: int, targets: Ints, use_numba: bool) -> Search:
        """Right at least as far as the targets."""
        offsets, ends, _ = self._adjacency
        reach, parents = np.empty(len(self._points)), np.empty(len(self._points), np.int32)
        only = int(targets[0]) if len(targets) == 1 else NONE
        heap = np.empty(len(ends) + 1), np.empty(len(ends) + 1, np.int32)
        runnable(dijkstra, use_numba)(
            offsets, ends, self._weights, source, only, self._margin, reach, parents, *heap
        )
        return Search(source, reach, parents)

    def ratios(self, search: Search, targets: Ints, use_numba: bool) -> Floats:
        """Within the error bound of a path through every point; NaN where underflow spoils that."""
        starts = np.full(len(targets), search.source, np.int32)
        direct = self._weigh(starts, targets.astype(np.int32), use_numba)
        with np.errstate(all="ignore"):
            ratios = np.maximum(search.reach[targets] / direct, 1)
        return np.where(direct > 2.0**-900, ratios, np.nan)

    def path(self, search: Search, target: int) -> list[int]:
        """Of the shortest paths, the first in dictionary order; the source alone if none."""
        if search.reach[target] == math.inf:
            return [search.source]
        before = self._plausible_edges(search.reach, search.source, target)
        if all(len(vertices) <= 1 for vertices in before.values()):
            return search.likely_path(target)
        after, path = self._exact_next_vertices(before, target), [search.source]
        while path[-1] != target:
            path.append(after[path[-1]])
        return path

    def _weigh(self, starts: Vertices, ends: Vertices, use_numba: bool) -> Floats:
        weights = np.empty(len(starts))
        runnable(weigh, use_numba)(self._points, starts, ends, self._shift, weights)
        return weights

    def _plausible_edges(self, reach: Floats, source: int, target: int) -> dict[int, set[int]]:
        """For each vertex that may lie on a shortest path, those that may come just before it."""
        offsets, ends, _ = self._adjacency
        before: dict[int, set[int]] = {source: set()}
        pending = [target]
        while pending:
            q = pending.pop()
            if q not in before:
                edges = slice(offsets[q], offsets[q + 1])
                limit = reach[q] * self._margin + UNDERFLOW_ERROR
                tight = reach[ends[edges]] + self._weights[edges] <= limit
                before[q] = set(ends[edges][tight].tolist())
                pending += before[q]
        return before

    def _exact_next_vertices(self, before: dict[int, set[int]], target: int) -> dict[int, int]:
        """Dijkstra's algorithm from the target back, keeping the least next vertex of equals."""
        ruler = Ruler(self._points)
        best, after = {target: ruler.tally([])}, dict[int, int]()
        queue, settled = [(best[target], target)], set()
        while queue:
            length, q = heapq.heappop(queue)
            if q in settled:
                continue
            settled.add(q)
            for p in before[q] - settled:
                longer = length.plus(ruler.square(p, q))
                sign = longer.compare(best[p]) if p in best else -1
                if sign < 0:
                    best[p], after[p] = longer, q
                    heapq.heappush(queue, (longer, p))
                elif sign == 0:
                    after[p] = min(after[p], q)
        return after
