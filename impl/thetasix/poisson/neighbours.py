"""The neighbours of a vertex in the graph of the infinite process, from a disc around it."""

from __future__ import annotations

import math

from thetasix.fast.arrays import NONE, XY, Compass, FloatRows
from thetasix.fast.jit import kernel
from thetasix.fast.phases import successor_in
from thetasix.fast.predicate import point_at
from thetasix.poisson.process import NO_ROOM, gather

SLACK = 1e-6
"""Far more than any rounding. It only ever makes us look at more points."""
GROWTH = 1.5


@kernel
def first_radius(k: int) -> float:
    """Of a disc that most often holds the canonical triangle of a step."""
    return math.sqrt(2.7 / math.tan(math.pi / k)) / math.cos(math.pi / k)


@kernel
def find_neighbours(
    key: int,
    cells: FloatRows,
    here: XY,
    source: XY,
    target: XY,
    compass: Compass,
    first_cone: int,
    stride: int,
    room: FloatRows,
    ring: FloatRows,
) -> int:
    """Writes them to `ring`, an edge both ways twice, and returns how many, or NO_ROOM.

    The graph has the cones from `first_cone` in steps of `stride`. `ring` has k rows more than
    `room`.
    """
    k = len(compass) // 4
    radius = GROWTH * first_radius(k)
    while True:
        count = gather(key, cells, here, radius + SLACK, source, target, room)
        if count == NO_ROOM:
            return NO_ROOM
        degree, reach = 0, 0.0
        for cone in range(first_cone, k, stride):
            degree, needed = add_edges(here, room[:count], compass, cone, ring, degree)
            reach = max(reach, needed)
            if reach > radius:
                break
        if reach <= radius:
            return degree
        radius = min(reach, GROWTH * radius)


@kernel
def add_edges(
    here: XY, nearby: FloatRows, compass: Compass, cone: int, ring: FloatRows, degree: int
) -> tuple[int, float]:
    """The edges of one cone, out and in. Returns the new degree, and the radius that proves them.

    The empty triangle of an edge that comes in has `here` on its base. The nearest points on
    either side limit how far that base extends, so one triangle holds all such triangles.
    """
    k = len(compass) // 4
    bisector = math.pi / 2 + 2 * math.pi * cone / k
    ux, uy, slope = math.cos(bisector), math.sin(bisector), math.tan(math.pi / k)
    left = right = math.inf
    for row in range(len(nearby)):
        dx, dy = nearby[row, 0] - here[0], nearby[row, 1] - here[1]
        spread, offset = -(dx * ux + dy * uy) * slope, dx * uy - dy * ux
        if spread > SLACK and offset > spread + SLACK:
            right = min(right, spread + offset)
        if spread > SLACK and -offset > spread + SLACK:
            left = min(left, spread - offset)
    successor = successor_in(here, nearby, compass, cone)
    if successor == NONE or left + right == math.inf:
        return degree, math.inf

    ring[degree, 0], ring[degree, 1] = point_at(nearby, successor)
    outwards = math.hypot(ring[degree, 0] - here[0], ring[degree, 1] - here[1])
    inwards = max(left, right, math.hypot((right - left) / 2, (right + left) / (2 * slope)))
    degree += 1
    for row in range(len(nearby)):
        q = point_at(nearby, row)
        dx, dy = q[0] - here[0], q[1] - here[1]
        spread, offset = -(dx * ux + dy * uy) * slope, dx * uy - dy * ux
        if max(abs(offset) - spread, spread + offset - right, spread - offset - left) < SLACK:
            successor = successor_in(q, nearby, compass, cone)
            if successor != NONE and point_at(nearby, successor) == here:
                ring[degree, 0], ring[degree, 1] = q
                degree += 1
    return degree, max(inwards, outwards / math.cos(math.pi / k))
