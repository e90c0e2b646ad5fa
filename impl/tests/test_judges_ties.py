"""The judge of the definition, with each amount of policy."""

from fractions import Fraction as F
from random import Random

import pytest

from thetasix import exact
from thetasix.check.inputs.shapes import SHAPES
from thetasix.claims import screening
from thetasix.claims.cone_edges import _settle, cone_edges, ray_assignments
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Plane, direction
from thetasix.claims.violation import Violation
from thetasix.exact import SQRT3
from thetasix.exact.point import as_points
from thetasix.model.family import Family

THETA6 = Family("theta")
COLUMN = [(0, 0), (1, 4), (0, 9)]
FORK = [(0, 0), (-1, 5), (1, 5)]
EAST, WEST = direction(0), direction(180)


def cones_of(points, family=Family(), margin=0.0):
    return Cones(Plane(as_points(points)), Layout(family), margin)


def judged(points, edges, policy=TiePolicy(), family=Family(), directed=True):
    found = cone_edges(cones_of(points, family, policy.margin), edges, policy, directed=directed)
    return [violation.reason() for violation in found]


def only(points, edges):
    (v,) = cone_edges(cones_of(points), edges)
    return Violation(v.claim, v.reason(), v.witness, v.expected, v.actual, v.triangle)


def test_each_kind_of_wrong_edge_has_its_witness():
    claim = "one-edge-per-cone"
    assert only(COLUMN, [(0, 2), (1, 2)]) == Violation(
        "empty-triangle",
        "0 has an edge to 2, but 1 is nearer in its cone 0",
        (0, 2, 1),
        ((0, 1),),
        ((0, 2),),
        (0, 2),
    )
    assert only(COLUMN, [(0, 1)]) == Violation(
        claim, "1 has no edge in its cone 0, which holds 2", (1, 2), ((1, 2),), (), (1, 2)
    )
    assert only(COLUMN, [(0, 1), (1, 2), (2, 1)]) == Violation(
        claim, "2 has an edge to 1, but even half-Θ6 has none in cone 3", (2, 1), (), ((2, 1),)
    )
    for p, q in ((1, 1), (3, 1), (1, 3)):
        reason = f"the edge from {p} to {q} is a loop, or ends at a repeated point"
        assert only([*COLUMN, (0, 0)], [(0, 1), (1, 2), (p, q)]) == Violation(
            claim, reason, (p, q), (), ((p, q),)
        )


def test_of_equally_near_points_one_wins():
    def allowed(winner):
        return [q for q in (1, 2) if not judged(FORK, [(0, q), (2, 1)], TiePolicy(winner=winner))]

    assert [allowed(winner) for winner in (1, -1, 0)] == [[1], [2], [1, 2]]
    assert cones_of(FORK).edges(TiePolicy(winner=-1)) == [(0, 2), (2, 1)]
    assert cones_of(FORK[::-1]).edges(TiePolicy(winner=0)) == [(0, 1), (2, 1)]
    (v,) = cone_edges(cones_of(FORK[::-1]), [(2, 0), (2, 1), (0, 1)], TiePolicy(winner=0))
    assert (v.claim, v.reason()) == (
        "one-edge-per-cone",
        "2 has two edges in its cone 0, to 0 and to 1",
    )
    assert (v.expected, v.actual) == (((2, 0),), ((2, 0), (2, 1)))


def test_each_ray_belongs_to_one_cone():
    level = [(0, 0), (3, 0)]
    ways = list(ray_assignments(cones_of(level)))
    assert ways == [set(), {EAST}, {WEST}, {EAST, WEST}]
    graphs = [[(1, 0)], [(0, 1), (1, 0)], [], [(0, 1)]]
    assert [cones_of(level).edges(TiePolicy(way)) for way in ways] == graphs
    assert [judged(level, edges, TiePolicy(None)) for edges in graphs] == [[]] * 4
    assert list(ray_assignments(cones_of(COLUMN))) == [set()]
    assert [ray.degrees for ray in cones_of([(0, 0), (1, SQRT3)], THETA6).tied_rays] == [60, 240]
    assert [ray.degrees for ray in cones_of([(0, 0), (0, 1)], Family("theta", 3)).tied_rays] == [
        270
    ]
    half_planes = cones_of([(0, 0), (3, 0)], Family("half", 2))
    assert [half_planes.edges(TiePolicy(way)) for way in ways] == [
        [(0, 1)],
        [],
        graphs[1],
        [(1, 0)],
    ]


@pytest.mark.parametrize("family", [Family(), Family("yao")])
@pytest.mark.parametrize(
    ("miss", "excused"), [(F(1, 10**30), True), (F(4, 1000), True), (F(6, 1000), False)]
)
def test_a_margin_excuses_only_what_is_within_it(family, miss, excused):
    fork = [(0, 0), (-1, 5 - miss), (1, 5)]
    edges = [(0, 2) if edge == (0, 1) else edge for edge in exact.Graph(fork, family).edges]
    assert judged(fork, edges, TiePolicy(), family)
    assert (not judged(fork, edges, TiePolicy(margin=1e-3), family)) == excused
    for sign, wrong in ((1, []), (-1, [(1, 0)])):
        slope = [(0, 0), (5, sign * miss)]
        assert judged(slope, wrong)
        assert (not judged(slope, wrong + [(0, 1)] * (sign < 0), TiePolicy(margin=1e-3))) == excused


def test_a_margin_does_not_excuse_an_exact_tie():
    assert judged([(0, 0), (3, 0)], [], TiePolicy(margin=1e-3))
    assert judged(FORK, [(0, 2), (2, 1)], TiePolicy(margin=1e-3))


def test_an_undirected_edge_may_belong_to_either_end():
    assert judged(COLUMN, [(1, 0), (2, 1), (1, 2)], directed=False) == []
    assert judged(COLUMN[::-1], [(0, 2), (0, 1)], directed=False) == [
        "2 has an edge to 0, but 1 is nearer in its cone 0"
    ]
    # 0 may choose among three, and each of the three has chosen 0: no edge is spare.
    fan = [(0, 0), (-1, 5), (0, 5), (1, 5)]
    edges = [(0, 1), (0, 2), (0, 3), (1, 2), (2, 3)]
    assert judged(fan, edges, TiePolicy(winner=0), THETA6, directed=False) == []
    assert len(judged(fan, edges, TiePolicy(winner=0), directed=False)) == 2


@pytest.mark.parametrize("seed", range(12))
def test_any_choice_among_equals_passes_as_undirected_and_a_surplus_fails(seed):
    """Some of these need the matching to move earlier edges to other cones."""
    rng = Random(seed)
    rows = [(x, 9 * y) for y in range(2) for x in range(4)]
    rng.shuffle(rows)
    cones, policy = cones_of(rows, THETA6), TiePolicy(winner=0)
    slots = [(p, slot.allowed) for (p, _), slot in cones.slots(policy).items() if slot.allowed]
    chosen = [(p, rng.choice(allowed)) for p, allowed in slots]
    assert not list(cone_edges(cones, chosen, policy, directed=False))
    every = [(p, q) for p, allowed in slots for q in allowed]
    assert len(list(cone_edges(cones, every, policy, directed=False))) == 16 - 8


@pytest.mark.parametrize("family", [Family(), Family("theta", 2), Family("yao", 5)])
@pytest.mark.parametrize("shape", ["uniform", "square_lattice", "off_boundaries", "circle"])
def test_screening_block_by_block_changes_nothing(monkeypatch, family, shape):
    monkeypatch.setattr(screening, "_COMPARISONS_AT_ONCE", 5)
    monkeypatch.setattr(screening, "_APEXES_AT_ONCE", 2)
    points = SHAPES[shape](Random(1), 40)
    assert cones_of(points, family).edges() == exact.Graph(points, family).edges


def test_floating_point_settles_general_position_alone(monkeypatch):
    monkeypatch.setattr(screening, "_COMPARISONS_AT_ONCE", 1)
    monkeypatch.setattr(Cones, "holds", None)
    points = SHAPES["uniform"](Random(1), 14)
    assert Cones(Plane(points), Layout()).edges() == exact.Graph(points).edges


def test_two_wrong_edges_in_one_cone_are_both_named():
    assert len(judged([*COLUMN, (0, 12)], [(0, 2), (0, 3), (1, 2), (2, 3)])) == 2


def test_the_matching_moves_a_whole_chain_along():
    homes, owner = {"a": [1, 2], "b": [2, 3], "c": [1], "d": [1]}, {}
    assert [_settle(edge, homes, owner) for edge in "abcd"] == [True, True, True, False]
    assert owner == {1: "c", 2: "a", 3: "b"}


def test_a_miss_by_just_the_margin_is_within_it_and_no_further_one():
    assert TiePolicy().inclusive() == TiePolicy()
    for margin in (F(1, 10**9), F(1, 1000), F(1, 7)):
        policy = TiePolicy(margin=float(margin)).inclusive()
        for excess, is_excused in ((0, True), (F(1, 10**13), False)):
            points = [(0, 0), (F(-1, 4), 1 - margin - excess), (F(1, 4), 1)]
            cones = cones_of(points, margin=policy.margin)
            allowed = cones.slots(policy)[0, Layout().used[0]].allowed
            assert (2 in allowed) == is_excused


def test_cones_among_given_contenders_hold_no_other_point():
    sector = Layout().used[0]
    cones = Cones(Plane(as_points(COLUMN)), Layout(), among={sector: {0: [2]}})
    assert cones.edges() == [(0, 2)]
