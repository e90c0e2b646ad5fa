"""The worst pair of a point set: by routing ratio or, with `shortest`, by spanning ratio."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import permutations

from thetasix.exact.graph import Graph
from thetasix.exact.length import Length
from thetasix.exact.shortest import shortest_paths
from thetasix.exact.walk import can_route, route, steps
from thetasix.model.algorithms import SHORTEST, choose_algorithm
from thetasix.model.route import Route


def worst_pair(
    graph: Graph, algorithm: str | None = None, pairs: Iterable[tuple[int, int]] | None = None
) -> Route | None:
    """The route of the greatest ratio, the first of equals; None if there is no pair to route.

    `pairs` defaults to every ordered pair of distinct points that the algorithm can route.
    """
    algorithm = choose_algorithm(graph.family, algorithm)

    @lru_cache(maxsize=1)
    def shortest_from(source: int) -> dict[int, list[int]]:
        return {path[-1]: path for path in shortest_paths(graph.points, graph.neighbours, source)}

    worst, greatest = None, Length()
    for pair in permutations(graph.vertices, 2) if pairs is None else pairs:
        source, target = (graph.first_occurrence[vertex] for vertex in pair)
        if source == target or not can_route(graph, source, target, algorithm):
            continue
        if algorithm == SHORTEST:
            path = shortest_from(source).get(target, [source])
        else:
            path = [source, *(step.end for step in steps(graph, source, target, algorithm))]
        if path[-1] != target:
            return route(graph, source, target, algorithm)
        points = [graph.points[vertex] for vertex in path]
        ratio = Length.of_path(points).over_distance(points[0], points[-1])
        if ratio > greatest:
            worst, greatest = (source, target), ratio
    return None if worst is None else route(graph, *worst, algorithm)
