"""Every claim, tried on our own engines: for `thetasix check` alone, and for properties/."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise, permutations, product
from random import Random
from weakref import WeakKeyDictionary

from thetasix import exact
from thetasix.claims import phases, routes, structure
from thetasix.claims.cone_edges import cone_edges
from thetasix.claims.delaunay import td_delaunay
from thetasix.claims.invariance import invariance
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Cones
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.heights import other_colours
from thetasix.exact.point import Point
from thetasix.exact.walk import next_step
from thetasix.graph import Graph
from thetasix.model.algorithms import NEGATIVE_ROUTERS, SHORTEST, algorithms_for
from thetasix.model.errors import InputWarning
from thetasix.model.family import PARITIES, Family
from thetasix.model.route import Case, Colour

Trial = tuple[str, Iterable[Violation]]
"""A claim that was put to the test, and what its judge found."""
_paths: WeakKeyDictionary[Graph, dict[tuple[int, int, str], list[int]]] = WeakKeyDictionary()

_MOST_POINTS_SHOWN_ON_A_ROUTE = 10_000
"""`local` shows every point at a step. On a large input, it takes evenly spaced steps."""


def build(points: Sequence[Point], family: Family, engine: str) -> Graph:
    with warnings.catch_warnings(action="ignore", category=InputWarning):  # of repeats
        return Graph(
            [p.to_floats() for p in points] if engine == "fast" else points, family, engine
        )


def inside(reference: Graph) -> exact.Graph:
    """The exact engine's own graph, which shows what a router sees."""
    assert isinstance(reference._engine.graph, exact.Graph)
    return reference._engine.graph


def graph_trials(plane: Plane, graph: Graph, rng: Random) -> Iterator[Trial]:
    family, edges = graph.family, list(graph.edges)
    found = list(cone_edges(Cones(plane, Layout(family)), edges))
    for claim in ("one-edge-per-cone", "empty-triangle"):
        yield claim, [violation for violation in found if violation.claim == claim]
    if family.is_half_theta6 or family.kind == "theta":
        yield "connected", structure.connected(plane, edges)
    if family.is_half_theta6:
        yield "planar", structure.planar(plane, edges)
        yield "triangular-faces", structure.triangular_faces(plane, edges)
        yield "td-delaunay", td_delaunay(plane, edges, family.parity)
        sources = rng.sample(plane.vertices, min(len(plane.vertices), 2 if len(graph) < 20 else 1))
        yield "spanner", structure.spanner(plane, edges, sources)
    if family.kind == "theta" and family.k % 2 == 0:
        halves = (build(plane.points, Family("half", family.k, p), graph.engine) for p in PARITIES)
        yield "union-of-halves", structure.union_of_halves(edges, *(half.edges for half in halves))
    if family.kind == "theta" and family.k == 2:
        yield "theta2-chain", structure.theta2_chain(plane, edges)


def phase_trials(plane: Plane, graph: exact.Graph, anchors: Iterable[int]) -> Iterator[Trial]:
    """From each anchor, the three forward paths; through it, three lines walked both ways."""
    faces, parity = structure.inner_faces(plane, graph.edges), graph.family.parity
    for anchor, colour in product(anchors, Colour):
        line = phases.Line(anchor, colour, parity)
        forward = exact.forward_phase(graph.sites[anchor], graph.neighbourhood, colour)
        path = [graph.vertex_at(site) for site in forward]
        yield "forward-length", phases.forward_length(plane, path, line.normal)
        for away_from, towards in permutations(other_colours(colour)):
            near_side = (graph.sites[p] for p in plane.vertices if not line.is_across(plane, p))
            start = min(near_side, key=lambda site: site[towards])
            side = exact.side_phase(
                start, graph.neighbourhood, colour, graph.sites[anchor], away_from
            )
            path = [graph.vertex_at(site) for site in side]
            yield "side-length", phases.side_length(plane, path, line)
            yield "side-colours", phases.side_colours(plane, path, line)
            yield "side-successor", phases.side_successor(plane, graph.edges, path, line)
            yield "side-boundary", phases.side_boundary(plane, graph.edges, faces, path, line)


def routers_for(family: Family, positive: bool) -> list[str]:
    """Those that a claim speaks of. On Θ6 the negative routers only repeat its even half."""
    left_out = [SHORTEST, *(NEGATIVE_ROUTERS if family.is_theta6 else ())]
    if not positive:
        left_out.append("positive")
    return [name for name in algorithms_for(family) if name not in left_out]


def _path(graph: Graph, source: int, target: int, algorithm: str) -> list[int]:
    """Walked once, for all the claims that speak of it."""
    paths = _paths.setdefault(graph, {})
    if (source, target, algorithm) not in paths:
        paths[source, target, algorithm] = graph.route(source, target, algorithm).path
    return paths[source, target, algorithm]


def route_trials(plane: Plane, graph: Graph, pairs: Iterable[Edge]) -> Iterator[Trial]:
    layout, neighbours = Layout(graph.family), plane.neighbours(graph.edges)
    for source, target in pairs:
        positive = layout.sector_of(plane, source, target) in layout.used
        for algorithm in routers_for(graph.family, positive):
            path = _path(graph, source, target, algorithm)
            yield "along-edges", routes.along_edges(neighbours, path)
            if graph.family.k != 3:
                yield "arrives", routes.arrives(path, target)
            if path[-1] == target and (bound := routes.claimed_bound(layout, algorithm, positive)):
                yield bound.claim, routes.within_bound(plane, path, bound)
                if graph.family.k == 6:
                    yield "angle-bound", routes.angle_bound(plane, path, positive)


def locality_trials(plane: Plane, graph: exact.Graph, pairs: Iterable[Edge]) -> Iterator[Trial]:
    layout = Layout(graph.family)

    def step_seeing_all(algorithm: str, source: int, target: int, here: int) -> int:
        visible = [q for q in plane.vertices if q != here]
        step = next_step(graph, algorithm, source, here, target, visible)
        if step.case is Case.SHORTCUT:  # that rule speaks of the edges in a cone, not of its points
            cone, ring = layout.sector_of(plane, here, target), graph.neighbours[here]
            visible = [q for q in visible if q in ring or not cone.holds(plane, here, q)]
            step = next_step(graph, algorithm, source, here, target, visible)
        if step.case is Case.PAID:  # so does the guard; only its safe step speaks of points
            step = next_step(graph, algorithm, source, here, target, graph.neighbours[here])
        return step.end

    for source, target in pairs:
        positive = layout.sector_of(plane, source, target) in layout.used
        for algorithm in routers_for(graph.family, positive):
            path = exact.route(graph, source, target, algorithm).path
            step = partial(step_seeing_all, algorithm, source, target)
            stride = 1 + len(path) * len(plane.vertices) // _MOST_POINTS_SHOWN_ON_A_ROUTE
            for start in range(0, max(1, len(path) - 1), stride):
                yield "local", routes.local(path[start : start + 2], step)


def invariance_trials(plane: Plane, family: Family, rng: Random) -> Iterator[Trial]:
    def solve(points: list[Point], source: int, target: int) -> tuple[list[Edge], list[list[int]]]:
        graph = exact.Graph(points, family)
        names = routers_for(
            family, exact.cone_of(points[source], points[target], family.k) in family.cones
        )
        return graph.edges, [exact.route(graph, source, target, name).path for name in names]

    if len(plane.vertices) == len(plane.points) >= 2:
        yield "invariance", invariance(plane.points, solve, rng, family.k)


def agreement_trials(reference: Graph, twin: Graph, pairs: Iterable[Edge]) -> Iterator[Trial]:
    compare = partial(structure.differences, "engines-agree", "the reference's result")
    yield "engines-agree", compare(set(reference.edges), set(twin.edges))
    for source, target in pairs:
        cone = exact.cone_of(reference.points[source], reference.points[target], twin.family.k)
        for algorithm in routers_for(twin.family, cone in twin.family.cones):
            paths = (_path(graph, source, target, algorithm) for graph in (reference, twin))
            yield "engines-agree", compare(*(set(pairwise(path)) for path in paths))
