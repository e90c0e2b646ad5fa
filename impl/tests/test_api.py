"""The public graph, on both engines."""

import math
import pickle
import sys

import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra

import thetasix
from thetasix import InputError, InputWarning
from thetasix.graph import pairs

POINTS = np.random.default_rng(3).random((12, 2))
TRIANGLE = [(0, 0), (4, 1), (1, 5)]


@pytest.fixture(params=["fast", "exact"])
def engine(request):
    return request.param


def test_edges_are_a_sorted_sequence_of_int_pairs_and_an_array(engine):
    graph = thetasix.half_theta6(TRIANGLE, engine)
    edges, expected = graph.edges, [(0, 2), (1, 0), (2, 1)]
    assert graph.engine == engine
    assert edges == expected and expected == edges and edges != expected[1:]
    assert edges == thetasix.half_theta6(TRIANGLE).edges != thetasix.theta(TRIANGLE).edges
    assert {type(end) for edge in [*edges, edges[0]] for end in edge} == {int}
    assert (edges[-1], edges[1:], repr(edges)) == (expected[-1], expected[1:], repr(expected))
    assert (1, 0) in edges and (0, 1) not in edges and (9, 9) not in edges and "x" not in edges
    assert np.shares_memory(np.asarray(edges), np.asarray(graph.edges))
    with pytest.raises(ValueError, match="read-only"):
        np.asarray(edges)[0] = 7
    np.array(edges)[0] = 7
    assert graph.edges == expected


@pytest.mark.parametrize("points", [[], np.empty((0, 2)), [(1, 2)]])
def test_no_pair_of_points(engine, points):
    graph = thetasix.theta(points, engine=engine)
    assert graph.edges == [] and np.asarray(graph.edges).shape == (0, 2)
    assert graph.worst_pair() is None and graph.stretch("shortest").mean is None
    assert len(graph.routes([], [])) == len(graph.routes([], [], "shortest")) == 0
    assert graph.to_scipy().shape == (len(points),) * 2


def test_the_graph_keeps_its_own_points():
    points = POINTS.copy()
    graph = thetasix.half_theta6(points)
    points[:] = 0
    assert graph.route(0, 5) == thetasix.half_theta6(POINTS).route(0, 5)
    assert not graph.points.flags.writeable


def test_a_repeat_warns_once_and_stands_for_its_first_occurrence(engine):
    with pytest.warns(InputWarning, match=r"point 3 repeats point 0 \(2 in all\)") as caught:
        graph = thetasix.half_theta6([*TRIANGLE, (-0.0, 0), (4, 1)], engine)
    assert [warning.filename for warning in caught] == [__file__]
    assert graph.edges == thetasix.half_theta6(TRIANGLE).edges
    assert graph.route(3, 4).path == [0, 1] and graph.routes(3, [4, 0]).hops.tolist() == [1, 0]
    assert graph.stretch().pairs == 6


def test_yao_graphs_are_built_by_the_fast_engine():
    assert thetasix.yao(POINTS).engine == "fast"


@pytest.mark.parametrize("algorithm", ["theta", "bose", "positive", "shortest"])
def test_many_routes_are_the_single_ones(engine, algorithm):
    graph = thetasix.theta(POINTS, engine=engine)
    sources, targets = [5, 0, 5, 2], [1, 7, 5, 11]
    routes = graph.routes(sources, targets, algorithm)
    singles = [graph.route(s, t, algorithm) for s, t in zip(sources, targets, strict=True)]
    assert list(routes) == singles and routes.arrived.all()
    assert routes.lengths.tolist() == [route.length for route in singles]
    assert routes.ratios.tolist() == [route.ratio for route in singles]
    assert routes.hops.tolist() == [len(route.steps) for route in singles]


def test_a_loop_is_reported(engine):
    graph = thetasix.theta([(-1, 2), (1, 2), (0, 0)], 3, engine)
    routes, stretch = graph.routes([0, 1, 2], 2), graph.stretch()
    assert routes.arrived.tolist() == [False, False, True] and routes.ratios[0] == math.inf
    assert routes.lengths[0] == 4 and routes[0].path == [0, 1, 0]
    assert (stretch.pairs, stretch.lost, stretch.worst) == (6, 2, routes[0])


def test_positive_routing_refuses_a_negative_target_or_leaves_it_out(engine):
    graph = thetasix.half_theta6([(0, 0), (0, 1)], engine)
    with pytest.raises(InputError, match="0 is in a negative cone of 1"):
        graph.routes([0, 1], [1, 0], "positive")
    assert graph.stretch("positive").pairs == 1


def test_the_mean_and_the_worst_are_those_of_the_routes(engine, monkeypatch):
    monkeypatch.setattr(pairs, "PAIRS_PER_BLOCK", 50)
    graph = thetasix.half_theta6(POINTS, engine)
    ratios = graph.routes(*np.nonzero(~np.eye(12, dtype=bool))).ratios
    stretch = graph.stretch()
    assert (stretch.pairs, stretch.worst.ratio) == (132, ratios.max())
    assert stretch.mean == pytest.approx(ratios.mean(), rel=1e-14)
    assert graph.stretch(sample=132) == stretch


def test_a_sample_is_seeded_and_has_no_pair_twice():
    def sample(seed):
        [(sources, targets)] = pairs.pair_blocks(np.arange(3, 8), 19, seed)
        return list(zip(sources.tolist(), targets.tolist(), strict=True))

    assert sample(1) == sample(1) != sample(2)
    assert len({(s, t) for s, t in sample(1) if s != t and min(s, t) >= 3}) == 19


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda graph: graph.route(0, 3), "there is no vertex 3"),
        (lambda graph: graph.route(0.5, 1), "a vertex is a whole number, not 0.5"),
        (lambda graph: graph.routes([0, -1], 1), "there is no vertex -1"),
        (lambda graph: graph.routes([0, 1], [1]), "2 sources but 1 targets"),
        (lambda graph: graph.routes([0.0], [1]), "sources must be"),
        (lambda graph: graph.routes(0, [[1], [1, 2]]), "targets must be"),
        (lambda graph: graph.routes(0, 1, "theta"), "does not run on"),
        (lambda graph: graph.stretch(sample=0), "sample must be a whole number from 1"),
        (lambda graph: graph.worst_pair(sample=2, seed=-1), "seed must be"),
        (lambda graph: thetasix.theta(TRIANGLE, engine="quick"), "unknown engine"),
    ],
)
def test_bad_arguments(engine, call, message):
    with pytest.raises(InputError, match=message):
        call(thetasix.half_theta6(TRIANGLE, engine))


def test_scipy_and_networkx_find_our_shortest_path(engine):
    import networkx

    graph = thetasix.half_theta6(POINTS, engine)
    route, network = graph.route(2, 9, "shortest"), graph.to_networkx()
    assert dijkstra(graph.to_scipy(), False, 2)[9] == pytest.approx(route.length)
    assert networkx.dijkstra_path(network.to_undirected(), 2, 9) == route.path
    assert sorted(network.edges) == graph.edges and network.nodes[4]["pos"] == tuple(POINTS[4])


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(ImportError, match=r"thetasix\[networkx\]"):
        thetasix.half_theta6(TRIANGLE).to_networkx()


def test_a_graph_survives_pickling(engine):
    graph = thetasix.half_theta6(POINTS, engine)
    route = graph.route(0, 5, "shortest")
    assert pickle.loads(pickle.dumps(graph)).route(0, 5, "shortest") == route
