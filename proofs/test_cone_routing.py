"""Θ_k-routing steps to a point of the target's cone that is no further along it than the target.

For k = 6 such a step brings the target strictly nearer in a hexagonal distance, so the walk ends.
For k ≥ 7 it brings it nearer by (1 - 2 sin(π/k)) times its own length, which gives the bound.
"""

from itertools import permutations, product
from types import SimpleNamespace

import pytest
import sympy as sp
import z3

from thetasix import Colour
from thetasix.exact import routers
from thetasix.prove.solver import Refuted, prove
from thetasix.prove.terms import coincide, in_positive_cone, in_triangle, seen_from, spot_named

pytestmark = pytest.mark.method("z3")
SINE, COSINE, Q_X, R_X, UQ, UR, RT, QT = z3.Reals("sine cosine q.x r.x uq ur rt qt")
# Turned and scaled so that u is the origin, the cone's bisector is the y axis, and q is at the
# height cos. The line ut crosses that height at r. The half angle of the cone is π/k.
NARROW = [SINE > 0, 2 * SINE < 1, COSINE > 0, SINE * SINE + COSINE * COSINE == 1]
IN_CONE = [-SINE <= Q_X, Q_X <= SINE, -SINE <= R_X, R_X <= SINE]


def is_length(length, x, y):
    return z3.And(length >= 0, length * length == x * x + y * y)


@pytest.mark.claim("arrives", "theta-bound", "connected")
@pytest.mark.method("exact example")
def test_the_router_takes_the_nearest_point_of_the_targets_cone(monkeypatch):
    """Bare numbers stand for points: every order of nearness, and every way to be in the cone."""
    monkeypatch.setattr(routers, "cone_of", lambda *arguments: arguments)
    for (target, *ring), inside in product(permutations(range(4)), product((0, 1), repeat=3)):
        held = {("here", q) for q, is_inside in zip(ring, inside, strict=True) if is_inside}
        cone = SimpleNamespace(holds=lambda *pair, held=held: pair in held, is_nearer=int.__lt__)
        monkeypatch.setattr(routers, "cones", {"k": {("here", target, "k"): cone}}.get)
        assert routers.theta("here", target, ring, "k") == min([target, *(q for _, q in held)])


@pytest.mark.claim("arrives")
@pytest.mark.parametrize("odd", [False, True])
@pytest.mark.parametrize("colour", Colour)
def test_on_theta6_the_hexagonal_distance_falls(colour, odd):
    """It is the greatest difference in height, as a pair of the tie rule."""
    u, q, t = (seen_from(odd, spot_named(name)) for name in "uqt")
    before = t[colour] - u[colour]
    step = [in_positive_cone(u, t, colour), z3.Or(in_triangle(u, t, colour, q), coincide(q, t))]
    is_greatest = [
        difference <= before for c in Colour for difference in (t[c] - u[c], u[c] - t[c])
    ]
    falls = [difference < before for c in Colour for difference in (t[c] - q[c], q[c] - t[c])]
    prove(step, z3.And(*is_greatest, *falls))


@pytest.mark.claim("arrives", "theta-bound", "connected")
class TestNarrowCones:
    @pytest.mark.method("sympy")
    def test_from_seven_cones_on_the_sine_is_below_a_half(self):
        angles = sp.Interval.Lopen(0, sp.pi / 7)
        assert sp.is_increasing(sp.sin(sp.Symbol("x", real=True)), angles)
        assert sp.sin(sp.pi / 7) < sp.S.Half

    def test_the_step_is_at_most_the_side_of_the_triangle(self):
        prove([*NARROW, *IN_CONE, is_length(UQ, Q_X, COSINE)], UQ <= 1, linear=False)

    @pytest.mark.parametrize("side", [1, -1])
    def test_r_is_far_from_u(self, side):
        hypotheses = [*NARROW, *IN_CONE, is_length(UR, R_X, COSINE)]
        prove(hypotheses, 1 - SINE + side * R_X <= UR, linear=False)

    def test_the_way_by_r_is_no_shorter(self):
        across, x, y = z3.Reals("across x y")
        hypotheses = [is_length(RT, x, y), is_length(QT, x + across, y)]
        prove(hypotheses, z3.Abs(across) + RT >= QT, linear=False)

    def test_so_the_target_comes_nearer(self):
        prove_nearer(1 - 2 * SINE)

    @pytest.mark.method("z3 counter-model")
    def test_but_by_no_more(self):
        with pytest.raises(Refuted):
            prove_nearer(1 - 1.99 * SINE)


def prove_nearer(share):
    """From the three lemmas. |ut| is |ur| + |rt|."""
    lemmas = [UQ <= 1, 1 - SINE + z3.Abs(R_X) <= UR, z3.Abs(R_X - Q_X) + RT >= QT]
    prove([*NARROW[:2], *IN_CONE, *lemmas], QT + share * UQ <= UR + RT, linear=False)
