"""The reference on cases worked out on paper, and against plain brute force."""

import math
from fractions import Fraction
from itertools import permutations
from random import Random

import pytest

from properties.cases import CASES
from thetasix import Case, Colour, InputError, Step, exact
from thetasix.check.inputs.shapes import SHAPES
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Cones
from thetasix.claims.plane import Plane
from thetasix.exact import (
    SQRT3,
    CanonicalTriangle,
    Graph,
    Length,
    Neighbourhood,
    Point,
    Site,
    routers,
    walk,
)
from thetasix.exact.cones import cones
from thetasix.exact.point import as_points
from thetasix.model.algorithms import RECORDS, algorithms_for
from thetasix.model.family import Family
from thetasix.model.route import Packet

ORIGIN = Point.of(0, 0)
BLUE, RED, GREEN = Colour


def test_a_cone_owns_its_clockwise_ray():
    rays = [(1, SQRT3), (-1, SQRT3), (-1, 0), (-1, -SQRT3), (1, -SQRT3), (1, 0)]
    assert [exact.cone_of(ORIGIN, Point.of(*ray)) for ray in rays] == [0, 1, 2, 3, 4, 5]
    assert [exact.cone_of(ORIGIN, Point.of(x, 0), 2) for x in (1, -1)] == [0, 1]
    assert [exact.cone_of(ORIGIN, Point.of(x, -9), 5) for x in (-1, 0, 1)] == [2, 3, 3]
    with pytest.raises(ValueError, match=r"^a point lies in none of its own cones$"):
        exact.cone_of(ORIGIN, ORIGIN)


@pytest.mark.parametrize("kind", ["theta", "yao"])
def test_the_most_counter_clockwise_of_equals_wins(kind):
    for order in permutations([(1, 5), (-1, 5)]):
        assert Graph([(0, 0), *order], Family(kind)).successors[0] == {0: 1 + order.index((-1, 5))}


def test_each_cone_has_its_bisector_and_the_normals_of_its_rays():
    assert [(cone.bisector, *cone.normals) for cone in cones(6)] == [
        (b, (b + 60) % 360, (b - 60) % 360) for b in (90, 150, 210, 270, 330, 30)
    ]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("k", [2, 3])
def test_yao_ties_wherever_the_circle_is(seed, k):
    ring = [(5, 0), (4, 3), (3, 4), (0, 5), (-3, 4), (-4, 3), (-5, 0), (0, -5), (-4, -3), (3, -4)]
    rng = Random(seed)
    centre = Point.of(*(rng.randint(-9, 9) for _ in "xy"))
    points = [(centre + Point.of(*p)) * Fraction(1, 9) for p in [(0, 0), *rng.sample(ring, 5)]]
    family = Family("yao", k)
    assert Graph(points, family).edges == Cones(Plane(points), Layout(family)).edges()


def test_yao_looks_as_far_as_the_first_column():
    assert Graph([(0, 0), (9, 1), (-4, 3)], Family("yao", 2)).successors[0] == {0: 2}
    assert Graph([(0, 0), (0, -5), (5, 0)], Family("yao", 3)).successors[0] == {2: 2}


def test_a_point_far_below_does_not_end_yaos_scan():
    assert Graph([(0, 0), (9, 1), (4, 3), (20, -1000)], Family("yao", 2)).successors[0][0] == 2


def test_corners_of_one_size_are_told_apart_by_the_tie_rule():
    for x in (-7, 0, 7):
        here, target = Site.at(Point.of(x, 9)), Site.at(Point.of(x, 4))
        assert routers.corners_by_size(here, target, BLUE) == (RED, GREEN)


def test_theta6_memoryless_follows_an_empty_corner_of_either_half():
    rows = CASES["three-negative-paths"]["points"]
    for points in (rows, [(-x, -y) for x, y in rows]):
        graph = Graph(points, Family("theta"))
        cases = [exact.route(graph, source, 1).steps[0].case for source in (0, 6, 5)]
        assert cases == [Case.FORWARD, Case.ONE_EMPTY, Case.BOTH_EMPTY]
        assert exact.route(graph, 0, 1).bound == exact.route(graph, 1, 0).bound == 2


def test_a_route_has_the_bound_of_its_cone_and_algorithm():
    graph = Graph([(0, 0), (1, 9)], Family("theta"))
    bounds = [
        exact.route(graph, *pair, name).bound
        for pair, name in (((0, 1), "bose"), ((1, 0), "bose"), ((0, 1), "theta"))
    ]
    assert bounds == [2, 5 / math.sqrt(3), None]
    assert exact.route(Graph([(0, 0)], Family("half", 2)), 0, 0).bound is None
    assert Graph([], Family("theta", 8)).even_half.family == Family("half", 8)


def test_canonical_triangles():
    triangle = CanonicalTriangle(ORIGIN, Point.of(0, 4))
    inside = [(0, 1), (1, SQRT3), (-1, 4)]
    outside = [(0, 0), (0, 4), (1, 4), (-1, SQRT3), (0, 5), (0, -1)]
    assert [Point.of(*p) in triangle for p in inside + outside] == [True] * 3 + [False] * 6
    assert Point.of(-3, 0) in CanonicalTriangle(ORIGIN, Point.of(-4, -3), 4)


def test_repeats_stand_for_their_first_occurrence():
    graph = Graph([(0, 0), (0, 0), (0, 3), (0, 3), (0, 5)])
    assert (graph.edges, graph.vertices) == ([(0, 2), (2, 4)], [0, 2, 4])
    assert exact.route(graph, 3, 1).path == [2, 0]
    standing = exact.route(graph, 1, 0, "positive")
    assert (standing.path, standing.length, standing.ratio, standing.bound) == ([0], 0, 1, 2)
    assert exact.route(Graph([(0, 0)], Family(parity="odd")), 0, 0).bound == 2
    assert exact.worst_pair(graph, pairs=[(0, 1), (3, 1)]).path == [2, 0]
    assert exact.worst_pair(Graph([(1, 1), (1, 1)])) is None
    assert Graph([]).edges == Graph([]).faces() == []


def test_only_k_6_has_colours_and_only_its_halves_have_faces():
    points = [(0, 0), (3, 1), (4, 9)]
    assert [Graph(points).colour(*edge) for edge in ((0, 2), (1, 0), (0, 1))] == [BLUE, RED, RED]
    assert Graph(points).faces() == [(0, 1, 2)]
    assert Graph(points, Family("theta", 7)).colour(0, 1) is None
    with pytest.raises(InputError, match=r"^only half-Θ6 is a triangulation, not Θ6$"):
        Graph(points, Family("theta")).faces()


def test_a_route_records_each_case_colour_and_line():
    points = CASES["three-negative-paths"]["points"]
    graph = Graph(points)
    route = exact.route(graph, 0, 1)
    assert (route.algorithm, route.source, route.target) == ("memoryless", 0, 1)
    assert route.length == pytest.approx(route.ratio * math.hypot(3, 40))
    assert route.steps == [
        Step(0, 3, Case.INTO_SMALLER, GREEN),
        Step(3, 6, Case.INTO_SMALLER, GREEN),
        Step(6, 4, Case.ONE_EMPTY, RED, GREEN),
        Step(4, 5, Case.ONE_EMPTY, RED, GREEN),
        Step(5, 1, Case.BOTH_EMPTY, BLUE, GREEN),
    ]
    assert exact.route(graph, 0, 1, "constant-memory").steps[1] == Step(
        3, 4, Case.SOURCE_LINE, BLUE, RED
    )
    assert exact.route(graph, 0, 1, "bose").steps[0] == Step(0, 5, Case.SHORTCUT, BLUE)
    assert exact.route(graph, 0, 1, "shortest").steps[0] == Step(0, 5, Case.SHORTEST, BLUE)
    whole = Graph(points, Family("theta"))
    assert exact.route(whole, 0, 1, "theta").steps[0] == Step(0, 5, Case.FORWARD, BLUE)
    assert exact.route(whole, 0, 1, "bose").path == [0, 5, 1]
    with pytest.raises(InputError, match="and 1 is in a negative cone of 0"):
        exact.route(graph, 0, 1, "positive")


def test_positive_follows_the_boundary_that_it_crossed():
    graph = Graph(CASES["positive-differs-from-memoryless"]["points"])
    assert exact.route(graph, 0, 1, "positive").steps[:2] == [
        Step(0, 7, Case.FORWARD, BLUE),
        Step(7, 2, Case.CROSSED_BOUNDARY, GREEN, RED),
    ]


def test_a_router_refuses_a_neighbourhood_that_no_graph_has():
    with pytest.raises(ValueError, match=r"^no neighbour for a forward step"):
        routers.memoryless(Site.at(ORIGIN), Site.at(Point.of(0, 1)), Neighbourhood([]))


def test_a_step_is_never_to_the_vertex_itself():
    graph = Graph([(0, 0), (3, -1), (1, 5)])
    here, everything = graph.sites[0], Neighbourhood(graph.sites)
    assert exact.forward_step(here, everything, RED) is None
    assert exact.side_step(here, everything, BLUE, here, away_from=RED) == graph.sites[1]


def test_a_forward_phase_goes_on_until_a_cone_is_empty():
    graph = Graph([(0, 0), (1, 4), (0, 2), (9, 0)])
    phase = exact.forward_phase(graph.sites[0], graph.neighbourhood, BLUE)
    assert [graph.vertex_at(site) for site in phase] == [0, 2, 1]


def test_what_cannot_be_reached_is_the_worst():
    apart = Graph([(0, 0), (0, 1), (9, 0)], Family("half", 4))
    worst = exact.worst_pair(apart)
    assert (worst.path, worst.target, worst.ratio, worst.bound) == ([0], 2, math.inf, None)
    assert exact.worst_pair(Graph([(-1, 2), (0, 0), (1, 2)], Family("theta", 3))).path == [0, 2, 0]
    assert exact.worst_pair(
        Graph([(-1, 2), (0, 0), (1, 2)], Family("theta", 3)), "shortest"
    ).arrived


def simple_paths(graph, path, target):
    if path[-1] == target:
        yield path
    for q in set(graph.neighbours[path[-1]]) - set(path) if path[-1] != target else ():
        yield from simple_paths(graph, [*path, q], target)


@pytest.mark.parametrize("shape", ["uniform", "square_lattice", "triangular_lattice"])
@pytest.mark.parametrize("seed", range(2))
def test_shortest_paths_and_worst_pairs_against_brute_force(shape, seed):
    graph = Graph(SHAPES[shape](Random(seed), 6))
    pairs = list(permutations(graph.vertices, 2))

    def ratio(path):
        points = [graph.points[p] for p in path]
        return Length.of_path(points).over_distance(points[0], points[-1])

    for source, target in pairs:
        best = min(sorted(simple_paths(graph, [source], target)), key=ratio)
        assert exact.route(graph, source, target, "shortest").path == best
    for name in ("shortest", "bose", "positive"):
        allowed = [
            (s, t) for s, t in pairs
            if name != "positive" or exact.cone_of(graph.points[s], graph.points[t]) % 2 == 0
        ]  # fmt: skip
        routes = (exact.route(graph, *pair, name) for pair in allowed)
        assert exact.worst_pair(graph, name) == max(routes, key=lambda route: ratio(route.path))


@pytest.mark.parametrize(
    "family", [Family(), Family("half", 6, "odd"), Family("theta"), Family("theta", 4)]
)
def test_a_router_takes_the_same_steps_on_bare_points(family):
    graph = Graph(SHAPES["uniform"](Random(3), 12), family)
    at, compared = graph.points, set()
    for algorithm in algorithms_for(family)[:-1]:
        for source, target in list(permutations(range(12), 2))[::9]:
            is_whole = not RECORDS[algorithm].on(family).even_half
            if is_whole and walk.can_route(graph, source, target, algorithm):
                for step in exact.route(graph, source, target, algorithm).steps:
                    ring = [at[q] for q in graph.neighbours[step.start]]
                    view = at[step.start], at[target], ring, Packet(at[source])
                    assert walk.hop_of(algorithm, family, *view) == (at[step.end], step.case)
                    compared.add(algorithm)
    assert compared


def test_a_site_is_within_a_room_of_its_distance_times_the_height_of_a_triangle():
    here, there = Site.at(Point.of(1, 1)), Site.at(Point.of(4, 5))
    room, hair = 5 * SQRT3 / 2, Fraction(1, 10**9)
    answers = [here.is_within(there, size) for size in (room, room - hair, room + hair, -room)]
    assert answers == [True, False, True, False]
    assert here.is_within(here, 0 * room)
    assert here.is_within(Site.at(Point.of(1, 1 + hair)), room / 100)


@pytest.mark.parametrize("turns", range(4))
def test_yao_finds_the_winner_of_a_tie_straight_along_an_axis(turns):
    points = [(0, 0), (24, -7), (25, 0)]
    for _ in range(turns):
        points = [(-y, x) for x, y in points]
    for k in range(3, 13):
        family = Family("yao", k)
        assert (
            Graph(points, family).edges == Cones(Plane(as_points(points)), Layout(family)).edges()
        )


def test_the_worst_pair_is_routed_by_the_algorithm_that_was_asked_for():
    graph = Graph([(0, 0), (1, 4), (5, 2)])
    assert exact.worst_pair(graph, "bose").algorithm == "bose"
    graph = Graph([(0, 0), (1, 4)])
    graph.edges = []
    assert exact.worst_pair(graph, "shortest").algorithm == "shortest"
