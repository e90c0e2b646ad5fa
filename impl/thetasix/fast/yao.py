"""The nearest point by distance in each cone, from a search of a k-d tree.

As in `construction`, q is in a cone of p when it outranks p along both inward normals. Each node
knows its greatest ranks, so whether it can hold a point of the cone is decided exactly, even where
rounding scatters a million points about one ray.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from thetasix.fast.arrays import (
    NONE,
    Compass,
    FloatRows,
    Floats,
    IntRows,
    Tree,
    VertexRows,
    Vertices,
)
from thetasix.fast.bitset import lowest_bit
from thetasix.fast.compass import compass_for, cone_directions
from thetasix.fast.construction import THREADS_FROM, order_and_rank
from thetasix.fast.distances import TERMS, distance_sign, gap_between
from thetasix.fast.estimates import safe_scale
from thetasix.fast.jit import inline_kernel, kernel, runnable
from thetasix.fast.kdtree import LEAF, greatest_ranks, is_leaf, second_child, tree_of
from thetasix.fast.lanes import (
    BEST,
    MET_X,
    UNLIMITED,
    capped_square,
    contenders,
    empty_lanes,
    fill_lanes,
    furthest_reach,
    load,
    preferring_the_latter,
    reaching,
)
from thetasix.fast.predicate import beyond, point_at
from thetasix.fast.threads import for_each
from thetasix.model.family import Family

LEAVES_PER_JOB = 1024
STACK = 128
"""A tree has fewer than 32 levels, and each leaves at most three nodes waiting."""


class Side(NamedTuple):
    """Inside one ray of a cone of p are the points whose rank is above p's floor. All by place."""

    ranks: Vertices
    floors: Vertices


def build_yao(points: FloatRows, family: Family, use_numba: bool) -> tuple[VertexRows, Vertices]:
    """As `construction.build`."""
    k, count = family.k, len(points)
    successors, first = np.full((k, count), NONE, np.int32), np.arange(count, dtype=np.int32)
    if not count:
        return successors, first
    parallel = use_numba and count >= THREADS_FROM
    tree, compass = plant(points, first, use_numba), compass_for(k)
    cones = [cone_directions(k, cone) for cone in family.cones]
    directions = sorted({normal % (2 * k) for _, *normals in cones for normal in normals})
    places = np.arange(len(tree.points), dtype=np.int32)

    def rank(direction: int) -> Vertices:
        return order_and_rank(tree.points, compass, direction, places, use_numba)[1]

    ranks = dict(zip(directions, for_each(rank, directions, parallel), strict=True))

    def side(normal: int) -> Side:
        rising = ranks[normal] if normal in ranks else len(places) - 1 - ranks[normal - 2 * k]
        return Side(rising, rising)

    for successor, (bisector, right, left) in zip(successors, cones, strict=True):
        leftwards = (bisector + k) % (4 * k)
        search(tree, side(right), side(left), compass, leftwards, successor, use_numba)
    return successors, first


def plant(points: FloatRows, first: Vertices, use_numba: bool) -> Tree:
    """The tree of one or more points. Notes each repeat's original in `first`."""

    def along(axis: int) -> tuple[Vertices, Vertices]:
        return order_and_rank(points, compass_for(1), axis, first, use_numba)

    in_x, in_y = for_each(along, range(2), use_numba and len(points) >= THREADS_FROM)
    return tree_of(points, in_x, in_y, use_numba)


def search(
    tree: Tree,
    right: Side,
    left: Side,
    compass: Compass,
    favoured: int,
    successor: Vertices,
    use_numba: bool,
) -> None:
    """Fills in `successor`, by vertex. Of equally near points, the furthest along `favoured`."""
    right_tops, left_tops = (greatest_ranks(tree, side.ranks, use_numba) for side in (right, left))

    def job(start: int) -> None:
        runnable(search_leaves, use_numba)(
            tree,
            *right,
            *left,
            right_tops,
            left_tops,
            compass,
            favoured,
            start,
            empty_lanes(),
            np.empty((STACK, 2), np.int64),
            np.empty(TERMS),
            successor,
        )

    for_each(job, range(0, tree.spans[0, 1], LEAVES_PER_JOB), parallel=use_numba)


@kernel
def search_leaves(
    tree: Tree,
    right_ranks: Vertices,
    right_floors: Vertices,
    left_ranks: Vertices,
    left_floors: Vertices,
    right_tops: Vertices,
    left_tops: Vertices,
    compass: Compass,
    favoured: int,
    first_leaf: int,
    lanes: Floats,
    stack: IntRows,
    terms: Floats,
    successor: Vertices,
) -> None:
    """Each leaf starts with itself and works outwards. Each lane meets the nearer child first."""
    vertices, points, spans, boxes = tree
    for leaf in range(first_leaf, min(first_leaf + LEAVES_PER_JOB, spans[0, 1])):
        everyone = fill_lanes(lanes, points, leaf * LEAF, right_floors, left_floors)
        node = size = 0
        while not is_leaf(spans, node):
            former, latter = node + 1, second_child(spans, node)
            node, other = (former, latter) if leaf < spans[former, 1] else (latter, former)
            size = pushed(stack, size, other, everyone)
        size = pushed(stack, size, node, everyone)
        home, reach, is_fresh = node, UNLIMITED, True
        scale = safe_scale(boxes[home, 1] - boxes[home, 0] + (boxes[home, 3] - boxes[home, 2]))
        while size:
            size -= 1
            node, active = stack[size, 0], stack[size, 1]
            if not is_fresh:  # what has been found since it was pushed may rule it out
                if square_between_nodes(boxes, home, node, scale) > reach:
                    continue
                active &= reaching(lanes, boxes, node, right_tops[node], left_tops[node], scale)
            is_fresh = False
            if active and is_leaf(spans, node):
                start = spans[node, 0] * LEAF
                load(lanes, MET_X, points, start, right_ranks, left_ranks)
                meet(lanes, active, points, leaf * LEAF, start, scale, compass, favoured, terms)
                reach = furthest_reach(lanes)
            elif active:
                a, b = node + 1, second_child(spans, node)
                to_a = active & reaching(lanes, boxes, a, right_tops[a], left_tops[a], scale)
                to_b = active & reaching(lanes, boxes, b, right_tops[b], left_tops[b], scale)
                b_first = to_a & to_b & preferring_the_latter(lanes)
                a_first = to_a & to_b & ~b_first
                a_last = b_first if a_first else to_a
                size = pushed(stack, size, a, a_last)
                size = pushed(stack, size, b, to_b)
                size = pushed(stack, size, a, to_a & ~a_last)
                is_fresh = to_a | to_b != 0
        for lane in range(min(LEAF, len(points) - leaf * LEAF)):
            if lanes[BEST + lane] != NONE:
                successor[vertices[leaf * LEAF + lane]] = vertices[int(lanes[BEST + lane])]


@inline_kernel
def pushed(stack: IntRows, size: int, node: int, active: int) -> int:
    stack[size, 0], stack[size, 1] = node, active
    return size + int(active != 0)


@inline_kernel
def square_between_nodes(boxes: FloatRows, one: int, other: int, scale: float) -> float:
    dx = gap_between(boxes[one, 0], boxes[one, 1], boxes[other, 0], boxes[other, 1])
    dy = gap_between(boxes[one, 2], boxes[one, 3], boxes[other, 2], boxes[other, 3])
    return capped_square(dx, dy, scale)


@kernel
def meet(
    lanes: Floats,
    active: int,
    points: FloatRows,
    own_start: int,
    start: int,
    scale: float,
    compass: Compass,
    favoured: int,
    terms: Floats,
) -> None:
    """Tries the points of the leaf at `start`. What rounding leaves open is settled exactly."""
    while active:
        lane = lowest_bit(active)
        active &= active - 1
        found = contenders(lanes, lane, scale)
        best = int(lanes[BEST + lane])
        while found:
            q = start + lowest_bit(found)
            found &= found - 1
            if best != NONE:
                point, rival = point_at(points, q), point_at(points, best)
                sign = distance_sign(point_at(points, own_start + lane), point, rival, terms)
                if sign > 0 or (sign == 0 and beyond(rival, point, compass, favoured)):
                    continue
            best = q
        lanes[BEST + lane] = best
