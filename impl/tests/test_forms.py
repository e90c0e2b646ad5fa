"""Code is taken in the form that it has."""

import math
from collections import namedtuple
from itertools import combinations
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
import shapely
from scipy import sparse, spatial

from properties.zoo import gpsr, proximity
from properties.zoo.visit import checked, until_caught
from thetasix.check.settings import Settings
from thetasix.exact.point import as_points
from thetasix.model.errors import TargetError
from thetasix.testing import check_builder, check_router

POINTS = as_points([(3, 1), (40, 7), (22, 31), (9, 50), (47, 44), (25, 12), (61, 23), (33, 22)])
Link = namedtuple("Link", "start end length")


def graph_of(edges, count):
    graph = nx.empty_graph(count)
    graph.add_edges_from(edges)
    return graph


GIVES = {
    "adjacency dict": lambda at, edges: nx.to_dict_of_lists(graph_of(edges, len(at))),
    "adjacency list": lambda at, edges: [
        set(ring) for _, ring in graph_of(edges, len(at)).adjacency()
    ],
    "dict of lengths": lambda at, edges: nx.to_dict_of_dicts(graph_of(edges, len(at))),
    "dense matrix": lambda at, edges: nx.to_numpy_array(graph_of(edges, len(at))),
    "infinite for none": lambda at, edges: nx.to_numpy_array(
        graph_of(edges, len(at)), nonedge=math.inf
    ),
    "sparse matrix": lambda at, edges: sparse.lil_array(
        nx.to_numpy_array(graph_of(edges, len(at)))
    ),
    "networkx": lambda at, edges: graph_of(edges, len(at)),
    "networkx of points": lambda at, edges: nx.Graph((at[p], at[q]) for p, q in edges),
    "coordinates": lambda at, edges: np.array(at)[np.array(edges, int).reshape(-1, 2)],
    "rows of four": lambda at, edges: [(*at[p], *at[q]) for p, q in edges],
    "lengths": lambda at, edges: [Link(p, q, math.dist(at[p], at[q])) for p, q in edges],
    "lengths first": lambda at, edges: [(math.dist(at[p], at[q]), p, q) for p, q in edges],
    "objects": lambda at, edges: [SimpleNamespace(a=at[p], b=at[q]) for p, q in edges],
    "neighbors": lambda at, edges: SimpleNamespace(neighbors=graph_of(edges, len(at)).adj),
    "shapely": lambda at, edges: shapely.MultiLineString([(at[p], at[q]) for p, q in edges]),
    "with a count": lambda at, edges: (len(edges), set(map(frozenset, edges))),
    "two rows": lambda at, edges: np.array(edges, int).reshape(-1, 2).T,
    "generator": lambda at, edges: iter(edges),
}


@pytest.mark.parametrize("form", GIVES)
def test_each_form_of_a_result_gets_its_true_verdict(form):
    def passes(build):
        def given(points):
            return GIVES[form](points, build(points))

        report = checked("builder", given, Settings("gabriel"), points=POINTS)
        assert {finding.fault.claim for finding in report.findings} <= {"no-edge-missing"}
        return report.passed

    assert passes(proximity.gabriel)
    assert not passes(proximity.lunes)


TAKES = {
    "an array": lambda points: proximity.gabriel(list(map(tuple, points.tolist()))),
    "x and y": lambda x, y: proximity.gabriel(list(zip(x, y, strict=True))),
    "pairs": lambda points: proximity.gabriel([(p.x, p.y) for p in points]),
    "a dict of positions": lambda at: proximity.gabriel(list(at.values())),
    "a MultiPoint": lambda points: proximity.gabriel([(p.x, p.y) for p in points.geoms]),
    "a DataFrame": lambda frame: proximity.gabriel(list(zip(frame.x, frame["y"], strict=True))),
}


@pytest.mark.parametrize("form", TAKES)
def test_each_form_of_the_points_is_found(form):
    report = checked("builder", TAKES[form], Settings("gabriel"), points=POINTS)
    assert (report.passed, report.form.takes) == (True, form)


@pytest.mark.parametrize(
    "library",
    ["scipy.spatial:Delaunay", "matplotlib.tri:Triangulation", "shapely:delaunay_triangles"],
)
def test_a_library_needs_no_glue(cli, library):
    Path("points.txt").write_text("3 1\n40 7\n22 31\n9 50\n47 44\n")
    result = cli("check", "points.txt", "--kind", "delaunay", "--builder", library)
    assert (result.code, "gives triangles" in result.out) == (0, True)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda t: [*t, t[0][::-1]], "is given twice"),
        (lambda t: [one for one in t if set(one) != {0, 1, 2}], "there is a hole"),
        (lambda t: [*t, (3, 4, 5)], "overlaps"),
    ],
)
def test_triangles_are_judged_as_triangles(spoil, words):
    nested = as_points([(40, 31), (61, 33), (50, 50), (0, 0), (101, 2), (52, 95)])

    def build(points):
        triangles = spatial.Delaunay(points).simplices.tolist()
        return spoil(triangles) if as_points(points) == nested else triangles

    (finding,) = checked("builder", build, Settings("delaunay"), points=nested).findings
    assert words in finding.fault.reason


@pytest.mark.parametrize("result", ["a graph", 7, [1.5, 2.5], ([(0, 1)], [(1, 2)], "two graphs")])
def test_an_unknown_form_is_a_usage_message_that_shows_it(result):
    with pytest.raises(TargetError, match="A builder may give") as raised:
        checked("builder", lambda points: result, Settings())
    assert repr(result) in str(raised.value)


def test_a_router_that_returns_a_number_gets_a_usage_message():
    with pytest.raises(TargetError, match="return the neighbour itself"):
        checked("router", lambda here, target, ring: 0, Settings("gabriel"))


def test_a_program_may_print_triangles_below_a_count(cli):
    Path("points.txt").write_text("0 0\n10 1\n4 9\n13 11\n")
    for last, code in (("1 3 2", 0), ("0 3 2", 1)):
        script = f"cat > /dev/null; printf '2\\n0 1 2\\n{last}\\n'"
        assert (
            cli("check", "points.txt", "--kind", "delaunay", "--", "sh", "-c", script).code == code
        )


def test_an_exit_is_reported_as_that_and_a_long_message_keeps_its_end(cli):
    script = "read hello; echo Traceback; echo $(seq 300) the cause >&2; exit 1"
    result = cli("check", "--protocol", "--", "sh", "-c", script)
    assert "exited with status 1" in result.err
    assert result.err.strip().endswith("the cause")


def test_radius_and_k_are_passed_by_name():
    check_builder(
        lambda xy, max_dist: proximity.in_range(xy, max_dist), kind="unit-disk", radius=7, inputs=5
    )
    check_builder(
        lambda xy, n_neighbors=9: proximity.nearest(xy, n_neighbors), kind="knn", k=2, inputs=5
    )


def test_a_needed_threshold_is_the_radius_and_not_an_optional_one_of_that_name():
    def band(xy, threshold, radius=None):
        assert radius is None
        return proximity.in_range(xy, threshold)

    check_builder(band, kind="unit-disk", radius=30, points=POINTS)


def test_rows_of_two_neighbours_are_not_taken_for_pairs():
    check_builder(lambda xy: spatial.KDTree(xy).query(xy, 3)[1][:, 1:], kind="knn", k=2, inputs=5)


@pytest.mark.parametrize("kind", ["unit-disk", "gabriel", "theta", "knn"])
@pytest.mark.parametrize("one_based", [False, True])
def test_a_whole_route_is_judged_on_every_kind(kind, one_based):
    settings = Settings(kind, whole_route=True, one_based=one_based, bound="inf", inputs=2)
    assert checked("router", nx.shortest_path, settings).passed
    report = until_caught("router", lambda graph, source, target: [source, target], settings)
    assert report.findings[0].fault.claim == "along-edges"


def test_a_whole_route_may_want_positions_and_come_with_its_length():
    def route(graph, pos, source, target):
        assert pos[source] == graph.nodes[source]["pos"]
        return nx.single_source_dijkstra(graph, source, target)

    check_router(route, whole_route=True, bound="2", inputs=2)


@pytest.mark.parametrize("one_based", [False, True])
def test_node_numbers_sets_and_points_survive_in_a_header(one_based):
    def route(here, target, neighbours, packet):
        seen, parents = packet.header.setdefault("seen", set()), packet.header.setdefault("up", {})
        seen.add(here.id)
        for q in neighbours:
            if q.id not in seen:
                parents[q.id] = here
                return q
        return next(
            (q for q in neighbours if here.id in parents and q.id == parents[here.id].id), None
        )

    check_router(route, **gpsr.UNIT_DISK, one_based=one_based, points=POINTS)


def test_repeats_are_given_only_when_asked_for():
    def renumbers(points):
        return proximity.gabriel(list(dict.fromkeys(points)))

    def joins_all_copies(points):
        distinct = list(dict.fromkeys(points))
        links = {frozenset((distinct[p], distinct[q])) for p, q in proximity.gabriel(distinct)}
        return [
            (p, q)
            for p, q in combinations(range(len(points)), 2)
            if {points[p], points[q]} in links
        ]

    check_builder(renumbers, kind="gabriel", inputs=6)
    check_builder(joins_all_copies, kind="gabriel", inputs=6, repeats=True)
    with pytest.raises(AssertionError, match="on a repeated point"):
        check_builder(renumbers, kind="gabriel", inputs=6, repeats=True, exit_first=True)


def test_a_test_can_write_its_known_failures(tmp_path):
    (file := tmp_path / "points.txt").write_text("0 0\n10 0.5\n5 6.5\n")
    options = {"kind": "gabriel", "points": file}
    with pytest.raises(AssertionError, match="An edge is missing"):
        check_builder(proximity.lunes, **options, findings=tmp_path / "known.json")
    check_builder(proximity.lunes, **options, known=tmp_path / "known.json")


def test_a_missing_networkx_is_no_fault_of_the_router(monkeypatch):
    monkeypatch.setattr("thetasix.check.adapters.serve.find_spec", lambda _: None)
    with pytest.raises(TargetError, match="install networkx"):
        check_router(lambda graph, source, target: None, whole_route=True)
