"""Grows one bad step into a route that is too long, by annealing.

The points move along the cones' rays and bisectors, so a tie that the fault needs can survive. Only
a route with a step that the paper's potential cannot pay for can break its bounds, so the search
keeps such a step once it has one.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from random import Random

from thetasix.exact import SQRT3, Graph, Point, Site, Surd, guard, routers
from thetasix.exact.heights import locate
from thetasix.model.route import Colour
from thetasix.prove.routes import Counterexample, Router, Squares, failure, walk

TRIALS = 1500
MOST_POINTS = 9
_SIZE = 10**6
_RAYS = (2, 0), (1, 1), (-1, 1)
_DIRECTIONS = (*_RAYS, *_RAYS, (0, 1), (3, 1), (-3, 1))
_HEAT = 0.02


def climb(
    router: Router, start: Sequence[Point], squares: Squares, rng: Random
) -> Counterexample | None:
    """From these points, of which the first two are the source and the target."""
    size = max(abs(c) for point in start for c in point - start[1])
    unit = size / _SIZE
    points, standing = list(start), (False, 0.0)
    for trial in range(TRIALS):
        proposal = (
            _changed(points, math.floor(unit * 2**40) * Surd(1) / 2**40, rng) if trial else points
        )
        if len(set(proposal)) < len(proposal):
            continue
        graph = Graph(proposal)
        has_unpaid_step, share = _score(router, graph, squares)
        if share > 1 - 1e-9 and (found := failure(router, graph, squares)):
            return found
        slack = _HEAT * (1 - trial / TRIALS) ** 2 * rng.expovariate(1)
        if (has_unpaid_step, share + slack) >= standing:
            points, standing = proposal, (has_unpaid_step, share)
    return None


def slid(points: Sequence[Point]) -> Iterator[list[Point]]:
    """With the source moved a little along each ray, which keeps a tight shape nearly tight."""
    size = max(abs(c) for c in points[0] - points[1])
    for (wide_x, y), part in product(_RAYS, (1000, -1000, 100, -100, 10, -10)):
        yield [points[0] + Point(wide_x / SQRT3, Surd(y)) * (size / part), *points[1:]]


def _changed(points: list[Point], unit: Surd, rng: Random) -> list[Point]:
    def nudge(largest: float) -> Point:
        wide_x, y = rng.choice(_DIRECTIONS)
        amount = rng.choice((-1, 1)) * round(_SIZE * 10 ** rng.uniform(-3, largest))
        return Point(wide_x / SQRT3, Surd(y)) * (unit * amount)

    points, roll = list(points), rng.random()
    chosen = rng.randrange(len(points))
    if roll < 0.2 and len(points) < MOST_POINTS:
        added = points[chosen] + nudge(0) + nudge(-1)
        return [added, points[1], points[0], *points[2:]] if roll < 0.1 else [*points, added]
    if roll < 0.3 and len(points) > 2:
        spare = points.pop(rng.randrange(2, len(points)))
        return [spare, *points[1:]] if roll < 0.22 else points
    if roll < 0.5:  # all on one side of a line move together
        colour, shift = rng.choice(tuple(Colour)), nudge(-0.3)
        levels = [Site.at(point)[colour].level for point in points]
        return [
            p + shift if h >= levels[chosen] else p for p, h in zip(points, levels, strict=True)
        ]
    points[chosen] += nudge(-0.3)
    return points


def _score(router: Router, graph: Graph, squares: Squares) -> tuple[bool, float]:
    """Whether the route has an unpaid step, and its ratio as a share of the bound."""
    path, problem = walk(router, graph, 0, 1)
    if problem or path[-1] != 1:
        return True, math.inf
    sites, at = graph.sites, [point.to_floats() for point in graph.points]
    lengths = [math.dist(at[p], at[q]) for p, q in pairwise(path)]
    funds = [*(_funds(graph, sites[vertex]) for vertex in path[:-1]), 0]
    is_unpaid = any(
        length + after > before * (1 + 1e-9)
        for length, (before, after) in zip(lengths, pairwise(funds), strict=True)
    )
    bound = math.sqrt(squares.get(locate(sites[0], sites[1])[1], 100))
    return is_unpaid, sum(lengths) / math.dist(at[0], at[1]) / bound


def _funds(graph: Graph, here: Site) -> float:
    target = graph.sites[1]
    safe = routers.memoryless(here, target, graph.neighbourhood(here))
    return float(guard.potential(here, target, safe, guard.budget)) * 2 / math.sqrt(3)
