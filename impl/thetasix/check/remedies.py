"""Options under which a failing target passes. Each is suggested only after a check with it."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import product

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.coordinates import floats
from thetasix.check.engine.run import Watcher
from thetasix.check.kinds.cones.router_conventions import distinct_turns
from thetasix.check.large.file import LargeFile
from thetasix.check.options import CONVENTIONS, how_to_ask_for, varied
from thetasix.check.report import Finding, Report
from thetasix.check.roles import executor_under
from thetasix.check.rounds import run_round
from thetasix.check.settings import GENERAL, PLANARISATIONS, Settings
from thetasix.exact.point import Point
from thetasix.model.algorithms import ROUTERS

_USUAL_MIN_POINTS = 4
"""Libraries on Qhull need this many."""


class _Refuted(Exception):
    pass


def remedy(report: Report, target: Adapter, points: list[Point] | LargeFile | None) -> str | None:
    findings = [f for f in report.findings if report.decides(f) and f.fault.level == GENERAL]
    for other in filter(None, _candidates(report, findings, target)):
        if other != report.settings and _passes(report, other, target, points):
            return how_to_ask_for(other, report.settings)
    return None


def other_turns(report: Report, target: Adapter, free: Collection[str]) -> list[Settings]:
    """The usual ones, for a router whose rays could not be seen."""
    settings = report.settings
    if report.fit is not None or target.roles[0] != "router" or target.is_saved:
        return []
    return distinct_turns(settings, free)[1:3] if settings.kind in ("theta", "yao") else []


def _candidates(
    report: Report, findings: list[Finding], target: Adapter
) -> Iterator[Settings | None]:
    settings, claims = report.settings, {finding.fault.claim for finding in findings}
    if any(finding.key == "rounding-to-integers" for finding in findings):
        yield varied(settings, integers=True)
    if findings and not any(finding.key == "step-rule" for finding in findings):
        yield from other_turns(report, target, CONVENTIONS)
    if claims == {"no-crash"} and all(
        len(finding.points) < _USUAL_MIN_POINTS for finding in findings
    ):
        yield varied(settings, min_points=_USUAL_MIN_POINTS)
    if claims == {"follows-algorithm"}:
        yield from (varied(settings, algorithm=name) for name in ROUTERS)
        for clockwise, graph in product((False, True), PLANARISATIONS):
            yield varied(settings, clockwise=clockwise, planarisation=graph)
    elif settings.algorithm is None and settings.kind == "half" and _mostly_fails_to_arrive(report):
        yield varied(settings, algorithm="positive")
        yield varied(settings, kind="theta", parity="even")
    if any(finding.key in ("greedy-alone", "step-rule") for finding in findings):
        yield varied(settings, may_drop=True)


def _mostly_fails_to_arrive(report: Report) -> bool:
    """A router that only now and then goes wrong is meant for this graph, and for all targets."""
    rows = [
        row
        for (role, claim), row in report.rows.items()
        if role == "router" and "bound" not in claim
    ]
    return any(3 * row.failed[GENERAL] > row.tried[GENERAL] > 0 for row in rows)


def _passes(
    report: Report, other: Settings, target: Adapter, points: list[Point] | LargeFile | None
) -> bool:
    def stop(_: Finding) -> None:
        raise _Refuted

    trial = Report(report.target, other)
    try:
        with suppress(_Refuted):
            for finding in filter(report.decides, report.findings):  # the quickest way to a no
                executor = executor_under(other, target, finding.role)
                is_asked = not target.is_saved and executor.may_be_asked(floats(finding.points))
                if is_asked and executor.examine(finding.points, thorough=True).level() == GENERAL:
                    return False
            if points is not None and other.integers:
                return False
            run_round(trial, target, points, watcher=Watcher(found=stop))
            report.interrupted |= trial.interrupted
            return trial.passed
        return False
    finally:
        executor_under(report.settings, target, target.roles[0])
