"""A builder or a saved graph on a large file: from its answer to the report."""

from collections.abc import Callable
from typing import Any

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.plain import SavedEdges
from thetasix.check.engine.executor import Executor
from thetasix.check.engine.experiment import Experiment
from thetasix.check.fault import Failure, Fault, Outcome
from thetasix.check.kinds import kind_for
from thetasix.check.large.file import MOST_FOR_ALL_PAIRS, LargeFile, large_above
from thetasix.check.large.reduction import Reduction
from thetasix.check.large.verdict import EDGE_CLAIMS, Undecided, examine_builder, examine_saved
from thetasix.check.oracles.saved import SavedEdgesOracle
from thetasix.check.report import Finding, Report
from thetasix.check.settings import LEVELS
from thetasix.claims.violation import renamed
from thetasix.exact.point import Point, as_points
from thetasix.model.errors import InputError

RESTS_ON_THE_FAST_ENGINE = (
    "On this file, a pass rests on the fast engine. A fault is confirmed by the exact judges."
)
_ROUTERS_LIMIT = f"a router is checked on up to {MOST_FOR_ALL_PAIRS:,} points"
Investigate = Callable[[list[Point]], list[Finding]]
"""The ordinary check of a small input. It enters its findings in the report."""


def run_on_large_file(
    report: Report,
    target: Adapter,
    role: str,
    file: LargeFile,
    investigate: Investigate,
    known: Report | None,
) -> None:
    if role != "builder":
        if len(file) <= MOST_FOR_ALL_PAIRS:
            investigate(as_points(file.doubles.tolist()))
        elif "builder" in target.roles:
            report.notes.append(f"The router was left out: {_ROUTERS_LIMIT}.")
        else:
            raise InputError(f"{len(file):,} points are too many: {_ROUTERS_LIMIT}")
        return
    report.largest_input = max(report.largest_input, len(file))
    report.notes.append(RESTS_ON_THE_FAST_ENGINE)
    excused = [entry for entry in (known.findings if known else ()) if entry.numbers is not None]
    if isinstance(target, SavedEdges):
        tried, findings, levels = _of_a_saved_graph(report, target, file, excused)
    else:
        outcome, levels = examine_builder(target, file.doubles), len(LEVELS)
        # One wrong choice can break both claims, so the first fault stands for all.
        found = (_of_a_builder(target, file, fault, investigate) for fault in outcome.faults)
        tried, findings = outcome.tried, next(found, [])
        for finding in findings:
            finding.known |= _is_struck_from(excused, finding)
    report.judged["points"] += len(file)
    for finding in findings:
        if finding.numbers is not None:
            report.add(finding)
    for entry in excused:
        report.notes.append(f"The known failure of {entry.fault.claim} is gone: renew the list.")
    for claim in dict.fromkeys([*tried, *(f.fault.claim for f in findings)]):
        for level in range(levels):
            broken = any(f.fault.claim == claim and f.fault.level <= level for f in findings)
            report.count("builder", claim, level, broken)


def _of_a_saved_graph(
    report: Report, target: SavedEdges, file: LargeFile, excused: list[Finding]
) -> tuple[list[str], list[Finding], int]:
    """A known fault is mended before the next look, so that it hides no other."""
    findings: list[Finding] = []
    mended: list[Fault] = []
    while True:
        outcome, levels = _examined(report, target, file, mended)
        found = [(fault, excerpt(file, fault)) for fault in outcome.faults]
        for _, finding in found:
            finding.known = _is_struck_from(excused, finding)
        if not any(finding.known and fault.claim in EDGE_CLAIMS for fault, finding in found):
            break
        findings += (finding for _, finding in found if finding.known)
        mended += (fault for fault, finding in found if finding.known)
    for fault, finding in found:
        finding.cause = _cause(target, file, fault)
    return outcome.tried, [*findings, *(finding for _, finding in found)], levels


def _cause(target: SavedEdges, file: LargeFile, fault: Fault) -> str | None:
    arrays: Any = file.doubles, target.among(file.doubles)
    failure = Failure([], fault, arrays[1])
    failure.pairs = failure.question = arrays[0]
    executor = Executor(SavedEdgesOracle(target, kind_for(target.settings)))
    cause = Experiment(executor, failure).cause()
    return str(cause) if cause else None


def _examined(
    report: Report, target: SavedEdges, file: LargeFile, mended: list[Fault]
) -> tuple[Outcome, int]:
    """With the number of levels that it speaks for."""
    try:
        return examine_saved(target, file, mended), len(LEVELS)
    except Undecided as doubt:
        problem = (
            f"at level {LEVELS[doubt.level]} the graph is wrong for the nearest doubles, and the"
            " numbers as written have too many digits to be judged at this size"
        )
        if doubt.level <= LEVELS.index(report.settings.level):
            advice = f": pass --level {LEVELS[doubt.level - 1]}" * bool(doubt.level)
            raise InputError(problem + advice) from None
        report.notes.append(f"Left open: {problem}.")
        return Outcome(doubt.tried), doubt.level


def _of_a_builder(
    target: Adapter, file: LargeFile, fault: Fault, investigate: Investigate
) -> list[Finding]:
    reduction = Reduction(target, file.doubles, fault)
    reduction.run()
    is_small = len(reduction.best) < min(len(file), large_above(target.settings.family))
    if is_small and (findings := investigate(as_points(reduction.best.tolist()))):
        for finding in findings:
            finding.shrunk_from = len(file)
        return findings
    if fault.claim == "no-hang":
        raise InputError(
            f"the builder is too slow for these {len(file)} points, though it answers on fewer:"
            " raise --timeout"
        )
    finding = excerpt(file, fault)
    if not is_small and (limit := reduction.limit_of_size(file.doubles)):
        finding.cause = "it is right on the first {:,} points, and not on the first {:,}".format(
            *limit
        )
    return [finding]


def excerpt(file: LargeFile, fault: Fault) -> Finding:
    """Only the points that the fault speaks of, with their numbers in the file."""
    numbers = sorted({*fault.witness, *(p for edge in fault.actual + fault.expected for p in edge)})
    local = renamed(fault, {number: place for place, number in enumerate(numbers)})
    points = [file.point(number) for number in numbers]
    return Finding("builder", local, points, len(file), numbers=numbers)


def _is_struck_from(excused: list[Finding], finding: Finding) -> bool:
    for entry in excused:
        if (entry.points, entry.fault.reason) == (finding.points, finding.fault.reason):
            excused.remove(entry)
            return True
    return False
