"""The routers (sections 1.4, 2.3, 2.4 and 3 of the paper; spec/routing.md).

Each is a function of the current vertex, the target, the neighbours and at most the source, as in
the paper's model (section 1.3). It is given nothing else, so it is local by construction.

When the target t is in the negative cone i of u, each other colour j has a corner triangle: the
positive cone j of u, cut off at the height of t. These are the paper's red and green triangles.
"""

from collections.abc import Iterable
from typing import NamedTuple

from thetasix.exact.cones import Cone, cone_of, cones
from thetasix.exact.heights import Neighbourhood, Site, locate, other_colours, third_colour
from thetasix.exact.phases import forward_step, side_step
from thetasix.exact.point import Point
from thetasix.model.route import Case, Colour

__all__ = [
    "bose", "constant_memory", "memoryless", "positive", "positive_on_theta6", "theta",
    "theta6_memoryless",
]  # fmt: skip


class Move(NamedTuple):
    to: Site
    case: Case
    line: Colour | None = None


def memoryless(here: Site, target: Site, neighbours: Neighbourhood) -> Move:
    """Section 3.1. With neither corner triangle empty (Case 4), go forward into the smaller."""
    return _common_move(here, target, neighbours) or _into_smaller(here, target, neighbours)


def constant_memory(here: Site, target: Site, neighbours: Neighbourhood, source: Site) -> Move:
    """Section 3.2. With neither corner triangle empty (Case 4'), follow the source's line."""
    if move := _common_move(here, target, neighbours):
        return move
    cone, _ = locate(here, target)
    _, line = corners_by_size(source, target, cone)
    return _move(side_step(here, neighbours, line, source, cone), Case.SOURCE_LINE, line)


def bose(here: Site, target: Site, neighbours: Neighbourhood) -> Move:
    """Bose et al., as section 3.1 has it: Case 4 first tries an edge of the negative cone.

    Any such edge that stays in T_tu will do. We take the one that gets furthest.
    """
    if move := _common_move(here, target, neighbours):
        return move
    cone, _ = locate(here, target)
    j, k = other_colours(cone)
    shortcut = neighbours.lowest(
        cone, where=lambda q: here[j] < q[j] <= target[j] and here[k] < q[k] <= target[k]
    )
    if shortcut is None:
        return _into_smaller(here, target, neighbours)
    return Move(shortcut, Case.SHORTCUT)


def positive(here: Site, target: Site, neighbours: Neighbourhood, source: Site) -> Move:
    """Section 2.3: a forward phase, then a side phase along the boundary that it crossed.

    The target must be in a positive cone of the source.
    """
    cone, is_positive = locate(here, target)
    if is_positive:
        return _move(forward_step(here, neighbours, cone), Case.FORWARD)
    forward_colour, _ = locate(source, target)
    line = third_colour(forward_colour, cone)
    return _move(side_step(here, neighbours, line, target, cone), Case.CROSSED_BOUNDARY, line)


def positive_on_theta6(here: Site, target: Site, neighbours: Neighbourhood, source: Site) -> Move:
    """`positive`, in the half in which the target is positive at the source."""
    _, is_positive = locate(source, target)
    if is_positive:
        return positive(here, target, neighbours, source)
    return positive(*_in_other_half(here, target, neighbours), source.in_other_half())


def theta6_memoryless(here: Site, target: Site, neighbours: Neighbourhood) -> Move:
    """Not in the paper, whose router on Θ6 must remember its half. This one has ratio 2 too.

    Follow an empty corner triangle of the half in which the target is negative. If there is none,
    go forward in the other half.
    """
    views = (here, target, neighbours), _in_other_half(here, target, neighbours)
    _, is_positive = locate(here, target)
    positive_view, negative_view = views if is_positive else reversed(views)
    return _common_move(*negative_view) or memoryless(*positive_view)


def theta(here: Point, target: Point, neighbours: Iterable[Point], k: int) -> Point:
    """Θ_k-routing (section 1.4): take the out-edge of the cone that holds the target."""
    return nearest_in(cones(k)[cone_of(here, target, k)], here, neighbours, target)


def nearest_in(cone: Cone, here: Point, neighbours: Iterable[Point], limit: Point) -> Point:
    """The successor in a cone if it is nearer than `limit`, and else `limit` itself."""
    nearest = limit
    for neighbour in neighbours:
        if cone.holds(here, neighbour) and cone.is_nearer(neighbour, nearest):
            nearest = neighbour
    return nearest


def corners_by_size(here: Site, target: Site, cone: Colour) -> tuple[Colour, Colour]:
    """The colours of the smaller and of the larger corner triangle."""
    j, k = other_colours(cone)
    return (j, k) if target[j] - here[j] < target[k] - here[k] else (k, j)


def corner_is_empty(here: Site, target: Site, neighbours: Neighbourhood, colour: Colour) -> bool:
    successor = forward_step(here, neighbours, colour)
    return successor is None or successor[colour] > target[colour]


def _common_move(here: Site, target: Site, neighbours: Neighbourhood) -> Move | None:
    """Cases 1 to 3 of section 3.1, or None in Case 4.

    When both corner triangles are empty, section 3.1 follows the smaller, which breaks both bounds
    (spec/errata.md). It must be the larger, as in section 2.4.
    """
    cone, is_positive = locate(here, target)
    if is_positive:
        return _move(forward_step(here, neighbours, cone), Case.FORWARD)
    empty = [
        colour
        for colour in corners_by_size(here, target, cone)
        if corner_is_empty(here, target, neighbours, colour)
    ]
    if not empty:
        return None
    line = empty[-1]
    case = Case.BOTH_EMPTY if len(empty) == 2 else Case.ONE_EMPTY
    return _move(side_step(here, neighbours, line, target, cone), case, line)


def _into_smaller(here: Site, target: Site, neighbours: Neighbourhood) -> Move:
    cone, _ = locate(here, target)
    smaller, _ = corners_by_size(here, target, cone)
    return _move(forward_step(here, neighbours, smaller), Case.INTO_SMALLER)


def _in_other_half(
    here: Site, target: Site, neighbours: Neighbourhood
) -> tuple[Site, Site, Neighbourhood]:
    return here.in_other_half(), target.in_other_half(), neighbours.in_other_half()


def _move(to: Site | None, case: Case, line: Colour | None = None) -> Move:
    if to is None:
        raise ValueError(f"no neighbour for a {case} step: these are not a vertex's neighbours")
    return Move(to, case, line)
