"""A k-d tree of the distinct points, built in O(n log n) from their orders in x and in y.

Every leaf but the last holds `LEAF` points. Nodes are numbered in preorder, so a node's first
child comes right after it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from thetasix.fast.arrays import FloatRows, IntRows, Ints, Vertices
from thetasix.fast.jit import inline_kernel, kernel, runnable

LEAF = 32
LOW_HALF = 2**32 - 1


class Tree(NamedTuple):
    vertices: Vertices
    """Leaf by leaf. A *place* is an index into this."""
    points: FloatRows
    """By place."""
    spans: IntRows
    """For each node, its first leaf and the one after its last."""
    boxes: FloatRows
    """For each node, the least and the greatest x, and then y."""


def tree_of(
    points: FloatRows,
    in_x: tuple[Vertices, Vertices],
    in_y: tuple[Vertices, Vertices],
    use_numba: bool,
) -> Tree:
    """From the order and the ranks of one or more distinct points, along each axis."""
    (x_order, x_rank), (y_order, y_rank) = in_x, in_y
    count = len(x_order)
    leaves = -(-count // LEAF)
    spans, boxes = np.empty((2 * leaves - 1, 2), np.int64), np.empty((2 * leaves - 1, 4))
    spans[0] = 0, leaves
    by_x, by_y, scratch = np.empty((3, count), np.int64)
    runnable(pair_ranks, use_numba)(x_order, y_rank, by_x)
    runnable(pair_ranks, use_numba)(y_order, x_rank, by_y)
    runnable(split_nodes, use_numba)(points, x_order, y_order, by_x, by_y, scratch, spans, boxes)
    vertices = x_order.take(by_x >> 32)
    return Tree(vertices, points.take(vertices, axis=0), spans, boxes)


def greatest_ranks(tree: Tree, ranks: Vertices, use_numba: bool) -> Vertices:
    """For each node, the greatest among its points of these ranks, which go by place."""
    greatest = np.empty(len(tree.spans), np.int32)
    of_leaves = np.maximum.reduceat(ranks, np.arange(0, len(ranks), LEAF))
    runnable(pass_up, use_numba)(tree.spans, of_leaves, greatest)
    return greatest


@inline_kernel
def second_child(spans: IntRows, node: int) -> int:
    return int(node + 2 * (spans[node + 1, 1] - spans[node, 0]))


@inline_kernel
def is_leaf(spans: IntRows, node: int) -> bool:
    return bool(spans[node, 1] - spans[node, 0] == 1)


@kernel
def pair_ranks(order: Vertices, other_rank: Vertices, pairs: Ints) -> None:
    """A point's rank in this order in the high half, and in the other order in the low half."""
    for rank in range(len(order)):
        pairs[rank] = rank << 32 | int(other_rank[order[rank]])


@kernel
def split_nodes(
    points: FloatRows,
    x_order: Vertices,
    y_order: Vertices,
    by_x: Ints,
    by_y: Ints,
    scratch: Ints,
    spans: IntRows,
    boxes: FloatRows,
) -> None:
    """Each across its longer side. Both lists keep each node's points together, and in order."""
    for node in range(len(spans)):
        low, high = spans[node, 0], spans[node, 1]
        start, stop = low * LEAF, min(high * LEAF, len(by_x))
        left, right = (
            points[x_order[by_x[start] >> 32], 0],
            points[x_order[by_x[stop - 1] >> 32], 0],
        )
        bottom, top = (
            points[y_order[by_y[start] >> 32], 1],
            points[y_order[by_y[stop - 1] >> 32], 1],
        )
        boxes[node, 0], boxes[node, 1], boxes[node, 2], boxes[node, 3] = left, right, bottom, top
        if high - low > 1:
            middle = (low + high) >> 1
            spans[node + 1, 0], spans[node + 1, 1] = low, middle
            second = second_child(spans, node)
            spans[second, 0], spans[second, 1] = middle, high
            if right - left >= top - bottom:
                partition(by_y, start, stop, by_x[middle * LEAF] >> 32, scratch)
            else:
                partition(by_x, start, stop, by_y[middle * LEAF] >> 32, scratch)


@kernel
def partition(pairs: Ints, start: int, stop: int, pivot: int, scratch: Ints) -> None:
    """Stable, by the low halves, and without a branch to mispredict."""
    lower, upper = start, 0
    for i in range(start, stop):
        pair = pairs[i]
        pairs[lower] = scratch[upper] = pair
        is_lower = int(pair & LOW_HALF < pivot)
        lower, upper = lower + is_lower, upper + 1 - is_lower
    for i in range(upper):
        pairs[lower + i] = scratch[i]


@kernel
def pass_up(spans: IntRows, of_leaves: Vertices, greatest: Vertices) -> None:
    for node in range(len(spans) - 1, -1, -1):
        if is_leaf(spans, node):
            greatest[node] = of_leaves[spans[node, 0]]
        else:
            greatest[node] = max(greatest[node + 1], greatest[second_child(spans, node)])
