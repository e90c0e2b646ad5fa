"""Guibas and Stolfi's divide and conquer along the cuts of the k-d tree: O(n log n) on any input.

A hull is held by any of its counter-clockwise half-edges.
"""

from __future__ import annotations

import numpy as np

from thetasix.fast.arrays import (
    NONE,
    XY,
    Floats,
    IntRows,
    Mesh,
    Tree,
    VertexRows,
    Vertices,
)
from thetasix.fast.jit import inline_kernel, kernel, runnable
from thetasix.fast.kdtree import LEAF, is_leaf
from thetasix.fast.predicate import point_at
from thetasix.fast.proximity.signs import TERMS, circle_sign, turn
from thetasix.fast.threads import for_each

ORIGIN, CCW, CW = range(3)
ROWS_PER_POINT = 6
"""A plane graph has fewer than 3n edges, so a subtree can keep to the rows of its own points."""
LEAVES_PER_JOB = 1024


def triangulate(tree: Tree, use_numba: bool) -> VertexRows:
    """The rows of the mesh of two or more points. An unused one has the origin NONE."""
    rows = np.full((ROWS_PER_POINT * len(tree.points), 3), NONE, np.int32)
    hulls = np.empty(len(tree.points) // 2 + 1, np.int32)
    top, subtrees, node = [], [], 0
    while node < len(tree.spans):
        leaves = int(tree.spans[node, 1] - tree.spans[node, 0])
        if leaves > LEAVES_PER_JOB:
            top.append(node)
        else:
            subtrees.append(np.arange(node, node + 2 * leaves - 1))
        node += 1 if leaves > LEAVES_PER_JOB else 2 * leaves - 1

    def job(nodes: IntRows) -> None:
        mesh = Mesh(tree.points, rows, np.full(1, NONE, np.int32), np.empty(TERMS))
        runnable(merge_nodes, use_numba)(tree, nodes.astype(np.int32), mesh, hulls)

    for_each(job, subtrees, use_numba)
    if top:
        job(np.array(top))
    return rows


@kernel
def merge_nodes(tree: Tree, nodes: Vertices, mesh: Mesh, hulls: Vertices) -> None:
    """From the last of these nodes to their root. The points from place p on have hull p // 2."""
    (_, points, spans, boxes), rows, free = tree, mesh.rows, mesh.free
    first, last = spans[nodes[0], 0] * LEAF, min(spans[nodes[0], 1] * LEAF, len(points))
    for e in range(ROWS_PER_POINT * first, ROWS_PER_POINT * last, 2):
        if rows[e, ORIGIN] == NONE:
            rows[e, CCW], free[0] = free[0], e
    for node in nodes[::-1]:
        start, stop = spans[node, 0] * LEAF, min(spans[node, 1] * LEAF, len(points))
        if not is_leaf(spans, node):
            is_wide = boxes[node, 1] - boxes[node, 0] >= boxes[node, 3] - boxes[node, 2]
            former, latter = hulls[start >> 1], hulls[spans[node + 1, 1] * LEAF >> 1]
            hulls[start >> 1] = merge(mesh, former, latter, is_wide)
            continue
        for p in range(start, stop, 2):  # an odd point out has an edge to itself for a while
            e = hulls[p >> 1] = free[0]
            free[0] = rows[e, CCW]
            rows[e, ORIGIN], rows[e + 1, ORIGIN] = p, min(p + 1, stop - 1)
            rows[e, CCW], rows[e, CW], rows[e + 1, CCW], rows[e + 1, CW] = e, e, e + 1, e + 1
        width = 2
        while width < stop - start:  # a leaf is sorted by x
            for p in range(start, stop - width, 2 * width):
                former, latter = hulls[p >> 1], hulls[p + width >> 1]
                hulls[p >> 1] = merge(mesh, former, latter, True)
            width *= 2


@kernel
def merge(mesh: Mesh, former: int, latter: int, is_wide: bool) -> int:
    """Joins two triangulations, from their lower common tangent up. Returns that tangent."""
    rows, terms = mesh.rows, mesh.terms
    left = int(rows[extreme(mesh, former, is_wide, 1.0), CW])
    right = extreme(mesh, latter, is_wide, -1.0)
    while True:
        p, q = origin(mesh, left), origin(mesh, right)
        if turn(p, origin(mesh, left ^ 1), q, terms) > 0:
            left = rows[left ^ 1, CW]
        elif turn(q, origin(mesh, right ^ 1), p, terms) < 0:
            right = rows[right ^ 1, CCW]
        else:
            break
    tangent = base = connect(mesh, left, rows[right, CW])
    while True:
        left = candidate(mesh, base, CCW, p, q)
        right = candidate(mesh, base ^ 1, CW, p, q)
        if left == NONE and right == NONE:
            break
        a, b = origin(mesh, max(left, 0) ^ 1), origin(mesh, max(right, 0) ^ 1)
        if left == NONE or (right != NONE and is_inside(p, q, a, b, terms)):
            base, q = connect(mesh, base, rows[right ^ 1, CW]), b
        else:
            base, p = connect(mesh, left ^ 1, rows[base ^ 1, CW]), a
    if rows[latter, ORIGIN] == rows[latter ^ 1, ORIGIN] != NONE:
        delete(mesh, latter)
    return tangent


@inline_kernel
def candidate(mesh: Mesh, base: int, sense: int, p: XY, q: XY) -> int:
    """The first edge from `base` round that can stay, or NONE if none rises above p and q."""
    rows, terms = mesh.rows, mesh.terms
    e = int(rows[base, sense])
    a = origin(mesh, e ^ 1)
    if e == base or turn(p, q, a, terms) <= 0:
        return NONE
    while rows[e, sense] != base:
        after = int(rows[e, sense])
        b = origin(mesh, after ^ 1)
        if not is_inside(p, q, a, b, terms):
            break
        delete(mesh, e)
        e, a = after, b
    return e


@inline_kernel
def is_inside(p: XY, q: XY, a: XY, b: XY, terms: Floats) -> bool:
    """Whether b is in the circle of p, q and a, once the least point is moved a little inwards."""
    sign = circle_sign(p, q, a, b, terms)
    if sign:
        return sign < 0
    for _ in range(3):
        if p < q and p < a and p < b:
            return turn(q, a, b, terms) < 0
        p, q, a = q, a, p
    return True


@inline_kernel
def extreme(mesh: Mesh, e: int, is_wide: bool, way: float) -> int:
    """The hull's half-edge out of its last (1) or first (-1) point, in the order of the cut."""
    best = cut_key(origin(mesh, e), is_wide, way)
    for forwards in (True, False):
        while True:
            other = mesh.rows[e ^ 1, CCW] if forwards else mesh.rows[e, CW] ^ 1
            key = cut_key(origin(mesh, other), is_wide, way)
            if key <= best:
                break
            e, best = other, key
    return int(e)


@inline_kernel
def cut_key(p: XY, is_wide: bool, way: float) -> XY:
    return (way * p[0], -way * p[1]) if is_wide else (way * p[1], way * p[0])


@inline_kernel
def origin(mesh: Mesh, e: int) -> XY:
    return point_at(mesh.points, mesh.rows[e, ORIGIN])


@inline_kernel
def connect(mesh: Mesh, first: int, second: int) -> int:
    """A new edge between the origins of two half-edges, just counter-clockwise of each."""
    rows, new = mesh.rows, np.int64(mesh.free[0])
    mesh.free[0] = rows[new, CCW]
    for e in (new, new + 1):
        before = first if e == new else second
        after = rows[before, CCW]
        rows[e, ORIGIN], rows[e, CCW], rows[e, CW] = rows[before, ORIGIN], after, before
        rows[before, CCW] = rows[after, CW] = e
    return int(new)


@inline_kernel
def delete(mesh: Mesh, edge: int) -> None:
    rows, free = mesh.rows, mesh.free
    for e in (edge, edge ^ 1):
        after, before = rows[e, CCW], rows[e, CW]
        rows[e, ORIGIN], rows[before, CCW], rows[after, CW] = NONE, after, before
    rows[edge & -2, CCW], free[0] = free[0], edge & -2
