"""The lazy process is a Poisson process of intensity 1, and the same wherever it is asked.

Each statistical test has a false-alarm rate of 10⁻⁴ for a fresh key; the keys here are fixed.
"""

import numpy as np
import pytest
from scipy import spatial, stats

from thetasix.fast.jit import compiled, runnable
from thetasix.poisson.process import disc, draw

ALARM = 1e-4
HALF = 150


def square(key, centre=(0.0, 0.0)):
    points = disc(key, centre, 1.5 * HALF) - centre
    return points[(np.abs(points) < HALF).all(axis=1)]


def counts(points, side):
    edges = np.arange(-HALF + 0.37, HALF, side)  # across the generator's own cells
    return np.histogram2d(*points.T, [edges, edges])[0].astype(int)


def counts_are_poisson(points, side):
    found, law = counts(points, side).ravel(), stats.poisson(side**2)
    low, high = law.ppf([0.002, 0.998]).astype(int)
    seen = np.bincount(found.clip(low, high) - low, minlength=high - low + 1)
    chances = np.diff([0, *law.cdf(range(low, high)), 1])
    return stats.chisquare(seen, chances * len(found)).pvalue


def independence(first, second):
    return stats.pearsonr(first.ravel(), second.ravel()).pvalue


def neighbouring_counts_are_independent(points):
    found = counts(points, 2)
    pairs = (found[:-1:2], found[1::2]), (found[:, :-1:2], found[:, 1::2])
    return 2 * min(independence(*pair) for pair in pairs)


def empty_discs_have_exponential_area(points):
    places = np.mgrid[-140:140:7.1, -140:140:7.1].reshape(2, -1).T
    return stats.kstest(np.pi * spatial.KDTree(points).query(places)[0] ** 2, "expon").pvalue


def places_in_a_cell_are_uniform(points):
    return stats.chisquare(np.histogram2d(*(points % 2).T, 16, [(0, 2)] * 2)[0].ravel()).pvalue


LAWS = {
    "small boxes": lambda points: counts_are_poisson(points, 0.7),
    "large boxes": lambda points: counts_are_poisson(points, 5),
    "independence": neighbouring_counts_are_independent,
    "empty discs": empty_discs_have_exponential_area,
    "uniform": places_in_a_cell_are_uniform,
}


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize(("key", "centre"), [(0, (0.0, 0.0)), (2**63 - 1, (-1e7, 1e7))])
def test_the_process_is_poisson(law, key, centre):
    assert LAWS[law](square(key, centre)) > ALARM


def four_in_each_cell(rng):
    corners = np.mgrid[-HALF:HALF:2, -HALF:HALF:2].reshape(2, -1).T.repeat(4, axis=0)
    return corners + 2 * rng.random(corners.shape)


@pytest.mark.parametrize("law", LAWS)
def test_each_law_rejects_another_process(law):
    points = square(0).round(1) if law == "uniform" else four_in_each_cell(np.random.default_rng(0))
    assert LAWS[law](points) < ALARM


def test_keys_give_independent_processes():
    assert independence(counts(square(1), 2), counts(square(2), 2)) > ALARM


def test_a_place_has_the_same_points_from_wherever_it_is_seen():
    wide = disc(5, (3.0, -4.0), 40.0)
    inside = wide[np.hypot(*(wide - (-9.5, 7.25)).T) <= 6]
    assert len(inside) > 50
    assert sorted(disc(5, (-9.5, 7.25), 6.0).tolist()) == sorted(inside.tolist())


def test_the_generator_is_splitmix64():
    def in_whole_numbers(key, counter):
        z = (key + counter * 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        return z ^ z >> 31

    assert in_whole_numbers(0, 1) == 0xE220A8397B1DCDAF
    for case in (0, 1), (2**63 - 1, 2**40 + 5), (1234567, 3):
        assert compiled(draw)(*case) == runnable(draw, False)(*case) == in_whole_numbers(*case) >> 1
