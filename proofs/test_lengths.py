"""From heights to Euclidean lengths: an edge, the two lemmas' projections, and the budgets."""

from fractions import Fraction
from functools import partial

import pytest
import z3

from proofs.symbolic.cartesian import (
    ROOT3,
    bisector,
    direction,
    in_cone,
    norm,
    point_named,
    prove_in_the_plane,
    spot_at,
    term,
)
from proofs.symbolic.potentials import budget, theta6_budget
from thetasix import Colour
from thetasix.check.inputs.hard_shapes import worst_negative, worst_positive
from thetasix.exact import Graph, Length, route
from thetasix.exact.heights import other_colours
from thetasix.prove.solver import TRUE, Refuted, prove
from thetasix.prove.states import reading
from thetasix.prove.terms import Spot, cost, differ, is_positive, rise, spot_named

pytestmark = pytest.mark.method("z3")
each_cone = pytest.mark.parametrize("cone", range(6))
VECTOR = point_named("v")
START, END = Spot(z3.RealVal(0), z3.RealVal(0)), spot_at(VECTOR)
LENGTH, IS_LENGTH = norm(VECTOR)
UNIT = 2 * ROOT3 / 3
"""2/√3, the unit of costs, potentials and budgets."""


def bound_by_angle(cone, *, positive):
    """|st| times the bound of spec/routing.md."""
    cos, sin = term(bisector(cone).dot(VECTOR)), z3.Abs(term(bisector(cone).cross(VECTOR)))
    return ROOT3 * cos + sin if positive else 5 * ROOT3 / 3 * cos - sin


def prove_ratio_at_most(bound, cone):
    hypotheses = [in_cone(VECTOR, cone), IS_LENGTH]
    prove_in_the_plane(hypotheses, bound_by_angle(cone, positive=cone % 2 == 0) <= bound * LENGTH)


@pytest.mark.claim(
    "forward-length",
    "side-length",
    "positive-bound",
    "negative-bound",
    "angle-bound",
    "spanner",
    "guard",
)
def test_a_segment_may_be_moved_to_the_origin():
    p, q = spot_named("p"), spot_named("q")
    moved = Spot(q.wide_x - p.wide_x, q.y - p.y)
    measures = cost, budget, theta6_budget, *(partial(rise, colour=colour) for colour in Colour)
    prove([], z3.And(*(measure(p, q) == measure(START, moved) for measure in measures)))


@pytest.mark.claim(
    "forward-length",
    "side-length",
    "positive-bound",
    "negative-bound",
    "angle-bound",
    "spanner",
    "guard",
)
def test_a_segment_is_no_longer_than_its_cost():
    prove_in_the_plane([IS_LENGTH], UNIT * cost(START, END) >= LENGTH)


@pytest.mark.claim("guard")
def test_a_segment_is_at_least_half_as_long_as_its_cost():
    prove_in_the_plane([IS_LENGTH], UNIT * cost(START, END) <= 2 * LENGTH)


@pytest.mark.claim("forward-length")
@pytest.mark.parametrize("colour", Colour)
def test_a_rise_is_the_projection_on_the_bisector(colour):
    prove_in_the_plane([], rise(START, END, colour) == term(bisector(2 * colour).dot(VECTOR)))


@pytest.mark.claim("side-length")
@pytest.mark.parametrize("line", Colour)
def test_progress_is_twice_the_projection_on_the_line(line):
    i, k = other_colours(line)
    progress = rise(START, END, k) - rise(START, END, i)
    prove_in_the_plane([], UNIT * progress == 2 * term(direction(120 * line).dot(VECTOR)))


@pytest.mark.claim("angle-bound", "positive-bound", "negative-bound", "spanner", "guard")
@each_cone
def test_the_budget_is_the_bound_by_angle(cone):
    on_half = UNIT * budget(START, END) == bound_by_angle(cone, positive=cone % 2 == 0)
    on_theta6 = UNIT * theta6_budget(START, END) == bound_by_angle(cone, positive=True)
    prove_in_the_plane([in_cone(VECTOR, cone)], z3.And(on_half, on_theta6))


@pytest.mark.claim("positive-bound", "spanner", "guard")
@each_cone
def test_the_positive_bound_is_at_most_2(cone):
    hypotheses = [in_cone(VECTOR, cone), IS_LENGTH]
    prove_in_the_plane(hypotheses, bound_by_angle(cone, positive=True) <= 2 * LENGTH)


@pytest.mark.claim("negative-bound", "guard")
@pytest.mark.parametrize("cone", [1, 3, 5])
def test_the_negative_bound_is_at_most_5_over_root_3(cone):
    prove_ratio_at_most(5 * ROOT3 / 3, cone)


def test_the_a_and_b_of_a_searched_potential_give_the_distance():
    at = reading(lambda _: TRUE, START, END)
    ordered = [
        z3.Implies(holds, at.a >= at.b if key.a_is_larger else at.b >= at.a)
        for key, holds in at.holds.items()
    ]
    square = 3 * term(VECTOR.dot(VECTOR)) == 4 * (at.a * at.a + at.a * at.b + at.b * at.b)
    prove_in_the_plane([], z3.And(at.a >= 0, at.b >= 0, *ordered, square))


@pytest.mark.claim("spanner")
def test_of_two_points_one_is_a_positive_target_of_the_other():
    p, q = spot_named("p"), spot_named("q")
    prove([differ(p, q)], z3.Xor(is_positive(p, q), is_positive(q, p)))


@pytest.mark.method("z3 counter-model")
@pytest.mark.parametrize(
    ("bound", "cone", "shape"),
    [
        pytest.param("1.99", 0, worst_positive, marks=pytest.mark.claim("positive-bound")),
        pytest.param("2.88", 3, worst_negative, marks=pytest.mark.claim("negative-bound")),
    ],
)
def test_a_smaller_bound_has_no_proof_and_is_false(bound, cone, shape):
    with pytest.raises(Refuted):
        prove_ratio_at_most(z3.RealVal(bound), cone)
    points = shape(Fraction(1, 10**4))
    walked = Length.of_path(points[v] for v in route(Graph(points), 0, 1, "memoryless").path)
    assert walked.over_distance(*points[:2]) > Length.of(Fraction(bound))
