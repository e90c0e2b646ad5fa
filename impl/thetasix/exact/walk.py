"""Whole routes: a router is asked for one step at a time, and is shown only what it may see.

A router of k = 6 is called as `f(here, target, neighbours[, source])` on sites, and returns a
`Move`. Any other is called as `f(here, target, neighbours, family, packet)` on points, and returns
the next point and the case, or None to drop the packet.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from pkgutil import resolve_name
from typing import Any

from thetasix.exact.cones import cone_of
from thetasix.exact.graph import Graph
from thetasix.exact.heights import Neighbourhood, Site, locate
from thetasix.exact.length import Length
from thetasix.exact.point import Point
from thetasix.exact.routers import Move
from thetasix.exact.shortest import shortest_paths
from thetasix.model.algorithms import (
    RECORDS,
    SHORTEST,
    Memory,
    choose_algorithm,
    is_positive_only,
    negative_target_error,
    worst_case_bound,
)
from thetasix.model.family import Family
from thetasix.model.route import Case, Packet, Route, Step


def route(graph: Graph, source: int, target: int, algorithm: str | None = None) -> Route:
    """The walk of `algorithm`. On Θ6, the negative routers keep to the even half."""
    algorithm = choose_algorithm(graph.family, algorithm)
    source, target = graph.first_occurrence[source], graph.first_occurrence[target]
    if not can_route(graph, source, target, algorithm):
        raise negative_target_error(source, target)
    walked = list(steps(graph, source, target, algorithm))
    path = [source, *(step.end for step in walked)]
    s, t = graph.points[source], graph.points[target]
    length = Length.of_path(graph.points[vertex] for vertex in path)
    if source == target:
        ratio, cone = 1.0, None
    else:
        ratio = float(length.over_distance(s, t)) if path[-1] == target else math.inf
        cone = cone_of(s, t, graph.family.k) if graph.family.has_cones else None
    bound = worst_case_bound(graph.family, algorithm, cone)
    return Route(algorithm, source, target, walked, float(length), ratio, bound)


def can_route(graph: Graph, source: int, target: int, algorithm: str) -> bool:
    """False only for `positive` on a half graph, with the target in a negative cone."""
    if source == target or not is_positive_only(graph.family, algorithm):
        return True
    return locate(graph.sites[source], graph.sites[target])[1]


def steps(graph: Graph, source: int, target: int, algorithm: str) -> Iterator[Step]:
    """The steps to the target, to a drop, or to where the walk first repeats itself."""
    if algorithm == SHORTEST:
        paths = shortest_paths(graph.points, graph.neighbours, source)
        path = next((path for path in paths if path[-1] == target), [source])
        yield from (Step(p, q, Case.SHORTEST, graph.colour(p, q)) for p, q in pairwise(path))
        return
    router = RECORDS[algorithm]
    if router.on(graph.family).even_half:
        graph = graph.even_half
    here, packet, seen = source, Packet(graph.points[source]), set()
    while here != target:
        state = (
            (here, packet.previous, repr(packet.header)) if router.memory is Memory.HEADER else here
        )
        if state in seen:
            return
        seen.add(state)
        step = _step(graph, algorithm, source, here, target, graph.neighbours[here], packet)
        if step is None:
            return
        yield step
        packet.previous, here = graph.points[here], step.end


def next_step(
    graph: Graph, algorithm: str, source: int, here: int, target: int, visible: Iterable[int]
) -> Step:
    """The step of a router without a header from `here`, when shown the vertices `visible`."""
    step = _step(graph, algorithm, source, here, target, visible, Packet(graph.points[source]))
    if step is None:
        raise ValueError(f"{algorithm} has no step from {here}")
    return step


def hop_of(
    algorithm: str,
    family: Family,
    here: Point,
    target: Point,
    neighbours: Sequence[Point],
    packet: Packet[Point],
) -> tuple[Point, Case] | None:
    """Any router by name, on bare points."""
    rule = RECORDS[algorithm].on(family)
    if not rule.uses_heights:
        hop: tuple[Point, Case] | None = _function(rule.exact)(
            here, target, neighbours, family, packet
        )
        return hop
    u, t, s, *ring = (Site.at(p, family.parity) for p in (here, target, packet.source, *neighbours))
    move = move_of(algorithm, family, u, t, Neighbourhood(ring), s)
    return move.to.point, move.case


def move_of(
    algorithm: str, family: Family, here: Site, target: Site, seen: Neighbourhood, source: Site
) -> Move:
    """The routers of k = 6 by name. Only those that may remember the source are told it."""
    router = RECORDS[algorithm]
    memory = [source] if router.memory is Memory.SOURCE else []
    move: Move = _function(router.on(family).exact)(here, target, seen, *memory)
    return move


def _step(
    graph: Graph,
    algorithm: str,
    source: int,
    here: int,
    target: int,
    visible: Iterable[int],
    packet: Packet[Point],
) -> Step | None:
    router, family = RECORDS[algorithm], graph.family
    if router.on(family).uses_heights:  # the graph has the sites at hand
        u, t, s = (graph.sites[vertex] for vertex in (here, target, source))
        move = move_of(algorithm, family, u, t, Neighbourhood(graph.sites[q] for q in visible), s)
        end = graph.vertex_at(move.to)
        return Step(here, end, move.case, locate(u, graph.sites[end])[0], move.line)
    ring = {graph.points[q]: q for q in visible}
    hop = hop_of(algorithm, family, graph.points[here], graph.points[target], list(ring), packet)
    if hop is None:
        return None
    header = None
    if router.memory is Memory.HEADER:
        header = {name: graph._vertex_by_point[point] for name, point in packet.header.items()}
    return Step(here, ring[hop[0]], hop[1], graph.colour(here, ring[hop[0]]), header=header)


@cache
def _function(reference: str) -> Any:
    return resolve_name(f"thetasix.exact.{reference}")
