"""Means, intervals and averages."""

import math

import numpy as np
import pytest
from scipy import stats

from thetasix.statistics import Tally, estimate, simpson_weights, student_quantile


def test_students_quantile_is_scipys():
    for freedom in (*range(1, 70), 99, 200, 555, 999, 1000):
        assert student_quantile(freedom) == pytest.approx(stats.t.ppf(0.975, freedom), rel=1e-8)


def test_an_interval_is_students():
    values = [1.2, 1.25, 1.19, 1.31, 1.22]
    pooled = Tally.pooled([Tally.of(values[:2]), Tally(), Tally.of(values[2:])])
    expected = stats.ttest_1samp(values, 0).confidence_interval()
    assert estimate([pooled]) == pytest.approx((np.mean(values), *expected))


def test_too_few_values_give_no_interval():
    assert estimate([Tally()]) == (None, None, None)
    assert estimate([Tally.of([1.5])]) == (1.5, None, None)
    assert estimate([Tally.of([1.0, 1.0])]) == (1.0, 1.0, 1.0)


def test_the_interval_of_an_average_holds_the_truth_95_times_in_100():
    """A count outside these bounds has a chance below 10⁻⁴."""
    rng, weights, means = np.random.default_rng(0), simpson_weights(7), np.linspace(1, 1.5, 7)
    truth, held = 1.25, 0
    for _ in range(2000):
        samples = rng.normal(means, np.linspace(0.001, 0.004, 7), (8, 7)).T
        _, low, high = estimate([Tally.of(sample) for sample in samples], weights)
        held += low < truth < high
    assert 1860 <= held <= 1940


def test_seven_angles_are_enough_for_an_average():
    sines = np.sin(np.radians(np.linspace(60, 90, 7)))
    assert np.dot(simpson_weights(7), sines) == pytest.approx(3 / math.pi, abs=1e-6)
