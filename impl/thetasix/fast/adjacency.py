"""From successors to the list of edges, and to each vertex's neighbours."""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from thetasix.fast.arrays import NONE, IntRows, Ints, VertexRows, Vertices
from thetasix.fast.jit import kernel, runnable
from thetasix.fast.threads import for_each

VERTICES_PER_JOB = 2**17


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
