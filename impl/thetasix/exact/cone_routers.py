"""The routers of Θ_k that take only out-edges (section 1.4 of the paper; spec/routing.md)."""

from collections.abc import Sequence

from thetasix.exact import routers
from thetasix.exact.cones import cone_of, cones
from thetasix.exact.point import Point
from thetasix.model.family import Family
from thetasix.model.route import Case, Packet

__all__ = ["theta", "theta4"]


def theta(
    here: Point, target: Point, neighbours: Sequence[Point], family: Family, _: Packet[Point]
) -> tuple[Point, Case]:
    return routers.theta(here, target, neighbours, family.k), Case.FORWARD


def theta4(
    here: Point, target: Point, neighbours: Sequence[Point], family: Family, packet: Packet[Point]
) -> tuple[Point, Case]:
    """Sweep towards an axis through the target while that stops short of it; else be greedy.

    The axis is the one in the source's cone, which is the one bit that this router remembers.
    """
    across = cones(4)[1 - cone_of(packet.source, target, 4) % 2 :: 2]
    facing = next(cone for cone in across if cone.is_nearer(here, target))
    successor = routers.nearest_in(facing, here, neighbours, target)
    if successor != target:
        return successor, Case.SWEEP
    return routers.theta(here, target, neighbours, family.k), Case.GREEDY
