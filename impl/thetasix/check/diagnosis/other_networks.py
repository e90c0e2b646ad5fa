"""Why a builder of a graph without cones fails: it builds another kind, or has another radius."""

import math
from collections.abc import Sequence
from fractions import Fraction

from thetasix.check.diagnosis.lab import Lab
from thetasix.check.diagnosis.subject import Cause, Failure
from thetasix.check.inputs.canvas import distinct, extent
from thetasix.check.targets.target import Pair
from thetasix.claims.violation import Edge
from thetasix.model.family import PROXIMITY_KINDS, Family
from thetasix.proximity import Sites, edges_of

_CLAIMS = ("no-edge-missing", "no-edge-extra")
_POINTS = 20
_WIDTHS = 1, 2, 3, 5
"""Of the inputs on which a guess must hold, in radii."""


def another_graph(lab: Lab) -> Cause | None:
    witness, asked = lab.witness, lab.settings.family
    if lab.subject.examiner.role != "builder" or witness.fault.claim not in _CLAIMS:
        return None
    if (reach := _reach(lab)) == 0:
        return None
    unit = reach if reach < math.inf else max(extent(witness.pairs), 1000 * lab.settings.integers)
    inputs = [witness.pairs, *(_scattered(lab, width * unit) for width in _WIDTHS)]
    answers = [_links(lab, pairs) for pairs in inputs]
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


def _reach(lab: Lab) -> float:
    """How far apart it joins two points that are alone, by bisection. Every kind joins them."""
    canvas = lab.subject.canvas
    start = max(canvas.low, min(0, canvas.high - canvas.width / 2))

    def joins(length: float) -> bool:
        return bool(_links(lab, lab.allowed([(start, start), (start + length, start)])))

    near, far = max(canvas.finest, lab.settings.integers), canvas.width / 2
    if not joins(near) or joins(far):
        return math.inf if joins(far) else 0
    for _ in range(26):
        middle = math.sqrt(near * far)
        near, far = (middle, far) if joins(middle) else (near, middle)
    return round(near) if lab.settings.integers else near


def _scattered(lab: Lab, width: float) -> list[Pair]:
    low = lab.settings.range[0] if lab.settings.range else 0
    width = min(width, lab.subject.canvas.width / 2)
    numbers = [low + width * lab.rng.random() for _ in range(2 * _POINTS)]
    return list(dict.fromkeys(lab.allowed(list(zip(numbers[::2], numbers[1::2], strict=True)))))


def _links(lab: Lab, pairs: Sequence[Pair]) -> set[Edge] | None:
    answer = lab.subject.may_be_asked(pairs) and lab.subject.examine(distinct(pairs)).answer
    first = lab.settings.one_based
    return {(min(e) - first, max(e) - first) for e in answer} if isinstance(answer, list) else None


def _right(pairs: Sequence[Pair], family: Family) -> set[Edge]:
    return set(edges_of(Sites(distinct(pairs), family.radius), family))
