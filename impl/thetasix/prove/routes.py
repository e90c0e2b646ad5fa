"""Real routes on the exact graph. Nothing is called a counterexample unless it fails here."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import permutations

from thetasix.exact import Graph, Length, Point, Site, Surd
from thetasix.exact.heights import locate
from thetasix.exact.routers import Move
from thetasix.model.errors import TargetError

Router = Callable[..., object]
Squares = Mapping[bool, Fraction]
"""The squares of bounds on the ratio, by whether the target is positive. One may be missing."""

HOPS_PER_POINT = 20
REPEATS = 10


@dataclass(frozen=True)
class Counterexample:
    """On the even half-Θ6 graph of the points, the route from the first to the second fails."""

    points: list[Point]
    path: list[int]
    problem: str
    ratio: float | None = None
    """None if the route does not arrive."""


def walk(router: Router, graph: Graph, source: int, target: int) -> tuple[list[int], str | None]:
    """The vertices visited, and what kept the router from going on, if anything did."""
    path = [source]
    while path[-1] != target and len(path) <= HOPS_PER_POINT * len(graph.points):
        here = graph.sites[path[-1]]
        try:
            move = router(here, graph.sites[target], graph.neighbourhood(here))
        except (Exception, SystemExit) as error:
            return path, f"at {path[-1]} it raises {type(error).__name__}: {error}"
        site = move.to if isinstance(move, Move) else move
        if not isinstance(site, Site):
            return path, f"at {path[-1]} it returns {site!r:.60}, which is no site"
        ends = [q for q in graph.neighbours[path[-1]] if graph.points[q] == site.point]
        if site.point == here.point:
            return path, f"at {path[-1]} it stays where it is"
        if not ends:
            return path, f"at {path[-1]} it goes to {site.point}, which is no neighbour"
        path += ends
    return path, None


def first_steps(router: Router) -> list[Counterexample]:
    """The failures on two points. A function that takes no step at all has another interface."""
    spokes = (0, 9), (-7, 4), (-7, -4), (0, -9), (7, -4), (7, 4)
    failed = [found for p in spokes if (found := failure(router, Graph([p, (0, 0)]), {}))]
    if sum(not found.problem.endswith("where it is") for found in failed) == len(spokes):
        raise TargetError(
            f"the router takes no step even on two points: {failed[0].problem}. prove calls it with"
            " (here: Site, target: Site, neighbours: Neighbourhood), and no source or header"
        )
    return failed


def failure(
    router: Router, graph: Graph, squares: Squares, source: int = 0, target: int = 1
) -> Counterexample | None:
    """How this route breaks the bounds, if it does."""
    path, problem = walk(router, graph, source, target)
    if problem:
        return Counterexample(graph.points, path, problem)
    ends = graph.points[source], graph.points[target]
    if path[-1] != target:
        again = next(n for n, vertex in enumerate(path) if vertex in path[:n])
        problem = f"it comes back to {path[again]}, and after {len(path) - 1} hops has not arrived"
        return Counterexample(graph.points, path[: again + 1], problem)
    ratio = Length.of_path(graph.points[vertex] for vertex in path).over_distance(*ends)
    _, sign = locate(graph.sites[source], graph.sites[target])
    if sign not in squares or ratio <= Length([Surd(squares[sign])]):
        return None
    bound = math.sqrt(squares[sign])
    digits = next((n for n in range(4, 16) if round(float(ratio), n) > round(bound, n)), 16)
    problem = (
        f"its ratio to a {'positive' if sign else 'negative'} target is {float(ratio):.{digits}f},"
        f" above {root_text(squares[sign])}"
    )
    return Counterexample(graph.points, path, problem, float(ratio))


def any_in(router: Router, points: Sequence[Point], squares: Squares) -> Counterexample | None:
    """A failing route between any two of these points, with its ends moved to the front."""
    graph = Graph(dict.fromkeys(points))
    for ends in permutations(graph.vertices, 2):
        if failure(router, graph, squares, *ends):
            order = dict.fromkeys([*ends, *graph.vertices])
            return failure(router, Graph(graph.points[vertex] for vertex in order), squares)
    return None


def simplified(router: Router, found: Counterexample, squares: Squares) -> Counterexample:
    """With no point to spare, and with small whole coordinates if those fail too."""
    for spare in reversed(found.points[2:]):
        fewer = [point for point in found.points if point != spare]
        found = failure(router, Graph(fewer), squares) or found
    distinct = (points for points in _rounded(found.points) if len(set(points)) == len(points))
    found = next(filter(None, (failure(router, Graph(p), squares) for p in distinct)), found)
    if any(failure(router, Graph(found.points), squares) != found for _ in range(REPEATS)):
        return replace(found, problem=f"{found.problem} (asked again, it does otherwise)")
    return found


def _rounded(points: Sequence[Point]) -> Iterator[list[Point]]:
    """Ever finer: with the target at the origin, and then, for a fault that needs it, in place."""
    moved = [point - points[1] for point in points]
    size = max(abs(coordinate) for point in moved for coordinate in point)
    for step in range(4, 80):
        yield [_whole(point * (round(10 ** (step / 10)) / size)) for point in moved]
    yield moved
    for scale in (10**digits for digits in range(12)):
        yield [_whole(point * scale) * Fraction(1, scale) for point in points]


def _whole(point: Point) -> Point:
    return Point.of(*(math.floor(coordinate + Fraction(1, 2)) for coordinate in point))


def root_text(square: Fraction) -> str:
    """√square as the paper would write it: 2, 5/√3, or failing those √(28/3)."""
    for factor, suffix in ((1, ""), (3, "/√3")):
        root = Surd(square * factor).square_root()
        if root is not None and not root.b and (root.a.denominator == 1 or not suffix):
            return f"{root.a if root.a.denominator == 1 else float(root)}{suffix}"
    return f"√({square})"
