"""The inputs that spec/errata.md shows for the algorithms, on the exact engine."""

import ast
from pathlib import Path

import pytest

from proofs.symbolic import variants
from thetasix import Colour
from thetasix.exact import Graph, route, routers, side_phase
from thetasix.exact.walk import next_step
from thetasix.model.family import Family

pytestmark = [pytest.mark.claim("errata"), pytest.mark.method("exact example")]
ERRATA = Path(__file__).parents[1] / "spec" / "errata.md"


def ratio(graph, algorithm):
    return round(route(graph, 0, 1, algorithm).ratio, 4)


def rows_reading(reading):
    lines = ERRATA.read_text(encoding="utf-8").splitlines()
    return [line.split(" | ")[1:4] for line in lines if line.startswith(f"| {reading}")]


@pytest.mark.parametrize(
    ("reading", "variant"),
    [("Case 2 first", variants.CASE_2_FIRST), ("the smaller", variants.SMALLER_EMPTY)],
)
@pytest.mark.parametrize("row", [0, 1])
def test_erratum_1_both_corners_empty(reading, variant, row, monkeypatch):
    points, misread, right = map(ast.literal_eval, rows_reading(reading)[row])
    graph = Graph(points)
    assert ratio(graph, "memoryless") == right
    monkeypatch.setattr(routers, *variant)
    assert ratio(graph, "memoryless") == misread > route(graph, 0, 1).bound > right


def test_erratum_2_positive_routing_on_theta6_needs_its_half(monkeypatch):
    graph = Graph([(5, 8), (0, 0), (-4, 7), (-7, 1), (-3, -5)], Family("theta"))
    assert max(ratio(graph, "positive"), ratio(graph, "theta6-memoryless")) < 2
    from_2 = {next_step(graph, "positive", s, 2, 1, graph.neighbours[2]).end for s in (0, 2)}
    assert len(from_2) == 2, "at one vertex, the step depends on where the route began"
    monkeypatch.setattr(routers, *variants.FORGETS_THE_HALF)
    assert route(graph, 0, 1, "positive").path == route(graph, 0, 1, "theta").path
    assert ratio(graph, "positive") == 3.0534


def test_erratum_3_memoryless_is_not_positive_routing():
    graph = Graph([(18, -40), (0, 0), (12, -13), (15, -10), (24, -19)])
    assert route(graph, 0, 1, "positive").path == [0, 4, 2, 1]
    assert route(graph, 0, 1, "memoryless").path == [0, 4, 3, 2, 1]
    assert max(ratio(graph, "positive"), ratio(graph, "memoryless")) < 2


def test_erratum_4_the_two_descriptions_of_bose_differ():
    """Without the edge of the negative cone, section 2.4 describes `memoryless`."""
    graph = Graph([(3, 40), (0, 0), (-10, 29), (10, 39), (-1, 22)])
    assert route(graph, 0, 1, "memoryless").path == [0, 3, 4, 1]
    assert route(graph, 0, 1, "bose").path == [0, 4, 1]
    shown_every_point = next_step(graph, "bose", 0, 0, 1, graph.vertices)
    assert shown_every_point.end == 1, "unlike the other steps, this one depends on the edges"


def test_erratum_5_a_cone_may_be_empty():
    graph = Graph([(0, 0), (4, -1), (8, -3)])
    assert (graph.edges, graph.faces()) == ([(0, 1), (1, 2)], [])
    start = graph.sites[0]
    path = side_phase(start, graph.neighbourhood, Colour.BLUE, start, Colour.RED)
    assert [graph.vertex_at(site) for site in path] == [0, 1, 2]
    assert not any(0 in successors for successors in graph.successors)
