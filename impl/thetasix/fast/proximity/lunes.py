"""The edges of a triangulation: all, those with an empty disk, or those with an empty lune."""

from __future__ import annotations

import math

import numpy as np

from thetasix.fast.arrays import NONE, Floats, Tree, VertexRows
from thetasix.fast.distances import clearly_above, distance_sign, square_between
from thetasix.fast.jit import kernel, runnable
from thetasix.fast.kdtree import LEAF, is_leaf, node_after, square_to_node
from thetasix.fast.predicate import point_at
from thetasix.fast.proximity.delaunay import CCW, CW, ORIGIN, triangulate
from thetasix.fast.proximity.signs import TERMS, dot_sign, rough_dot
from thetasix.fast.threads import for_each

KINDS = "delaunay", "gabriel", "rng"
DELAUNAY, RNG = 0, 2
ROWS_PER_JOB = 2**18


def plane_links(tree: Tree, kind: str, use_numba: bool) -> list[VertexRows]:
    mesh, code = triangulate(tree, use_numba), KINDS.index(kind)

    def job(start: int) -> VertexRows:
        links = np.empty((min(ROWS_PER_JOB, len(mesh) - start) // 2, 2), np.int32)
        count = runnable(select, use_numba)(tree, mesh, code, start, np.empty(TERMS), links)
        return links[:count]

    return for_each(job, range(0, len(mesh), ROWS_PER_JOB), use_numba)


@kernel
def select(
    tree: Tree, mesh: VertexRows, kind: int, start: int, terms: Floats, links: VertexRows
) -> int:
    """If any point is in the disk of a Delaunay edge, then the apex on its side is."""
    points, count = tree.points, 0
    for e in range(start, start + 2 * len(links), 2):
        i, j = mesh[e, ORIGIN], mesh[e + 1, ORIGIN]
        is_kept, is_doubted = i != NONE, False
        if is_kept and kind != DELAUNAY and mesh[e, CCW] != e:
            p, q = point_at(points, i), point_at(points, j)
            for sense in (CCW, CW):
                r = point_at(points, mesh[mesh[e, sense] ^ 1, ORIGIN])
                is_kept &= dot_sign(r, p, r, q, terms) > 0
                if kind == RNG:
                    to_p, to_q = square_between(r, p), square_between(r, q)
                    is_kept &= not clearly_above(max(to_p, to_q)) < square_between(p, q)
                    # An empty circle through an apex of less than 60° covers its half of the lune.
                    cosine = rough_dot(r, p, r, q)[0] / math.sqrt(to_p) / math.sqrt(to_q)
                    is_doubted |= not (0.51 < cosine < 2 and min(to_p, to_q) > 2.0**-900)
        if is_kept and is_doubted:
            is_kept = deepest_point(tree, i, j, False, 0.0, terms)[0] <= 0
        links[count, 0], links[count, 1] = i, j
        count += int(is_kept)
    return count


@kernel
def deepest_point(
    tree: Tree, i: int, j: int, is_disk: bool, band: float, terms: Floats
) -> tuple[int, int]:
    """1, 0 or -1 as a point is inside, on or outside the lune or disk, and that point, or NONE.

    Only within this `band` of the squared length is it the deepest. Further out none is sought.
    """
    _, points, spans, boxes = tree
    p, q = point_at(points, i), point_at(points, j)
    length = square_between(p, q)
    best, witness, least = -1, NONE, math.inf
    reach, node = clearly_above(length * (1 + band)), 0
    while node < len(spans):
        to_p, to_q = square_to_node(boxes, node, p), square_to_node(boxes, node, q)
        if (to_p + to_q if is_disk else max(to_p, to_q)) > reach:
            node = node_after(spans, node)
            continue
        start = spans[node, 0] * LEAF
        for place in range(start, min(start + LEAF, len(points)) if is_leaf(spans, node) else 0):
            r = point_at(points, place)
            to_p, to_q = square_between(r, p), square_between(r, q)
            far = to_p + to_q if is_disk else max(to_p, to_q)
            if far <= reach and place != i and place != j:
                if is_disk:
                    sign = -dot_sign(r, p, r, q, terms)
                else:
                    sign = min(distance_sign(p, q, r, terms), distance_sign(q, p, r, terms))
                if sign > best or (sign == best and far < least):
                    best, witness, least = sign, place, far
                    reach = clearly_above(far if sign > 0 else max(far, length))
                if sign > 0 and (not band or far < length * (1 - band)):
                    return best, witness
        node += 1
    return best, witness
