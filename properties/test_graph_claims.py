from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from properties.judging import ENGINES, any_k, assert_hold, families, halves, plane_and_graph
from thetasix import exact
from thetasix.check.oracles import claim_checks
from thetasix.claims.plane import Plane
from thetasix.claims.structure import inner_faces
from thetasix.model.family import Family
from thetasix.strategies import SHAPES, exact_point_sets

DEFINITION = {"one-edge-per-cone", "empty-triangle"}


def tried_on(points, family, engine):
    return assert_hold(
        claim_checks.graph_trials(*plane_and_graph(points, family, engine), Random(0))
    )


@pytest.mark.claim("empty-triangle", "one-edge-per-cone")
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("shape", SHAPES)
@given(data=st.data(), family=families)
def test_every_graph_meets_its_definition(shape, engine, data, family):
    assert tried_on(data.draw(exact_point_sets(shape)), family, engine) >= DEFINITION


@pytest.mark.claim("planar", "connected", "triangular-faces", "td-delaunay", "spanner")
@pytest.mark.parametrize("engine", ENGINES)
@given(exact_point_sets(max_size=30), halves)
def test_half_theta6_is_a_triangulation_and_a_spanner(engine, points, family):
    claims = {"planar", "connected", "triangular-faces", "td-delaunay", "spanner"}
    assert tried_on(points, family, engine) == DEFINITION | claims


@pytest.mark.claim("empty-triangle", "one-edge-per-cone", "planar", "td-delaunay")
@pytest.mark.parametrize("engine", ENGINES)
@settings(max_examples=max(3, settings.default.max_examples // 20))
@given(exact_point_sets(min_size=100, max_size=250), halves)
def test_large_sets(engine, points, family):
    assert tried_on(points, family, engine) > DEFINITION


@pytest.mark.claim("triangular-faces")
@given(exact_point_sets(max_size=25), halves)
def test_the_reference_lists_the_inner_faces(points, family):
    graph = exact.Graph(points, family)
    traced = inner_faces(Plane(points), graph.edges)
    from_least = [min(tuple(face[n:] + face[:n]) for n in range(3)) for face in traced]
    assert graph.faces() == sorted(from_least)


@pytest.mark.claim("union-of-halves")
@pytest.mark.parametrize("engine", ENGINES)
@given(exact_point_sets(), st.just(6) | any_k.filter(lambda k: k % 2 == 0))
def test_theta_is_the_union_of_its_halves(engine, points, k):
    assert "union-of-halves" in tried_on(points, Family("theta", k), engine)


@pytest.mark.claim("theta2-chain", "connected")
@pytest.mark.parametrize("engine", ENGINES)
@given(exact_point_sets(max_size=20))
def test_theta2_is_the_chain_and_theta3_is_connected(engine, points):
    assert "theta2-chain" in tried_on(points, Family("theta", 2), engine)
    assert "connected" in tried_on(points, Family("theta", 3), engine)


@pytest.mark.claim("invariance")
@given(
    exact_point_sets(min_size=2, unique=True), st.just(Family("theta")) | families, st.integers()
)
def test_results_follow_the_points(points, family, seed):
    found = claim_checks.invariance_trials(Plane(points), family, Random(seed))
    assert assert_hold(found) == {"invariance"}
