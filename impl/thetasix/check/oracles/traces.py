"""Driving a router along one route, and saying what is wrong with the way that it ended."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise
from typing import Any

from thetasix.check.adapters import header
from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.adapters.walker import Walker, most_hops
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.graph_view import GraphView
from thetasix.claims.violation import Violation
from thetasix.model.route import Packet

DROPS = "drops the packet"
FEW_POINTS = 16
_MANY_POINTS = 48
_MOST_HOPS_FOLLOWED = 40_000
"""On many points, a proof that a route has no end could take hours."""
_BLOATED_HEADER = 50_000
"""Characters. Each further hop with such a header is slow."""


class Ending(Enum):
    ARRIVED = auto()
    DROPPED = auto()
    LOOPED = auto()
    ENDLESS = auto()
    STOPPED = auto()
    ABANDONED = auto()


@dataclass
class Trace:
    target: int
    path: list[int]
    packets: list[Packet[Pair]]
    """As it was on reaching each vertex of the path."""
    ending: Ending = Ending.ARRIVED
    loop: int | None = None
    problem: Fault | None = None
    """The misbehaviour that stopped it."""
    effort: float = 0.0
    """In hops, of which one with a long header or many neighbours counts as several."""

    def failures(self, view: GraphView, has_header: bool) -> Iterator[Violation]:
        """A drop is right exactly when the target cannot be reached."""
        path, hops = self.path, len(self.path) - 1
        is_reachable = view.reaches(path[0], self.target)
        if self.ending is Ending.ARRIVED or (self.ending is Ending.DROPPED and not is_reachable):
            return
        if self.ending is Ending.DROPPED:
            deed = DROPS if has_header else "chooses no neighbour"
            what = f"ends at {{2}}, where the router {deed}"
        elif self.ending is Ending.ENDLESS:
            what = f"is still going after {hops} hops on {len(set(path))} vertices"
        elif has_header:
            what = f"loops: hop {hops} repeats hop {self.loop}, from {{3}} to {{2}}, header and all"
        else:
            what = "comes back to {2}"
        claim, witness = "arrives", (path[0], self.target, path[-1], *path[-2:-1] * has_header)
        if not is_reachable:
            claim = "drops-unreachable"
            what += "; no path leads to {1}, so the packet must be dropped (or see --connected)"
        template = f"the route from {{0}} to {{1}} {what}"
        yield Violation(claim, template, witness, actual=tuple(pairwise(path)))


@dataclass
class Driver:
    router: Adapter
    has_run_away: bool = False
    """Whether some route has gone on for all the hops that it is allowed."""
    abandoned: int = 0
    """How many routes were too long to follow, and so got no verdict."""
    _largest: dict[bool, tuple[int, int, Any]] = field(default_factory=dict)
    """On few points and on more: the largest header's characters and values, and itself."""
    _most_points: int = 0

    def drive(self, view: GraphView, source: int, target: int, thorough: bool = True) -> Trace:
        """A router that has run away before is given up on sooner, but for a small witness."""
        at, size = view.pairs, len(view.components[source])
        walker = Walker(self.router, at[source], at[target])
        trace, visited, last_news = Trace(target, [source], [walker.packet]), {source}, 0
        is_hasty = self.has_run_away and (size > FEW_POINTS or not thorough)
        while (here := trace.path[-1]) != target:
            ring = view.neighbours[here]
            is_idle = walker.hops - last_news > 12 * size + 40
            if walker.loop_start is not None:
                trace.ending, trace.loop = Ending.LOOPED, walker.loop_start
                break
            if walker.hops >= most_hops(size) or (
                is_idle and (is_hasty or walker.characters > _BLOATED_HEADER)
            ):
                trace.ending, self.has_run_away = Ending.ENDLESS, True
                break
            if walker.hops >= max(_MOST_HOPS_FOLLOWED, size):
                trace.ending, self.abandoned = Ending.ABANDONED, self.abandoned + 1
                break
            trace.effort += 1 + walker.characters / 300 + len(ring) ** 2 / 100
            try:
                place = walker.step([at[q] for q in ring]) if ring else None
            except Misbehaviour as problem:
                trace.ending, trace.problem = Ending.STOPPED, problem.fault
                break
            if place is None:
                trace.ending = Ending.DROPPED
                break
            trace.path.append(ring[place])
            trace.packets.append(walker.packet)
            if ring[place] not in visited:
                visited.add(ring[place])
                last_news = walker.hops
            self._measure(walker, len(at))
        return trace

    def _measure(self, walker: Walker, points: int) -> None:
        self._most_points = max(self._most_points, points)
        is_few, held = points <= FEW_POINTS, walker.packet.header
        characters, values, largest = self._largest.get(is_few, (0, 0, {}))
        if walker.characters > characters:
            if (size := header.size(held)) > values:
                values, largest = size, held
            self._largest[is_few] = walker.characters, values, largest

    def notes(self) -> Iterator[str]:
        if self.router.carries_header:
            yield self._header_note()
        if self.abandoned:
            yield f"Routes of more than {_MOST_HOPS_FOLLOWED:,} hops were left without a verdict."

    def _header_note(self) -> str:
        _, most, held = max(self._largest.values(), key=lambda found: found[1], default=(0, 0, {}))
        if not most:
            return "The header stayed empty."
        shown = header.shown(held)
        note = f"The largest header held {most} value{'s' * (most != 1)}"
        note += f" in {len(shown.encode()):,} bytes of JSON."
        if True not in self._largest or self._most_points < _MANY_POINTS:
            return note
        on_few = self._largest[True][1]
        if most > 2 * on_few + 4:
            return f"{note} It grows with n: on up to {FEW_POINTS} points it held {on_few}."
        return f"{note} It does not grow with n, up to {self._most_points:,} points."
