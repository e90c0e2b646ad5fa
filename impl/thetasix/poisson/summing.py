"""From the tallies of the batches to the results."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from thetasix import constants
from thetasix.poisson.batches import Batch
from thetasix.poisson.plan import Plan, Series
from thetasix.poisson.results import Expectation, Measurement, Moment
from thetasix.poisson.subjects import Subject
from thetasix.statistics import Tally, estimate, simpson_weights


def sum_up(plan: Plan, batches: Sequence[Batch], tallies: Sequence[list[Tally]]) -> Expectation:
    found = defaultdict(list)
    for batch, result in zip(batches, tallies, strict=True):
        found[batch.subject, batch.intensity, batch.angle].append(result)
    summed = Expectation(plan.seed, [], [], [], [])
    for series in plan.series:
        subject, ratios, rows = series.subject, {}, []
        for angle in series.angles:
            parts = found[subject, series.intensity, angle]
            ratios[angle], *moments = map(Tally.pooled, zip(*parts, strict=True))
            rows.append(_measurement(series, angle, [ratios[angle]], subject.limit(angle)))
            summed.moments.extend(
                Moment(name, series.intensity, tally.size, *estimate([tally]), exact)
                for (name, exact), tally in zip(
                    constants.STEP_MOMENTS.items(), moments, strict=False
                )
            )
        summed.results.extend(rows)
        if len(rows) > 1:
            summed.worst.append(max(rows, key=lambda row: row.mean or math.inf))
        if _spans_half_a_cone(series):
            limit = constants.mean_limit(subject.algorithm) if subject.has_curve else None
            in_order = [ratios[angle] for angle in sorted(ratios)]
            summed.averages.append(_measurement(series, None, in_order, limit))
    return summed


def sum_up_so_far(
    plan: Plan, batches: Sequence[Batch], done: dict[int, list[Tally]]
) -> Expectation:
    """Each angle by itself, with as many routes as it has."""
    counts = Counter[tuple[Subject, float, float]]()
    for batch in (finished := [batches[number] for number in sorted(done)]):
        counts[batch.subject, batch.intensity, batch.angle] += len(batch.routes)
    series = tuple(Series(s, intensity, (angle,), n) for (s, intensity, angle), n in counts.items())
    return sum_up(Plan(series, plan.seed), finished, [done[number] for number in sorted(done)])


def _measurement(
    series: Series, angle: float | None, tallies: list[Tally], limit: float | None
) -> Measurement:
    subject, routes = series.subject, series.routes * len(tallies)
    weights = simpson_weights(len(tallies)) if angle is None else [1.0]
    return Measurement(
        subject.algorithm,
        subject.family.kind,
        subject.family.k,
        subject.family.parity,
        subject.targets,
        series.intensity,
        angle,
        routes,
        routes - sum(tally.size for tally in tallies),
        *estimate(tallies, weights),
        limit,
    )


def _spans_half_a_cone(series: Series) -> bool:
    """Whether Simpson's rule applies, and the angles stand for every direction."""
    angles, family = sorted(series.angles), series.subject.family
    if len(angles) < 3 or len(angles) % 2 == 0:
        return False
    if family.kind == "half" and family.k % 4 == 0:  # its negative cones are another matter
        return False
    half = 180 / family.k
    places = [(angle - 90) / half for angle in angles]
    even = (round(places[0]) + n / (len(angles) - 1) for n in range(len(angles)))
    return all(abs(place - wanted) < 1e-4 for place, wanted in zip(places, even, strict=True))
