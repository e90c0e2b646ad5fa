"""The inputs that spec/errata.md shows for the algorithms, on the exact engine."""

import ast
from dataclasses import replace
from pathlib import Path

import pytest

from proofs.symbolic import variants
from proofs.symbolic.theorems import MEMORYLESS, POSITIVE_ON_THETA6, walked
from thetasix import Colour
from thetasix.exact import Graph, Length, Point, Site, route, routers, side_phase
from thetasix.exact.heights import locate
from thetasix.exact.walk import next_step
from thetasix.model.family import Family

pytestmark = [pytest.mark.claim("errata"), pytest.mark.method("exact example")]
ERRATA = Path(__file__).parents[1] / "spec" / "errata.md"


def ratio(graph, algorithm):
    return round(route(graph, 0, 1, algorithm).ratio, 4)


def walk_of(router, graph, theorem=MEMORYLESS):
    path = walked(replace(theorem, router=router), graph)
    length = Length.of_path(graph.points[vertex] for vertex in path)
    return path, round(float(length.over_distance(*graph.points[:2])), 4)


@pytest.mark.parametrize("reading", [variants.CASE_3_FIRST, variants.SMALLER_EMPTY])
@pytest.mark.parametrize("target", ["positive", "negative"])
def test_erratum_1_both_corners_empty(reading, target):
    lines = ERRATA.read_text(encoding="utf-8").splitlines()
    [row] = (line.split(" | ") for line in lines if line.startswith(f"| {target} |"))
    points, as_printed, mended = map(ast.literal_eval, row[1:4])
    graph = Graph(points)
    assert locate(*graph.sites[:2])[1] == (target == "positive")
    assert ratio(graph, "memoryless") == mended
    assert walk_of(reading, graph)[1] == as_printed > route(graph, 0, 1).bound > mended


def test_erratum_2_positive_routing_on_theta6_needs_its_half():
    graph = Graph([(5, 8), (0, 0), (-4, 7), (-7, 1), (-3, -5)], Family("theta"))
    assert max(ratio(graph, "positive"), ratio(graph, "theta6-memoryless")) < 2
    from_2 = {next_step(graph, "positive", s, 2, 1, graph.neighbours[2]).end for s in (0, 2)}
    assert len(from_2) == 2, "at one vertex, the step depends on where the route began"
    forgetful = walk_of(variants.forgets_the_half, graph, POSITIVE_ON_THETA6)
    assert forgetful == (route(graph, 0, 1, "theta").path, 3.0534)


@pytest.mark.parametrize("reading", [variants.CASE_3_FIRST, routers.memoryless])
def test_erratum_3_memoryless_is_not_positive_routing(reading):
    graph = Graph([(-18, -40), (0, 0), (-12, -13), (-15, -10), (-24, -19)])
    assert route(graph, 0, 1, "positive").path == [0, 4, 2, 1]
    assert walk_of(reading, graph)[0] == [0, 4, 3, 2, 1]


def test_erratum_4_the_two_descriptions_of_bose_differ():
    """Without the edge of the negative cone, section 2.4 describes `memoryless`."""
    graph = Graph([(3, 40), (0, 0), (-10, 29), (10, 39), (-1, 22)])
    assert route(graph, 0, 1, "memoryless").path == [0, 3, 4, 1]
    assert route(graph, 0, 1, "bose").path == [0, 4, 1]
    shown_every_point = next_step(graph, "bose", 0, 0, 1, graph.vertices)
    assert shown_every_point.end == 1, "unlike the other steps, this one depends on the edges"


def test_erratum_5_a_vertex_of_a_side_path_may_have_no_third_successor():
    graph = Graph([(-10, -1), (5, -9), (2, 1)])
    assert graph.faces() == [(0, 1, 2)]
    on_the_line = Site.at(Point.of(0, 0))
    path = side_phase(graph.sites[0], graph.neighbourhood, Colour.BLUE, on_the_line, Colour.RED)
    assert [graph.vertex_at(site) for site in path] == [0, 1]
    assert 0 not in graph.successors[0]


def test_erratum_5_the_triangles_need_not_fill_the_hull():
    graph = Graph([(0, 0), (4, -1), (8, -3)])
    assert (graph.edges, graph.faces()) == ([(0, 1), (1, 2)], [])
