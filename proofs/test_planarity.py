"""No two edges of half-Θ6 meet, except at a common end."""

import itertools

import pytest
import z3

from thetasix import Colour
from thetasix.exact import Graph
from thetasix.model.family import Family
from thetasix.prove.pointset import PointSet
from thetasix.prove.solver import Refuted, prove
from thetasix.prove.terms import Spot, blocks, differ, spot_named

pytestmark = [pytest.mark.claim("planar"), pytest.mark.method("z3")]
A = z3.Real("a")


def between(p, q, share):
    return Spot(p.wide_x + share * (q.wide_x - p.wide_x), p.y + share * (q.y - p.y))


def spans(ends, x, colour):
    from_below = z3.Or(*(end[colour] <= x[colour] for end in ends))
    return z3.And(from_below, z3.Or(*(x[colour] <= end[colour] for end in ends)))


def two_edges(second_is_odd):
    points = PointSet()
    ends = p, q, r, s = [points.point(name) for name in "pqrs"]
    points.assume(*itertools.starmap(differ, itertools.combinations(ends, 2)))
    points.assume(points.adjacent(p, q), points.adjacent(r, s, second_is_odd))
    return points, (p, q), (r, s)


def separated(one, another):
    return z3.Or(
        *(
            z3.And(*(p[colour] < q[colour] for p in lower for q in upper))
            for lower, upper in ((one, another), (another, one))
            for colour in Colour
        )
    )


def test_edges_with_four_ends_are_separated_in_some_height():
    points, one, another = two_edges(second_is_odd=False)
    points.prove(separated(one, another))


@pytest.mark.parametrize("colour", Colour)
def test_a_segment_lies_between_its_ends_in_each_height(colour):
    p, q = spot_named("p"), spot_named("q")
    prove([A >= 0, A <= 1], spans((p, q), between(p, q, A), colour), linear=False)


def test_so_separated_segments_do_not_meet():
    p, q, r, s, x = map(spot_named, "pqrsx")
    on_both = (spans(ends, x, colour) for ends in ((p, q), (r, s)) for colour in Colour)
    prove([separated((p, q), (r, s))], z3.Not(z3.And(*on_both)))


def test_edges_with_a_common_end_meet_nowhere_else():
    """If they did, the end of the shorter would lie on the longer, and block it."""
    p, q = Spot(z3.RealVal(0), z3.RealVal(0)), spot_named("q")
    prove([A > 0, A < 1, differ(p, q)], blocks(between(p, q, A), p, q), linear=False)


def test_blocking_does_not_depend_on_the_origin():
    spots, shift = [spot_named(name) for name in "pqr"], spot_named("shift")
    moved = [Spot(spot.wide_x + shift.wide_x, spot.y + shift.y) for spot in spots]
    prove([], blocks(*spots) == blocks(*moved))


@pytest.mark.method("z3 counter-model")
def test_the_argument_fails_for_the_whole_of_theta6():
    points, one, another = two_edges(second_is_odd=True)
    with pytest.raises(Refuted) as refuted:
        points.prove(separated(one, another))
    graph = Graph(points.points_in(refuted.value.model), Family("theta"))
    assert 1 in graph.neighbours[0]
    assert 3 in graph.neighbours[2]
