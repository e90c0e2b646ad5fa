"""One round of a check, for each role of the target."""

from functools import partial
from itertools import chain
from random import Random

from thetasix.check import known as known_failures
from thetasix.check.adapters.adapter import Adapter
from thetasix.check.coordinates import distinct
from thetasix.check.engine.run import Run, Watcher
from thetasix.check.explain.answers import Answers, sample_of
from thetasix.check.fault import WRONG_EDGES, Failure
from thetasix.check.inputs.large import well_spread
from thetasix.check.kinds import kind_for
from thetasix.check.large.file import LargeFile
from thetasix.check.large.run import run_on_large_file
from thetasix.check.report import Report
from thetasix.check.roles import executor_under
from thetasix.check.settings import GENERAL, Settings
from thetasix.exact.point import Point

_TELLING_POINTS, _MOST_POINTS_COMPARED = 30, 300
"""On so many points, a wrong answer is wrong under both readings."""


def run_round(
    report: Report,
    target: Adapter,
    points: list[Point] | LargeFile | None = None,
    number: int = 0,
    watcher: Watcher = Watcher(),
    known: Report | None = None,
    alternative: Settings | None = None,
) -> None:
    """Fills the report, on generated inputs or on `points`. Ctrl-C leaves it usable.

    `alternative` is another reading of the target's conventions that cannot be ruled out.
    """
    settings = report.settings
    try:
        for role in target.roles:
            if role != target.roles[0] and not kind_for(settings).can_be_routed:
                report.note("The router was left out: this graph need not be connected.")
                continue
            executor = executor_under(settings, target, role)
            executor.oracle.is_focused = points is not None
            run = Run(report, executor, watcher, partial(_is_wrong_under, alternative))
            if known:
                known_failures.admit(known, run)
            if points is None:
                _on_generated_inputs(run, number, known, alternative is not None)
            elif isinstance(points, LargeFile):
                watcher.progress(f"{role}: {len(points)} points")
                run_on_large_file(report, target, role, points, run.on, known)
            else:
                run.on(points)
            report.notes += executor.oracle.notes()
            if executor.was_capped:
                report.note(f"The {role} is slow, so time cut short the search or the shrinking.")
        if target.timeouts == 1:
            report.note(
                "One call timed out, but not when asked again: it may have been the machine."
            )
    except KeyboardInterrupt:
        report.interrupted = True
    report.form = target.form


def _on_generated_inputs(run: Run, number: int, known: Report | None, is_in_doubt: bool) -> None:
    settings = run.report.settings
    telling = [(GENERAL, distinct(well_spread(settings, Random(settings.seed), _TELLING_POINTS)))]
    earlier = known_failures.passed_before(known, run) if known and not number else ()
    run.on_inputs(chain(telling * is_in_doubt, run.generated(number), earlier))
    if known:
        known_failures.compare_rates(known, run)


def _is_wrong_under(settings: Settings | None, failure: Failure) -> bool:
    if (
        not settings
        or failure.symptom != WRONG_EDGES
        or len(failure.points) > _MOST_POINTS_COMPARED
    ):
        return True
    sample = sample_of(failure.pairs, failure.edges, settings.one_based)
    answers = Answers([sample], settings.undirected)
    return bool(answers.loops or answers.errors(kind_for(settings).rule))
