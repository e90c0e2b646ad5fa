"""A k-d tree of the distinct points, built in O(n log n) from their orders in x and in y.

Every leaf but the last holds `LEAF` points. Nodes are numbered in preorder, so a node's first
child comes right after it.
"""

from __future__ import annotations

import math

import numpy as np

from thetasix.fast.arrays import XY, FloatRows, IntRows, Ints, Tree, Vertices
from thetasix.fast.distances import gap_between
from thetasix.fast.jit import inline_kernel, kernel, runnable

LEAF = 32
LOW_HALF = 2**32 - 1
COS, SIN, LENGTH, WIDTH = range(4, 8)
THIN = 1 / 8
"""A slant is kept if its width is below this part of the shorter side of the box."""
SLANT_ERROR = 2.0**-48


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
    spans, boxes = np.empty((2 * leaves - 1, 2), np.int64), np.empty((2 * leaves - 1, 8))
    spans[0] = 0, leaves
    by_x, by_y, scratch = np.empty((3, count), np.int64)
    runnable(pair_ranks, use_numba)(x_order, y_rank, by_x)
    runnable(pair_ranks, use_numba)(y_order, x_rank, by_y)
    runnable(split_nodes, use_numba)(points, x_order, y_order, by_x, by_y, scratch, spans, boxes)
    vertices = x_order.take(by_x >> 32)
    tree = Tree(vertices, points.take(vertices, axis=0), spans, boxes)
    runnable(fit_slants, use_numba)(tree)
    return tree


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


@inline_kernel
def node_after(spans: IntRows, node: int) -> int:
    """The next in preorder that is not below this one."""
    return int(node + 2 * (spans[node, 1] - spans[node, 0]) - 1)


@inline_kernel
def square_to_node(boxes: FloatRows, node: int, p: XY) -> float:
    """No more than the rounded squared distance from p to any of its points."""
    dx = gap_between(p[0], p[0], boxes[node, 0], boxes[node, 1])
    dy = gap_between(p[1], p[1], boxes[node, 2], boxes[node, 3])
    square = dx * dx + dy * dy
    return max(square, square_to_slant(boxes, node, p)) if boxes[node, LENGTH] else square


@inline_kernel
def square_to_slant(boxes: FloatRows, node: int, p: XY) -> float:
    """Seen from afar, the boxes along a slanted row all reach nearer than the row does."""
    cos, sin, length = boxes[node, COS], boxes[node, SIN], boxes[node, LENGTH]
    dx, dy = p[0] - boxes[node, 0], p[1] - (boxes[node, 2] if sin > 0 else boxes[node, 3])
    error = SLANT_ERROR * (abs(dx) + abs(dy) + length)
    along, across, width = cos * dx + sin * dy, cos * dy - sin * dx, boxes[node, WIDTH] + error
    along = gap_between(along, along, -error, length + error)
    across = gap_between(across, across, -width, width)
    square = along * along + across * across
    return square if square < 2.0**1000 else 2.0**1000


@kernel
def fit_slants(tree: Tree) -> None:
    _, points, spans, boxes = tree
    for node in range(len(spans)):
        wide, tall = boxes[node, 1] - boxes[node, 0], boxes[node, 3] - boxes[node, 2]
        length, limit = math.hypot(wide, tall), THIN * min(wide, tall)
        boxes[node, LENGTH] = 0
        for rise in range(2 if 2.0**-400 < limit < length < 2.0**400 else 0):
            cos, sin, width = wide / length, (1 - 2 * rise) * tall / length, 0.0
            for p in range(spans[node, 0] * LEAF, min(spans[node, 1] * LEAF, len(points))):
                dx, dy = points[p, 0] - boxes[node, 0], points[p, 1] - boxes[node, 2 + rise]
                width = max(width, abs(cos * dy - sin * dx))
                if width > limit:
                    break
            else:
                boxes[node, COS], boxes[node, SIN] = cos, sin
                boxes[node, LENGTH], boxes[node, WIDTH] = length, width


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
