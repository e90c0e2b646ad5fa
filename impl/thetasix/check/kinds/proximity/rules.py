"""Why a builder of a graph without cones fails: it builds another kind, or has another radius."""

import math
from collections.abc import Sequence
from fractions import Fraction

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import distinct, extent
from thetasix.check.engine.executor import Cause, Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.claims.violation import Edge
from thetasix.model.family import PROXIMITY_KINDS, Family
from thetasix.proximity import Sites, edges_of

_CLAIMS = ("no-edge-missing", "no-edge-extra")
_POINTS = 20
_WIDTHS = 1, 2, 3, 5
"""Of the inputs on which a guess must hold, in radii."""


def another_graph(experiment: Experiment) -> Cause | None:
    witness, asked = experiment.witness, experiment.settings.family
    if experiment.executor.oracle.role != "builder" or witness.fault.claim not in _CLAIMS:
        return None
    if (reach := _reach(experiment)) == 0:
        return None
    unit = (
        reach
        if reach < math.inf
        else max(extent(witness.pairs), 1000 * experiment.settings.integers)
    )
    inputs = [witness.pairs, *(_scattered(experiment, width * unit) for width in _WIDTHS)]
    answers = [_links(experiment, pairs) for pairs in inputs]
    is_as_asked = math.isclose(reach, asked.radius or math.inf, rel_tol=1e-4)
    radius = asked.radius if is_as_asked else Fraction(f"{reach:.5g}") if reach < math.inf else None
    for kind, record in PROXIMITY_KINDS.items():
        if (record.usual_radius and not radius) or (radius and not record.takes_radius):
            continue
        family = Family(kind, radius=radius)
        if family != asked and all(
            answer == _right(pairs, family) for pairs, answer in zip(inputs, answers, strict=True)
        ):
            sentence = f"on this input and {len(_WIDTHS)} others it builds exactly the {family}"
            return Cause("another graph", sentence, _covers)
    return None


def _covers(other: Failure) -> bool:
    """Whatever is wrong with the edges of another graph says nothing about this one."""
    return other.fault.claim in (*_CLAIMS, "connected", "triangulates")


def _reach(experiment: Experiment) -> float:
    """How far apart it joins two points that are alone, by bisection. Every kind joins them."""
    bounds = experiment.executor.bounds
    start = max(bounds.low, min(0, bounds.high - bounds.width / 2))

    def joins(length: float) -> bool:
        return bool(
            _links(experiment, experiment.allowed([(start, start), (start + length, start)]))
        )

    near, far = max(bounds.finest, experiment.settings.integers), bounds.width / 2
    if not joins(near) or joins(far):
        return math.inf if joins(far) else 0
    for _ in range(26):
        middle = math.sqrt(near * far)
        near, far = (middle, far) if joins(middle) else (near, middle)
    return round(near) if experiment.settings.integers else near


def _scattered(experiment: Experiment, width: float) -> list[Pair]:
    low = experiment.settings.range[0] if experiment.settings.range else 0
    width = min(width, experiment.executor.bounds.width / 2)
    numbers = [low + width * experiment.rng.random() for _ in range(2 * _POINTS)]
    return list(
        dict.fromkeys(experiment.allowed(list(zip(numbers[::2], numbers[1::2], strict=True))))
    )


def _links(experiment: Experiment, pairs: Sequence[Pair]) -> set[Edge] | None:
    answer = (
        experiment.executor.may_be_asked(pairs)
        and experiment.executor.examine(distinct(pairs)).answer
    )
    first = experiment.settings.one_based
    return {(min(e) - first, max(e) - first) for e in answer} if isinstance(answer, list) else None


def _right(pairs: Sequence[Pair], family: Family) -> set[Edge]:
    return set(edges_of(Sites(distinct(pairs), family.radius), family))
