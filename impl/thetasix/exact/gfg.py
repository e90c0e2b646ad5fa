"""Greedy, face, greedy (GFG, also known as GPSR), on a graph that the router makes plane itself.

On a Gabriel graph, the first face always holds a closer vertex if the target can be reached (Frey
and Stojmenović 2006). So the router never changes face, and a whole turn of one is a proof that the
target is out of reach.
"""

from collections.abc import Sequence

from thetasix.exact.baselines import greedy
from thetasix.exact.point import Point
from thetasix.model.family import Family
from thetasix.model.route import Case, Packet

__all__ = ["gfg"]


def gfg(
    here: Point, target: Point, neighbours: Sequence[Point], _: Family, packet: Packet[Point]
) -> tuple[Point, Case] | None:
    """The header is empty in greedy mode. On a face it holds the first edge: `entry` to `first`."""
    header, distance = packet.header, target.squared_distance
    if header and distance(here) < distance(header["entry"]):
        header.clear()
    if header:
        assert packet.previous is not None
        chosen = next_around(here, packet.previous, neighbours)
        is_round = here == header["entry"] and chosen == header["first"]
        return None if is_round else (chosen, Case.FACE)
    if not neighbours:
        return None
    if hop := greedy(here, target, neighbours):
        return hop
    header.update(entry=here, first=next_around(here, target, neighbours))
    return header["first"], Case.FACE


def next_around(here: Point, start: Point, neighbours: Sequence[Point]) -> Point:
    """The first Gabriel neighbour counter-clockwise from the ray to `start`, which comes last."""
    ray = start - here

    def angle(q: Point) -> tuple[int, object]:
        """Left of the ray, opposite, right of it, along it. On a side, the cotangent falls."""
        along, left = ray.dot(q - here), ray.cross(q - here)
        if not left:
            return 1 if along < 0 else 3, 0
        return 0 if left > 0 else 2, -along / left

    return min((q for q in neighbours if is_gabriel(here, q, neighbours)), key=angle)


def is_gabriel(p: Point, q: Point, others: Sequence[Point]) -> bool:
    """No other point is in the closed disk with the diameter pq."""
    return all(r == q or (p - r).dot(q - r) > 0 for r in others)
