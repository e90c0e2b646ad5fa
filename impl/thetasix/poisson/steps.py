"""Walking on the infinite process. The fast engine decides; we show it enough points.

Each decision rests on one triangle being empty. It is taken on the points of a disc, and again on a
larger disc until that triangle lies inside. It is then the decision on the whole process.
"""

from __future__ import annotations

import math

from thetasix.fast.arrays import NONE, XY, Compass, FloatRows
from thetasix.fast.jit import kernel
from thetasix.fast.phases import cone_holding, forward_step, locate, side_step
from thetasix.fast.predicate import point_at
from thetasix.fast.routers import GREEDY, SOURCE_LINE, decide
from thetasix.poisson.neighbours import GROWTH, SLACK, find_neighbours, first_radius
from thetasix.poisson.process import NO_ROOM, gather

FORWARD_PHASE, SIDE_PHASE = -1, -2
"""In place of a router: straight up, and to the right below the source's horizontal line."""
BLUE, RED = 0, 1


@kernel
def walk(
    key: int,
    cells: FloatRows,
    router: int,
    compass: Compass,
    source: XY,
    target: XY,
    room: FloatRows,
    trail: FloatRows,
) -> int:
    """Goes on from `trail[0]` until the trail is full or at the target, on the even half or Θ_k.

    Returns the number of steps, or NO_ROOM.
    """
    here, k = point_at(trail, 0), len(compass) // 4
    first, secant = first_radius(k), 1 / math.cos(math.pi / k)
    steps = 0
    while here != target and steps + 1 < len(trail):
        radius = first
        while True:
            count = gather(key, cells, here, radius + SLACK, source, target, room)
            if count == NO_ROOM:
                return NO_ROOM
            row, reach = choose(router, here, source, target, room[:count], compass, secant)
            if reach <= radius:
                break
            radius = min(reach, GROWTH * radius)
        here, steps = point_at(room, row), steps + 1
        trail[steps, 0], trail[steps, 1] = here
    return steps


@kernel
def walk_on_neighbours(
    key: int,
    cells: FloatRows,
    router: int,
    compass: Compass,
    source: XY,
    target: XY,
    room: FloatRows,
    trail: FloatRows,
    ring: FloatRows,
    stride: int,
) -> int:
    """The same for a router to which a point is not as good as a neighbour."""
    here, steps = point_at(trail, 0), 0
    while here != target and steps + 1 < len(trail):
        degree = find_neighbours(key, cells, here, source, target, compass, 0, stride, room, ring)
        if degree == NO_ROOM:
            return NO_ROOM
        row = decide(router, here, target, source, ring[:degree], compass, False)[0]
        here, steps = point_at(ring, row), steps + 1
        trail[steps, 0], trail[steps, 1] = here
    return steps


@kernel
def choose(
    router: int,
    here: XY,
    source: XY,
    target: XY,
    nearby: FloatRows,
    compass: Compass,
    secant: float,
) -> tuple[int, float]:
    """The chosen row, and how far from `here` a point could lie and still change the choice.

    A corner triangle with a point in it stays so. One that is taken for empty leads to a side
    step, and reaches no further than the triangle of that step.
    """
    anchor, line, away = source, NONE, RED
    if router == FORWARD_PHASE:
        row = forward_step(here, nearby, BLUE, False)
    elif router == SIDE_PHASE:
        row, line = side_step(here, source, nearby, BLUE, RED, False), BLUE
    else:
        row, case, line = decide(router, here, target, source, nearby, compass, False)
        if case == GREEDY and row != NONE:
            # `theta4` has found nothing to sweep between here and its axis.
            across = cone_holding(source, target, compass) % 2
            gap = abs(here[1] - target[1]) if across else abs(here[0] - target[0])
            step = math.hypot(nearby[row, 0] - here[0], nearby[row, 1] - here[1])
            return row, secant * max(gap, step)
        if line != NONE:
            anchor = source if case == SOURCE_LINE else target
            away = locate(here, target, False)[0]
    if row == NONE:
        return row, math.inf
    chosen = point_at(nearby, row)
    if line == NONE:
        return row, secant * math.sqrt((chosen[0] - here[0]) ** 2 + (chosen[1] - here[1]) ** 2)
    # The corners differ from `here` by the heights (0, a, -a), (0, -b, b) and (-a - b, a, b).
    a, b = rise(here, anchor, line), rise(here, chosen, 3 - line - away)
    return row, math.sqrt(4 / 3 * max(a * a, b * b, a * a + a * b + b * b))


@kernel
def rise(p: XY, q: XY, colour: int) -> float:
    """How much higher q is than p."""
    dx, dy = q[0] - p[0], q[1] - p[1]
    return dy if colour == BLUE else ((-dx if colour == RED else dx) * math.sqrt(3) - dy) / 2
