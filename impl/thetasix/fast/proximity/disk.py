"""The pairs that are within a radius of each other."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from thetasix.exact.point import Point
from thetasix.fast.arrays import NONE, FloatRows, Floats, Tree, VertexRows, Vertices
from thetasix.fast.bitset import lowest_bit
from thetasix.fast.distances import clearly_above, gap_between, grown, square_between
from thetasix.fast.jit import kernel, runnable
from thetasix.fast.kdtree import LEAF, is_leaf, node_after
from thetasix.fast.predicate import UNSURE, point_at
from thetasix.fast.proximity.signs import TERMS, expand_dot, leading_sign
from thetasix.fast.threads import for_each
from thetasix.model.family import Family
from thetasix.model.memory import BYTES_PER_EDGE, check_room

LEAVES_PER_JOB = 1024
LEAVES_SAMPLED = 32
_GRAIN = Fraction(1, 2**600)
"""Whatever `expand_dot` gives is a multiple of this."""


def disk_links(tree: Tree, family: Family, use_numba: bool) -> list[VertexRows]:
    """With those that rounding leaves in doubt. Too many are refused, from a sample if possible."""
    leaves, reach = int(tree.spans[0, 1]), clearly_above(float(family.radius or 0) ** 2)

    def find(start: int, stop: int, room: int) -> tuple[int, VertexRows]:
        links = np.empty((room, 2), np.int32)
        return runnable(pairs_within, use_numba)(tree, reach, start, stop, links), links

    step = -(-leaves // LEAVES_SAMPLED)
    usual = np.mean([find(leaf, leaf + 1, 0)[0] for leaf in range(step // 2, leaves, step)])
    check_room(len(tree.points), family, BYTES_PER_EDGE["fast"], 2 * int(usual * leaves))
    counts = []

    def job(start: int) -> VertexRows:
        stop = min(start + LEAVES_PER_JOB, leaves)
        count, links = find(start, stop, int(1.5 * usual * (stop - start)))
        counts.append(count)
        check_room(len(tree.points), family, BYTES_PER_EDGE["fast"], 2 * sum(counts))
        return links[:count] if count <= len(links) else find(start, stop, count)[1]

    return for_each(job, range(0, leaves, LEAVES_PER_JOB), use_numba)


def range_signs(
    points: FloatRows, pairs: VertexRows, radius: Fraction, use_numba: bool
) -> Vertices:
    """1, 0 or -1 as each pair is less than, exactly or more than the radius apart."""
    rest, parts = radius**2 // _GRAIN * _GRAIN, [float(_GRAIN / 2) * bool(radius**2 % _GRAIN)]
    while rest:
        parts.append(float(rest))
        rest -= Fraction(parts[-1])
    signs = np.empty(len(pairs), np.int32)
    arguments = float(radius**2), np.array(parts), np.empty(TERMS), signs
    runnable(compare_with_radius, use_numba)(points, pairs, *arguments)
    for row in np.flatnonzero(signs == UNSURE):
        p, q = (Point.of(*points[end]) for end in pairs[row])
        signs[row] = -(p.squared_distance(q) - radius**2).sign()
    return signs


@kernel
def pairs_within(
    tree: Tree, reach: float, first_leaf: int, stop_leaf: int, links: VertexRows
) -> int:
    """From these leaves to later places. Counts them all, and lists as many as fit."""
    _, points, spans, boxes = tree
    count = home = 0
    while home < len(spans) and spans[home, 0] < stop_leaf:
        if spans[home, 1] <= first_leaf or not is_leaf(spans, home):
            home = node_after(spans, home) if spans[home, 1] <= first_leaf else home + 1
            continue
        own, node = spans[home, 0] * LEAF, home
        while node < len(spans):
            left, right = boxes[node, 0], boxes[node, 1]
            bottom, top = boxes[node, 2], boxes[node, 3]
            dx = gap_between(boxes[home, 0], boxes[home, 1], left, right)
            dy = gap_between(boxes[home, 2], boxes[home, 3], bottom, top)
            if dx * dx + dy * dy > reach:
                node = node_after(spans, node)
                continue
            start = spans[node, 0] * LEAF
            for i in range(own, min(own + LEAF, len(points)) if is_leaf(spans, node) else 0):
                p = x, y = point_at(points, i)
                dx, dy = gap_between(x, x, left, right), gap_between(y, y, bottom, top)
                if dx * dx + dy * dy > reach:
                    continue
                found = 0
                for lane in range(min(LEAF, len(points) - start)):
                    q = np.uint64(start + lane)  # spares the test for a negative index
                    found |= int(square_between(p, (points[q, 0], points[q, 1])) <= reach) << lane
                found &= -2 << i - own if node == home else -1
                while found:
                    if count < len(links):
                        links[count, 0], links[count, 1] = i, start + lowest_bit(found)
                    count, found = count + 1, found & found - 1
            node += 1
        home += 1
    return count


@kernel
def compare_with_radius(
    points: FloatRows,
    pairs: VertexRows,
    reach: float,
    parts: Floats,
    terms: Floats,
    signs: Vertices,
) -> None:
    """The squared radius is about `reach`. The sum of `parts` compares as it does."""
    for row in range(len(pairs)):
        p, q = point_at(points, pairs[row, 0]), point_at(points, pairs[row, 1])
        square = square_between(p, q)
        signs[row] = int(reach > clearly_above(square)) - int(square > clearly_above(reach))
        if signs[row]:
            continue
        count = expand_dot(p, q, q, p, terms)
        for part in parts:
            count = count if count == NONE else grown(terms, count, part)
        signs[row] = UNSURE if count == NONE else leading_sign(terms, count)
