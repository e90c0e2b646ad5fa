"""Judging a router by its traces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from random import Random

from thetasix.check.adapters import header
from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.walker import MOST_HOPS_FOLLOWED, Ending, Trace
from thetasix.check.engine.executor import Executor
from thetasix.check.engine.oracle import Oracle
from thetasix.check.fault import CONDUCT, Fault, Misbehaviour, Outcome
from thetasix.check.graph_kind import GraphKind
from thetasix.check.graph_view import GraphView
from thetasix.check.oracles.following import departures, has_a_route
from thetasix.check.oracles.header_size import HeaderSize
from thetasix.check.oracles.traces import bad_ending, jumps
from thetasix.check.search.strategy import short_hunt
from thetasix.check.settings import GENERAL
from thetasix.claims.routes import within_bound
from thetasix.claims.violation import Violation
from thetasix.exact.point import Point
from thetasix.model.errors import InputError

_FEW_POINTS = 16
"""On so few, a route is followed to its end even if others have been without one."""
_HOPS_ASKED_AGAIN = {False: 4, True: 3000}
"""On a generated input, and on the user's own."""
_HOPS_DOUBTED = 30
"""The first route is the one that is being shrunk."""
_WHATEVER_THE_TIE_RULE = ("no-hang", "no-flood", "repeatable")
_HOPS_KEPT = 20
"""Of a route without end."""
_LONGEST_HEADER_KEPT = 400


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_HEADER_KEPT else text[: _LONGEST_HEADER_KEPT - 1] + "…"


class RouterOracle(Oracle):
    role, is_routed = "router", True

    def __init__(self, target: Adapter, kind: GraphKind) -> None:
        super().__init__(target, kind)
        if not kind.can_be_routed:
            raise InputError(
                f"{self.settings.family} need not be connected, so no router can be judged"
            )
        self._header_size, self._endings = HeaderSize(), set[Ending]()

    def searched_inputs(self, rng: Random, executor: Executor) -> Iterator[list[Point]]:
        return short_hunt(executor, rng)

    def inputs(self, level: int, rng: Random, count: int) -> Iterator[list[Point]]:
        hard = self.kind.hard_routes(rng) if level == GENERAL else ()
        return chain(super().inputs(level, rng, count), hard)

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        """With ties, it is enough to pass some routes on the graph of one fixed tie rule."""
        views = self.kind.views(points)
        ours = self._examine(next(views), thorough)
        if ours.faults and all(fault.claim not in _WHATEVER_THE_TIE_RULE for fault in ours.faults):
            for other in (self._examine(view, thorough) for view in views):
                if not other.faults and (other.asked["routes"] or not thorough):
                    return other
                if other.fault_of("no-hang"):
                    break
                # Its own rule may be this one, on which only a near-tie brings it down.
                if other.faults and GENERAL < ours.level() < other.level():
                    ours.faults = [replace(fault, level=other.level()) for fault in ours.faults]
        return ours

    def notes(self) -> list[str]:
        unjudged = f"Routes of more than {MOST_HOPS_FOLLOWED:,} hops were left without a verdict."
        sizes = [self._header_size.note()] * self.target.carries_header
        return [*sizes, *[unjudged] * (Ending.ABANDONED in self._endings)]

    def trace(self, view: GraphView, source: int, target: int, thorough: bool = True) -> Trace:
        """After one route without end, others are given up on sooner, but for a witness."""
        size = len(view.components[source])
        is_impatient = Ending.ENDLESS in self._endings and (size > _FEW_POINTS or not thorough)
        trace = self.target.route(view, source, target, size, is_impatient)
        self._endings.add(trace.ending)
        self._header_size.measure(trace, len(view.pairs))
        return trace

    def walk(self, view: GraphView, source: int, target: int) -> tuple[list[int], Outcome]:
        trace, outcome = self.trace(view, source, target), Outcome(list(CONDUCT))
        outcome.faults = self.faults(view, trace, outcome)
        return trace.path, outcome

    def traces(self, view: GraphView, thorough: bool = True) -> Iterator[Trace]:
        effort, others = 0.0, view.ends(self.is_focused) if thorough else ()
        for source, target in dict.fromkeys([(0, 1), *others]) if len(view.pairs) > 1 else ():
            is_left_out = self.settings.connected and not view.reaches(source, target)
            if is_left_out or not has_a_route(view, source, target, self.settings):
                continue
            yield (trace := self.trace(view, source, target, thorough))
            effort += trace.effort(view.neighbours)
            # After misbehaviour, each further route could cost a new process, or the time limit.
            is_costly = trace.problem and trace.problem.claim in CONDUCT
            if (
                is_costly
                or trace.ending is Ending.ENDLESS
                or effort > view.allowance(self.is_focused)
            ):
                return

    def _examine(self, view: GraphView, thorough: bool) -> Outcome:
        outcome, traces = Outcome(list(CONDUCT)), list(self.traces(view, thorough))
        for trace in traces:
            self._note(outcome, view, self.faults(view, trace, outcome), trace)
        is_sound = not any(outcome.fault_of(claim) for claim in CONDUCT)
        if outcome.asked["hops"] and is_sound and (thorough or self._asks_again > 1):
            outcome.tried.append("repeatable")
            changes = self._other_routes if self.settings.whole_route else self._other_hops
            outcome.faults += changes(view, traces)
        return outcome

    def faults(self, view: GraphView, trace: Trace, outcome: Outcome) -> list[Fault]:
        """The claims that it tries, and its size, are entered in `outcome`."""
        if trace.ending is Ending.ABANDONED:
            return []
        path, target, settings, tried = trace.path, trace.target, self.settings, outcome.tried
        is_reachable, route = view.reaches(path[0], target), (path[0], target)
        outcome.asked.update(routes=is_reachable and path[0] != target, hops=len(path) - 1)
        if trace.problem:
            tried.append(trace.problem.claim)
            return [self._with_headers(self._stopped(trace), trace)]
        tried += ["arrives" if is_reachable else "drops-unreachable", "along-edges"]
        found = jumps(view, trace)
        found = found or list(bad_ending(view, trace, settings, self.target.carries_header))
        if not found and path[0] != target == path[-1] and (bound := view.bound(*route)):
            tried.append(bound.claim)
            found += within_bound(view.plane, path, bound)
        for departure in departures(view, trace, settings) if settings.algorithm else ():
            tried.append("follows-algorithm")
            found += filter(None, [departure])
        faults = [replace(Fault.of(v, settings.one_based), route=route) for v in found]
        if faults and faults[0].claim in ("arrives", "drops-unreachable"):
            loop = None if trace.loop is None else trace.loop + (not self.target.carries_header)
            faults[0] = replace(faults[0], expected=tuple(pairwise(view.way(*route))), loop=loop)
        return [self._with_headers(fault, trace) for fault in faults]

    def _with_headers(self, fault: Fault, trace: Trace) -> Fault:
        if not trace.headers or fault.actual != tuple(pairwise(trace.path)):
            return fault
        kept = trace.headers[: _HOPS_KEPT if trace.ending is Ending.ENDLESS else None]
        headers = tuple(_short(header.shown(text)) for text in kept)
        return replace(fault, actual=fault.actual[: len(kept)], headers=headers)

    def _other_hops(self, view: GraphView, traces: list[Trace]) -> Iterator[Fault]:
        """Earlier questions again, backwards, so that no memory of the route can help."""
        hops = [(trace, hop) for trace in traces for hop in range(len(trace.path) - 1)]
        stride = 1 if self._asks_again > 1 else len(hops) // _HOPS_ASKED_AGAIN[self.is_focused] + 1
        if view.allowance(self.is_focused) == math.inf:  # there are few inputs, of many routes
            stride = min(stride, 1 + len(hops) // len(traces) // 2 * 2)
        at, doubted = view.pairs, hops[_HOPS_DOUBTED::-1] * (self._asks_again - 1)
        for trace, hop in hops[::stride][::-1] + doubted:
            (here, taken), route = trace.path[hop : hop + 2], (trace.path[0], trace.target)
            ring = view.neighbours[here]
            question = at[here], at[trace.target], [at[q] for q in ring], trace.packet(view, hop)
            try:
                place, _ = self.target.forward(*question)
            except Misbehaviour as problem:
                is_hang = problem.fault.claim == "no-hang"
                reason = f"asked the same again, {problem}"
                yield Fault("no-hang" if is_hang else "repeatable", reason, route=route)
                return
            if (again := here if place is None else ring[place]) != taken:
                then = "it chooses no neighbour" if place is None else "to {2}"
                template = (
                    f"at {{0}}, towards {{3}}, it steps to {{1}}; asked the same again, {then}"
                )
                steps = ((here, taken),), ((here, again),) * (place is not None)
                witness = here, taken, again, route[1]
                yield self._changed(Violation("repeatable", template, witness, *steps), route)
                return

    def _other_routes(self, view: GraphView, traces: list[Trace]) -> Iterator[Fault]:
        route = (first := traces[0]).path[0], first.target
        for again in (self.trace(view, *route) for _ in range(self._asks_again)):
            if again.path != first.path:
                template = "asked again for the route from {0} to {1}, it gives another"
                paths = tuple(pairwise(first.path)), tuple(pairwise(again.path))
                yield self._changed(Violation("repeatable", template, route, *paths), route)
                return

    def _changed(self, violation: Violation, route: tuple[int, int]) -> Fault:
        self._doubt()
        return replace(Fault.of(violation, self.settings.one_based), route=route)

    def _stopped(self, trace: Trace) -> Fault:
        path, place = trace.path, "at {2}, " * (trace.ending is Ending.STOPPED)
        where = Violation(
            "", place + "on the route from {0} to {1}", (path[0], trace.target, path[-1])
        )
        fault: Fault = trace.problem
        reason = f"{where.reason(self.settings.one_based)}, {fault.reason}"
        hops, route = tuple(pairwise(path)), (path[0], trace.target)
        return replace(fault, reason=reason, witness=where.witness, actual=hops, route=route)

    def _note(self, outcome: Outcome, view: GraphView, faults: list[Fault], trace: Trace) -> None:
        """Keeps, for each claim, the fault that owes least to ties."""
        for fault in faults:
            kept = outcome.fault_of(fault.claim)
            if kept and kept.level == GENERAL:
                continue
            is_jump = fault.claim == "along-edges" and fault.actual and not trace.problem
            is_plain = is_jump and not view.can_be_edge(*fault.actual[0])
            level = GENERAL if is_plain else view.level_of_route(trace.path, trace.target)
            if kept is None or level < kept.level:
                outcome.faults = [other for other in outcome.faults if other is not kept]
                outcome.faults.append(replace(fault, level=level))
