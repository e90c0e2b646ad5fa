"""Judging a builder's edges, allowing any fixed way of settling ties."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from thetasix.check.examiners.examiner import CONDUCT, Examiner, Outcome
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.inputs.shapes import as_doubles
from thetasix.check.settings import EXACT, GENERAL, TIES, Settings
from thetasix.check.targets.clock import fair_time
from thetasix.check.targets.target import Target
from thetasix.claims.cone_edges import cone_edges, ray_assignments
from thetasix.claims.nearest import Cones, Leeway
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.structure import connected, planar
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.point import Point

_ASK_A_NEW_PROCESS_TWICE_EVERY = 4
_MOST_POINTS_ASKED_TWICE = 320
_VIOLATIONS_COUNTED = 200
_LEAST_SECONDS = 1e-6
"""The fair clock can step back, when we and the target have waited for a core at once."""


class BuilderExaminer(Examiner):
    role = "builder"

    def __init__(self, target: Target, settings: Settings) -> None:
        super().__init__(target, settings)
        self._flipped: dict[Direction, bool] = {}
        """The rays whose owner earlier answers have settled."""
        self._examined = 0
        self._always_ask_twice = target.remembers

    def dwell(self) -> None:
        self._always_ask_twice = True

    def forget(self) -> None:
        super().forget()
        self._flipped.clear()

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        outcome = Outcome([] if self.target.is_saved else list(CONDUCT))
        pairs = [] if self.target.is_saved else [point.to_floats() for point in points]
        self._examined += 1
        is_due = self._always_ask_twice or self._examined % _ASK_A_NEW_PROCESS_TWICE_EVERY == 0
        ask_again = (thorough and is_due) or self._asks_again > 1
        try:
            start = fair_time()
            outcome.answer = self.target.build(pairs)
            outcome.seconds = max(fair_time() - start, _LEAST_SECONDS)
            if ask_again and len(points) <= _MOST_POINTS_ASKED_TWICE and not self.target.is_saved:
                outcome.tried.append("repeatable")
                again = (self.target.build(pairs) for _ in range(self._asks_again))
                changes = (self._changes(outcome.answer, answer) for answer in again)
                outcome.faults += islice(chain.from_iterable(changes), 1)
        except Misbehaviour as problem:
            outcome.faults.append(problem.fault)
            return outcome

        judged = self._judge(points, outcome.answer)
        if judged.faults and self.target.is_saved and (rounded := _rounded(points)) != points:
            # Whoever made the file may have read the decimals as written, or as doubles.
            self._flipped.clear()
            judged = max(judged, self._judge(rounded, outcome.answer), key=Outcome.level)
        outcome.tried += judged.tried
        outcome.faults += judged.faults
        return outcome

    def _changes(self, first: list[Edge], second: list[Edge]) -> Iterator[Fault]:
        one, other = set(first), set(second)
        if self.settings.undirected:
            one, other = ({(min(edge), max(edge)) for edge in edges} for edges in (one, other))
        if one != other:
            self._doubt()
            p, q = min(one ^ other)
            reason = f"asked twice, it gives the edge from {p} to {q} only once"
            yield Fault("repeatable", reason)

    def _judge(self, points: Sequence[Point], answer: list[Edge]) -> Outcome:
        settings, plane = self.settings, Plane(points)
        try:
            edges = renumbered(answer, plane, settings)
        except Misbehaviour as problem:
            return Outcome(["well-formed"], [problem.fault])
        margin = safe_margin(plane, settings.margin)
        cones = Cones(plane, settings.layout, margin)
        outcome = Outcome(["well-formed", "one-edge-per-cone", "empty-triangle"])
        known = self._flipped.items()
        ways = [
            flipped
            for flipped in ray_assignments(cones)
            if all((ray in flipped) == was for ray, was in known if ray in cones.tied_rays)
        ]
        if cones.tied_rays and not self.target.is_saved:
            outcome.tried.append("fixed-rays")
        if fitting := [way for way in ways if fits(cones, edges, Leeway(way, 0), settings)]:
            for ray in cones.tied_rays:
                if len({ray in way for way in fitting}) == 1:
                    self._flipped[ray] = ray in fitting[0]
            if settings.family.is_half_theta6:
                outcome.tried += ["planar", "connected"]
                outcome.faults += map(self._tie_fault, _consequences(plane, edges))
        else:
            outcome.faults += self._cone_faults(cones, edges, margin)
        return outcome

    def _cone_faults(self, cones: Cones, edges: list[Edge], margin: float) -> list[Fault]:
        """At the most lenient level that finds any, and for the tie rule that finds fewest."""
        ways = list(ray_assignments(cones))
        for level, leeways in (
            (GENERAL, [Leeway(None, 0, margin)]),
            (TIES, [Leeway(way, 0, margin) for way in ways]),
            (EXACT, [Leeway(way, 0) for way in ways]),
        ):
            directed = not self.settings.undirected
            verdicts = (cone_edges(cones, edges, leeway, directed=directed) for leeway in leeways)
            fewest = min((list(islice(found, _VIOLATIONS_COUNTED)) for found in verdicts), key=len)
            if fewest:
                first_of_each = {v.claim: v for v in reversed(fewest)}.values()
                note = " (and no other owners of the rays fit)" if len(leeways) > 1 else ""
                faults = (Fault.of(v, self.settings.one_based, level) for v in first_of_each)
                return [replace(fault, reason=fault.reason + note) for fault in faults]
        rays = [ray for ray in cones.tied_rays if ray in self._flipped]
        angles = " or ".join(f"{float(ray.degrees):g}°" for ray in rays)
        reason = (
            f"the answer is right only if the ray at {angles} belongs to one cone here,"
            " and to the other in an earlier input"
        )
        return [Fault("fixed-rays", reason, TIES, actual=tuple(edges))]

    def _tie_fault(self, violation: Violation) -> Fault:
        fault = Fault.of(violation, self.settings.one_based, TIES)
        note = "though each cone by itself is right for some way of settling the ties"
        return replace(fault, reason=f"{fault.reason}, {note}")


def fits(cones: Cones, edges: Sequence[Edge], leeway: Leeway, settings: Settings) -> bool:
    return not any(cone_edges(cones, edges, leeway, directed=not settings.undirected))


def renumbered(answer: Sequence[Edge], plane: Plane, settings: Settings) -> list[Edge]:
    """From 0, and with the copies of a repeated point taken as one: the first that has edges."""
    count, first = len(plane.points), plane.first_occurrence
    edges = [(p - settings.one_based, q - settings.one_based) for p, q in answer]
    for (p, q), written in zip(edges, answer, strict=True):
        if not (0 <= p < count and 0 <= q < count):
            numbers = f"{settings.one_based:d} to {count - 1 + settings.one_based}"
            reason = f"the edge {written!s:.80} has an end outside {numbers}"
            raise Misbehaviour(Fault("well-formed", reason))
    if len(plane.vertices) == count:
        return edges
    edges = [(p, q) for p, q in edges if first[p] != first[q]]
    speaker = {first[p]: p for p, _ in sorted(edges, reverse=True)}
    return [(first[p], first[q]) for p, q in edges if settings.undirected or speaker[first[p]] == p]


def _consequences(plane: Plane, edges: list[Edge]) -> Iterator[Violation]:
    """What can still go wrong in half-Θ6 when each cone, taken alone, is right."""
    return chain(islice(planar(plane, edges), 1), connected(plane, edges))


def _rounded(points: Sequence[Point]) -> Sequence[Point]:
    try:
        return as_doubles(points)
    except OverflowError:
        return points
