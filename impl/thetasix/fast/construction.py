"""The successors in each cone, by one sweep over three orders: O(n log n) for each cone.

q is in a cone of p when it is beyond p along both inward normals of that cone. The sweep meets the
points in the order of the bisector, so the first q to come that is in the cone of p is p's
successor. No waiting point is in the cone of another: they form a staircase, rising in one normal
as they fall in the other, and those that q serves are consecutive on it.
"""

from __future__ import annotations

import numpy as np

from thetasix.fast.arrays import NONE, FloatRows, Ints, VertexRows, Vertices
from thetasix.fast.bitset import empty_bitset, insert, next_above, remove
from thetasix.fast.compass import compass_for, cone_directions
from thetasix.fast.jit import kernel, runnable
from thetasix.fast.ordering import sort_points
from thetasix.fast.threads import for_each
from thetasix.model.family import Family

THREADS_FROM = 30_000


def build(points: FloatRows, family: Family, use_numba: bool) -> tuple[VertexRows, Vertices]:
    """A row of successors (or NONE) for each cone in use, and each point's first occurrence."""
    count, half_turn = len(points), 2 * family.k
    parallel = use_numba and count >= THREADS_FROM
    cones = [cone_directions(family.k, cone) for cone in family.cones]
    # Opposite directions have opposite orders, tie rule included.
    directions = sorted({direction % half_turn for cone in cones for direction in cone})
    first = np.arange(count, dtype=np.int32)

    def order_and_rank(direction: int) -> tuple[Vertices, Vertices]:
        order = sort_points(points, compass_for(family.k), direction, first, use_numba)
        rank = np.empty(count, np.int32)
        return order[: runnable(rank_originals, use_numba)(order, first, rank)], rank

    orders = dict(zip(directions, for_each(order_and_rank, directions, parallel), strict=True))
    successors = np.empty((len(cones), count), np.int32)

    def sweep_cone(row: int) -> None:
        bisector, *normals = cones[row]
        order = orders[bisector % half_turn][0]
        across, up, below = np.empty((3, len(order) + 1), np.int32)
        backwards = bisector >= half_turn
        for normal, ranks in zip(normals, (across, up), strict=True):
            rank = orders[normal % half_turn][1]
            runnable(gather_ranks, use_numba)(order, backwards, rank, normal >= half_turn, ranks)
        words, starts = empty_bitset(len(order))
        runnable(sweep, use_numba)(
            order, backwards, across, up, below, words, starts, successors[row]
        )

    for_each(sweep_cone, range(len(cones)), parallel)
    return successors, first


@kernel
def rank_originals(order: Vertices, first: Vertices, rank: Vertices) -> int:
    """Drops the repeats from `order`, ranks the rest and counts them."""
    for i in range(len(order)):
        rank[order[i]] = i
    repeats = 0
    for vertex in range(len(first)):
        if first[vertex] != vertex:
            order[rank[vertex]] = NONE
            repeats += 1
    if repeats:
        kept = 0
        for i in range(len(order)):
            if order[i] != NONE:
                order[kept], rank[order[i]] = order[i], kept
                kept += 1
    return len(order) - repeats


@kernel
def gather_ranks(
    order: Vertices, backwards: bool, rank: Vertices, reverse: bool, ranks: Vertices
) -> None:
    """The ranks in the order of the sweep. In a loop of their own, the cache misses overlap."""
    last = len(order) - 1
    for time in range(len(order)):
        found = rank[order[last - time if backwards else time]]
        ranks[time] = last - found if reverse else found


@kernel
def sweep(
    order: Vertices,
    backwards: bool,
    across: Vertices,
    up: Vertices,
    below: Vertices,
    words: Ints,
    starts: Ints,
    successor: Vertices,
) -> None:
    """Points go by the time at which the sweep meets them, which keeps the waiting ones in cache.

    `below` links a waiting point to the next one down in `across`. The bitset finds a new point's
    place in that list.
    """
    count = len(order)
    time_of_rank = successor  # borrowed until the end, to save memory
    below[count] = NONE  # the head of the list, beyond every rank
    insert(words, starts, count)
    for time in range(count):
        rank = np.int64(across[time])
        next_rank = next_above(words, starts, int(rank))
        above = count if next_rank == count else time_of_rank[next_rank]
        waiting = below[above]
        while waiting != NONE and up[waiting] < up[time]:
            remove(words, starts, across[waiting])
            across[waiting] = ~time  # served: the rank is free to hold by whom
            waiting = below[waiting]
        below[above], below[time] = time, waiting
        time_of_rank[rank] = time
        insert(words, starts, int(rank))
    for vertex in range(len(successor)):
        successor[vertex] = NONE
    for time in range(count):
        if across[time] < 0:
            server = ~across[time]
            if backwards:
                successor[order[count - 1 - time]] = order[count - 1 - server]
            else:
                successor[order[time]] = order[server]
