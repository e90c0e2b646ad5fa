"""One of our own routers as a target, for `thetasix hunt --algorithm`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.walker import Node
from thetasix.check.settings import Settings
from thetasix.exact.point import Point, as_points
from thetasix.exact.walk import hop_of
from thetasix.fast import routers
from thetasix.fast.compass import compass_for
from thetasix.fast.jit import compiled
from thetasix.model.algorithms import RECORDS, Memory
from thetasix.model.route import Packet


class OurRouter(Adapter):
    """By the fast engine's kernel or, if it has none, by the reference."""

    roles = ("router",)

    def __init__(self, algorithm: str, settings: Settings) -> None:
        super().__init__(settings)
        self._algorithm, record = algorithm, RECORDS[algorithm]
        self.carries_header = record.memory is Memory.HEADER
        self._has_kernel = record.on(settings.family).fast is not None
        if self._has_kernel:
            self._decide: Any = compiled(routers.decide)
            self._code = routers.router_code(settings.family, algorithm)
            self._cones = compass_for(settings.k), settings.parity == "odd"

    def forward(
        self, here: Node, target: Node, neighbours: Sequence[Node], packet: Packet[Node]
    ) -> tuple[int | None, dict[str, Any]]:
        if self._has_kernel:
            seen = *map(tuple, (here, target, packet.source)), np.array(neighbours)
            return self._decide(self._code, *seen, *self._cones)[0], {}
        u, t, s, *ring = as_points([here, target, packet.source, *neighbours])
        header = {name: Point.of(*pair) for name, pair in packet.header.items()}
        own = Packet(s, Point.of(*packet.previous) if packet.previous else None, header)
        hop = hop_of(self._algorithm, self.settings.family, u, t, ring, own)
        place = None if hop is None else ring.index(hop[0])
        return place, {name: point.to_floats() for name, point in own.header.items()}
