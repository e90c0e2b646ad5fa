"""Means and their confidence intervals."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

CONFIDENCE = 0.95
_MOST_FREEDOM = 1000
"""Student's quantile falls by only 0.1% beyond this, and grows slow to find."""


class Tally(NamedTuple):
    size: int = 0
    total: float = 0.0
    squares: float = 0.0

    @classmethod
    def of(cls, values: Sequence[float]) -> "Tally":
        return cls(len(values), math.fsum(values), math.fsum(value**2 for value in values))

    @classmethod
    def pooled(cls, tallies: Iterable["Tally"]) -> "Tally":
        """Sums are rounded once, so the order does not matter."""
        sizes, totals, squares = zip(cls(), *tallies, strict=True)
        return cls(sum(sizes), math.fsum(totals), math.fsum(squares))

    @property
    def variance_of_mean(self) -> float:
        deviations = max(0.0, self.squares - self.total**2 / self.size)
        return deviations / (self.size - 1) / self.size


class Estimate(NamedTuple):
    """No mean without a value, and no interval without two."""

    mean: float | None
    low: float | None
    high: float | None


def estimate(tallies: Sequence[Tally], weights: Sequence[float] = (1.0,)) -> Estimate:
    """A weighted sum of independent means, with Student's interval as Welch extended it."""
    if any(tally.size == 0 for tally in tallies):
        return Estimate(None, None, None)
    terms = list(zip(tallies, weights, strict=True))
    mean = math.fsum(weight * tally.total / tally.size for tally, weight in terms)
    if any(tally.size == 1 for tally in tallies):
        return Estimate(mean, None, None)
    parts = [(weight**2 * tally.variance_of_mean, tally.size - 1) for tally, weight in terms]
    variance = math.fsum(part for part, _ in parts)
    if variance == 0:
        return Estimate(mean, mean, mean)
    freedom = 1 / math.fsum((part / variance) ** 2 / free for part, free in parts)
    half = _quantile(int(freedom + 1e-9)) * math.sqrt(variance)
    return Estimate(mean, mean - half, mean + half)


def ratio_estimate(totals: Sequence[float], counts: Sequence[int]) -> Estimate:
    """The mean of values that come in independent clusters, from the total and count of each.

    A few long routes skew a sample, so Student's interval gets Hall's correction for skewness.
    """
    mean, errors, variance = _clustered(totals, counts)
    if mean is None or not variance:
        return Estimate(mean, *[mean if errors[1:] else None] * 2)
    skew: float = math.fsum(e**3 for e in errors) / math.fsum(e**2 for e in errors) ** 1.5

    def end(quantile: float) -> float:
        root = math.cbrt(1 + skew * (shifted := quantile - skew / 6))
        return mean - math.sqrt(variance) * 3 * shifted / (root**2 + root + 1)

    return Estimate(mean, end(quantile := _quantile(len(errors) - 1)), end(-quantile))


def share_estimate(hits: Sequence[int], counts: Sequence[int]) -> Estimate:
    """Clopper and Pearson's interval, for as many independent trials as would be this precise.

    Where the clusters do not differ, nothing says how alike their members are: each counts once.
    """
    from scipy.special import betaincinv

    share, errors, variance = _clustered(hits, counts)
    if share is None or not errors[1:]:
        return Estimate(share, None, None)
    trials = min(share * (1 - share) / variance, sum(counts)) if variance else len(errors)
    trials *= (_quantile(_MOST_FREEDOM) / _quantile(len(errors) - 1)) ** 2
    good, bad, tail = share * trials, (1 - share) * trials, (1 - CONFIDENCE) / 2
    low = betaincinv(good, bad + 1, tail) if good else 0
    return Estimate(share, float(low), float(betaincinv(good + 1, bad, 1 - tail) if bad else 1))


def _clustered(
    totals: Sequence[float], counts: Sequence[int]
) -> tuple[float | None, list[float], float]:
    """The mean, each cluster's part in its error, and its variance."""
    if not (whole := sum(counts)):
        return None, [], 0
    mean = math.fsum(totals) / whole
    errors = [(t - mean * count) / whole for t, count in zip(totals, counts, strict=True) if count]
    return mean, errors, math.fsum(e**2 for e in errors) * len(errors) / max(1, len(errors) - 1)


def _quantile(freedom: int) -> float:
    return student_quantile(min(freedom, _MOST_FREEDOM))


def simpson_weights(count: int) -> list[float]:
    """For the average of a function known at an odd number of evenly spaced places."""
    weights = [1, *([4, 2] * (count // 2))[:-1], 1]
    return [weight / sum(weights) for weight in weights]


@cache
def student_quantile(freedom: int) -> float:
    """The half-width, in standard errors, of an interval of our confidence."""
    import mpmath

    library = mpmath.mp.clone()
    library.dps = 20

    def excess(t: float) -> object:
        tails = library.betainc(freedom / 2, 0.5, 0, freedom / (freedom + t * t), regularized=True)
        return library.log(tails / (1 - CONFIDENCE))

    return float(library.findroot(excess, (1.9, 2 + 11 / freedom), solver="anderson"))
