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
    half = student_quantile(min(int(freedom + 1e-9), _MOST_FREEDOM)) * math.sqrt(variance)
    return Estimate(mean, mean - half, mean + half)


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
