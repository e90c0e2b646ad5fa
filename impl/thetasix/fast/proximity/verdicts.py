"""What a definition says of given pairs: 1 if they must be joined, -1 if not, and 0 for a tie.

Each kernel fills a row of `found` with that sign, and with two witnesses or NONE.
"""

from __future__ import annotations

from thetasix.fast.arrays import NONE, FloatRows, Floats, IntRows, Ints, Tree, Vertices
from thetasix.fast.distances import distance_sign
from thetasix.fast.jit import kernel
from thetasix.fast.predicate import point_at
from thetasix.fast.proximity.gfg import next_around
from thetasix.fast.proximity.lunes import deepest_point
from thetasix.fast.proximity.signs import circle_sign, dot_sign, turn

BAND = 1 / 8
"""A point that is further than this part of the squared length from a tie is as clear as any."""


@kernel
def by_regions(tree: Tree, pairs: IntRows, is_disk: bool, terms: Floats, found: IntRows) -> None:
    for row in range(len(pairs)):
        sign, witness = deepest_point(tree, pairs[row, 0], pairs[row, 1], is_disk, BAND, terms)
        found[row, 0], found[row, 1] = -sign, witness


@kernel
def by_rivals(points: FloatRows, pairs: IntRows, terms: Floats, found: IntRows) -> None:
    """The witness is given: the point that would take the place of the second."""
    for row in range(len(pairs)):
        p, q = point_at(points, pairs[row, 0]), point_at(points, pairs[row, 1])
        found[row, 0] = distance_sign(p, point_at(points, found[row, 1]), q, terms)


@kernel
def by_circles(
    points: FloatRows, offsets: Ints, ends: Vertices, pairs: IntRows, terms: Floats, found: IntRows
) -> None:
    """The Delaunay triangle that pq enters has an empty circle, so one end's neighbours decide."""
    for row in range(len(pairs)):
        i, j = pairs[row, 0], pairs[row, 1]
        p, q, sign = point_at(points, i), point_at(points, j), 1
        end = i if offsets[i + 1] - offsets[i] <= offsets[j + 1] - offsets[j] else j
        for other in ends[offsets[end] : offsets[end + 1]]:
            r = point_at(points, other)
            side = turn(p, q, r, terms)
            widest = found[row, 1 + (side < 0)]
            if not side and dot_sign(r, p, r, q, terms) < 0:
                sign, found[row, 1], found[row, 2] = -1, other, NONE
                break
            if side and (
                widest == NONE or side * circle_sign(p, q, point_at(points, widest), r, terms) < 0
            ):
                found[row, 1 + (side < 0)] = other
        a, b = found[row, 1], found[row, 2]
        if a != NONE and b != NONE:
            sign = circle_sign(p, q, point_at(points, a), point_at(points, b), terms)
        found[row, 0] = sign


@kernel
def open_corner(
    points: FloatRows, offsets: Ints, ends: Vertices, terms: Floats
) -> tuple[int, int, int]:
    """A point, and two successive neighbours within half a turn that are not joined; or NONE."""
    for i in range(len(points)):
        p, ring = point_at(points, i), ends[offsets[i] : offsets[i + 1]]
        for j in ring:
            k = next_around(points, ring, p, point_at(points, j), False, terms)
            is_corner = turn(p, point_at(points, j), point_at(points, k), terms) > 0
            if is_corner and k not in ends[offsets[j] : offsets[j + 1]]:
                return i, int(j), k
    return NONE, NONE, NONE
