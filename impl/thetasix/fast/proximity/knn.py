"""The k nearest points, from a search of the k-d tree that meets the nearer child first."""

from __future__ import annotations

import math

import numpy as np

from thetasix.fast.arrays import NONE, XY, FloatRows, Floats, Tree, VertexRows, Vertices
from thetasix.fast.distances import TERMS, clearly_above, distance_sign, square_between
from thetasix.fast.jit import inline_kernel, kernel, runnable
from thetasix.fast.kdtree import LEAF, is_leaf, second_child, square_to_node
from thetasix.fast.predicate import point_at
from thetasix.fast.threads import for_each

PLACES_PER_JOB = 2**15
STACK = 64
"""A tree has fewer than 32 levels, and each leaves one node waiting."""


def nearest(tree: Tree, places: Vertices, k: int, use_numba: bool) -> VertexRows:
    """For each place a row of k others, the furthest first. There must be more than k points."""
    found = np.full((len(places), k), NONE, np.int32)

    def job(start: int) -> None:
        part = slice(start, start + PLACES_PER_JOB)
        room = np.empty(k), np.empty((STACK, 2)), np.empty(TERMS)
        runnable(search, use_numba)(tree, places[part], found[part], *room)

    for_each(job, range(0, len(places), PLACES_PER_JOB), use_numba)
    return found


@kernel
def search(
    tree: Tree,
    places: Vertices,
    found: VertexRows,
    squares: Floats,
    stack: FloatRows,
    terms: Floats,
) -> None:
    """Each row is a heap, with its rounded `squares`. NONE is further than any point."""
    _, points, spans, boxes = tree
    for row in range(len(places)):
        p, heap, size = point_at(points, places[row]), found[row], 1
        squares[:], stack[0, 0], stack[0, 1], reach = math.inf, 0, 0, math.inf
        while size:
            size -= 1
            node, gap = int(stack[size, 0]), stack[size, 1]
            while gap <= reach and not is_leaf(spans, node):
                node, other = node + 1, second_child(spans, node)
                gap, further = square_to_node(boxes, node, p), square_to_node(boxes, other, p)
                if further < gap or spans[other, 0] <= places[row] // LEAF < spans[other, 1]:
                    node, other, gap, further = other, node, further, gap
                stack[size, 0], stack[size, 1], size = other, further, size + 1
            start = spans[node, 0] * LEAF
            closest = min(max(places[row], start), start + LEAF - 1)
            for lane in range(LEAF if gap <= reach else 0):
                q = closest ^ lane  # outwards, since a leaf is sorted by x
                if q >= len(points) or q == places[row]:
                    continue
                square = square_between(p, point_at(points, q))
                if square <= reach:
                    offer(points, p, q, square, heap, squares, terms)
                    reach = clearly_above(squares[0])


@inline_kernel
def offer(
    points: FloatRows, p: XY, q: int, square: float, heap: Vertices, squares: Floats, terms: Floats
) -> None:
    slot, child = NONE, 0
    while child < len(heap) and is_nearer(points, p, q, square, heap[child], squares[child], terms):
        if slot != NONE:
            heap[slot], squares[slot] = heap[child], squares[child]
        slot, child = child, 2 * child + 1
        if child + 1 < len(heap):
            a, b = heap[child], heap[child + 1]
            child += int(is_nearer(points, p, a, squares[child], b, squares[child + 1], terms))
    if slot != NONE:
        heap[slot], squares[slot] = q, square


@inline_kernel
def is_nearer(
    points: FloatRows, p: XY, q: int, to_q: float, r: int, to_r: float, terms: Floats
) -> bool:
    if (to_r > clearly_above(to_q)) | (to_q > clearly_above(to_r)):
        return to_q < to_r
    if q == NONE or r == NONE:
        return q != NONE
    sign = distance_sign(p, point_at(points, q), point_at(points, r), terms)
    return sign < 0 or (sign == 0 and point_at(points, q) < point_at(points, r))
