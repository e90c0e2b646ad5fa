"""The cones that each edge may belong to, by the rules of `claims.nearest`.

A *slot* is one cone of one site, numbered site · cones + cone.
"""

from __future__ import annotations

import math

import numpy as np

from thetasix.claims.nearest import TiePolicy
from thetasix.claims.plane import ROUNDOFF
from thetasix.claims.quick.survey import Survey, normals
from thetasix.fast.arrays import NONE, XY, Compass, FloatRows, Floats, IntRows, Ints, VertexRows
from thetasix.fast.distances import TERMS, distance_sign
from thetasix.fast.jit import inline_kernel, kernel, runnable
from thetasix.fast.predicate import careful_sign, point_at, tie_direction
from thetasix.fast.threads import for_each

RIGHT_NORMAL, LEFT_NORMAL, BISECTOR, MAY_OWN_RIGHT, MAY_OWN_LEFT = range(5)
"""The first columns of the rules. The bisector is NONE where distance decides."""
ROWS = 5
"""From this column on: the rows of `Survey.nearest` that are surely in the cone, or NONE."""
_SLOTS_AT_ONCE = 2**20


def rules_for(survey: Survey, policy: TiePolicy) -> IntRows:
    """A row for each cone in use."""
    used, flipped, rules = survey.layout.used, policy.flipped, []
    ray_rows = {ray: len(used) + row for row, ray in enumerate(survey.rays)}
    for row, sector in enumerate(used):
        owns = (True, True)
        rows = [NONE, NONE]
        if flipped is not None:
            owns = sector.right not in flipped, sector.left in flipped
            rays = zip((sector.right, sector.left), owns, strict=True)
            rows = [ray_rows.get(ray, NONE) if is_owned else NONE for ray, is_owned in rays]
        bisector = NONE if survey.layout.family.kind == "yao" else survey.number(sector.bisector)
        rules.append([*map(survey.number, normals(sector)), bisector, *owns, row, *rows])
    return np.array(rules, np.int64)


def homes_of(
    survey: Survey, edges: VertexRows, directed: bool, rules: IntRows, margin: float
) -> tuple[Ints, Ints]:
    """The slots, edge by edge, and where each edge's begin among them."""
    nearest, ends = survey.nearest(margin), 1 if directed else 2
    starts, step = np.zeros(len(edges) + 1, np.int64), _SLOTS_AT_ONCE // len(rules)

    def job(first: int) -> Ints:
        some = edges[first : first + step]
        slots = np.empty(len(some) * ends * len(rules), np.int64)
        count = runnable(list_homes, survey.use_numba)(
            survey.sites,
            survey.unit,
            survey.compass,
            survey.axes,
            rules,
            nearest,
            margin,
            some,
            ends,
            np.empty(TERMS),
            starts[first + 1 :],
            slots,
        )
        return slots[:count].copy()

    parts = for_each(job, range(0, len(edges) or 1, step), survey.use_numba)
    return np.concatenate(parts), starts.cumsum(out=starts)


@kernel
def list_homes(
    sites: FloatRows,
    unit: FloatRows,
    compass: Compass,
    axes: FloatRows,
    rules: IntRows,
    nearest: VertexRows,
    margin: float,
    edges: VertexRows,
    ends: int,
    terms: Floats,
    counts: Ints,
    slots: Ints,
) -> int:
    found, clear = 0, max(margin, ROUNDOFF)
    for edge in range(len(edges)):
        before = found
        for end in range(ends if edges[edge, 0] != edges[edge, 1] else 0):
            p, q = int(edges[edge, end]), int(edges[edge, 1 - end])
            dx, dy = unit[q, 0] - unit[p, 0], unit[q, 1] - unit[p, 1]
            for cone in range(len(rules)):
                right, left = rules[cone, RIGHT_NORMAL], rules[cone, LEFT_NORMAL]
                depths = dot(axes, right, dx, dy), dot(axes, left, dx, dy)
                if min(depths) <= -clear or (
                    min(depths) < clear
                    and not may_hold(sites, compass, rules, cone, p, q, depths, margin)
                ):
                    continue
                is_beaten = False
                for column in range(ROWS, ROWS + 3):
                    rival = NONE if rules[cone, column] == NONE else nearest[rules[cone, column], p]
                    if rival != NONE and rival != q:
                        bisector = rules[cone, BISECTOR]
                        if margin:
                            is_beaten |= lead(unit, axes, bisector, p, rival, q) >= margin
                        else:
                            is_beaten |= is_nearer(sites, compass, bisector, p, rival, q, terms)
                if not is_beaten:
                    slots[found] = p * len(rules) + cone
                    found += 1
        counts[edge] = found - before
    return found


@inline_kernel
def dot(axes: FloatRows, direction: int, dx: float, dy: float) -> float:
    return float(axes[direction, 0] * dx + axes[direction, 1] * dy)


@kernel
def may_hold(
    sites: FloatRows,
    compass: Compass,
    rules: IntRows,
    cone: int,
    p: int,
    q: int,
    depths: XY,
    margin: float,
) -> bool:
    """For a site that is close to a ray, and not clearly outside the other."""
    apex, point = point_at(sites, p), point_at(sites, q)
    right = careful_sign(point, apex, compass, rules[cone, RIGHT_NORMAL])
    left = careful_sign(point, apex, compass, rules[cone, LEFT_NORMAL])
    if (right and abs(depths[0]) < margin) or (left and abs(depths[1]) < margin):
        return True
    if min(right, left) != 0:
        return min(right, left) > 0
    along = tie_direction(compass, rules[cone, RIGHT_NORMAL])
    is_right = right == 0 and careful_sign(point, apex, compass, along) > 0
    return bool(rules[cone, MAY_OWN_RIGHT if is_right else MAY_OWN_LEFT])


@inline_kernel
def lead(unit: FloatRows, axes: FloatRows, bisector: int, p: int, rival: int, q: int) -> float:
    """Roughly, by how much the rival is nearer to p than q is."""
    (x, y), (rx, ry), (qx, qy) = point_at(unit, p), point_at(unit, rival), point_at(unit, q)
    if bisector == NONE:
        return math.hypot(qx - x, qy - y) - math.hypot(rx - x, ry - y)
    return dot(axes, bisector, qx - rx, qy - ry)


@inline_kernel
def is_nearer(
    sites: FloatRows, compass: Compass, bisector: int, p: int, rival: int, q: int, terms: Floats
) -> bool:
    if bisector == NONE:
        return (
            distance_sign(point_at(sites, p), point_at(sites, rival), point_at(sites, q), terms) < 0
        )
    return careful_sign(point_at(sites, q), point_at(sites, rival), compass, bisector) > 0
