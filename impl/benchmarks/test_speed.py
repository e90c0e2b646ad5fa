"""The tracked benchmarks. Each takes some tens of milliseconds, and checks that it did the work."""

from functools import cache

import numpy as np
import pytest

import thetasix
from thetasix import fast
from thetasix.bench.shapes import make_points
from thetasix.cli.main import main
from thetasix.model.algorithms import algorithms_for
from thetasix.model.family import Family

ROUTERS = algorithms_for(Family("theta"))[:-1]

fast.always_compile()


@cache
def theta6(count, engine):
    return thetasix.theta(make_points("uniform", count), engine=engine)


@pytest.mark.parametrize("shape", ["uniform", "grid", "lattice"])
def test_fast_half_theta6(measure, shape):
    points = make_points(shape, 80_000)
    assert measure(lambda: len(thetasix.half_theta6(points).edges)) > 200_000


def test_fast_theta7(measure):
    points = make_points("uniform", 30_000)
    assert measure(lambda: len(thetasix.theta(points, 7).edges)) > 200_000


def test_fast_yao6(measure):
    points = make_points("uniform", 25_000)
    assert measure(lambda: len(thetasix.yao(points).edges)) > 140_000


def test_fast_ten_points(measure):
    points = make_points("uniform", 10)
    assert all(measure(lambda: [thetasix.half_theta6(points).worst_pair() for _ in range(50)]))


@pytest.mark.parametrize("algorithm", ROUTERS)
def test_fast_routes(measure, algorithm):
    graph, pairs = theta6(10_000, "fast"), np.random.default_rng(0).integers(10_000, size=(2, 800))
    assert measure(lambda: graph.routes(*pairs, algorithm)).arrived.all()


def test_fast_spanning_ratio(measure):
    assert 1 < measure(lambda: theta6(250, "fast").worst_pair("shortest")).ratio <= 2


@pytest.mark.parametrize("kind", ["half_theta6", "yao"])
def test_exact_graph(measure, kind):
    points = make_points("uniform", 80 if kind == "half_theta6" else 25)
    assert measure(lambda: len(getattr(thetasix, kind)(points, engine="exact").edges)) > 80


def test_exact_routes(measure):
    graph = theta6(100, "exact")
    assert measure(lambda: [graph.route(0, t, name) for name in ROUTERS for t in (1, 2)])[0].arrived


def test_checker(measure, tmp_path):
    points = make_points("uniform", 60)
    np.savetxt(tmp_path / "points.txt", points)
    np.savetxt(tmp_path / "edges.txt", thetasix.half_theta6(points).edges, fmt="%d")
    words = ["check", str(tmp_path / "points.txt"), "--edges", str(tmp_path / "edges.txt")]
    assert measure(lambda: main(words)) == 0
