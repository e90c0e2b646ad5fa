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
    spot_at,
    term,
)
from thetasix import Colour
from thetasix.exact import Site, angles
from thetasix.exact.cones import cones
from thetasix.exact.heights import Height, locate
from thetasix.prove import symbols
from thetasix.prove.forking import formula_of
from thetasix.prove.solver import Refuted, prove
from thetasix.prove.terms import (
    Pair,
    coincide,
    differ,
    in_negative_cone,
    in_positive_cone,
    seen_from,
    spot_named,
)

# No claim is named, so every claim rests on these.
pytestmark = pytest.mark.method("z3")
P, Q = point_named("p"), point_named("q")
each_cone = pytest.mark.parametrize("cone", range(6))


@pytest.fixture(autouse=True)
def plain_arithmetic(monkeypatch):
    """The shortcut reads a Surd's digits. The tests of Surd show that it has this value."""
    monkeypatch.setattr(angles, "sign_of_products", lambda a, b, c, d: (a * b + c * d).sign())


def as_pair(height):
    return Pair(*map(term, height))


@pytest.mark.parametrize("parity", ["even", "odd"])
def test_site_at_gives_the_symbolic_heights(parity):
    real, symbolic = Site.at(P, parity), seen_from(parity == "odd", spot_at(P))
    prove_in_the_plane([], z3.And(*(as_pair(real[c]).equals(symbolic[c]) for c in Colour)))


def test_pairs_behave_as_heights():
    a, b = (Height(*map(Symbol, z3.Reals(f"{name}.level {name}.tilt"))) for name in "ab")
    one, another = as_pair(a), as_pair(b)
    same = [
        as_pair(a - b).equals(one - another),
        as_pair(-a).equals(-one),
        formula_of(operator.lt, a, b) == (one < another),
        formula_of(operator.le, a, b) == (one <= another),
        formula_of(operator.eq, a, b) == one.equals(another),
    ]
    prove([], z3.And(*same))


@pytest.mark.parametrize("odd", [False, True])
def test_the_sites_that_a_router_is_given_compare_as_their_spots(odd):
    spots = spot_named("p"), spot_named("q")
    (p, q), (a, b) = (symbols.site_of(s, odd) for s in spots), (seen_from(odd, s) for s in spots)
    same = [formula_of(operator.eq, *two) == coincide(a, b) for two in ((p, q), (p.point, q.point))]
    for c in Colour:
        expected = {
            operator.lt: a[c] < b[c],
            operator.le: a[c] <= b[c],
            operator.gt: b[c] < a[c],
            operator.ge: b[c] <= a[c],
            operator.eq: a[c].equals(b[c]),
            operator.ne: z3.Not(a[c].equals(b[c])),
        }
        for compare, formula in expected.items():
            same += [
                formula_of(compare, p[c], q[c]) == formula,
                formula_of(compare, -q[c], -p[c]) == formula,
                formula_of(compare, p[c].level, q[c].level) == compare(a[c].level, b[c].level),
            ]
    prove([], z3.And(*same))


@pytest.mark.parametrize("colour", Colour)
def test_locate_names_the_cone(colour):
    p, q = spot_named("p"), spot_named("q")
    here, target = symbols.site_of(p, False), symbols.site_of(q, False)

    def says(answer):
        is_apart = (here[c] != target[c] for c in Colour)
        higher = sum(target[c] > here[c] for c in Colour)
        return all(is_apart) and 0 < higher < 3 and locate(here, target) == answer

    positive = formula_of(says, (colour, True)) == in_positive_cone(p, q, colour)
    negative = formula_of(says, (colour, False)) == in_negative_cone(p, q, colour)
    prove([], z3.And(positive, negative))


def test_distinct_points_differ_in_every_height():
    p, q = spot_named("p"), spot_named("q")
    prove([differ(p, q)], z3.And(*(z3.Or(p[c] < q[c], q[c] < p[c]) for c in Colour)))


@each_cone
def test_heights_give_the_cones(cone):
    colour, odd = Colour.of_cone(cone), cone % 2 == 1
    p, q = spot_at(P), spot_at(Q)
    readings = (
        in_positive_cone(seen_from(odd, p), seen_from(odd, q), colour),
        in_negative_cone(seen_from(not odd, p), seen_from(not odd, q), colour),
        formula_of(cones(6)[cone].holds, P, Q),
    )
    prove_in_the_plane([], z3.And(*(reading == in_cone(Q - P, cone) for reading in readings)))


@each_cone
def test_heights_give_the_nearest_point(cone):
    """Of equally near points, the one further to the left of the bisector is the nearer."""
    ahead, left = term(bisector(cone).dot(Q - P)), term(bisector(cone).cross(P - Q))
    nearer = z3.Or(ahead > 0, z3.And(ahead == 0, left > 0))
    p, q = (seen_from(cone % 2 == 1, spot_at(point))[Colour.of_cone(cone)] for point in (P, Q))
    readings = p < q, formula_of(cones(6)[cone].is_nearer, P, Q)
    prove_in_the_plane([], z3.And(*(reading == nearer for reading in readings)))


def test_the_proofs_tell_the_two_tie_rules_apart():
    owns_other_ray = z3.And(
        term(direction(60).cross(Q - P)) > 0, term((Q - P).cross(direction(120))) >= 0
    )
    blue = in_positive_cone(spot_at(P), spot_at(Q), Colour.BLUE)
    with pytest.raises(Refuted):
        prove_in_the_plane([], blue == owns_other_ray)
