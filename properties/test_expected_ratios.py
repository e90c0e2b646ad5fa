"""The paper's expected ratios, against seeded simulation.

A mean agrees with a limit if it is within Student's interval at the level ALARM, widened above by
the bias of a finite intensity. No test makes more than 20 comparisons, so with a fresh seed, and
means that are normal, a true claim fails its test less than once in 10⁴ runs.
"""

import math
from functools import cache
from itertools import permutations

import pytest
from scipy import stats

from thetasix import constants
from thetasix.poisson import expect

ALARM = 5e-6
INTENSITY, ROUTES, ANGLES = 1e7, 40, (60, 75, 90)
THEOREM_9 = "positive", "constant-memory", "memoryless"

# The greatest bias is that of a forward phase aimed at its target. It ends off to one side by a
# normal variable of variance E[Lx²]/(E[Ly]·√λ), and each unit of that costs τ₁/√3.
_SIDEWAYS = constants.STEP_MOMENTS["E[Lx^2]"] / constants.STEP_MOMENTS["E[Ly]"]
BIAS_FACTOR = constants.TAU1 / math.sqrt(3) * math.sqrt(2 / math.pi * _SIDEWAYS)
BIAS = BIAS_FACTOR * INTENSITY**-0.25


@cache
def measured(algorithm, k=6):
    angles = ANGLES if k == 6 else (90 - 180 / k, 90 - 90 / k, 90)
    return expect(algorithm, angles, INTENSITY, routes=ROUTES, k=k, seed=1, jobs=1)


def agrees(row, limit, bias=BIAS):
    error = (row.high - row.mean) / stats.t.ppf(0.975, ROUTES - 1)
    doubt = error * stats.t.isf(ALARM / 2, ROUTES - 1)
    return -doubt <= row.mean - limit <= doubt + bias


def follows_the_curve(algorithm, curve):
    return all(
        agrees(row, constants.limit(curve, row.angle)) for row in measured(algorithm).results
    )


@pytest.mark.claim("forward-expected")
def test_a_forward_phase_has_the_ratio_tau1():
    [row] = measured("forward").results
    assert agrees(row, constants.TAU1, bias=0)
    assert not agrees(row, constants.TAU1 + 0.002, bias=0)


@pytest.mark.claim("side-expected")
def test_a_side_phase_has_the_ratio_tau2():
    [row] = measured("side").results
    assert agrees(row, constants.TAU2, bias=0)
    assert not agrees(row, constants.TAU2 + 0.01, bias=0)


@pytest.mark.claim("step-moments")
def test_a_step_has_the_eight_moments():
    moments = measured("forward").moments
    assert [moment.name for moment in moments] == list(constants.STEP_MOMENTS)
    for moment in moments:
        fitting = [n for n, value in constants.STEP_MOMENTS.items() if agrees(moment, value, 0)]
        assert fitting == [moment.name]


@pytest.mark.claim("expected-ratios")
@pytest.mark.parametrize("algorithm", THEOREM_9)
def test_the_curve_its_maximum_and_its_average(algorithm):
    [worst], [average] = measured(algorithm).worst, measured(algorithm).averages
    assert follows_the_curve(algorithm, algorithm)
    assert worst.angle == constants.worst_angle(algorithm)
    assert agrees(worst, constants.worst_limit(algorithm))
    assert agrees(average, constants.mean_limit(algorithm))


@pytest.mark.parametrize(("algorithm", "other"), list(permutations(THEOREM_9, 2)))
def test_two_algorithms_cannot_be_swapped(algorithm, other):
    assert not follows_the_curve(algorithm, other)
    assert not agrees(measured(algorithm).worst[0], constants.worst_limit(other))
    assert not agrees(measured(algorithm).averages[0], constants.mean_limit(other))


@pytest.mark.claim("theta6-expected")
def test_theta6_routing_is_as_good_as_positive_routing():
    assert [curve for curve in THEOREM_9 if follows_the_curve("theta", curve)] == ["positive"]


def test_theta6_memoryless_is_too():
    fitting = [curve for curve in THEOREM_9 if follows_the_curve("theta6-memoryless", curve)]
    assert fitting == ["positive"]


@pytest.mark.parametrize("k", [4, 5, 7, 8])
def test_theta_routing_follows_the_formula_of_the_manual(k):
    """Below k = 6 it does so only on the bisector: a cone overlaps the last step's triangle."""
    half = math.pi / k
    tau = (1 / math.cos(half) + math.asinh(math.tan(half)) / math.tan(half)) / 2
    # As above, with the steps and the price of k cones in place of 6.
    bias = BIAS * tau / constants.TAU1 * (math.sqrt(3) * math.tan(half)) ** 1.75
    for row in measured("theta", k).results:
        alpha = math.radians(90 - row.angle)
        formula = tau * (math.cos(alpha) + math.tan(half) * math.sin(alpha))
        assert agrees(row, formula, bias) == (k >= 6 or row.angle == 90)


def test_the_bias_at_the_bisector_is_as_large_as_allowed_for():
    [row] = expect("positive", 90, INTENSITY, routes=200, seed=2, jobs=1).results
    assert agrees(row, row.limit + BIAS, bias=0)
    assert not agrees(row, row.limit, bias=0)
