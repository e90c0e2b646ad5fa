"""The symbolic sites are the reference's, and their heights give the Cartesian cones, with ties."""

import operator

import pytest
import z3

from proofs.symbolic.cartesian import (
    Symbol,
    bisector,
    direction,
    in_cone,
    point_named,
    prove_in_the_plane,
    site_of,
    term,
)
from proofs.symbolic.forking import formula_of
from proofs.symbolic.sites import (
    Pair,
    differ,
    in_negative_cone,
    in_positive_cone,
    seen_from,
    site_at,
    site_named,
)
from proofs.symbolic.solver import Refuted, prove
from thetasix import Colour
from thetasix.exact import Site
from thetasix.exact.cones import cones
from thetasix.exact.heights import Height

# Every other z3 proof rests on these.
pytestmark = [
    pytest.mark.method("z3"),
    pytest.mark.claim(
        "planar",
        "spanner",
        "forward-length",
        "side-length",
        "side-colours",
        "side-successor",
        "arrives",
        "along-edges",
        "local",
        "positive-bound",
        "negative-bound",
        "angle-bound",
    ),
]
P, Q = point_named("p"), point_named("q")
each_cone = pytest.mark.parametrize("cone", range(6))


def as_pair(height):
    return Pair(*map(term, height))


@pytest.mark.parametrize("parity", ["even", "odd"])
def test_site_at_gives_the_symbolic_heights(parity):
    real, symbolic = Site.at(P, parity), seen_from(parity == "odd", site_of(P))
    prove_in_the_plane([], z3.And(*(as_pair(real[c]) == symbolic[c] for c in Colour)))


def test_pairs_behave_as_heights():
    a, b = (Height(*map(Symbol, z3.Reals(f"{name}.level {name}.tilt"))) for name in "ab")
    same = [as_pair(a - b) == as_pair(a) - as_pair(b), as_pair(-a) == -as_pair(a)]
    for compare in (operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne):
        same.append(formula_of(compare, a, b) == formula_of(compare, as_pair(a), as_pair(b)))
    prove([], z3.And(*same))


def test_the_odd_half_is_the_even_half_of_the_points_turned_by_180_degrees():
    p = site_named("p")
    turned = site_at(-p.point.wide_x, -p.point.y)
    prove([], z3.And(*(p.in_other_half()[c] == turned[c] for c in Colour)))


def test_distinct_points_differ_in_every_height():
    p, q = site_named("p"), site_named("q")
    prove([differ(p, q)], z3.And(*(z3.Or(p[c] < q[c], q[c] < p[c]) for c in Colour)))


@each_cone
def test_heights_give_the_cones(cone):
    colour, odd = Colour.of_cone(cone), cone % 2 == 1
    p, q = site_of(P), site_of(Q)
    readings = (
        in_positive_cone(seen_from(odd, p), seen_from(odd, q), colour),
        in_negative_cone(seen_from(not odd, p), seen_from(not odd, q), colour),
        formula_of(cones(6)[cone].holds, P, Q),
    )
    prove_in_the_plane([], z3.And(*(reading == in_cone(Q - P, cone) for reading in readings)))


@each_cone
def test_heights_give_the_nearest_point(cone):
    """Of equally near points, the one further to the left of the bisector is the nearer."""
    ahead, left = bisector(cone).dot(Q - P), bisector(cone).cross(P - Q)
    nearer = z3.Or(ahead > 0, z3.And(ahead == 0, left > 0))
    p, q = (seen_from(cone % 2 == 1, site_of(point))[Colour.of_cone(cone)] for point in (P, Q))
    readings = p < q, formula_of(cones(6)[cone].is_nearer, P, Q)
    prove_in_the_plane([], z3.And(*(reading == nearer for reading in readings)))


def test_the_proofs_tell_the_two_tie_rules_apart():
    owns_other_ray = z3.And(direction(60).cross(Q - P) > 0, (Q - P).cross(direction(120)) >= 0)
    blue = in_positive_cone(site_of(P), site_of(Q), Colour.BLUE)
    with pytest.raises(Refuted):
        prove_in_the_plane([], blue == owns_other_ray)
