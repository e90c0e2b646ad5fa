"""The fast engine gives the reference's edges, steps and worst pairs."""

import itertools
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import thetasix
from properties import deep_differential
from properties.differential import (
    OTHERS,
    ROUTED,
    SHAPES,
    YAO,
    assert_close,
    assert_same_route,
    both_graphs,
    compare_routes,
)
from thetasix import exact, fast
from thetasix.check.inputs.hard_shapes import hard_shapes
from thetasix.model.algorithms import algorithms_for
from thetasix.model.family import Family
from thetasix.model.route import Case
from thetasix.strategies import point_sets

pytestmark = pytest.mark.filterwarnings("ignore::thetasix.InputWarning")

families = st.sampled_from(ROUTED) | st.sampled_from(OTHERS) | st.sampled_from(YAO)
generators = st.integers(0, 2**64).map(Random)
doubles = st.floats(allow_nan=False, allow_infinity=False)
fewer = settings(max_examples=settings().max_examples // 4)


def compare(points, family, rng, compiled=True):
    reference, ours = both_graphs(points, family, compiled)
    pairs = [rng.choices(range(len(points)), k=2) for _ in range(3)] if points else []
    compare_routes(reference, ours, pairs, algorithms_for(family))


@pytest.mark.parametrize("shape", SHAPES)
@fewer
@given(family=families, size=st.integers(2, 9), rng=generators, compiled=st.booleans())
def test_every_shape(shape, family, size, rng, compiled):
    compare(SHAPES[shape](rng, size, family.k), family, rng, compiled)


@given(point_sets() | st.lists(st.tuples(doubles, doubles), max_size=7), families, generators)
def test_drawn_points(points, family, rng):
    compare(points, family, rng)


@pytest.mark.parametrize("shape", SHAPES)
def test_sets_with_long_runs_and_deep_bitsets(shape):
    rng = Random(shape)
    for family, compiled in ((Family("theta"), True), (rng.choice(OTHERS[:3]), False)):
        points = SHAPES[shape](rng, 300 if compiled else 80, family.k)
        reference, ours = both_graphs(points, family, compiled)
        pairs = [rng.sample(range(len(points)), 2)]
        compare_routes(reference, ours, pairs, algorithms_for(family)[:-1])


def test_every_case_of_every_router_is_compared():
    met = set()
    shapes = [*hard_shapes()[:4], SHAPES["uniform"](Random(0), 14, 6)]
    for shape, k in itertools.product(shapes, (6, 4)):
        points = [(float(x), float(y)) for x, y in shape][:14]
        reference, ours = both_graphs(points, Family("theta", k))
        for algorithm in algorithms_for(reference.family)[:-1]:
            for pair in itertools.combinations(range(len(points)), 2):
                route = fast.route(ours, *pair, algorithm)
                assert_same_route(exact.route(reference, *pair, algorithm), route)
                met |= {step.case for step in route.steps}
    assert met == set(Case) - {Case.SHORTEST, Case.FACE, Case.COMPASS}  # the last has no kernel


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=settings().max_examples // 10)
@given(family=families, size=st.integers(2, 6), rng=generators)
def test_worst_pairs_and_means(shape, family, size, rng):
    points = SHAPES[shape](rng, size, family.k)[:7]
    ours, reference = (thetasix.Graph(points, family, engine) for engine in ("fast", "exact"))
    algorithm = rng.choice(algorithms_for(family))
    worst = exact.worst_pair(exact.Graph(points, family), algorithm)
    assert_same_route(worst, ours.worst_pair(algorithm))
    sample = rng.choice([None, 5])
    expected, actual = (graph.stretch(algorithm, sample=sample) for graph in (reference, ours))
    assert (actual.pairs, actual.lost) == (expected.pairs, expected.lost)
    assert_same_route(expected.worst, actual.worst)
    assert_close(expected.mean or 0, actual.mean or 0, len(points))


@pytest.mark.parametrize("shape", ["square_lattice", "rounded_lattice", "collinear"])
@pytest.mark.parametrize("family", [Family(), Family("theta", 4)], ids=str)
def test_ties_between_shortest_paths_and_between_worst_pairs(shape, family):
    points = SHAPES[shape](Random(2), 14, family.k)
    reference, ours = both_graphs(points, family)
    compare_routes(reference, ours, itertools.product(range(3), range(14)), ["shortest"])
    for algorithm in (None, "shortest"):
        worst = thetasix.Graph(points, family).worst_pair(algorithm)
        assert_same_route(exact.worst_pair(reference, algorithm), worst)


def test_the_deep_campaign_counts_its_sets_and_reports_a_difference(capsys, monkeypatch):
    assert deep_differential.main(["--sets", "50"]) == 0
    assert capsys.readouterr().out.startswith("50 sets, 0 differences")
    monkeypatch.setattr(fast.Graph, "edges", property(lambda graph: graph.successors[:0]))
    assert deep_differential.main(["--sets", "1", "--first", "7"]) == 1
    assert capsys.readouterr().out.startswith("set 7, ")
