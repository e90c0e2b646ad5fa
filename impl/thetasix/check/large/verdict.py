"""One answer on many points, judged in O(n log n) with the same policy as on few."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.plain import PlainProgram, SavedEdges
from thetasix.check.fault import CONDUCT, Fault, Misbehaviour, Outcome
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.kinds import kind_for
from thetasix.check.kinds.cones.judge import (
    CONE_CLAIMS,
    CONSEQUENCES,
    cone_faults,
    policies_of,
    tie_faults,
)
from thetasix.check.kinds.proximity.judge import PAIR_CLAIMS
from thetasix.check.large.file import MOST_FOR_ALL_PAIRS, LargeFile, first_occurrences
from thetasix.check.large.proximity import ProximityReading
from thetasix.check.oracles.builder import outside
from thetasix.check.oracles.saved import SavedEdgesOracle
from thetasix.check.settings import EXACT, Settings
from thetasix.claims.quick.judge import QuickJudge
from thetasix.claims.quick.survey import Survey
from thetasix.exact.point import Point
from thetasix.fast.arrays import FloatRows, IntRows, Vertices
from thetasix.formats.source import uncollected
from thetasix.model.family import as_radius
from thetasix.model.memory import check_room

EDGE_CLAIMS = (*CONE_CLAIMS[1:], *PAIR_CLAIMS)
"""Those that one wrong edge breaks."""
_BYTES_PER_EDGE = 70
_POINTS_PER_TIMEOUT = 50_000


class Undecided(Exception):
    """From `level` on, a saved graph is wrong on the doubles, but may be right as written."""

    def __init__(self, outcome: Outcome) -> None:
        self.level, self.tried = outcome.level(), outcome.tried


def examine_builder(target: Adapter, doubles: FloatRows) -> Outcome:
    check_room(len(doubles), target.settings.family, _BYTES_PER_EDGE)
    timeout, slowest = target.timeout, target.slowest
    target.timeout *= max(1, len(doubles) / _POINTS_PER_TIMEOUT)
    try:
        outcome = _reading(doubles, _answer(target, doubles), target.settings).outcome()
    except Misbehaviour as problem:
        outcome = Outcome([], [problem.fault])
    finally:
        target.timeout, target.slowest = timeout, slowest
    outcome.tried[:0] = CONDUCT
    return outcome


def examine_saved(target: SavedEdges, file: LargeFile, mended: Sequence[Fault] = ()) -> Outcome:
    """It may be right for the doubles, or for the decimals as written: the better counts."""
    settings = target.settings
    check_room(len(file), settings.family, _BYTES_PER_EDGE)
    answer = target.among(file.doubles)
    for fault in mended:
        answer = _without(fault, answer, settings)
    try:
        rounded = _reading(file.doubles, answer, settings)
    except Misbehaviour as problem:
        return Outcome(["well-formed"], [problem.fault])
    outcome = rounded.outcome()
    if not file.written or not any(fault.claim in EDGE_CLAIMS for fault in outcome.faults):
        return outcome
    if rounded.fails_on(file.point, outcome.level()):
        return outcome
    if scaled := file.as_integers():
        (integers, scale), radius = scaled, as_radius(settings.radius) or settings.family.radius
        settings = replace(settings, radius=str(radius * scale) if radius else None)
        return max(_reading(integers, answer, settings).outcome(), outcome, key=Outcome.level)
    if len(file) <= MOST_FOR_ALL_PAIRS:
        return SavedEdgesOracle(target, kind_for(settings)).examine(file.written.points)
    raise Undecided(outcome)


def _reading(
    doubles: FloatRows, answer: NDArray[Any], settings: Settings
) -> "_ConeReading | ProximityReading":
    if settings.family.has_cones:
        return _ConeReading(doubles, answer, settings)
    settings = replace(settings, undirected=not kind_for(settings).is_directed)
    edges = _renumbered(answer, first_occurrences(doubles), settings)
    return ProximityReading(doubles, edges, settings)


class _ConeReading:
    def __init__(self, doubles: FloatRows, answer: NDArray[Any], settings: Settings) -> None:
        survey = Survey(doubles, settings.layout, use_numba=True)
        edges = _renumbered(answer, survey.first_occurrence, settings)
        self.judge, self._settings = QuickJudge(survey, edges, not settings.undirected), settings
        self.margin = safe_margin(self.judge.frame, settings.margin)

    def outcome(self) -> Outcome:
        judge, one_based = self.judge, self._settings.one_based
        if not judge.fits(policies_of(EXACT, judge, self.margin)):
            return Outcome(list(CONE_CLAIMS), cone_faults(judge, self.margin, one_based))
        if self._settings.family.is_half_theta6:
            return Outcome([*CONE_CLAIMS, *CONSEQUENCES], list(tie_faults(judge, one_based)))
        return Outcome(list(CONE_CLAIMS))

    def fails_on(self, point: Callable[[int], Point], level: int) -> bool:
        return self.judge.fails_on(point, policies_of(level, self.judge, self.margin))


def _answer(target: Adapter, doubles: FloatRows) -> NDArray[Any]:
    with uncollected():
        pairs = list(zip(*doubles.T.tolist(), strict=True))
        if isinstance(target, PlainProgram):
            return target.build_array(pairs)
        edges = target.build(pairs)
        try:
            return np.array(edges, np.int64).reshape(-1, 2)
        except OverflowError:
            return np.array(edges, object)


def _without(fault: Fault, answer: NDArray[Any], settings: Settings) -> NDArray[Any]:
    first = int(settings.one_based)
    both_ways = settings.undirected or not settings.family.is_directed
    for p, q in fault.actual:
        for start, end in [(p, q), (q, p)][: 1 + both_ways]:
            answer = answer[(answer[:, 0] != start + first) | (answer[:, 1] != end + first)]
    return np.concatenate([answer, np.array(fault.expected, np.int64).reshape(-1, 2) + first])


def _renumbered(answer: NDArray[Any], first: Vertices, settings: Settings) -> IntRows:
    """As `builders.renumbered`."""
    edges, count = answer - 1 if settings.one_based else answer, len(first)
    if len(edges) and not 0 <= edges.min() <= edges.max() < count:
        p, q = answer[((edges < 0) | (edges >= count)).any(axis=1).argmax()].tolist()
        raise outside((p, q), count, settings)
    if (first == np.arange(count)).all():
        return edges
    edges = edges[first[edges[:, 0]] != first[edges[:, 1]]]
    if not settings.undirected:
        speaker = np.full(count, count)
        np.minimum.at(speaker, first[edges[:, 0]], edges[:, 0])
        edges = edges[speaker[first[edges[:, 0]]] == edges[:, 0]]
    return np.asarray(first[edges], np.int64)
