"""Whole routes, for arrays of pairs: `decide` is shown one neighbourhood after another."""

from __future__ import annotations

import math

from thetasix.fast.arrays import NONE, Compass, FloatRows, Floats, IntRows, Ints, Vertices
from thetasix.fast.jit import kernel
from thetasix.fast.lengths import extended, length_and_ratio
from thetasix.fast.phases import cone_holding
from thetasix.fast.predicate import point_at
from thetasix.fast.routers import decide


@kernel
def walk_pairs(
    points: FloatRows,
    offsets: Ints,
    ends: Vertices,
    router: int,
    compass: Compass,
    odd: bool,
    sources: Ints,
    targets: Ints,
    candidates: FloatRows,
    seen: Vertices,
    trail: IntRows,
    lengths: Floats,
    ratios: Floats,
    hops: Ints,
    stops: Ints,
) -> None:
    """Fills the last four arrays. A walk stops at its target, a second visit, or a refusal.

    `candidates` is room for any neighbourhood. `seen` has a zero for each point, or is empty for a
    router that cannot loop. `trail` gets (vertex, case, line, cone) for as many steps as it holds.
    """
    for pair in range(len(sources)):
        here, goal = sources[pair], targets[pair]
        source, target = point_at(points, here), point_at(points, goal)
        length, exponent, steps = 0.0, -600, 0
        while here != goal and steps < len(points):
            if len(seen):
                if seen[here] == pair + 1:
                    break
                seen[here] = pair + 1
            start, degree = offsets[here], offsets[here + 1] - offsets[here]
            for row in range(degree):
                candidates[row, 0], candidates[row, 1] = point_at(points, ends[start + row])
            p = point_at(points, here)
            row, case, line = decide(router, p, target, source, candidates[:degree], compass, odd)
            if row == NONE:
                break
            here, q = ends[start + row], point_at(candidates, row)
            length, exponent = extended(length, exponent, p, q)
            if steps < len(trail):
                trail[steps, 0], trail[steps, 1], trail[steps, 2] = here, case, line
                trail[steps, 3] = cone_holding(p, q, compass)
            steps += 1
        lengths[pair], ratio = length_and_ratio(length, exponent, source, target)
        ratios[pair] = ratio if here == goal else math.inf
        hops[pair], stops[pair] = steps, here
