"""Greedy, face, greedy: the walk of `exact.gfg`, for arrays of pairs."""

from __future__ import annotations

import math

from thetasix.fast.arrays import NONE, XY, FloatRows, Floats, IntRows, Ints, Vertices
from thetasix.fast.distances import distance_sign
from thetasix.fast.jit import kernel
from thetasix.fast.lengths import extended, length_and_ratio
from thetasix.fast.predicate import point_at
from thetasix.fast.proximity.signs import dot_sign, turn


@kernel
def walk_gfg(
    points: FloatRows,
    offsets: Ints,
    ends: Vertices,
    sources: Ints,
    targets: Ints,
    terms: Floats,
    trail: IntRows,
    lengths: Floats,
    ratios: Floats,
    hops: Ints,
    stops: Ints,
) -> None:
    """As `walk_pairs`. `trail` gets each vertex with the header's entry and first, or NONE.

    The Gabriel edges are the same from both ends, so a face walk comes back to its first edge.
    """
    for pair in range(len(sources)):
        here, goal = sources[pair], targets[pair]
        p = source = point_at(points, here)
        target, previous = point_at(points, goal), p
        length, exponent, steps, entry, first = 0.0, -600, 0, NONE, NONE
        while here != goal and offsets[here] < offsets[here + 1]:
            ring = ends[offsets[here] : offsets[here + 1]]
            if entry != NONE and distance_sign(target, p, point_at(points, entry), terms) >= 0:
                chosen = next_around(points, ring, p, previous, True, terms)
                if here == entry and chosen == first:
                    break
            else:
                chosen, best, entry, first = NONE, p, NONE, NONE
                for other in ring:
                    q = point_at(points, other)
                    sign = distance_sign(target, q, best, terms)
                    if sign < 0 or (sign == 0 and chosen != NONE and q < best):
                        chosen, best = other, q
                if chosen == NONE:
                    chosen = next_around(points, ring, p, target, True, terms)
                    entry, first = here, chosen
            here, previous, p = chosen, p, point_at(points, chosen)
            length, exponent = extended(length, exponent, previous, p)
            if steps < len(trail):
                trail[steps, 0], trail[steps, 1], trail[steps, 2] = here, entry, first
            steps += 1
        lengths[pair], ratio = length_and_ratio(length, exponent, source, target)
        ratios[pair] = ratio if here == goal else math.inf
        hops[pair], stops[pair] = steps, here


@kernel
def next_around(
    points: FloatRows, ring: Vertices, p: XY, start: XY, only_gabriel: bool, terms: Floats
) -> int:
    """The first neighbour of p counter-clockwise from the ray to `start`, which comes last."""
    chosen, best, best_sector = NONE, p, 4
    for vertex in ring:
        q = point_at(points, vertex)
        side = turn(p, start, q, terms)
        sector = 1 - side if side else 2 + dot_sign(p, start, p, q, terms)
        if sector < best_sector or (sector == best_sector and turn(p, q, best, terms) > 0):
            for other in ring[: len(ring) * only_gabriel]:
                r = point_at(points, other)
                if other != vertex and dot_sign(r, p, r, q, terms) <= 0:
                    break
            else:
                chosen, best, best_sector = vertex, q, sector
    return int(chosen)
