"""One packet on its way, carried from hop to hop for a router with or without a header."""

import json
from collections.abc import Sequence

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.model.route import Packet


def most_hops(vertices: int) -> int:
    """More than face routing can need on so many vertices.

    It walks fewer than n faces, each of fewer than 6n sides. The rest is room for the variants that
    turn back at a bounding circle, which they widen again and again.
    """
    return 8 * vertices**2 + 400


class Walker:
    """Call `step` until `here` is the destination, the packet is dropped, or it has looped.

    A header may hold a counter, and so never repeat: stop after `most_hops` too.
    """

    def __init__(self, router: Adapter, source: Pair, destination: Pair) -> None:
        self._router, self._destination = router, destination
        self.here = source
        self.packet = Packet(source)
        self.hops = 0
        self.loop_start: int | None = None
        """Once it is back in an earlier state: after how many hops it was first in that state."""
        self.characters = 0
        """The length of the present header."""
        self._seen = {self._state(): 0}

    def step(self, neighbours: Sequence[Pair]) -> int | None:
        """Moves on to the neighbour at the place returned. None if the router drops the packet."""
        place, header = self._router.forward(self.here, self._destination, neighbours, self.packet)
        if place is not None:
            self.here, self.packet = (
                neighbours[place],
                Packet(self.packet.source, self.here, header),
            )
            self.hops += 1
            first = self._seen.setdefault(self._state(), self.hops)
            self.loop_start = first if first < self.hops else None
        return place

    def _state(self) -> tuple[object, ...]:
        """All that the next step may depend on."""
        if not self._router.carries_header:
            return (self.here,)
        text = json.dumps(self.packet.header)
        self.characters = len(text)
        return self.here, self.packet.previous, hash(text)
