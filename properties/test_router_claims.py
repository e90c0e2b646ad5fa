from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import thetasix
from properties.judging import ENGINES, assert_hold, halves, plane_and_graph, some_pairs
from thetasix import Case, exact
from thetasix.check.inputs import hard_shapes
from thetasix.check.oracles import claim_checks
from thetasix.claims import routes
from thetasix.claims.plane import Plane
from thetasix.exact import Length
from thetasix.model.algorithms import NEGATIVE_ROUTERS
from thetasix.model.family import Family
from thetasix.strategies import exact_point_sets

THETA6 = Family("theta")
routable = exact_point_sets(min_size=2, unique=True)


def tried_on(points, family, engine):
    plane, graph = plane_and_graph(points, family, engine)
    return assert_hold(claim_checks.route_trials(plane, graph, some_pairs(plane))), len(
        plane.vertices
    )


@pytest.mark.claim("arrives", "along-edges", "positive-bound", "negative-bound", "angle-bound")
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("shapes", [(), ("near_worst_case",), ("triangular_lattice",)])
@given(data=st.data(), family=halves | st.just(THETA6))
def test_routers_arrive_within_their_bounds(engine, shapes, data, family):
    tried, distinct = tried_on(data.draw(exact_point_sets(*shapes, min_size=2)), family, engine)
    assert distinct < 2 or tried > {"arrives", "along-edges", "angle-bound"}


@pytest.mark.claim("arrives", "along-edges", "theta-bound")
@pytest.mark.parametrize("engine", ENGINES)
@given(routable, st.integers(2, 13))
def test_theta_routing(engine, points, k):
    tried, distinct = tried_on(points, Family("theta", k), engine)
    assert distinct < 2 or (("arrives" in tried, "theta-bound" in tried) == (k != 3, k >= 7))


@pytest.mark.claim("local")
@given(routable, halves | st.builds(Family, st.just("theta"), st.sampled_from([3, 4, 6, 6, 7])))
def test_the_neighbours_are_enough(points, family):
    plane = Plane(points)
    found = claim_checks.locality_trials(plane, exact.Graph(points, family), some_pairs(plane, 12))
    assert assert_hold(found) == {"local"}


def test_the_strategies_reach_every_case_in_every_colour():
    reached = Counter()

    @settings(max_examples=40, derandomize=True)
    @given(exact_point_sets(min_size=20, max_size=70, unique=True))
    def walk(points):
        for family in (Family(), THETA6):
            graph = exact.Graph(points, family)
            for source, target in some_pairs(Plane(points), 12):
                positive = exact.cone_of(points[source], points[target]) in family.cones
                for name in claim_checks.routers_for(family, positive):
                    for step in exact.route(graph, source, target, name).steps:
                        reached[name, step.case, step.colour] += 1

    walk()
    shared = [Case.FORWARD, Case.ONE_EMPTY, Case.BOTH_EMPTY]
    cases = {
        "memoryless": [*shared, Case.INTO_SMALLER],
        "constant-memory": [*shared, Case.SOURCE_LINE],
        "bose": [*shared, Case.INTO_SMALLER, Case.SHORTCUT],
        "positive": [Case.FORWARD, Case.CROSSED_BOUNDARY],
        "guarded": [*shared, Case.INTO_SMALLER, Case.PAID],
        "theta6-memoryless": shared,
        "theta": [Case.FORWARD],
    }
    expected = {
        (name, case, colour) for name in cases for case in cases[name] for colour in range(3)
    }
    assert set(reached) == expected


@pytest.mark.claim("bounds-tight")
@pytest.mark.parametrize(
    ("shape", "bound", "algorithms"),
    [
        (hard_shapes.worst_positive, routes.POSITIVE_BOUND, (*NEGATIVE_ROUTERS, "positive")),
        (hard_shapes.worst_negative, routes.NEGATIVE_BOUND, NEGATIVE_ROUTERS),
    ],
)
def test_explicit_families_come_within_a_millionth(shape, bound, algorithms):
    points = shape(Fraction(1, 10**8))
    for algorithm in algorithms:
        ratio = routes.ratio(Plane(points), exact.route(exact.Graph(points), 0, 1, algorithm).path)
        assert Length.of(bound.value - Fraction(1, 10**6)) < ratio <= Length.of(bound.value)


@pytest.mark.claim("theta4-bound")
@pytest.mark.parametrize("engine", ENGINES)
@given(routable)
def test_theta4_keeps_its_bound(engine, points):
    tried, distinct = tried_on(points, Family("theta", 4), engine)
    assert distinct < 2 or "theta4-bound" in tried


@pytest.mark.claim("theta4-bound")
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("n", "least"), [(5, 13.96), (100, 16.85)])
def test_a_family_comes_near_the_bound_of_theta4(engine, n, least):
    points = hard_shapes.worst_for_theta4(n)
    route = thetasix.theta([p.to_floats() for p in points], 4, engine).route(0, 1, "theta4")
    assert route.path == [0, *range(2, 3 * n + 7), 1]
    assert least < route.ratio < route.bound == 17
    assert not list(routes.within_bound(Plane(points), route.path, routes.THETA4_BOUND))
    too_low = routes.Bound("theta4-bound", "13", exact.Surd(13))
    assert list(routes.within_bound(Plane(points), route.path, too_low))


@pytest.mark.claim("theta3-loops")
@pytest.mark.parametrize("engine", ENGINES)
def test_theta3_routing_loops(engine):
    route = thetasix.theta(hard_shapes.THETA3_LOOP, 3, engine).route(0, 1)
    assert (route.path, route.arrived, route.ratio) == ([0, 2, 0], False, float("inf"))


@pytest.mark.claim("theta-unbounded")
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("k", [4, 5, 6])
@pytest.mark.parametrize("steps", [6, 30, 120])
def test_theta_routing_arrives_but_grows_with_the_family(engine, k, steps):
    points = [point.to_floats() for point in hard_shapes.theta_detour(k, steps)]
    route = thetasix.theta(points, k, engine).route(0, 1, "theta")
    assert route.arrived
    assert route.bound is None
    assert route.ratio > 0.99 * steps
