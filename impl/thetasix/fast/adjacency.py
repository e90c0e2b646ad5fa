"""From successors or links to the list of edges, and to each vertex's neighbours."""

from __future__ import annotations

from functools import partial
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from thetasix.fast.arrays import NONE, IntRows, Ints, VertexRows, Vertices
from thetasix.fast.jit import kernel, runnable
from thetasix.fast.threads import for_each

VERTICES_PER_JOB = 2**17
WINDOW, SHORT_ROW = 16, 128
"""A row of edges is ranked by vectors of so many ends. A longer row is left to numpy's sort."""


class Adjacency(NamedTuple):
    """The neighbours of v are `ends[offsets[v]:offsets[v + 1]]`. An edge both ways counts twice."""

    offsets: Ints
    ends: Vertices
    greatest_degree: int


def sorted_edges(successors: VertexRows, use_numba: bool) -> IntRows:
    starts = range(0, successors.shape[1], VERTICES_PER_JOB)
    sizes = (np.count_nonzero(successors[:, p : p + VERTICES_PER_JOB] != NONE) for p in starts)
    offsets = [0, *accumulate(map(int, sizes))]
    edges = np.empty((offsets[-1], 2), np.int64)

    def job(part: int) -> None:
        rows = edges[offsets[part] : offsets[part + 1]]
        runnable(list_edges, use_numba)(successors, starts[part], rows)

    for_each(job, range(len(starts)), parallel=use_numba)
    return edges


def adjacency_of(successors: VertexRows, use_numba: bool) -> Adjacency:
    offsets = np.zeros(successors.shape[1] + 1, np.int64)
    ends = np.empty(2 * np.count_nonzero(successors != NONE), np.int32)
    return Adjacency(offsets, ends, runnable(list_neighbours, use_numba)(successors, offsets, ends))


def edges_of_links(
    parts: list[VertexRows], vertices: Vertices, count: int, both_ways: bool, use_numba: bool
) -> IntRows:
    """Links are pairs of places in `vertices`. Uses up the list, to spare memory."""
    cursors, offsets = np.zeros(len(vertices), np.int64), np.zeros(count + 1, np.int64)
    for links in parts:
        runnable(scatter, use_numba)(links, both_ways, vertices, cursors, vertices[:0])
    offsets[1:][vertices] = cursors
    long_rows = vertices[cursors > SHORT_ROW].tolist()
    cursors = offsets.cumsum(out=offsets).take(vertices)
    ends = np.empty(offsets[-1] + WINDOW, np.int32)
    while parts:
        runnable(scatter, use_numba)(parts.pop(), both_ways, vertices, cursors, ends)
    for p in long_rows:
        ends[offsets[p] : offsets[p + 1]].sort()
    edges = np.empty((offsets[-1], 2), np.int64)
    sort = partial(runnable(sort_rows, use_numba), offsets, ends, edges)
    for_each(sort, range(0, count, VERTICES_PER_JOB), use_numba)
    return edges


def as_undirected(edges: IntRows, count: int) -> IntRows:
    """Sorted, each once in both directions."""
    keys = np.sort(np.concatenate([edges @ [count, 1], edges @ [1, count]]))
    return np.column_stack(np.divmod(keys[np.diff(keys, prepend=-1) > 0], count))


def adjacency_of_edges(edges: IntRows, count: int) -> Adjacency:
    """Of edges that are sorted, and go both ways."""
    degrees = np.bincount(edges[:, 0], minlength=count)
    offsets = np.concatenate([[0], degrees.cumsum()])
    return Adjacency(offsets, edges[:, 1].astype(np.int32), int(degrees.max(initial=0)))


@kernel
def scatter(
    links: VertexRows, both_ways: bool, vertices: Vertices, cursors: Ints, ends: Vertices
) -> None:
    """Without room for `ends`, it only counts."""
    for row in range(len(links)):
        for side in range(1 + both_ways):
            if len(ends):
                ends[cursors[links[row, side]]] = vertices[links[row, 1 - side]]
            cursors[links[row, side]] += 1


@kernel
def sort_rows(offsets: Ints, ends: Vertices, edges: IntRows, first: int) -> None:
    for p in range(first, min(first + VERTICES_PER_JOB, len(offsets) - 1)):
        start, stop = offsets[p], offsets[p + 1]
        for row in range(start, stop):
            rank = start if stop - start <= SHORT_ROW else row
            for low in range(start, stop if stop - start <= SHORT_ROW else 0, WINDOW):
                for i in range(WINDOW):
                    rank += int((ends[np.uint64(low + i)] < ends[row]) & (i < stop - low))
            edges[rank, 0], edges[rank, 1] = p, ends[row]


@kernel
def list_edges(successors: VertexRows, first: int, edges: IntRows) -> None:
    count = 0
    for p in range(first, min(first + VERTICES_PER_JOB, successors.shape[1])):
        start = count
        for cone in range(len(successors)):
            q = np.int64(successors[cone, p])
            if q != NONE:
                for i in range(start, count):  # an insertion sort without a branch to mispredict
                    edges[i, 1], q = min(edges[i, 1], q), max(edges[i, 1], q)
                edges[count, 0], edges[count, 1] = p, q
                count += 1


@kernel
def list_neighbours(successors: VertexRows, offsets: Ints, ends: Vertices) -> int:
    """A counting sort, filled from the back. Returns the greatest degree."""
    cones, count = successors.shape
    for p in range(count):
        for cone in range(cones):
            if successors[cone, p] != NONE:
                offsets[p] += 1
                offsets[successors[cone, p]] += 1
    greatest = 0
    for p in range(count):
        greatest = max(greatest, offsets[p])
    for p in range(count):
        offsets[p + 1] += offsets[p]
    for p in range(count):
        for cone in range(cones):
            q = successors[cone, p]
            if q != NONE:
                offsets[p] -= 1
                offsets[q] -= 1
                ends[offsets[p]], ends[offsets[q]] = q, p
    return greatest
