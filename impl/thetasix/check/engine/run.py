"""One role's part of a round: inputs go to the target, and its failures become findings."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from random import Random

from thetasix.check.coordinates import floats
from thetasix.check.engine.executor import Executor
from thetasix.check.engine.findings import FindingSet, Test
from thetasix.check.engine.investigate import MerelySlow
from thetasix.check.engine.pace import Pace
from thetasix.check.fault import Failure, Misbehaviour, Outcome
from thetasix.check.report import Finding, Report
from thetasix.check.settings import EXACT, GENERAL, LEVELS, Settings
from thetasix.exact.point import Point
from thetasix.model.errors import InputError

MOST_HANGS = 5
"""After the first hang the timeout is short, and after this many the run stops."""
_FAULTS_OF_ONE_FILE = 4
_FEWEST_INPUTS_BEYOND_THE_LEVEL = 16
_MOST_PASSES_KEPT = 150
"""Of each level, so that a list of known failures can tell what used to be right."""


def _ignore(_: object) -> None:
    pass


@dataclass(frozen=True)
class Watcher:
    """Whoever waits for the report."""

    progress: Callable[[str], None] = _ignore
    found: Callable[[Finding], None] = _ignore
    """The first finding that decides, as soon as it is known."""
    notice: Callable[[str], None] = _ignore
    stops_at_first: bool = False


class Run:
    def __init__(
        self,
        report: Report,
        executor: Executor,
        watcher: Watcher,
        is_beyond_doubt: Test = lambda _: True,
    ) -> None:
        self.report, self.executor, self._watcher = report, executor, watcher
        self.findings = FindingSet(report, executor, watcher.found, is_beyond_doubt)
        self.passed_before: set[str] = set()
        """The digests of inputs on which no known failure is an excuse."""
        self.excused: dict[str, Failure] = {}
        """For each claim, the smallest failure that was put down to a known one."""
        self._role, self._pace = executor.oracle.role, Pace(report.settings)
        self._history: list[list[Point]] = []
        self._hangs = 0
        self._seconds_investigating = 0.0

    def on(self, points: list[Point]) -> list[Finding]:
        """The user's own input mixes the levels, and may hold several faults."""
        self.executor.oracle.is_focused = True
        self._watcher.progress(f"{self._role}: {len(points)} points")
        outcome = self.executor.examine(points, thorough=True)
        self.report.largest_input = max(self.report.largest_input, len(points))
        self.report.judged += outcome.asked
        findings = []
        for failure in (Failure(points, fault, outcome.answer) for fault in outcome.faults):
            for _ in range(_FAULTS_OF_ONE_FILE):
                try:
                    findings.append(self.findings.account_for(failure))
                except MerelySlow:
                    raise InputError(
                        f"the {self._role} is too slow for these {len(points)} points, though it"
                        " answers on fewer: raise --timeout"
                    ) from None
                if self.executor.target.is_saved or self.findings.is_accounted_for(failure):
                    break
        for claim in dict.fromkeys([*_tested(outcome), *(f.fault.claim for f in findings)]):
            for column in range(len(LEVELS)):
                broken = any(f.fault.claim == claim and f.fault.level <= column for f in findings)
                self.report.count(self._role, claim, column, broken)
        return findings

    def on_inputs(self, inputs: Iterator[tuple[int, list[Point]]]) -> None:
        pace, report = self._pace, self.report
        report.is_generated = True
        for count, (level, points) in enumerate(inputs, start=1):
            if self._watcher.stops_at_first and any(map(report.decides, report.findings)):
                report.stopped_early = True
                return
            self._watcher.progress(f"{self._role}: input {count}, level {LEVELS[level]}")
            if len(set(points)) >= self.executor.least_points:
                self._try(points, level)
            if self._hangs >= MOST_HANGS:
                report.note(f"The {self._role} hung {MOST_HANGS} times, so the rest was left out.")
                report.stopped_early = True
                return
            if pace.start_up and report.note(note := self._on_slow_start()):
                self._watcher.notice(note)
            report.is_thinned |= pace.share < 1 or pace.was_cut
        if pace.was_cut:
            report.note(f"The {self._role} is slow, so it was given smaller inputs than usual.")

    def _on_slow_start(self) -> str:
        fewer = ", so it gets fewer inputs" if self._pace.share < 1 else ""
        if self.executor.target.remembers:
            return f"The {self._role} is slow even on a few points{fewer}."
        return (
            f"The program is slow to start{fewer}. With --protocol it would start once:"
            " see `thetasix starter`."
        )

    def generated(self, number: int) -> Iterator[tuple[int, list[Point]]]:
        """The inputs of the round of this number, each with its level."""
        settings, oracle, pace = self.report.settings, self.executor.oracle, self._pace
        for level in range(len(LEVELS)):
            for points in pace.chosen(self.of_level(settings, number, level)):
                yield level, points[: pace.affordable(len(points))]
            if level == GENERAL and not self._hangs and not pace.start_up:
                rng = Random(f"{settings.seed} {number} search")
                yield from ((level, found) for found in oracle.searched_inputs(rng, self.executor))
            if level == GENERAL:
                yield from self._large(f"{settings.seed} {number}")

    def of_level(self, settings: Settings, number: int, level: int) -> Iterator[list[Point]]:
        count = settings.inputs
        if level == EXACT and settings.level != LEVELS[EXACT]:
            count = max(count // 3, min(count, _FEWEST_INPUTS_BEYOND_THE_LEVEL))
        return self.executor.oracle.inputs(
            level, Random(f"{settings.seed} {number} {level}"), count
        )

    def _large(self, seed: str) -> Iterator[tuple[int, list[Point]]]:
        pace, clock = self._pace, self.executor.clock
        for number, (size, make) in enumerate(self.executor.oracle.large_inputs(seed)):
            if number % round(1 / pace.share) == 0 and not self._hangs and pace.has_room_for(size):
                start = clock()
                points, self._seconds_investigating = make(), 0.0
                yield GENERAL, points
                pace.record_large(clock() - start - self._seconds_investigating)

    def _try(self, points: list[Point], level: int) -> None:
        report, executor = self.report, self.executor
        with suppress(Misbehaviour):  # a restart is no part of the answer's time
            executor.target.be_ready()
        start, timeouts = executor.clock(), executor.target.timeouts
        with executor.with_short_timeout(self._hangs > 0):
            outcome = executor.examine(points, thorough=True)
        examined, has_hung = executor.clock(), outcome.fault_of("no-hang") is not None
        if executor.oracle.has_limits and not has_hung and timeouts == executor.target.timeouts:
            self._pace.record(len(points), outcome.seconds or examined - start)
        if not has_hung:
            report.largest_input = max(report.largest_input, len(points))
        history, self._history = self._history, [*self._history, points]
        try:
            findings = self._findings(points, level, outcome, history)
        except MerelySlow:
            self._pace.ceiling, self._pace.was_cut = len(points) // 2, True
            return
        self._seconds_investigating = executor.clock() - examined
        self._hangs += has_hung
        report.largest_input = max(report.largest_input, len(points))
        report.judged += outcome.asked
        columns = {finding.fault.claim: max(level, finding.fault.level) for finding in findings}
        for claim in dict.fromkeys([*_tested(outcome), *columns]):
            report.count(self._role, claim, columns.get(claim, level), claim in columns)
        for finding in findings:
            report.count_once(finding)
        if _tested(outcome) and not findings and len(report.passes[level]) < _MOST_PASSES_KEPT:
            report.passes[level].append(digest(points))

    def _findings(
        self, points: list[Point], level: int, outcome: Outcome, history: list[list[Point]]
    ) -> list[Finding]:
        findings, restarts = [], self.executor.restarts
        for failure in (Failure(points, fault, outcome.answer) for fault in outcome.faults):
            claim = failure.fault.claim
            self._watcher.progress(f"{self._role}: looking into an input that breaks {claim}")
            finding = self.findings.account_for(failure, level, history)
            if finding.known and failure.fault.level <= finding.fault.level:
                self.excused.setdefault(claim, failure)
                if digest(points) in self.passed_before:
                    why = "this input passed when the known failures were saved"
                    finding = self.findings.beyond_the_known(failure, why)
            findings.append(finding)
        if self.executor.restarts > restarts:
            self.executor.oracle.forget()
            self._history = []
        return findings


def _tested(outcome: Outcome) -> list[str]:
    """An input without an edge to give, or a hop to make, has put nothing to the test."""
    is_asked = outcome.faults or any(outcome.asked.values())
    return outcome.tried if is_asked else []


def digest(points: list[Point]) -> str:
    return hashlib.sha256(repr(floats(points)).encode()).hexdigest()[:8]
