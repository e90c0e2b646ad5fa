"""Whole routes: a router is asked for one step at a time, and is shown only what it may see."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from thetasix.exact import routers
from thetasix.exact.cones import cone_of
from thetasix.exact.graph import Graph
from thetasix.exact.heights import Neighbourhood, Site, locate
from thetasix.exact.length import Length
from thetasix.exact.shortest import shortest_paths
from thetasix.model.algorithms import (
    NEGATIVE_ROUTERS,
    SHORTEST,
    choose_algorithm,
    negative_target_error,
    worst_case_bound,
)
from thetasix.model.family import Family
from thetasix.model.route import Case, Route, Step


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
        ratio, cone = 1.0, graph.family.cones[0]
    else:
        ratio = float(length.over_distance(s, t)) if path[-1] == target else math.inf
        cone = cone_of(s, t, graph.family.k)
    bound = worst_case_bound(graph.family, algorithm, cone)
    return Route(algorithm, source, target, walked, float(length), ratio, bound)


def can_route(graph: Graph, source: int, target: int, algorithm: str) -> bool:
    """False only for `positive` on a half graph, with the target in a negative cone."""
    if algorithm != "positive" or graph.family.is_theta6 or source == target:
        return True
    return locate(graph.sites[source], graph.sites[target])[1]


def steps(graph: Graph, source: int, target: int, algorithm: str) -> Iterator[Step]:
    """The steps to the target, or to the first vertex seen twice: from there on the walk loops."""
    if algorithm == SHORTEST:
        paths = shortest_paths(graph.points, graph.neighbours, source)
        path = next((path for path in paths if path[-1] == target), [source])
        yield from (Step(p, q, Case.SHORTEST, graph.colour(p, q)) for p, q in pairwise(path))
        return
    if graph.family.is_theta6 and algorithm in NEGATIVE_ROUTERS:
        graph = graph.even_half
    here, seen = source, set()
    while here != target and here not in seen:
        seen.add(here)
        step = next_step(graph, algorithm, source, here, target, graph.neighbours[here])
        yield step
        here = step.end


def next_step(
    graph: Graph, algorithm: str, source: int, here: int, target: int, visible: Iterable[int]
) -> Step:
    """The step that a router takes from `here` when it is shown the vertices `visible`."""
    if algorithm == "theta":
        by_point = {graph.points[q]: q for q in visible}
        point = routers.theta(graph.points[here], graph.points[target], by_point, graph.family.k)
        return Step(here, by_point[point], Case.FORWARD, graph.colour(here, by_point[point]))
    u, t, s = (graph.sites[vertex] for vertex in (here, target, source))
    move = move_of(algorithm, graph.family, u, t, Neighbourhood(graph.sites[q] for q in visible), s)
    end = graph.vertex_at(move.to)
    colour, _ = locate(u, graph.sites[end])
    return Step(here, end, move.case, colour, move.line)


def move_of(
    algorithm: str, family: Family, here: Site, target: Site, seen: Neighbourhood, source: Site
) -> routers.Move:
    """The routers of k = 6 by name. Only those that may remember the source are told it."""
    match algorithm:
        case "memoryless":
            return routers.memoryless(here, target, seen)
        case "bose":
            return routers.bose(here, target, seen)
        case "theta6-memoryless":
            return routers.theta6_memoryless(here, target, seen)
        case "constant-memory":
            return routers.constant_memory(here, target, seen, source)
    positive = routers.positive_on_theta6 if family.is_theta6 else routers.positive
    return positive(here, target, seen, source)
