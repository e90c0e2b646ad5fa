"""Where a failing route on a unit-disk graph first differs from GPSR's. It is a fact, not a cause.

A few hops do not show which way a router means to turn, so both hands are compared.
"""

from collections.abc import Sequence
from typing import NamedTuple

from thetasix.exact.gfg import gfg, is_gabriel
from thetasix.exact.point import Point
from thetasix.model.family import Family
from thetasix.model.route import Case, Packet


class Departure(NamedTuple):
    hops: int
    """How many agree."""
    instead: str
    """What GPSR does next, with {0}, {1}, ... for the `vertices`."""
    vertices: tuple[int, ...]


def departures(
    points: Sequence[Point], rings: list[list[int]], path: list[int], target: int, family: Family
) -> dict[str, Departure]:
    """By the form of GPSR: for each hand, with the planarisation that agrees longer."""
    found = {}
    mirrored = [Point(-p.x, p.y) for p in points]
    for hand, seen in (("counter-clockwise", list(points)), ("clockwise", mirrored)):
        gabriel, rng = (_parting(seen, rings, path, target, family, lune) for lune in (False, True))
        if gabriel and rng and rng.hops > gabriel.hops:
            found[f"{hand} on the RNG"] = rng
        elif gabriel and rng:
            found[hand] = gabriel
    if len(found) == 2 and len(set(found.values())) == 1:
        return {"either way": found.popitem()[1]}
    return found


def _parting(
    at: list[Point],
    rings: list[list[int]],
    path: list[int],
    target: int,
    family: Family,
    is_lune: bool,
) -> Departure | None:
    """None if it walks the whole path, and drops the packet there too."""
    packet, t = Packet(at[path[0]]), at[target]
    for hop, (here, taken) in enumerate(zip(path, [*path[1:], None], strict=True)):
        u, ring, before = at[here], [at[q] for q in rings[here]], dict(packet.header)
        step = gfg(u, t, ring, family, packet)
        if is_lune and not (step and step[1] is Case.GREEDY):
            packet.header = dict(before)
            step = gfg(u, t, [q for q in ring if _has_empty_lune(u, q, ring)], family, packet)
        packet.previous = u
        if step is None:
            return None if taken is None else Departure(hop, "has come round, and drops", ())
        chosen, case = at.index(step[0]), step[1]
        if case is Case.GREEDY:
            # Any neighbour that is closer will do.
            if taken is None or t.squared_distance(at[taken]) >= t.squared_distance(u):
                again = " again" * bool(before)
                return Departure(hop, f"is greedy{again}, and goes to {{0}}", (chosen,))
        elif chosen != taken:
            entry = at.index(packet.header["entry"])
            if packet.header == before:
                instead = "keeps to the face entered at {1}, and goes to {0}"
            else:
                instead = "turns from the ray to the target onto a face, and goes to {0}"
            if taken is None or is_gabriel(u, at[taken], ring):
                return Departure(hop, instead, (chosen, entry))
            instead += " (the link to {2} is no Gabriel edge)"
            return Departure(hop, instead, (chosen, entry, taken))
    return None


def _has_empty_lune(p: Point, q: Point, others: list[Point]) -> bool:
    length = p.squared_distance(q)
    return all(max(r.squared_distance(p), r.squared_distance(q)) >= length for r in others)
