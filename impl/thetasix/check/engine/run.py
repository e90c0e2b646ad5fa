"""One round of a check: inputs go to the target, and its failures to the ledger."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext, suppress
from dataclasses import dataclass, replace
from itertools import islice
from random import Random

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.clock import fair_time
from thetasix.check.coordinates import distinct
from thetasix.check.detect import executor_under
from thetasix.check.engine.executor import Failure
from thetasix.check.engine.findings import FindingSet
from thetasix.check.engine.investigate import MerelySlow
from thetasix.check.engine.oracle import Outcome
from thetasix.check.engine.pace import Pace
from thetasix.check.fault import Misbehaviour
from thetasix.check.inputs import generation, shapes
from thetasix.check.inputs.large import well_spread
from thetasix.check.large.file import LargeFile
from thetasix.check.large.run import run_on_large_file
from thetasix.check.oracles.router import can_be_routed
from thetasix.check.replay import admit_known
from thetasix.check.report import Finding, Report
from thetasix.check.search.strategy import short_hunt
from thetasix.check.settings import EXACT, GENERAL, LEVELS, Settings
from thetasix.exact.point import Point
from thetasix.model.errors import InputError

MOST_HANGS = 5
"""After the first hang the runner is impatient, and after this many it stops."""
_REORDER_EVERY = 6
_FAULTS_OF_ONE_FILE = 4
_FEWEST_INPUTS_BEYOND_THE_LEVEL = 16


def _ignore(_: object) -> None:
    pass


@dataclass(frozen=True)
class Watcher:
    """Whoever waits for the report."""

    progress: Callable[[str], None] = _ignore
    found: Callable[[Finding], None] = _ignore
    """The first finding that decides, as soon as it is known."""
    notice: Callable[[str], None] = _ignore


def run_round(
    report: Report,
    target: Adapter,
    points: list[Point] | LargeFile | None = None,
    number: int = 0,
    watcher: Watcher = Watcher(),
    known: Report | None = None,
    rival: Settings | None = None,
) -> None:
    """Fills the report, on generated inputs or on `points`. Ctrl-C leaves it usable."""
    try:
        for role in target.roles:
            if role != target.roles[0] and not can_be_routed(report.settings.family):
                report.notes.append("The router was left out: this graph need not be connected.")
                continue
            run = _Run(report, target, role, points is not None, watcher, rival)
            if known:
                admit_known(known, report, run.executor, run.ledger)
            if points is None:
                run.on_generated_inputs(number)
            elif isinstance(points, LargeFile):
                watcher.progress(f"{role}: {len(points)} points")
                run_on_large_file(report, target, role, points, run.on, known)
            else:
                run.on(points)
            report.notes += run.executor.oracle.notes()
    except KeyboardInterrupt:
        report.interrupted = True


class _Run:
    def __init__(
        self,
        report: Report,
        target: Adapter,
        role: str,
        is_own: bool,
        watcher: Watcher,
        rival: Settings | None,
    ) -> None:
        self._report, self._role, self._watcher, self._rival = report, role, watcher, rival
        self.executor = executor_under(report.settings, target, role)
        self.ledger = FindingSet(report, self.executor, is_own, watcher.found, rival)
        self._pace = Pace(report.settings)
        self._history: list[list[Point]] = []
        self._hangs = 0
        self._seconds_investigating = 0.0

    def on(self, points: list[Point]) -> list[Finding]:
        """The user's own input mixes the levels, and may hold several faults."""
        self.executor.oracle.focus()
        self._watcher.progress(f"{self._role}: {len(points)} points")
        outcome = self.executor.examine(points, thorough=True)
        self._report.largest_input = max(self._report.largest_input, len(points))
        findings = []
        for failure in (Failure(points, fault, outcome.answer) for fault in outcome.faults):
            for _ in range(_FAULTS_OF_ONE_FILE):
                try:
                    findings.append(self.ledger.account_for(failure))
                except MerelySlow:
                    raise InputError(
                        f"the {self._role} is too slow for these {len(points)} points, though it"
                        " answers on fewer: raise --timeout"
                    ) from None
                if self.executor.oracle.target.is_saved or self.ledger.is_accounted_for(failure):
                    break
        for claim in dict.fromkeys([*outcome.tried, *(f.fault.claim for f in findings)]):
            for column in range(len(LEVELS)):
                broken = any(f.fault.claim == claim and f.fault.level <= column for f in findings)
                self._report.count(self._role, claim, column, broken)
        return findings

    def on_generated_inputs(self, round_number: int) -> None:
        pace, notes = self._pace, self._report.notes
        for count, (level, points) in enumerate(self._inputs(round_number), start=1):
            self._watcher.progress(f"{self._role}: input {count}, level {LEVELS[level]}")
            self._try(points, level)
            if self._hangs >= MOST_HANGS:
                notes.append(f"The {self._role} hung {MOST_HANGS} times, so the rest was left out.")
                return
            if pace.start_up and (note := self._on_slow_start()) not in notes:
                notes.append(note)
                self._watcher.notice(note)
        if pace.was_cut:
            notes.append(f"The {self._role} is slow, so it was given smaller inputs than usual.")

    def _on_slow_start(self) -> str:
        fewer = ", so it gets fewer inputs" if self._pace.stride > 1 else ""
        if self.executor.oracle.target.remembers or self._role != "builder":
            return f"The {self._role} is slow even on a few points{fewer}."
        return (
            f"The program is slow to start{fewer}. With --protocol it would start once:"
            " see `thetasix starter`."
        )

    def _inputs(self, round_number: int) -> Iterator[tuple[int, list[Point]]]:
        settings, oracle, pace = self._report.settings, self.executor.oracle, self._pace
        for level in range(len(LEVELS)):
            rng = Random(f"{settings.seed} {round_number} {level}")
            for number, points in enumerate(self._of_level(level, rng)):
                if number % pace.stride == 0:
                    yield level, (points := points[: pace.affordable(len(points))])
                    if self._is_worth_reordering(number, level):
                        yield level, rng.sample(points, len(points))
            if level == GENERAL and self._role == "router":
                if settings.family.has_cones:
                    hard = generation.hard_for_routers(settings, rng)
                    yield from ((level, points) for points in islice(hard, 0, None, pace.stride))
                if not self._hangs and not pace.start_up:
                    self._watcher.progress("router: hunting")
                    yield from ((level, found) for found in short_hunt(oracle, rng))
            if level == GENERAL and self._role != "engines":
                yield from self._large(f"{settings.seed} {round_number}")
        if self._role == "engines":  # only the reference can take points that are not doubles
            for shape in shapes.SHAPES.values() if settings.family.has_cones else ():
                for points in (shape(rng, 7), shape(rng, 12)):
                    yield oracle.closeness(points), points

    def _of_level(self, level: int, rng: Random) -> Iterator[list[Point]]:
        settings, oracle = self._report.settings, self.executor.oracle
        count = settings.inputs
        if self._role == "engines":  # each input meets every judge, so fewer go as far
            count = count // 4 + 1
        elif level == EXACT and settings.level != LEVELS[EXACT]:
            count = max(count // 3, min(count, _FEWEST_INPUTS_BEYOND_THE_LEVEL))
        if level == GENERAL and self._rival and self._role == "builder":
            # On so many points, an answer is wrong under both readings.
            yield distinct(well_spread(settings, rng, 30))
        yield from type(oracle)(oracle.target, replace(settings, inputs=count)).inputs(level, rng)

    def _is_worth_reordering(self, number: int, level: int) -> bool:
        has_memory = self._role == "builder" and self.executor.oracle.target.remembers
        return has_memory and level == GENERAL and number % _REORDER_EVERY == _REORDER_EVERY - 1

    def _large(self, seed: str) -> Iterator[tuple[int, list[Point]]]:
        pace = self._pace
        for number, (size, make) in enumerate(self.executor.oracle.large_inputs(seed)):
            if number % pace.stride == 0 and not self._hangs and pace.has_room_for(size):
                start = fair_time()
                points, self._seconds_investigating = make(), 0.0
                yield GENERAL, points
                pace.record_large(fair_time() - start - self._seconds_investigating)

    def _try(self, points: list[Point], level: int) -> None:
        with suppress(Misbehaviour):  # a restart is no part of the answer's time
            self.executor.oracle.target.be_ready()
        report, start = self._report, fair_time()
        with self.executor.with_short_timeout() if self._hangs else nullcontext():
            outcome = self.executor.examine(points, thorough=True)
        examined = fair_time()
        if not outcome.fault_of("no-hang") and self._role != "engines":
            self._pace.record(len(points), outcome.seconds or examined - start)
        if not outcome.fault_of("no-hang"):
            report.largest_input = max(report.largest_input, len(points))
        history, self._history = self._history, [*self._history, points]
        try:
            findings = self._findings(points, level, outcome, history)
        except MerelySlow:
            self._pace.ceiling, self._pace.was_cut = len(points) // 2, True
            return
        self._seconds_investigating = fair_time() - examined
        self._hangs += outcome.fault_of("no-hang") is not None
        report.largest_input = max(report.largest_input, len(points))
        columns = {finding.fault.claim: max(level, finding.fault.level) for finding in findings}
        for claim in dict.fromkeys([*outcome.tried, *columns]):
            report.count(self._role, claim, columns.get(claim, level), claim in columns)
        for finding in findings:
            report.count_once(finding)

    def _findings(
        self, points: list[Point], level: int, outcome: Outcome, history: list[list[Point]]
    ) -> list[Finding]:
        findings, restarts = [], self.executor.restarts
        for fault in outcome.faults:
            if self._role == "engines":
                fault = replace(fault, level=level)
            self._watcher.progress(f"{self._role}: looking into an input that breaks {fault.claim}")
            findings.append(
                self.ledger.account_for(Failure(points, fault, outcome.answer), level, history)
            )
        if self.executor.restarts > restarts:
            self.executor.oracle.forget()
            self._history = []
        return findings
