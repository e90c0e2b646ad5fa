"""Distances in the graph, in floating point. `shortest` makes exact paths of them."""

from __future__ import annotations

import math

from thetasix.fast.arrays import NONE, FloatRows, Floats, Ints, Vertices
from thetasix.fast.jit import kernel
from thetasix.fast.lengths import distance, times_two_to
from thetasix.fast.predicate import point_at


@kernel
def weigh(points: FloatRows, starts: Vertices, ends: Vertices, shift: int, weights: Floats) -> None:
    """The length of each segment, times 2^shift."""
    for i in range(len(starts)):
        length, exponent = distance(point_at(points, starts[i]), point_at(points, ends[i]))
        weights[i] = times_two_to(length, exponent + shift)


@kernel
def dijkstra(
    offsets: Ints,
    ends: Vertices,
    weights: Floats,
    source: int,
    target: int,
    margin: float,
    reach: Floats,
    parents: Vertices,
    keys: Floats,
    queued: Vertices,
) -> None:
    """Fills `reach` and `parents` to just past `margin` times the target's, or all for NONE.

    `keys` and `queued` are room for a binary heap with an entry for each edge, and one more.
    """
    for vertex in range(len(reach)):
        reach[vertex] = math.inf
    reach[source] = 0.0
    size = push(keys, queued, 0, 0.0, source)
    while size:
        key, here = keys[0], queued[0]
        if target != NONE and key > reach[target] * margin + 2.0**-990:
            break
        size = pop(keys, queued, size)
        if key == reach[here]:
            for edge in range(offsets[here], offsets[here + 1]):
                further = key + weights[edge]
                if further < reach[ends[edge]]:
                    reach[ends[edge]], parents[ends[edge]] = further, here
                    size = push(keys, queued, size, further, ends[edge])


@kernel
def push(keys: Floats, queued: Vertices, size: int, key: float, vertex: int) -> int:
    place = size
    while place and keys[(place - 1) >> 1] > key:
        parent = (place - 1) >> 1
        keys[place], queued[place] = keys[parent], queued[parent]
        place = parent
    keys[place], queued[place] = key, vertex
    return size + 1


@kernel
def pop(keys: Floats, queued: Vertices, size: int) -> int:
    size -= 1
    place, child = 0, 1
    while child < size:
        if child + 1 < size and keys[child + 1] < keys[child]:
            child += 1
        if keys[child] >= keys[size]:
            break
        keys[place], queued[place] = keys[child], queued[child]
        place, child = child, 2 * child + 1
    keys[place], queued[place] = keys[size], queued[size]
    return size
