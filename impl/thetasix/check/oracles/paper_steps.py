"""The steps that the paper allows a named algorithm, for comparing someone's router with it."""

from collections.abc import Sequence

from thetasix.check.settings import Settings
from thetasix.exact.heights import Neighbourhood, Site, locate, other_colours
from thetasix.exact.point import Point
from thetasix.exact.walk import hop_of, move_of
from thetasix.model.algorithms import RECORDS
from thetasix.model.route import Case, Packet


def allowed_steps(
    algorithm: str,
    settings: Settings,
    here: Point,
    target: Point,
    packet: Packet[Point],
    ring: Sequence[Point],
) -> tuple[list[int], Case]:
    """Places in `ring`, the neighbours, with the reference's own choice first; and the case.

    The packet is the reference's own, in the paper's frame. It is made ready for the next hop.
    """
    layout = settings.layout
    here, target, *ring = map(layout.to_paper, (here, target, *ring))
    family, source = layout.family, packet.source
    if not RECORDS[algorithm].on(family).uses_heights:
        if settings.clockwise:
            here, target, *ring = (Point(-p.x, p.y) for p in (here, target, *ring))
        before = dict(packet.header)
        hop = hop_of(algorithm, family, here, target, ring, packet)
        if settings.planarisation == "rng" and not (hop and hop[1] is Case.GREEDY):
            packet.header, plane = before, [q for q in ring if _has_empty_lune(here, q, ring)]
            hop = hop_of(algorithm, family, here, target, plane, packet)
        if hop is None:
            raise ValueError(f"{algorithm} has no step here")
        packet.previous = here
        return [ring.index(hop[0])], hop[1]
    u, t, s, *sites = (Site.at(point, family.parity) for point in (here, target, source, *ring))
    move = move_of(algorithm, family, u, t, Neighbourhood(sites), s)
    allowed = [ring.index(move.to.point)]
    if move.case is Case.SHORTCUT:
        colours = other_colours(locate(u, t)[0])
        allowed += (n for n, q in enumerate(sites) if all(u[j] < q[j] <= t[j] for j in colours))
    return allowed, move.case


def _has_empty_lune(p: Point, q: Point, others: list[Point]) -> bool:
    length = p.squared_distance(q)
    return all(max(r.squared_distance(p), r.squared_distance(q)) >= length for r in others)
