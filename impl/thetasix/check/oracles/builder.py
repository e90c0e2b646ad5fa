"""Judging a builder's edges, allowing any fixed way of settling ties."""

import signal
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from random import Random

from thetasix.check.adapters.adapter import Triangles
from thetasix.check.coordinates import floats
from thetasix.check.engine.oracle import Oracle
from thetasix.check.fault import CONDUCT, Fault, Misbehaviour, Outcome
from thetasix.check.inputs.placing import with_repeats
from thetasix.check.oracles.triangles import tiling
from thetasix.check.settings import EXACT, GENERAL, Settings
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point

_ASK_A_NEW_PROCESS_TWICE_EVERY = 4
_REORDER_EVERY = 6
_MOST_POINTS_ASKED_TWICE = 320
_LEAST_SECONDS = 1e-6
"""The fair clock can step back, when we and the target have waited for a core at once."""


class BuilderOracle(Oracle):
    role = "builder"
    _examined = 0

    def inputs(self, level: int, rng: Random, count: int) -> Iterator[list[Point]]:
        """A process that lives on is also asked for some points again, in another order."""
        inputs = super().inputs(level, rng, count)
        if self.settings.repeats and level < EXACT:
            inputs = with_repeats(inputs, rng)
        for number, points in enumerate(inputs, start=1):
            yield points
            if self.target.remembers and level == GENERAL and number % _REORDER_EVERY == 0:
                yield rng.sample(points, len(points))

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        pairs, start = floats(points), self.target.clock()
        self._examined += 1
        is_due = self.target.remembers or self.is_focused
        is_due |= self._examined % _ASK_A_NEW_PROCESS_TWICE_EVERY == 0
        ask_again = (thorough and is_due) or self._asks_again > 1
        outcome = Outcome(list(CONDUCT))
        try:
            outcome.answer = self.target.build(pairs)
            outcome.seconds = max(self.target.clock() - start, _LEAST_SECONDS)
            if ask_again and len(points) <= _MOST_POINTS_ASKED_TWICE:
                outcome.tried.append("repeatable")
                again = (self.target.build(pairs) for _ in range(self._asks_again))
                changes = (self._changes(outcome.answer, answer) for answer in again)
                outcome.faults += islice(chain.from_iterable(changes), 1)
        except Misbehaviour as problem:
            is_refusal = _is_a_refusal(problem.fault) and outcome.answer is None
            outcome.faults.append(problem.fault)
            return Outcome() if is_refusal and self.kind.may_refuse(Plane(points)) else outcome
        judged = self._judge(points, outcome.answer)
        outcome.tried += judged.tried
        outcome.faults += judged.faults
        outcome.asked = judged.asked
        return outcome

    def _changes(self, first: list[Edge], second: list[Edge]) -> Iterator[Fault]:
        one, other = set(first), set(second)
        if not self.kind.is_directed:
            one, other = ({(min(edge), max(edge)) for edge in edges} for edges in (one, other))
        if one != other:
            self._doubt()
            p, q = min(one ^ other)
            reason = f"asked twice, it gives the edge from {p} to {q} only once"
            yield Fault("repeatable", reason)

    def _judge(self, points: Sequence[Point], answer: list[Edge]) -> Outcome:
        plane = Plane(points)
        if not answer and self.kind.may_refuse(plane):
            return Outcome()
        try:
            edges = renumbered(answer, plane, self.settings, self.kind.is_directed)
        except Misbehaviour as problem:
            return Outcome(["well-formed"], [problem.fault])
        outcome = self.kind.judge(plane, edges)
        outcome.asked["edges"] = len(set(edges if self.kind.is_directed else map(frozenset, edges)))
        if isinstance(answer, Triangles):
            outcome.tried.append("triangles")
            for violation in (
                () if outcome.faults else islice(tiling(plane, answer, self.settings.one_based), 1)
            ):
                fault = Fault.of(violation, self.settings.one_based)
                outcome.faults.append(replace(fault, level=self.kind.closeness(points)))
        return outcome


def _is_a_refusal(fault: Fault) -> bool:
    """An error or an empty result. A failed assertion aborts, but no other signal is meant."""
    is_killed = (fault.exit_status or 0) < 0 and fault.exit_status != -signal.SIGABRT
    return fault.claim in ("no-crash", "well-formed") and not is_killed


def renumbered(
    answer: Sequence[Edge], plane: Plane, settings: Settings, is_directed: bool
) -> list[Edge]:
    """From 0, and with the copies of a repeated point taken as one: the first that has edges."""
    count, first = len(plane.points), plane.first_occurrence
    edges = [(p - settings.one_based, q - settings.one_based) for p, q in answer]
    for (p, q), written in zip(edges, answer, strict=True):
        if not (0 <= p < count and 0 <= q < count):
            raise outside(written, count, settings)
    if len(plane.vertices) == count:
        return edges
    edges = [(p, q) for p, q in edges if first[p] != first[q]]
    speaker = {first[p]: p for p, _ in sorted(edges, reverse=True)}
    return [(first[p], first[q]) for p, q in edges if not is_directed or speaker[first[p]] == p]


def outside(edge: Edge, count: int, settings: Settings) -> Misbehaviour:
    numbers = f"{settings.one_based:d} to {count - 1 + settings.one_based}"
    reason = f"the edge {edge!s:.80} has an end outside {numbers}"
    return Misbehaviour(Fault("well-formed", reason))
