"""On examples: what `exact.walk` does for the algorithms that have no theorem."""

import math

import pytest

from thetasix.check.inputs.hard_shapes import THETA3_LOOP, worst_for_theta4
from thetasix.exact import Graph, route
from thetasix.exact.walk import next_step
from thetasix.model.family import Family
from thetasix.model.route import Case, Colour, Step

pytestmark = pytest.mark.method("exact example")


def on_unit_disk(points):
    graph = Graph(points, Family("unit-disk", radius=25))
    graph.edges = [
        (p, q) for p in graph.vertices for q in range(p) if math.dist(points[p], points[q]) <= 25
    ]
    return graph


def test_a_shortest_path():
    found = route(Graph([(0, 0), (0, 2), (0, 1)]), 0, 1, "shortest")
    assert found.steps == [Step(p, q, Case.SHORTEST, Colour.BLUE) for p, q in ((0, 2), (2, 1))]


def test_a_walk_that_loops_ends_where_it_first_comes_back():
    found = route(Graph(THETA3_LOOP, Family("theta", 3)), 0, 1)
    assert (found.path, found.ratio) == ([0, 2, 0], math.inf)


def test_a_router_on_bare_points_is_told_the_source():
    graph = Graph(worst_for_theta4(5), Family("theta", 4))
    steps = route(graph, 0, 1, "theta4").steps
    assert [step.end for step in steps] == [*graph.vertices[2:], 1]
    assert {(step.case, step.header) for step in steps} == {(Case.SWEEP, None), (Case.GREEDY, None)}
    for step in steps:
        assert step == next_step(graph, "theta4", 0, step.start, 1, graph.neighbours[step.start])


def test_a_step_on_theta6_has_its_colour():
    [step] = route(Graph([(0, 0), (0, 1)], Family("theta")), 0, 1, "theta").steps
    assert step == Step(0, 1, Case.FORWARD, Colour.BLUE)


def test_a_packet_with_a_header_may_come_back():
    found = route(on_unit_disk([(8, 1), (2, 26), (24, 23), (0, 0), (20, 5)]), 0, 1)
    assert found.path == [0, 3, 0, 4, 2, 1]
    assert found.steps[0].header == {"entry": 0, "first": 3}


@pytest.mark.parametrize("algorithm", ["gfg", "shortest"])
def test_an_unreachable_target(algorithm):
    graph = on_unit_disk([(0, 0), (100, 0)])
    assert route(graph, 0, 1, algorithm).path == [0]
    with pytest.raises(ValueError, match="no step"):
        next_step(graph, "gfg", 0, 0, 1, [])
