"""On examples: the walks that the library reports are those that the theorems speak of."""

import math
from itertools import pairwise, permutations
from pkgutil import resolve_name

import pytest

from proofs.symbolic.theorems import THEOREMS, real_move, walked
from thetasix.check.inputs.hard_shapes import MISREADING_TRAPS
from thetasix.exact import Graph, cone_of, route, walk
from thetasix.model.algorithms import RECORDS, Guarantee, Memory
from thetasix.model.errors import InputError
from thetasix.model.family import Family
from thetasix.model.route import Colour, Packet

pytestmark = [
    pytest.mark.method("exact example"),
    pytest.mark.claim("arrives", "along-edges", "positive-bound", "negative-bound", "angle-bound"),
]
RULES = {
    (record.name, rule.kind): rule
    for record in RECORDS.values()
    for rule in record.rules
    if rule.bound in (Guarantee.BY_CONE, Guarantee.TWO)
}
each_rule = pytest.mark.parametrize(("algorithm", "kind"), RULES)
POINTS = MISREADING_TRAPS[0]


def theorem_and_graph(algorithm, graph):
    """On Θ6, a router of half-Θ6 keeps to the even half."""
    if theorem := THEOREMS.get((algorithm, graph.family.kind)):
        return theorem, graph
    return THEOREMS[algorithm, "half"], Graph(graph.points)


@each_rule
def test_a_router_with_these_bounds_has_its_theorem(algorithm, kind):
    rule = RULES[algorithm, kind]
    theorem = THEOREMS[algorithm, "half" if rule.even_half else kind]
    assert theorem.router is resolve_name(f"thetasix.exact.{rule.exact}")
    assert theorem.remembers_source == (RECORDS[algorithm].memory is Memory.SOURCE)
    assert (rule.bound is Guarantee.TWO) == (theorem.on_theta6 or rule.positive_only)


@each_rule
@pytest.mark.parametrize("parity", ["even", "odd"])
def test_a_route_is_the_step_again_and_again(algorithm, kind, parity):
    shown = Graph(POINTS, Family(kind, 6, parity if kind == "half" else "even"))
    theorem, graph = theorem_and_graph(algorithm, shown)
    for s, t in permutations(graph.vertices, 2):
        cone = cone_of(graph.points[s], graph.points[t])
        is_positive = theorem.on_theta6 or (cone % 2 == 1) == (graph.family.parity == "odd")
        if RULES[algorithm, kind].positive_only and not is_positive:
            with pytest.raises(InputError, match=f"{t} is in a negative cone of {s}"):
                route(shown, s, t, algorithm)
            continue
        found, path = route(shown, s, t, algorithm), walked(theorem, graph, s, t)
        assert (found.algorithm, found.source, found.target, found.path) == (algorithm, s, t, path)
        length = sum(math.dist(POINTS[p], POINTS[q]) for p, q in pairwise(path))
        assert found.length == pytest.approx(length)
        assert found.ratio == pytest.approx(length / math.dist(POINTS[s], POINTS[t]))
        assert found.bound == pytest.approx(2 if is_positive else 5 / math.sqrt(3))
        for step, (p, q) in zip(found.steps, pairwise(path), strict=True):
            move = real_move(theorem, graph, s, p, t)
            colour = Colour.of_cone(cone_of(graph.points[p], graph.points[q]))
            assert step == walk.Step(p, q, move.case, colour, move.line)
            assert step == walk.next_step(graph, algorithm, s, p, t, graph.neighbours[p])
            ring = [graph.points[r] for r in graph.neighbours[p]]
            view = graph.points[p], graph.points[t], ring, Packet(graph.points[s])
            assert walk.hop_of(algorithm, shown.family, *view) == (move.to.point, move.case)


@each_rule
def test_a_route_to_the_same_point_has_no_step(algorithm, kind):
    found = route(Graph([*POINTS, POINTS[2]], Family(kind)), len(POINTS), 2, algorithm)
    assert (found.path, found.length, found.ratio, found.bound) == ([2], 0, 1, 2)


@pytest.mark.parametrize("k", [6, 7, 10])
def test_cone_routing_follows_the_successors(k):
    graph = Graph(POINTS, Family("theta", k))
    for s, t in permutations(graph.vertices, 2):
        found = route(graph, s, t, "theta")
        assert found.arrived
        for step in found.steps:
            cone = cone_of(graph.points[step.start], graph.points[t], k)
            assert step.end == graph.successors[step.start][cone]
        assert found.bound == (
            None if k == 6 else pytest.approx(1 / (1 - 2 * math.sin(math.pi / k)))
        )


def test_a_long_route_is_walked_to_its_end():
    graph = Graph((0, y) for y in range(1200))
    assert route(graph, 0, 1199, "memoryless").path == graph.vertices
