"""Giving each edge a slot of its own: bipartite matching, as in `claims.cone_edges`."""

from __future__ import annotations

import numpy as np

from thetasix.fast.arrays import NONE, Ints, Vertices
from thetasix.fast.jit import kernel, runnable

CROWDED = -1
"""In place of the last search to reach an edge: that search failed, so none need try it again."""


def crowded_edges(slots: Ints, starts: Ints, slot_count: int, most: int, use_numba: bool) -> Ints:
    """Edges that are too many for the slots that they have between them, by up to `most`."""
    owners = np.zeros(slot_count, np.int32)
    reached, queue, came_from, homes = np.zeros((4, len(starts) - 1), np.int32)
    runnable(settle, use_numba)(slots, starts, most, owners, reached, queue, came_from, homes)
    return np.flatnonzero(reached == CROWDED)


@kernel
def settle(
    slots: Ints,
    starts: Ints,
    most: int,
    owners: Vertices,
    reached: Vertices,
    queue: Vertices,
    came_from: Vertices,
    wanted: Vertices,
) -> None:
    """`owners` and `reached` hold edges counted from 1, so that fresh memory means none.

    An edge on the queue is in the way of the one it `came_from`, in that one's home `wanted`.
    """
    for new in range(len(starts) - 1):
        if starts[new] == starts[new + 1]:
            continue
        queue[0], came_from[0], at, size, free = new, NONE, 0, 1, NONE
        while at < size and free == NONE:
            for home in range(starts[queue[at]], starts[queue[at] + 1]):
                rival = owners[slots[home]] - 1
                if rival == NONE:
                    free = home
                    break
                if reached[rival] != CROWDED and reached[rival] != new + 1:
                    reached[rival] = new + 1
                    queue[size], came_from[size] = rival, at
                    wanted[size] = home - starts[queue[at]]
                    size += 1
            at += free == NONE
        if free == NONE:
            for i in range(size):
                reached[queue[i]] = CROWDED
            most -= 1
            if not most:
                return
            continue
        owners[slots[free]] = queue[at] + 1
        while at:
            mover = queue[came_from[at]]
            owners[slots[starts[mover] + wanted[at]]] = mover + 1
            at = came_from[at]
