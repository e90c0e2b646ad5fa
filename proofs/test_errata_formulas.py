"""Errata about formulas: the printed form fails and the corrected one holds.

Those that fall out of a derivation are beside it, in test_derivations.py and
test_printed_numbers.py.
"""

from math import comb

import pytest
import sympy as sp

from proofs.analysis import phases, printed, routes
from proofs.analysis.intervals import enclose, is_below, rounds_to
from proofs.analysis.phases import INTENSITY, equal
from proofs.analysis.quadrature import Quadrature
from proofs.analysis.routes import PHI, XI
from thetasix import constants

pytestmark = [pytest.mark.claim("errata"), pytest.mark.method("mpmath intervals")]


@pytest.mark.parametrize("algorithm", printed.TABLE)
def test_erratum_6_the_curves_need_their_range(algorithm):
    """Taken at 0° as printed, each promises a route shorter than a straight line."""
    curve = printed.TABLE[algorithm][0]
    assert is_below(curve.subs(PHI, 0), 1)
    assert rounds_to(curve.subs(PHI, sp.pi / 3), f"{constants.limit(algorithm, 0):.12f}")


@pytest.mark.method("sympy")
def test_erratum_7_xi_and_its_range():
    t, w, s = sp.zeros(2, 1), routes.direction(60), sp.Matrix([0, sp.sqrt(3) / 2])
    sw, wt = (s - w).norm(), (w - t).norm()
    stretch = (sw + 2 * wt) / (s - t).norm()
    assert not equal(printed.NEGATIVE_STRETCH.subs(XI, wt / sw), stretch)
    assert equal(printed.NEGATIVE_STRETCH.subs(XI, sw / wt), stretch)
    peak = routes.maximum(printed.NEGATIVE_STRETCH, 0, 1)
    assert peak == (sp.Rational(4, 5), 2 * sp.sqrt(21) / 3)


def test_erratum_8_two_sides_need_twice_the_constant():
    """For 100 fair ±1 steps, σ = ρ = 1: the printed bound is 1/20, and the corrected one 1/10."""

    def chance_of_at_least(distance):
        ways = (comb(100, ups) for ups in range(101) if abs(2 * ups - 100) >= distance)
        return sp.Rational(sum(ways), 2**100)

    def normal_tail(distance):
        return 1 - sp.erf(sp.Rational(distance) / 10 / sp.sqrt(2))

    near_zero = sp.Rational(1, 10**6)
    assert rounds_to(normal_tail(near_zero) - chance_of_at_least(near_zero), "0.0796")
    # The chance is a step function and the normal tail monotone, so the gap peaks beside a step.
    for distance in range(0, 101, 2):
        tail = enclose(normal_tail(distance))
        for chance in (chance_of_at_least(distance), chance_of_at_least(distance + 1)):
            assert abs(enclose(chance) - tail).b < enclose(sp.Rational(1, 10)).a


def test_erratum_10_the_small_chance_is_of_missing_the_box():
    """By Chebyshev's inequality, for A = 1 and λ = 10⁸."""
    intensity = sp.Integer(10) ** 8
    alpha = 2 * sp.sqrt(sp.log(2 * sp.sqrt(intensity))) / sp.root(intensity, 4)
    mean = phases.moment("E[Ly]")
    variance = phases.moment("E[L^2]") - mean**2
    outside_at_most = ((1 + alpha) / mean * variance / alpha**2).subs(INTENSITY, intensity)
    small = sp.Rational(17, 5) / sp.root(intensity, 4)
    assert not is_below(1 - outside_at_most, small)
    assert is_below(outside_at_most, small)


def test_erratum_11_two_signs():
    derived = phases.side_length().subs(INTENSITY, 100)
    assert rounds_to(derived, "0.9703267831")
    assert rounds_to(printed.side_length().subs(INTENSITY, 100), "1.461618839")
    numbers = Quadrature(15)
    assert numbers.side_length(-100) > 2, "a positive exponent contradicts Lemma 2"
    assert numbers.agrees(numbers.side_length(100), str(derived.evalf(20)))


def test_erratum_12_the_height_and_the_chance_depend_on_the_angle():
    height = routes.legs("positive")[0]
    assert not equal(height, printed.FORWARD_HEIGHT)
    assert equal(height, 2 * sp.sin(PHI - sp.pi / 3).expand(trig=True))
    constant = sp.Rational(17, 5) / sp.sqrt(height)
    assert not is_below(constant.subs(PHI, sp.rad(81)), 4)
    assert is_below(constant.subs(PHI, sp.rad(82)), 4)


@pytest.mark.method("sympy")
def test_erratum_13_a_lost_square_root():
    height, mean = sp.symbols("A mu", positive=True)
    term = sp.sqrt(mean / (height * sp.sqrt(INTENSITY))) * 2 / sp.sqrt(3)
    assert not equal(term, sp.sqrt(4 * mean / 3) / (height * sp.sqrt(INTENSITY)))
    assert equal(term, sp.sqrt(4 * mean / 3) / sp.sqrt(height * sp.sqrt(INTENSITY)))
