"""An edge of half-Θ6 is a successor, and is a pair on the boundary of an empty homothet.

A homothet of the canonical triangle is the set of points that pass none of three heights.
"""

import pytest
import z3

from thetasix import Colour
from thetasix.prove.pointset import ANY, PointSet
from thetasix.prove.solver import Refuted
from thetasix.prove.terms import Pair, differ, in_positive_cone, in_triangle

pytestmark = [pytest.mark.claim("td-delaunay"), pytest.mark.method("z3")]
ANY_SIDES = [Pair(*z3.Reals(f"{colour}.level {colour}.tilt")) for colour in Colour]


def two_points():
    points = PointSet()
    p, q = points.point("p"), points.point("q")
    points.assume(differ(p, q))
    return points, p, q


def on_boundary(spot, sides):
    within = (spot[c] <= sides[c] for c in Colour)
    return z3.And(*within, z3.Or(*(spot[c].equals(sides[c]) for c in Colour)))


def is_empty(points, sides):
    return z3.Not(points.exists(z3.And(*(ANY[c] < sides[c] for c in Colour))))


def smallest_around(p, q):
    return [
        Pair(z3.If(p[c] < q[c], q[c].level, p[c].level), z3.If(p[c] < q[c], q[c].tilt, p[c].tilt))
        for c in Colour
    ]


def test_an_edge_joins_a_point_to_its_successor():
    points, p, q = two_points()
    successions = [
        z3.And(in_positive_cone(a, b, c), z3.Not(points.exists(in_triangle(a, b, c, ANY))))
        for a, b in ((p, q), (q, p))
        for c in Colour
    ]
    points.prove(points.adjacent(p, q) == z3.Or(*successions))


def test_an_edge_has_an_empty_homothet():
    points, p, q = two_points()
    points.assume(points.adjacent(p, q))
    sides = smallest_around(p, q)
    points.prove(z3.And(on_boundary(p, sides), on_boundary(q, sides), is_empty(points, sides)))


def test_any_empty_homothet_gives_an_edge():
    points, p, q = two_points()
    points.assume(on_boundary(p, ANY_SIDES), on_boundary(q, ANY_SIDES), is_empty(points, ANY_SIDES))
    points.prove(points.adjacent(p, q))


@pytest.mark.method("z3 counter-model")
def test_both_points_must_be_on_the_boundary():
    points, p, q = two_points()
    points.assume(on_boundary(p, ANY_SIDES), is_empty(points, ANY_SIDES))
    with pytest.raises(Refuted):
        points.prove(points.adjacent(p, q))
