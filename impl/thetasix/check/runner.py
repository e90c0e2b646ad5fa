"""One round of a check: inputs go to the target, and faults become findings."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from random import Random

from thetasix.check.examiners.examiner import CONDUCT, Examiner, Outcome
from thetasix.check.examiners.roles import examiner_for
from thetasix.check.examiners.routers import can_be_routed
from thetasix.check.explain import Evidence, explanations
from thetasix.check.inputs import generation, shapes
from thetasix.check.inputs.levels import level_of
from thetasix.check.investigate import investigate, reproduce
from thetasix.check.report import Finding, Report
from thetasix.check.search.annealing import short_hunt
from thetasix.check.settings import GENERAL, LEVELS
from thetasix.check.targets.target import Target
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point

Progress = Callable[[str], None]
MOST_HANGS = 5
"""After the first hang the runner is impatient, and after this many it stops."""


def run_round(
    report: Report,
    target: Target,
    points: list[Point] | None = None,
    number: int = 0,
    progress: Progress = lambda _: None,
) -> None:
    """Fills the report, on generated inputs or on `points`. Ctrl-C leaves it usable."""
    try:
        for role in target.roles:
            if role != target.roles[0] and not can_be_routed(report.settings.family):
                report.notes.append("The router was left out: this graph need not be connected.")
                continue
            run = _Run(report, examiner_for(role, target, report.settings), progress)
            if points is None:
                run.on_generated_inputs(number)
            else:
                run.on(points)
            if any(f.role == role and report.decides(f) for f in report.findings):
                progress("looking for an explanation")
                report.explanations += explanations(run.examiner, run.evidence)
    except KeyboardInterrupt:
        report.interrupted = True


class _Run:
    def __init__(self, report: Report, examiner: Examiner, progress: Progress) -> None:
        self.report, self.examiner, self._progress = report, examiner, progress
        self.evidence: list[Evidence] = []
        self._history: list[list[Point]] = []
        self._hangs = 0

    def on(self, points: list[Point]) -> None:
        self.examiner.dwell()
        self._progress(f"{self.examiner.role}: {len(points)} points")
        self._try(points, None)

    def on_generated_inputs(self, round_number: int) -> None:
        for count, (level, points) in enumerate(self._inputs(round_number), start=1):
            self._progress(f"{self.examiner.role}: input {count}, level {LEVELS[level]}")
            self._try(points, level)
            if self._hangs >= MOST_HANGS:
                self.report.notes.append(
                    f"The {self.examiner.role} hung {MOST_HANGS} times, so the rest was left out."
                )
                return

    def _inputs(self, round_number: int) -> Iterator[tuple[int, list[Point]]]:
        settings, role = self.report.settings, self.examiner.role
        if role == "engines":  # each input meets every judge, so fewer go as far
            settings = replace(settings, inputs=settings.inputs // 4 + 1)
        for level in range(len(LEVELS)):
            rng = Random(f"{settings.seed} {round_number} {level}")
            yield from ((level, points) for points in generation.generated(settings, level, rng))
            if role == "router" and level == GENERAL:
                yield from (
                    (level, points) for points in generation.hard_for_routers(settings, rng)
                )
                if not self._hangs:
                    self._progress("router: hunting")
                    yield from ((level, found) for found in short_hunt(self.examiner, rng))
        if role == "engines":  # only the reference can take points that are not doubles
            for shape in shapes.SHAPES.values():
                for size in (7, 12):
                    points = shape(rng, size)
                    yield level_of(Plane(points), settings.layout, settings.margin), points

    def _try(self, points: list[Point], level: int | None) -> None:
        """A generated input has its level. On the user's own, each fault is graded by itself."""
        report, role = self.report, self.examiner.role
        with self.examiner.impatient() if self._hangs else nullcontext():
            outcome = self.examiner.examine(points)
        if level is not None:
            outcome.faults = [replace(fault, level=level) for fault in outcome.faults]
        self.evidence.append(Evidence(points, level, outcome))
        report.largest_input = max(report.largest_input, len(points))
        for claim in dict.fromkeys(outcome.tried):
            fault = outcome.fault_of(claim)
            for column in range(len(LEVELS)) if level is None else [level]:
                report.count(role, claim, column, fault is not None and fault.level <= column)

        self._hangs += outcome.fault_of("no-hang") is not None
        history, self._history = self._history, [*self._history, points]
        for fault in outcome.faults:
            if report.is_news(role, fault):
                finding = Finding(role, fault, points, len(points))
                report.add(finding)  # at once, in case of Ctrl-C
                self._progress(f"{role}: shrinking an input that breaks {fault.claim}")
                finding = investigate(self.examiner, finding, history, report.is_foremost(finding))
                report.add(finding)
                if finding.fault.level < fault.level and level is not None:
                    self._record_lowered(finding)
                self.examiner.forget()
                self._history = []

    def _record_lowered(self, finding: Finding) -> None:
        """Shrinking has reached a more lenient level, so the small input is evidence of its own."""
        fault = finding.fault
        self.report.count(finding.role, fault.claim, fault.level, failed=True)
        outcome = Outcome([fault.claim], [fault])
        if fault.claim not in CONDUCT:
            outcome.answer = reproduce(self.examiner, finding.points).answer
        self.evidence.append(Evidence(finding.points, fault.level, outcome))
