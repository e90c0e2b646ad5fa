"""The points of one leaf search together, each in a lane, in loops that compile to vector code.

`lanes` is one flat array with a row of `LEAF` numbers for each quantity: at fixed offsets, the
compiler can see that rows do not overlap. A set of lanes is the bits of an integer. Squared
distances are rounded, scaled to suit the leaf, and capped, so that none is infinite.
"""

from __future__ import annotations

import math

import numpy as np

from thetasix.fast.arrays import NONE, FloatRows, Floats, Vertices
from thetasix.fast.distances import clearly_above, gap_between
from thetasix.fast.jit import inline_kernel, kernel
from thetasix.fast.kdtree import LEAF, LENGTH, square_to_slant

ROWS = 12
_rows = iter(range(0, ROWS * LEAF, LEAF))
X, Y, RIGHT_FLOOR, LEFT_FLOOR = (next(_rows) for _ in range(4))
"""A lane looks for the nearest point to (X, Y) whose two ranks are above the floors."""
BEST, LEAST = next(_rows), next(_rows)
"""The place of the nearest so far, and the least rounded square."""
GAP, OTHER_GAP = next(_rows), next(_rows)
"""The squares to the last box that `reaching` was asked about, and to the one before."""
MET_X, MET_Y, MET_RIGHT, MET_LEFT = _rows
"""The points of the leaf that is being met."""
UNLIMITED = 2.0**1010
"""Above every capped square."""


def empty_lanes() -> Floats:
    """Starting on a cache line, so that no vector straddles two."""
    room = np.zeros(ROWS * LEAF + 8)
    return room[-room.ctypes.data % 64 // 8 :]


@inline_kernel
def capped_square(dx: float, dy: float, scale: float) -> float:
    """The cap is below the true square of any difference that has overflowed."""
    dx, dy = dx * scale, dy * scale
    square, cap = dx * dx + dy * dy, 2.0**840 if scale < 1 else 2.0**1000
    return square if square < cap else cap


@inline_kernel
def as_bits(square: float) -> int:
    """In the order of the squares. Unlike floats, integers may be compared in any order."""
    return int(np.float64(square).view(np.int64))


@inline_kernel
def from_bits(bits: int) -> float:
    return float(np.int64(bits).view(np.float64))


@kernel
def fill_lanes(
    lanes: Floats, points: FloatRows, start: int, right_floors: Vertices, left_floors: Vertices
) -> int:
    """Returns the lanes in use."""
    count = min(LEAF, len(points) - start)
    for lane in range(LEAF):
        lanes[BEST + lane], lanes[LEAST + lane] = NONE, UNLIMITED
    load(lanes, X, points, start, right_floors, left_floors)
    return (1 << count) - 1


@inline_kernel
def load(
    lanes: Floats, row: int, points: FloatRows, start: int, rights: Vertices, lefts: Vertices
) -> None:
    """A leaf into four rows. The last leaf's spare lanes are in no cone."""
    count = min(LEAF, len(points) - start)
    for lane in range(count):
        p = np.uint64(start + lane)  # spares the test for a negative index
        lanes[row + lane], lanes[row + LEAF + lane] = points[p, 0], points[p, 1]
        lanes[row + 2 * LEAF + lane], lanes[row + 3 * LEAF + lane] = rights[p], lefts[p]
    for lane in range(count, LEAF):
        lanes[row + 2 * LEAF + lane] = NONE


@kernel
def furthest_reach(lanes: Floats) -> float:
    bits = 0
    for lane in range(LEAF):
        bits = max(bits, as_bits(lanes[LEAST + lane]))
    return clearly_above(from_bits(bits))


@kernel
def reaching(
    lanes: Floats, boxes: FloatRows, node: int, right: float, left: float, scale: float
) -> int:
    """The lanes whose answer may be in a node with these greatest ranks."""
    x_low, x_high, y_low, y_high = boxes[node, 0], boxes[node, 1], boxes[node, 2], boxes[node, 3]
    found = 0
    for lane in range(LEAF):
        x, y = lanes[X + lane], lanes[Y + lane]
        dx, dy = gap_between(x, x, x_low, x_high), gap_between(y, y, y_low, y_high)
        gap = capped_square(dx, dy, scale)
        lanes[OTHER_GAP + lane], lanes[GAP + lane] = lanes[GAP + lane], gap
        in_cone = (right > lanes[RIGHT_FLOOR + lane]) & (left > lanes[LEFT_FLOOR + lane])
        found |= int(in_cone & (gap <= clearly_above(lanes[LEAST + lane]))) << lane
    for lane in range(LEAF if found and boxes[node, LENGTH] and scale == 1 else 0):
        gap = square_to_slant(boxes, node, (lanes[X + lane], lanes[Y + lane]))
        lanes[GAP + lane] = gap
        found &= ~(int(gap > clearly_above(lanes[LEAST + lane])) << lane)
    return found


@kernel
def preferring_the_latter(lanes: Floats) -> int:
    """Of the last two nodes that `reaching` was asked about."""
    found = 0
    for lane in range(LEAF):
        found |= int(lanes[GAP + lane] < lanes[OTHER_GAP + lane]) << lane
    return found


@inline_kernel
def contenders(lanes: Floats, lane: int, scale: float) -> int:
    """The points of the leaf met that may be a lane's nearest. Drops a BEST that is outdone."""
    earlier = lanes[LEAST + lane]
    bits = as_bits(earlier)
    for q in range(LEAF):
        bits = min(bits, as_bits(square_in_cone(lanes, lane, q, scale)))
    found, reach = 0, clearly_above(from_bits(bits))
    for q in range(LEAF):  # with stored squares, this loop would be unrolled and not vectorised
        found |= int(square_in_cone(lanes, lane, q, scale) <= reach) << q
    lanes[LEAST + lane] = from_bits(bits)
    lanes[BEST + lane] = NONE if earlier > reach else lanes[BEST + lane]
    return found


@inline_kernel
def square_in_cone(lanes: Floats, lane: int, q: int, scale: float) -> float:
    dx, dy = lanes[MET_X + q] - lanes[X + lane], lanes[MET_Y + q] - lanes[Y + lane]
    square = capped_square(dx, dy, scale)
    inside_right = lanes[MET_RIGHT + q] > lanes[RIGHT_FLOOR + lane]
    return square if inside_right & (lanes[MET_LEFT + q] > lanes[LEFT_FLOOR + lane]) else math.inf
