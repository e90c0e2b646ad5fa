"""What thetasix.constants prints agrees with numerical integration, to --digits digits."""

from functools import cache

import pytest

from proofs.analysis import phases
from proofs.analysis.quadrature import GUARD_DIGITS, Quadrature
from thetasix import constants

pytestmark = pytest.mark.method("mpmath quadrature")
POWERS = {
    "E[L]": {"of_length": 1},
    "E[Ly]": {"of_y": 1},
    "E[L^2]": {"of_length": 2},
    "E[Lx^2]": {"of_x": 2},
    "E[Ly^2]": {"of_y": 2},
    "E[L^3]": {"of_length": 3},
    "E[|Lx|^3]": {"of_x": 3},
    "E[Ly^3]": {"of_y": 3},
}
quadrature_at = cache(Quadrature)


@pytest.fixture
def numbers(digits):
    return quadrature_at(digits)


@pytest.fixture
def shipped(digits):
    return constants.decimals(digits + GUARD_DIGITS)


def test_an_error_in_the_last_digit_is_seen(numbers, shipped, digits):
    wrong = numbers.mp.mpf(shipped["tau1"]) + numbers.mp.mpf(10) ** (1 - digits)
    assert not numbers.agrees(numbers.forward_ratio, wrong)


@pytest.mark.claim("step-moments")
@pytest.mark.parametrize("name", constants.STEP_MOMENTS)
def test_moment(numbers, shipped, name):
    assert numbers.agrees(numbers.moment(**POWERS[name]), shipped[name])


@pytest.mark.claim("forward-expected")
def test_tau1(numbers, shipped):
    assert numbers.agrees(numbers.forward_ratio, shipped["tau1"])


@pytest.mark.claim("side-expected")
def test_tau2(numbers, shipped):
    assert numbers.agrees(numbers.side_ratio, shipped["tau2"])


@pytest.mark.claim("side-expected")
@pytest.mark.parametrize("intensity", [1, 100])
def test_the_side_integral_at_a_finite_intensity(numbers, intensity):
    derived = phases.side_length().subs(phases.INTENSITY, intensity).evalf(numbers.mp.dps)
    assert numbers.agrees(numbers.side_length(intensity), str(derived))


@pytest.mark.parametrize(
    "algorithm",
    [
        pytest.param("positive", marks=pytest.mark.claim("expected-ratios", "splitting-points")),
        pytest.param(
            "constant-memory", marks=pytest.mark.claim("expected-ratios", "splitting-points")
        ),
        pytest.param("memoryless", marks=pytest.mark.claim("expected-ratios", "splitting-points")),
        pytest.param("theta", marks=pytest.mark.claim("theta6-expected")),
    ],
)
def test_a_row_of_theorem_9(numbers, shipped, algorithm):
    curve = {d: numbers.limit(algorithm, numbers.mp.radians(d)) for d in range(60, 91)}
    for degrees, value in curve.items():
        assert numbers.agrees(value, constants.decimal_limit(algorithm, degrees, numbers.mp.dps))
    assert numbers.agrees(max(curve.values()), shipped[f"{algorithm}-worst"])
    assert numbers.agrees(numbers.mean(algorithm), shipped[f"{algorithm}-mean"])
