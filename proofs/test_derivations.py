"""What sympy derives is what the paper prints, and what thetasix.constants ships."""

import math
from decimal import Context
from fractions import Fraction

import pytest
import sympy as sp

from proofs.analysis import phases, printed, routes
from proofs.analysis.phases import INTENSITY, equal
from proofs.analysis.routes import PHI
from thetasix import constants

pytestmark = pytest.mark.method("sympy")
each_algorithm = pytest.mark.parametrize(
    "algorithm",
    [
        pytest.param("positive", marks=pytest.mark.claim("expected-ratios")),
        pytest.param("constant-memory", marks=pytest.mark.claim("expected-ratios")),
        pytest.param("memoryless", marks=pytest.mark.claim("expected-ratios")),
        pytest.param("theta", marks=pytest.mark.claim("theta6-expected")),
    ],
)


def all_equal(ours, theirs):
    pairs = list(zip(ours, theirs, strict=True))
    assert pairs
    return all(equal(*pair) for pair in pairs)


def shipped(name):
    return (constants._ratios(sp) | constants._moments(sp))[name]


def test_equality_is_exact():
    assert not equal(printed.TAU1, printed.TAU1 + sp.Rational(1, 10**200))
    assert not equal(printed.TAU1, printed.TAU2)


@pytest.mark.claim("step-moments")
def test_the_density_has_mass_1_and_no_sideways_drift():
    assert equal(phases.expectation(lambda x, y, length: sp.S.One), 1)
    assert equal(phases.expectation(lambda x, y, length: x), 0)


@pytest.mark.claim("step-moments")
@pytest.mark.parametrize("name", constants.STEP_MOMENTS)
def test_moment(name):
    assert equal(phases.moment(name), printed.MOMENTS[name])
    assert equal(phases.moment(name).subs(INTENSITY, 1), shipped(name))


@pytest.mark.claim("forward-expected")
def test_tau1():
    assert equal(phases.forward_ratio(), printed.TAU1)
    assert equal(phases.forward_ratio(), shipped("tau1"))


@pytest.mark.claim("theta6-expected")
@pytest.mark.parametrize("tilt", [sp.pi / 6, -sp.pi / 6], ids=str)
def test_tau2_from_forward_steps_on_either_side_of_a_ray(tilt):
    assert equal(phases.forward_ratio(tilt), printed.TAU2)


@pytest.mark.claim("side-expected")
def test_the_substitution_and_its_jacobian():
    assert all_equal(sp.Matrix.vstack(*phases.side_edge()), printed.SIDE_EDGE)
    assert equal(phases.jacobian(), printed.JACOBIAN)


@pytest.mark.claim("side-expected")
def test_tau2_from_the_side_integral():
    assert equal(phases.side_ratio(), printed.TAU2)
    assert equal(phases.side_ratio(), shipped("tau2"))


@pytest.mark.claim("side-expected", "errata")
def test_the_side_integral_at_a_finite_intensity():
    assert not equal(phases.side_length(), printed.side_length())
    assert equal(phases.side_length(), printed.side_length(erf_sign=-1))


@pytest.mark.claim("ratio-maxima")
def test_the_maximum_of_lemma_3():
    assert equal(routes.stretch(1), printed.POSITIVE_STRETCH)
    assert routes.maximum(routes.stretch(1), 0, 1) == (1, 2)


@pytest.mark.claim("ratio-maxima")
def test_the_maximum_of_lemma_4():
    """The route makes for the corner that is nearer to s, so ξ is at most a half."""
    assert equal(routes.stretch(2), printed.NEGATIVE_STRETCH)
    assert routes.maximum(routes.stretch(2), 0, sp.S.Half) == (sp.S.Half, 5 / sp.sqrt(3))


@pytest.mark.claim("splitting-points")
@pytest.mark.parametrize("algorithm", routes.PLANS)
def test_no_leg_runs_backwards(algorithm):
    for leg in routes.legs(algorithm):
        assert leg.subs(PHI, routes.extreme(min, leg)) >= 0


@pytest.mark.claim("splitting-points")
def test_the_legs_are_as_printed():
    for algorithm, legs in printed.LEGS.items():
        assert all_equal(routes.legs(algorithm), legs)
    assert equal(sum(routes.legs("constant-memory")), 2 * sp.sqrt(3) * sp.sin(PHI) / 3)


@pytest.mark.claim("splitting-points")
def test_memoryless_splits_at_the_projection_of_the_source():
    source, side = routes.ends("memoryless")[0], routes.direction(60)
    assert all_equal(routes.splitting_point("memoryless"), source.dot(side) * side)


@pytest.mark.claim("splitting-points", "errata")
@pytest.mark.parametrize(
    ("algorithm", "corrected"),
    [
        ("positive", sp.Matrix([0, sp.sin(PHI) - sp.sqrt(3) * sp.cos(PHI)])),
        ("constant-memory", (sp.sin(PHI) / sp.sqrt(3) + sp.cos(PHI)) * routes.direction(60)),
    ],
)
def test_the_other_splitting_points(algorithm, corrected):
    derived = routes.splitting_point(algorithm)
    assert not all_equal(derived, printed.SPLITTING_POINTS[algorithm])
    assert all_equal(derived, corrected)


@each_algorithm
def test_a_row_of_theorem_9(algorithm):
    curve = routes.curve(algorithm)
    worst_angle = routes.extreme(max, curve)
    derived = curve, curve.subs(PHI, worst_angle), routes.mean(algorithm)
    ours = (
        constants._curve(sp, algorithm, PHI),
        shipped(f"{algorithm}-worst"),
        shipped(f"{algorithm}-mean"),
    )
    assert all_equal(derived, printed.TABLE["positive" if algorithm == "theta" else algorithm])
    assert all_equal(derived, ours)
    assert worst_angle == sp.rad(int(constants.worst_angle(algorithm)))


@each_algorithm
@pytest.mark.method("exact example")
def test_any_angle_is_folded_onto_the_derived_curve(algorithm):
    """The graph looks the same from either side of each bisector."""
    curve = sp.lambdify(PHI, routes.curve(algorithm), "math")
    for degrees in (Fraction(quarters, 4) for quarters in range(-1500, 1500, 7)):
        off_bisector = min(abs(degrees - bisector) for bisector in range(-390, 391, 60))
        expected = pytest.approx(curve(math.radians(90 - off_bisector)), rel=1e-12)
        assert constants.limit(algorithm, degrees) == expected
        assert constants.limit(algorithm, float(degrees)) == expected
        assert float(constants.decimal_limit(algorithm, degrees, 15)) == expected


@each_algorithm
@pytest.mark.method("exact example")
def test_the_floats_of_theorem_9_are_those_of_the_formulas(algorithm):
    for name, function in (("worst", constants.worst_limit), ("mean", constants.mean_limit)):
        assert function(algorithm) == pytest.approx(float(shipped(f"{algorithm}-{name}")), 1e-14)


@pytest.mark.claim("step-moments", "forward-expected", "side-expected")
@pytest.mark.method("exact example")
def test_the_floats_and_decimals_of_the_lemmas_are_those_of_the_formulas():
    floats = {"tau1": constants.TAU1, "tau2": constants.TAU2, **constants.STEP_MOMENTS}
    assert floats.keys() == {"tau1", "tau2", *printed.MOMENTS}
    for name, value in floats.items():
        assert value == pytest.approx(float(shipped(name)), rel=1e-14)
    for digits in (1, 2, 12, 40):
        for name, text in constants.decimals(digits).items():
            expected = Context(prec=digits).create_decimal(str(shipped(name).evalf(digits + 20)))
            assert text == str(expected)
