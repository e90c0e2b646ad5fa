"""The usual explanations of a failure. One is offered only if it fits all the evidence."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any

from thetasix.check.advice import advice, variants
from thetasix.check.examiners.builders import fits, renumbered
from thetasix.check.examiners.examiner import Examiner, Outcome
from thetasix.check.examiners.routers import RouterExaminer
from thetasix.check.fault import Misbehaviour
from thetasix.check.inputs.generation import are_small_integers
from thetasix.check.mistakes import BACKWARDS, FEWEST_TO_MAKE_A_PATTERN, Answer, known_mistake
from thetasix.check.settings import GENERAL, Settings
from thetasix.check.targets.plain import PlainProgram
from thetasix.claims.cone_edges import cone_edges, ray_assignments
from thetasix.claims.nearest import Cones, Leeway
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point
from thetasix.model.algorithms import ROUTERS
from thetasix.model.family import PARITIES

_FEWEST_POINTS_TO_GO_BY = 8
_MANY_POINTS, _EDGES_SAMPLED = 100, 30


@dataclass
class Evidence:
    points: list[Point]
    level: int | None
    outcome: Outcome

    @cached_property
    def plane(self) -> Plane:
        return Plane(self.points)


def explanations(examiner: Examiner, evidence: Sequence[Evidence]) -> list[str]:
    """For the most lenient level that fails: a stricter one may fail for reasons of its own."""
    level = min(item.outcome.level() for item in evidence)
    relevant = [item for item in evidence if item.level is None or item.level <= level]
    faults = [fault for item in relevant for fault in item.outcome.faults]
    if not faults or sum(len(item.points) for item in relevant) < _FEWEST_POINTS_TO_GO_BY:
        return []
    if any(fault.claim in ("no-hang", "no-flood", "repeatable") for fault in faults):
        return []
    # Middling inputs first: they refute a wrong guess soonest.
    relevant.sort(key=lambda item: abs(len(item.points) - 12))
    found = None
    if examiner.role == "builder" and all(item.outcome.answer is not None for item in relevant):
        with suppress(Misbehaviour):
            answers = [_answer(item, examiner.settings) for item in relevant]
            found = known_mistake(answers, examiner.settings, level)
        # --undirected would fit edges that are written backwards too, and hide the mistake.
        if (
            level == GENERAL
            and found != BACKWARDS
            and not _is_a_mere_slip(examiner.settings, relevant)
        ):
            found = _another_graph(examiner.settings, relevant) or found
    if found is None and level == GENERAL:
        found = _by_asking_again(examiner, relevant) or _needs_integers(relevant)
    return [found] if found else []


def _answer(item: Evidence, settings: Settings) -> Answer:
    return Answer(item.plane, renumbered(item.outcome.answer or [], item.plane, settings))


def _is_a_mere_slip(settings: Settings, evidence: Sequence[Evidence]) -> bool:
    """One file with few wrong edges. If it is a grid, some other graph fits it by chance."""
    with suppress(Misbehaviour):
        if len(evidence) == 1:
            plane, edges = _answer(evidence[0], settings)
            cones = Cones(plane, settings.layout)
            found = cone_edges(cones, edges, Leeway(None, 0), directed=not settings.undirected)
            return len(list(islice(found, FEWEST_TO_MAKE_A_PATTERN))) < FEWEST_TO_MAKE_A_PATTERN
    return False


def _another_graph(settings: Settings, evidence: Sequence[Evidence]) -> str | None:
    """The answers are right, for other options."""
    numbers = [
        (p, len(item.points)) for item in evidence for e in item.outcome.answer or [] for p in e
    ]
    one_based = settings.one_based
    if any(number in (0, count) and (number == 0) == one_based for number, count in numbers):
        one_based = not one_based
    degree = max(_most_out_edges(item) for item in evidence)
    changes = [
        {**graph, **turn, "undirected": undirected, "one_based": one_based}
        for graph in _graphs(settings, degree)
        for turn in _turns(graph["k"])
        for undirected in (False, True)
    ]
    for other in variants(settings, changes):
        if all(_is_right(item, other) for item in evidence):
            return advice(settings, other)
    return None


def _most_out_edges(item: Evidence) -> int:
    return max(Counter(p for p, _ in set(item.outcome.answer or [])).values(), default=0)


def _graphs(settings: Settings, degree: int) -> Iterator[dict[str, Any]]:
    for k in dict.fromkeys([settings.k, 6, *range(2, 13), degree, 2 * degree]):
        yield from ({"kind": kind, "k": k, "parity": "even"} for kind in ("half", "theta", "yao"))
        yield {"kind": "half", "k": k, "parity": "odd"}


def _turns(k: int) -> Iterator[dict[str, Any]]:
    yield {}
    yield {"first_ray": None, "y_down": False}
    yield {"first_ray": None, "y_down": True}
    for ray in (0, 90, 180, 270, Fraction(-180, k or 1), 180 - Fraction(180, k or 1)):
        yield {"first_ray": str(ray % 360), "y_down": False}


def _is_right(item: Evidence, settings: Settings) -> bool:
    """Near-ties are excused, since another graph has others than the input was kept clear of."""
    with suppress(Misbehaviour):
        plane, edges = _answer(item, settings)
        leeway = Leeway(None, 0, settings.margin)
        if len(plane.vertices) > _MANY_POINTS and _is_refuted_quickly(
            plane, edges, leeway, settings
        ):
            return False
        cones = Cones(plane, settings.layout, leeway.margin)
        fixed = (replace(leeway, flipped=way) for way in ray_assignments(cones))
        might_fit = fits(cones, edges, leeway, settings)
        return might_fit and any(fits(cones, edges, rule, settings) for rule in fixed)
    return False


def _is_refuted_quickly(
    plane: Plane, edges: list[Edge], leeway: Leeway, settings: Settings
) -> bool:
    """An edge that is wrong among a few of the points is wrong among all."""
    sample = edges[:_EDGES_SAMPLED]
    few = sorted({p for edge in sample for p in edge})
    cones = Cones(Plane([plane.points[p] for p in few]), settings.layout, leeway.margin)
    among = [(few.index(p), few.index(q)) for p, q in sample]
    verdict = cone_edges(cones, among, leeway, directed=not settings.undirected)
    return any(violation.actual for violation in verdict)


def _needs_integers(evidence: Sequence[Evidence]) -> str | None:
    whole = [item for item in evidence if are_small_integers(item.points)]
    failed = [item for item in evidence if item.outcome.faults]
    is_typical = 2 * len(failed) > len(evidence) - len(whole)
    if len(whole) >= 3 and is_typical and not any(item.outcome.faults for item in whole):
        return "it is right on integer coordinates, and fails on most others: pass --integers"
    return None


def _by_asking_again(examiner: Examiner, evidence: Sequence[Evidence]) -> str | None:
    """For options that change the questions, so that the old answers say nothing."""
    settings, target = examiner.settings, examiner.target
    changes: list[dict[str, Any]] = []
    if isinstance(target, PlainProgram):
        changes = [{"count_line": not settings.count_line}]
    elif isinstance(examiner, RouterExaminer):
        claims = {fault.claim for item in evidence for fault in item.outcome.faults}
        if claims == {"follows-algorithm"}:
            changes = [{"algorithm": name} for name in ROUTERS]
        elif settings.algorithm is None and settings.kind == "half":
            changes = [{"algorithm": "positive"}]
        changes += [{"parity": parity} for parity in PARITIES]
        changes += [{"kind": "theta", "parity": "even"}, {"one_based": not settings.one_based}]
    for other in variants(settings, changes):
        target.settings = other
        try:
            again = type(examiner)(target, other)
            again.forget()
            if all(again.examine(item.points).level() > GENERAL for item in evidence):
                return advice(settings, other)
        finally:
            target.settings = settings
            target.restart()
    return None
