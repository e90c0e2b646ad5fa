"""The one loop that carries a packet from hop to hop, and the trace that it leaves.

It needs only the standard library, since a Python router's own process runs it too.
"""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Any, Protocol

from thetasix.model.route import Packet

Pair = tuple[float, float]
MOST_HOPS_FOLLOWED = 40_000
"""On many points, a proof that a route has no end could take hours."""
_BLOATED_HEADER = 50_000
"""Characters. Each further hop with such a header is slow."""
_IDLE_HOPS_PER_VERTEX = 12
"""Twice round every face of a planar graph, which has fewer than 6 sides for each vertex."""


class Node(tuple[float, float]):
    """A point as users' code sees it: a pair, with its number as `id`."""

    id: int

    @property
    def x(self) -> float:
        return self[0]

    @property
    def y(self) -> float:
        return self[1]


def node(pair: Sequence[float], number: int) -> Node:
    made = Node(pair)
    made.id = number
    return made


class Network(Protocol):
    """A graph to route on. It must not change, since an adapter may send it only once."""

    @property
    def pairs(self) -> Sequence[Node]: ...

    @property
    def neighbours(self) -> Sequence[Sequence[int]]: ...


@dataclass(frozen=True, eq=False)
class AdjacencyLists:
    pairs: Sequence[Node]
    neighbours: Sequence[Sequence[int]]


Forward = Callable[[Node, Node, list[Node], Packet[Node]], tuple[int | None, dict[str, Any]]]
"""From here, the target, the neighbours and the packet: the place of the next, and the header."""


class Ending(StrEnum):
    UNDER_WAY = auto()
    ARRIVED = auto()
    DROPPED = auto()
    LOOPED = auto()
    ENDLESS = auto()
    ABANDONED = auto()
    """Too long to follow, so it gets no verdict."""
    STOPPED = auto()
    """The router crashed, hung or gave no readable answer at the last vertex."""
    LOST = auto()
    """The same, at a vertex that is not known."""


@dataclass
class Trace:
    target: int
    path: list[int]
    headers: list[str] = field(default_factory=list)
    """As JSON, after each hop. None are kept for a router without a header."""
    ending: Ending = Ending.UNDER_WAY
    loop: int | None = None
    """After how many hops it was first in the state that it has come back to."""
    problem: Any = None
    """The `Fault` that stopped it."""

    def packet(self, network: Network, hops: int) -> Packet[Node]:
        """As it was after so many hops."""
        at, path = network.pairs, self.path
        header = json.loads(self.headers[hops - 1]) if hops and self.headers else {}
        return Packet(at[path[0]], at[path[hops - 1]] if hops else None, header)

    def effort(self, neighbours: Sequence[Sequence[int]]) -> float:
        """In hops, of which one with a long header or many neighbours counts as several."""
        asked = self.path[: -1 if self.ending is Ending.ARRIVED else None]
        return (
            sum(1 + len(neighbours[p]) ** 2 / 100 for p in asked)
            + sum(map(len, self.headers)) / 300
        )

    def state(self, hops: int) -> object:
        """All that the next hop may depend on."""
        has_header = hops and self.headers
        return (
            (*self.path[hops - 1 : hops + 1], self.headers[hops - 1])
            if has_header
            else self.path[hops]
        )


def most_hops(vertices: int) -> int:
    """More than face routing can need on so many vertices.

    It walks fewer than n faces, each of fewer than 6n sides. The rest is room for the variants that
    turn back at a bounding circle, which they widen again and again.
    """
    return 8 * vertices**2 + 400


def walk(
    trace: Trace,
    forward: Forward,
    has_header: bool,
    network: Network,
    size: int | None,
    is_impatient: bool = False,
    pause: Callable[[], bool] = bool,
) -> None:
    """Extends the trace to its end, or until `pause` says so. What `forward` raises gets through.

    The source can reach `size` vertices, or None if there is no end to them. A counter in the
    header can hide a loop, so `is_impatient` ends a route that has long reached no new vertex.
    """
    at, path, hops = network.pairs, trace.path, len(trace.path) - 1
    states = {trace.state(hop): hop for hop in range(hops + 1)}
    reached = {vertex: hop for hop, vertex in reversed(list(enumerate(path)))}
    packet, last_news = trace.packet(network, hops), max(reached.values())
    while trace.ending is Ending.UNDER_WAY:
        is_bloated = bool(trace.headers) and len(trace.headers[-1]) > _BLOATED_HEADER
        idle = hops - last_news - _IDLE_HOPS_PER_VERTEX * (size or len(reached))
        if path[-1] == trace.target:
            trace.ending = Ending.ARRIVED
        elif trace.loop is not None:
            trace.ending = Ending.LOOPED
        elif (
            hops >= most_hops(size) or (idle > 40 and (is_impatient or is_bloated))
            if size
            else idle > most_hops(0)
        ):
            trace.ending = Ending.ENDLESS
        elif size and hops >= max(MOST_HOPS_FOLLOWED, size):
            trace.ending = Ending.ABANDONED
        elif pause():
            return
        else:
            here, ring = at[path[-1]], network.neighbours[path[-1]]
            seen = here, at[trace.target], [at[q] for q in ring], packet
            place, header = forward(*seen) if ring else (None, {})
            if place is None:
                trace.ending = Ending.DROPPED
                return
            path.append(ring[place])
            trace.headers += [json.dumps(header)] if has_header else []
            packet, hops = Packet(packet.source, here, header), hops + 1
            last_news = hops if reached.setdefault(path[-1], hops) == hops else last_news
            if (first := states.setdefault(trace.state(hops), hops)) < hops:
                trace.loop = first
