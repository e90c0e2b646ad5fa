"""One sample of the process with a source and a target in it, and the walks across it."""

import math
from collections.abc import Iterator

import numpy as np

from thetasix.fast.arrays import XY, FloatRows
from thetasix.fast.compass import compass_for
from thetasix.fast.jit import compiled
from thetasix.fast.phases import cone_holding
from thetasix.fast.routers import KERNELS
from thetasix.model.algorithms import RECORDS
from thetasix.model.family import Family
from thetasix.parallel import stop_if_interrupted
from thetasix.poisson.neighbours import find_neighbours
from thetasix.poisson.process import NO_ROOM, NOWHERE, no_cells
from thetasix.poisson.steps import walk, walk_on_neighbours

SOURCE = 0.0, 0.0
_FIRST_ROOM = 256
_SHORTEST_LEG, _LONGEST_LEG = 32, 2**15
_ON_EDGES = {
    KERNELS.index(rule.fast)
    for r in RECORDS.values()
    for rule in r.rules
    if rule.needs_edges and rule.fast
}


class Plane:
    """The intensity is 1 and the source is the origin. A phase has no target."""

    def __init__(self, key: int, family: Family, target: XY = NOWHERE) -> None:
        self.family, self.target = family, target
        self._process = key, no_cells()
        self._compass = compass_for(family.k)
        self._make_room(_FIRST_ROOM)

    def legs(self, router: int, distance: float) -> Iterator[FloatRows]:
        """The walk, in pieces that share their ends. It stops at the target or soon after a loop.

        `distance`, roughly how far it will go, only sets the size of a piece.
        """
        size = min(max(int(distance / 8), _SHORTEST_LEG), _LONGEST_LEG)
        here, mark, count = SOURCE, SOURCE, 0
        while here != self.target:
            stop_if_interrupted()
            trail = np.empty((size + 1, 2))
            trail[0] = here
            steps = self._walk(router, trail)
            if steps == NO_ROOM:
                self._make_room(2 * len(self._rooms[0]))
                continue
            yield trail[: steps + 1]
            new = trail[1 : steps + 1]
            if ((new[:, 0] == mark[0]) & (new[:, 1] == mark[1])).any():
                return
            here, count = (float(new[-1, 0]), float(new[-1, 1])), count + 1
            if count.bit_count() == 1:  # Brent's way to find a loop in bounded memory
                mark = here

    def neighbours(self, here: XY) -> list[XY]:
        """Sorted, so that their order tells nothing about the edges."""
        first, stride = self.family.cones.start, self.family.cones.step
        while True:
            degree = compiled(find_neighbours)(
                *self._process,
                here,
                SOURCE,
                self.target,
                self._compass,
                first,
                stride,
                *self._rooms,
            )
            if degree != NO_ROOM:
                return sorted({(x, y) for x, y in self._rooms[1][:degree].tolist()})
            self._make_room(2 * len(self._rooms[0]))

    def _walk(self, router: int, trail: FloatRows) -> int:
        (key, cells), (room, ring) = self._process, self._rooms
        arguments = key, cells, router, self._compass, SOURCE, self.target, room, trail
        if router in _ON_EDGES:
            return compiled(walk_on_neighbours)(*arguments, ring, self.family.cones.step)
        return compiled(walk)(*arguments)

    def _make_room(self, size: int) -> None:
        self._rooms = np.empty((size, 2)), np.empty((size + self.family.k, 2))


def place_target(family: Family, targets: str | None, degrees: float, distance: float) -> XY:
    """On the line at this angle, on the side of the source that has the wanted kind of cone."""
    radians = math.radians(degrees % 360)
    x, y = distance * math.cos(radians), distance * math.sin(radians)
    if targets is None:
        return x, y
    cone = cone_holding(SOURCE, (x, y), compass_for(family.k))
    if (cone in family.cones) == (targets == "positive"):
        return x, y
    return -x, -y
