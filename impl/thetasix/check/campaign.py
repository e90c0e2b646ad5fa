"""A whole check: one round in this process, or many independent ones on any number of workers."""

from functools import partial

from thetasix.check.replay import mark_known
from thetasix.check.report import Report
from thetasix.check.runner import Progress, run_round
from thetasix.check.settings import Settings
from thetasix.check.targets.by_name import opened
from thetasix.check.targets.target import TargetName
from thetasix.exact.point import Point
from thetasix.parallel import Workers


def check(
    name: TargetName,
    settings: Settings,
    points: list[Point] | None = None,
    known: Report | None = None,
    workers: Workers | None = None,
    progress: Progress = lambda _: None,
) -> Report:
    report = Report(name, settings)
    with opened(name, settings) as target:
        if settings.rounds == 1 or points is not None:
            run_round(report, target, points, progress=progress)
        else:
            _run_rounds(report, workers or Workers(), progress)
        if known is not None and not report.interrupted:
            try:
                mark_known(report, known, target)
            except KeyboardInterrupt:
                report.interrupted = True
    return report


def _run_rounds(report: Report, workers: Workers, progress: Progress) -> None:
    rounds: dict[int, Report] = {}

    def receive(number: int, result: Report) -> None:
        rounds[number] = result
        progress(f"round {len(rounds)} of {report.settings.rounds}")
        if result.interrupted and workers.is_serial:
            raise KeyboardInterrupt

    try:
        task = partial(_one_round, report.target, report.settings)
        workers.run(task, range(report.settings.rounds), receive)
    except KeyboardInterrupt:
        report.interrupted = True
    for number in sorted(rounds):
        report.merge(rounds[number])


def _one_round(name: TargetName, settings: Settings, number: int) -> Report:
    report = Report(name, settings)
    with opened(name, settings) as target:
        run_round(report, target, number=number)
    return report
