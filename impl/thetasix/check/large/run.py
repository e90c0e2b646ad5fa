"""A builder or a saved graph on a large file: from its answer to the report."""

from collections.abc import Callable

from thetasix.check.examiners.examiner import Outcome
from thetasix.check.examiners.grading import CONE_CLAIMS
from thetasix.check.fault import Fault
from thetasix.check.large.file import LARGE_ABOVE, LargeFile
from thetasix.check.large.reduction import Reduction
from thetasix.check.large.verdict import Undecided, examine_builder, examine_saved
from thetasix.check.report import Finding, Report
from thetasix.check.settings import LEVELS
from thetasix.check.targets.plain import SavedEdges
from thetasix.check.targets.target import Target
from thetasix.claims.violation import renamed
from thetasix.exact.point import Point, as_points
from thetasix.model.errors import InputError

RESTS_ON_THE_FAST_ENGINE = (
    "On this file, a pass rests on the fast engine. A fault is confirmed by the exact judges."
)
Investigate = Callable[[list[Point]], list[Finding]]
"""The ordinary check of a small input. It enters its findings in the report."""


def run_on_large_file(
    report: Report, target: Target, file: LargeFile, investigate: Investigate, known: Report | None
) -> None:
    report.largest_input = max(report.largest_input, len(file))
    report.notes.append(RESTS_ON_THE_FAST_ENGINE)
    outcome, levels = _examined(report, target, file)
    findings = []
    for fault in outcome.faults:
        if not isinstance(target, SavedEdges):
            # One wrong choice can break both claims, so the first fault stands for them all.
            findings += _of_a_builder(target, file, fault, investigate)
            break
        findings.append(excerpt(file, fault))
    for finding in findings:
        if finding.numbers is not None:
            finding.known = any(_is_the_same(finding, f) for f in (known.findings if known else ()))
            report.add(finding)
    for claim in dict.fromkeys([*outcome.tried, *(f.fault.claim for f in findings)]):
        for level in range(levels):
            broken = any(f.fault.claim == claim and f.fault.level <= level for f in findings)
            report.count("builder", claim, level, broken)


def _examined(report: Report, target: Target, file: LargeFile) -> tuple[Outcome, int]:
    """With the number of levels that it speaks for."""
    if not isinstance(target, SavedEdges):
        return examine_builder(target, file.doubles), len(LEVELS)
    try:
        return examine_saved(target, file), len(LEVELS)
    except Undecided as doubt:
        problem = (
            f"at level {LEVELS[doubt.level]} the graph is wrong for the nearest doubles, and the"
            " numbers as written have too many digits to be judged at this size"
        )
        if doubt.level <= LEVELS.index(report.settings.level):
            advice = f": pass --level {LEVELS[doubt.level - 1]}" * bool(doubt.level)
            raise InputError(problem + advice) from None
        report.notes.append(f"Left open: {problem}.")
        return Outcome(list(CONE_CLAIMS)), doubt.level


def _of_a_builder(
    target: Target, file: LargeFile, fault: Fault, investigate: Investigate
) -> list[Finding]:
    reduction = Reduction(target, file.doubles, fault)
    reduction.run()
    is_small = len(reduction.best) < min(len(file), LARGE_ABOVE)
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
    return Finding("builder", local, points, len(file), key=fault.claim, numbers=numbers)


def _is_the_same(one: Finding, other: Finding) -> bool:
    return (one.numbers, one.points, one.fault.reason) == (
        other.numbers,
        other.points,
        other.fault.reason,
    )
