"""A Poisson process of intensity 1 on the whole plane, made only where it is looked at.

The plane is cut into square cells. A cell's points are a function of the key and of the cell alone,
so any part of the process can be made at any time, in any order, and is always the same.
"""

from __future__ import annotations

import math

import numpy as np

from thetasix.fast.arrays import XY, FloatRows
from thetasix.fast.jit import compiled, inline_kernel, kernel

SIDE = 2.0
PLACES = 2**31
"""A coordinate takes one of this many places in its cell."""
CELL_OFFSET = 2**40
"""Keeps the number of every row and column positive."""
KEPT = 8
"""The cells last made are kept in a square of this many a side, which the plane wraps around."""
MOST_IN_A_CELL = 32
NO_ROOM = -2
NOWHERE = math.inf, math.inf
"""In place of a source or a target that is not to be added."""

# The distribution function of a cell's count. Less than 2⁻⁵³ of it lies beyond the table.
_CHANCES = [
    math.exp(-(SIDE**2)) * SIDE ** (2 * n) / math.factorial(n) for n in range(MOST_IN_A_CELL)
]
AT_MOST = np.array([math.fsum(_CHANCES[: n + 1]) for n in range(MOST_IN_A_CELL)])

_STRIDE = np.uint64(0x9E3779B97F4A7C15)
_FIRST, _SECOND = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)


@inline_kernel
def draw(key: int, counter: int) -> int:
    """63 random bits: the output of SplitMix64 at this place in the stream of this key."""
    z = np.uint64(key) + np.uint64(counter) * _STRIDE
    z = (z ^ (z >> np.uint64(30))) * _FIRST
    z = (z ^ (z >> np.uint64(27))) * _SECOND
    return int(np.int64((z ^ (z >> np.uint64(31))) >> np.uint64(1)))


@kernel
def make_cell(key: int, column: int, row: int, cells: FloatRows, slot: int) -> None:
    cell_key = draw(draw(key, column + CELL_OFFSET), row + CELL_OFFSET)
    chance, size = draw(cell_key, 1) * 2.0**-63, 0
    while size < MOST_IN_A_CELL and chance > AT_MOST[size]:
        size += 1
    cells[slot, 0], cells[slot, 1], cells[slot, 2] = column, row, size
    for n in range(size):
        bits = draw(cell_key, n + 2)
        cells[slot, 3 + 2 * n] = (column + (bits >> 32) / PLACES) * SIDE
        cells[slot, 4 + 2 * n] = (row + (bits & (PLACES - 1)) / PLACES) * SIDE


@kernel
def gather(
    key: int, cells: FloatRows, centre: XY, radius: float, source: XY, target: XY, room: FloatRows
) -> int:
    """Writes the points of a disc, the source and the target among them.

    Returns how many, or NO_ROOM. `cells` comes from `no_cells`, and serves one key only.
    """
    x, y = centre
    count, square = 0, radius * radius
    for column in range(math.floor((x - radius) / SIDE), math.floor((x + radius) / SIDE) + 1):
        for row in range(math.floor((y - radius) / SIDE), math.floor((y + radius) / SIDE) + 1):
            if count + MOST_IN_A_CELL + 2 > len(room):
                return NO_ROOM
            slot = (column & (KEPT - 1)) * KEPT + (row & (KEPT - 1))
            if cells[slot, 0] != column or cells[slot, 1] != row:
                make_cell(key, column, row, cells, slot)
            for n in range(int(cells[slot, 2])):
                px, py = cells[slot, 3 + 2 * n], cells[slot, 4 + 2 * n]
                # Written in any case, and kept by counting it: a branch would be mispredicted.
                room[count, 0], room[count, 1] = px, py
                count += (px - x) ** 2 + (py - y) ** 2 <= square
    for px, py in (source, target):
        room[count, 0], room[count, 1] = px, py
        count += (px - x) ** 2 + (py - y) ** 2 <= square
    return count


def no_cells() -> FloatRows:
    """Slots for the cells last made. Each has a column, a row, a count, and then the points."""
    return np.full((KEPT**2, 3 + 2 * MOST_IN_A_CELL), math.nan)


def disc(key: int, centre: XY, radius: float) -> FloatRows:
    """The process itself, within a disc."""
    room = np.empty((int(math.pi * (radius + 1) ** 2) + 4 * MOST_IN_A_CELL, 2))
    while True:
        count = compiled(gather)(key, no_cells(), centre, radius, NOWHERE, NOWHERE, room)
        if count != NO_ROOM:
            return room[:count]
        room = np.empty((2 * len(room), 2))
