"""The successors in each cone, by one sweep over three orders: O(n log n) for each cone.

q is in a cone of p when it is beyond p along both inward normals of that cone. The sweep meets the
points in the order of the bisector, so the first q to come that is in the cone of p is p's
successor. No waiting point is in the cone of another: they form a staircase, rising in one normal
as they fall in the other, and those that q serves are consecutive on it.
"""

from __future__ import annotations

import numpy as np

from thetasix.fast.arrays import NONE, Compass, FloatRows, Ints, VertexRows, Vertices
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

    def along(direction: int) -> tuple[Vertices, Vertices]:
        return order_and_rank(points, compass_for(family.k), direction, first, use_numba)

    orders = dict(zip(directions, for_each(along, directions, parallel), strict=True))
    successors = np.full((len(cones), count), NONE, np.int32)

    def sweep_cone(row: int) -> None:
        bisector, *normals = cones[row]
        order = orders[bisector % half_turn][0]
        across, up, below = np.empty((3, len(order) + 1), np.int32)
        backwards = bisector >= half_turn
        for normal, ranks in zip(normals, (across, up), strict=True):
            rank = orders[normal % half_turn][1]
            runnable(gather_ranks, use_numba)(order, backwards, rank, normal >= half_turn, ranks)
        # On random points the staircase has about √n steps: a bucket should seldom hold two.
        shift = min(max(count.bit_length() // 2 - 4, 0), 6)
        buckets = (len(order) >> shift) + 1
        lowest = np.empty(buckets + 1, np.int32)
        runnable(sweep, use_numba)(across, up, below, shift, lowest, *empty_bitset(buckets))
        runnable(name_successors, use_numba)(order, backwards, across, successors[row])

    for_each(sweep_cone, range(len(cones)), parallel)
    return successors, first


def order_and_rank(
    points: FloatRows, compass: Compass, direction: int, first: Vertices, use_numba: bool
) -> tuple[Vertices, Vertices]:
    """Of the distinct points. Notes each repeat's original in `first`."""
    order = sort_points(points, compass, direction, first, use_numba).astype(np.int32)
    rank = np.empty(len(points), np.int32)
    return order[: runnable(rank_originals, use_numba)(order, first, rank)], rank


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
    across: Vertices,
    up: Vertices,
    below: Vertices,
    shift: int,
    lowest: Vertices,
    words: Ints,
    starts: Ints,
) -> None:
    """Replaces the rank `across` of each point that has a successor by ~(that successor).

    Points go by the time at which the sweep meets them, which keeps the waiting ones in cache.
    `below` links those in falling order of `across`. To find a place in that list, ranks are put in
    buckets of at most 64: the bitset holds those in use, and `lowest` the last point of each.
    """
    head = len(across) - 1  # a point beyond all others, and at the same time the end of the list
    across[head], up[head], below[head] = NONE, head, head
    lowest[len(lowest) - 1] = head
    insert(words, starts, len(lowest) - 1)
    for time in range(head):
        rank, height = int(across[time]), up[time]
        bucket = rank >> shift
        above = lowest[next_above(words, starts, bucket)]
        waiting = below[above]
        while across[waiting] > rank:
            above, waiting = waiting, below[waiting]
        while up[waiting] < height:
            its_bucket = int(across[waiting]) >> shift
            if lowest[its_bucket] == waiting:
                remove(words, starts, its_bucket)
            across[waiting] = ~time
            waiting = below[waiting]
        below[above], below[time] = time, waiting
        if across[waiting] >> shift != bucket:
            lowest[bucket] = time
            insert(words, starts, bucket)


@kernel
def name_successors(order: Vertices, backwards: bool, swept: Vertices, successor: Vertices) -> None:
    """From times back to vertices."""
    last = len(order) - 1
    for time in range(len(order)):
        if swept[time] < 0:
            p, q = (last - time, last - ~swept[time]) if backwards else (time, ~swept[time])
            successor[order[p]] = order[q]
