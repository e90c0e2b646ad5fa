"""Judging a router, which is driven hop by hop and sees only what the model allows."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, permutations
from random import Random

from thetasix.check.adapters import header
from thetasix.check.adapters.adapter import Adapter
from thetasix.check.engine.oracle import CONDUCT, Oracle, Outcome
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.graph_view import GraphView, views
from thetasix.check.oracles.following import departures, has_a_route
from thetasix.check.oracles.traces import Driver, Ending, Trace
from thetasix.check.settings import GENERAL, Settings
from thetasix.claims.routes import within_bound
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.point import Point
from thetasix.model.errors import InputError
from thetasix.model.family import Family

_ROUTES_ON_A_GENERATED_INPUT = 30
_ROUTES_ON_A_FILE = 3000
_HOPS_ALWAYS_ASKED_AGAIN = 12
_HOPS_DOUBTED = 30
"""The first route is the one that is being shrunk."""
_WHATEVER_THE_TIE_RULE = ("no-hang", "no-flood", "repeatable")
_HOPS_KEPT = 20
"""Of a route without end."""
_LONGEST_HEADER_KEPT = 400
Hop = tuple[Trace, int]


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_HEADER_KEPT else text[: _LONGEST_HEADER_KEPT - 1] + "…"


def can_be_routed(family: Family) -> bool:
    return family.kind != "half" or family.k == 6


class RouterOracle(Oracle):
    role = "router"
    _routes = _ROUTES_ON_A_GENERATED_INPUT

    def __init__(self, target: Adapter, settings: Settings) -> None:
        if not can_be_routed(settings.family):
            raise InputError(f"{settings.family} need not be connected, so no router can be judged")
        super().__init__(target, settings)
        self._driver = Driver(target)

    def focus(self) -> None:
        self._routes = _ROUTES_ON_A_FILE

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        """With ties, it is enough to pass on the graph of any one fixed tie rule."""
        verdicts = (self._examine(view, thorough) for view in views(points, self.settings))
        ours = next(verdicts)
        if ours.faults and all(fault.claim not in _WHATEVER_THE_TIE_RULE for fault in ours.faults):
            for other in verdicts:
                if not other.faults:
                    return other
                if other.fault_of("no-hang"):
                    break
                # Its own rule may be this one, on which only a near-tie brings it down.
                if GENERAL < ours.level() < other.level():
                    ours.faults = [replace(fault, level=other.level()) for fault in ours.faults]
        return ours

    def notes(self) -> list[str]:
        return list(self._driver.notes())

    def walk(self, view: GraphView, source: int, target: int) -> tuple[list[int], Outcome]:
        """To the target, to where it repeats itself, or as far as the router takes it."""
        trace, outcome = self._driver.drive(view, source, target), Outcome(list(CONDUCT))
        outcome.faults = self._faults(view, trace, outcome.tried)
        return trace.path, outcome

    def _examine(self, view: GraphView, thorough: bool) -> Outcome:
        outcome, effort = Outcome(list(CONDUCT)), 0.0
        traces: list[Trace] = []
        for source, target in self._pairs(view, thorough):
            if self.settings.connected and not view.reaches(source, target):
                continue
            traces.append(trace := self._driver.drive(view, source, target, thorough))
            faults = self._faults(view, trace, outcome.tried)
            self._note(outcome, view, faults, trace.path, target)
            if trace.ending is Ending.ENDLESS or any(fault.claim in CONDUCT for fault in faults):
                return outcome  # each further one could cost a new process, or the time limit
            if (effort := effort + trace.effort) > self._allowance(view):
                break
        hops = [(trace, hop) for trace in traces for hop in range(len(trace.path) - 1)]
        if hops and (thorough or self._asks_again > 1):
            outcome.tried.append("repeatable")
            outcome.faults += self._changes(view, hops)
        return outcome

    def _allowance(self, view: GraphView) -> float:
        """The effort after which no further route is begun on one input."""
        return math.inf

    def _asked_again(self, hops: list[Hop]) -> list[Hop]:
        """The first ones, and about one more for each route. All, once one answer has changed."""
        stride = 1 if self._asks_again > 1 else 1 + len(hops) // self._routes // 2 * 2
        return hops[:_HOPS_ALWAYS_ASKED_AGAIN] + hops[_HOPS_ALWAYS_ASKED_AGAIN::stride]

    def _faults(self, view: GraphView, trace: Trace, tried: list[str]) -> list[Fault]:
        path, target, has_header = trace.path, trace.target, self.target.carries_header
        if trace.ending is Ending.ABANDONED:
            return []
        if trace.problem:
            tried.append(trace.problem.claim)
            faults = [self._stopped(trace.problem, path, target)]
        else:
            failures = list(trace.failures(view, has_header))
            faults = list(self._judge(view, path, target, failures, tried))
            if failures and (has_header or not self.settings.family.has_cones):
                way = tuple(pairwise(view.way(path[0], target)))
                loop = None if trace.loop is None else trace.loop + (not has_header)
                faults[0] = replace(faults[0], expected=way, loop=loop)
        return [self._on_route(fault, trace) for fault in faults]

    def _on_route(self, fault: Fault, trace: Trace) -> Fault:
        fault = replace(fault, route=(trace.path[0], trace.target))
        if not self.target.carries_header or fault.actual != tuple(pairwise(trace.path)):
            return fault
        kept = trace.packets[1 : _HOPS_KEPT + 1 if trace.ending is Ending.ENDLESS else None]
        headers = tuple(_short(header.shown(packet.header)) for packet in kept)
        return replace(fault, actual=fault.actual[: len(kept)], headers=headers)

    def _pairs(self, view: GraphView, thorough: bool) -> Iterator[Edge]:
        count, rng = len(view.plane.points), Random(0)
        pairs: list[Edge] = [(0, 1)] if count > 1 else []
        if thorough and count * (count - 1) <= self._routes:
            pairs = list(permutations(range(count), 2))
        elif thorough:
            pairs += (
                (p, (p + rng.randrange(1, count)) % count)
                for p in rng.choices(range(count), k=self._routes)
            )
        for source, target in pairs:
            if has_a_route(view, source, target, self.settings):
                yield source, target

    def _judge(
        self,
        view: GraphView,
        path: list[int],
        target: int,
        violations: list[Violation],
        tried: list[str],
    ) -> Iterator[Fault]:
        """`violations` are those already known of the way that it went and ended."""
        is_reachable = view.reaches(path[0], target)
        tried += ["arrives" if is_reachable else "drops-unreachable", "along-edges"]
        bound = view.bound(path[0], target) if path[0] != target == path[-1] else None
        if bound and not violations:
            tried.append(bound.claim)
            violations += within_bound(view.plane, path, bound)
        if self.settings.algorithm:
            tried.append("follows-algorithm")
            violations += departures(view, path, target, self.settings.algorithm, self.settings)
        return (Fault.of(violation, self.settings.one_based) for violation in violations)

    def _changes(self, view: GraphView, hops: list[Hop]) -> Iterator[Fault]:
        """Earlier questions again, backwards, so that no memory of the route can help."""
        at, doubted = view.pairs, hops[_HOPS_DOUBTED::-1] * (self._asks_again - 1)
        for trace, hop in self._asked_again(hops)[::-1] + doubted:
            (here, taken), route = trace.path[hop : hop + 2], (trace.path[0], trace.target)
            ring = view.neighbours[here]
            question = at[here], at[trace.target], [at[q] for q in ring], trace.packets[hop]
            try:
                place, _ = self.target.forward(*question)
            except Misbehaviour as problem:
                yield Fault("repeatable", f"asked the same again, {problem}", route=route)
                return
            if (again := here if place is None else ring[place]) != taken:
                self._doubt()
                then = "it chooses no neighbour" if place is None else "to {2}"
                template = (
                    f"at {{0}}, towards {{3}}, it steps to {{1}}; asked the same again, {then}"
                )
                steps = ((here, taken),), ((here, again),) * (place is not None)
                violation = Violation(
                    "repeatable", template, (here, taken, again, route[1]), *steps
                )
                fault = Fault.of(violation, self.settings.one_based)
                yield replace(fault, route=route)
                return

    def _stopped(self, fault: Fault, path: list[int], target: int) -> Fault:
        where = Violation("", "at {2}, on the route from {0} to {1}", (path[0], target, path[-1]))
        reason = f"{where.reason(self.settings.one_based)}, {fault.reason}"
        return replace(fault, reason=reason, witness=where.witness, actual=tuple(pairwise(path)))

    def _note(
        self, outcome: Outcome, view: GraphView, faults: list[Fault], path: list[int], target: int
    ) -> None:
        """Keeps, for each claim, the fault that owes least to ties."""
        for fault in faults:
            kept = outcome.fault_of(fault.claim)
            if kept and kept.level == GENERAL:
                continue
            level = view.level_of_route(path, target)
            if kept is None or level < kept.level:
                outcome.faults = [other for other in outcome.faults if other is not kept]
                outcome.faults.append(replace(fault, level=level))
