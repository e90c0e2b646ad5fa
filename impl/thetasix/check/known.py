"""Known failures. An entry excuses its own fault and no other, and in doubt the check fails."""

import math
from collections.abc import Iterator
from dataclasses import replace

from thetasix.check.engine.executor import Executor
from thetasix.check.engine.run import Run, digest
from thetasix.check.fault import CONDUCT, Failure, symptom_of
from thetasix.check.report import Finding, Report
from thetasix.check.roles import oracle_for
from thetasix.check.settings import EXACT, GENERAL, LEVELS
from thetasix.exact.point import Point

_TRIES = 5
"""A fault that depends on chance must not look mended too easily."""
_STANDARD_ERRORS = 4.5
"""Chance exceeds this about three times in a million."""


def admit(known: Report, run: Run) -> None:
    """Each entry whose input still gets the same wrong answer."""
    report, oracle = run.report, run.executor.oracle
    # Only the run on its file can meet an entry with `numbers` again.
    entries = [e for e in known.findings if e.role == oracle.role and e.numbers is None]
    for entry in entries:
        failure = again(entry, Executor(oracle_for(entry.role, oracle.target, oracle.settings)))
        if failure is None or failure.fault.claim != entry.fault.claim:
            report.note(f"The known failure of {entry.title} is gone: renew the list.")
        elif not _is_the_same(entry, failure):
            report.note(f"The known failure of {entry.title} now goes wrong in another way.")
            if not oracle.target.is_saved:
                report.count_once(run.findings.account_for(failure, history=entry.earlier))
        elif entry.excuses_its_claim:
            # The same input may be of a more lenient level now than when it was saved.
            level = min(entry.fault.level, oracle.grade(entry.points, failure.fault))
            run.findings.blanket.append(replace(entry, fault=replace(entry.fault, level=level)))
            report.note(
                f"The known failure of {entry.title} is too broad: it was saved before faults were"
                " told apart, and excuses its whole claim. Renew the list."
            )
        else:
            report.count_once(run.findings.account_for(failure, history=entry.earlier, known=True))
            if entry.cause is None and not any(known.passes) and not known.source:
                report.note(
                    f"The known failure of {entry.title} is too broad: it has no cause, and no"
                    " record of what passed. Renew the list."
                )
    if not any(map(_depends_on_chance, entries)):
        run.passed_before = {found for of_level in known.passes for found in of_level}
    oracle.forget()


def passed_before(known: Report, run: Run) -> Iterator[tuple[int, list[Point]]]:
    """The inputs of another seed that were right when the list was saved, and must still be."""
    is_needed = any(finding.known for finding in run.report.findings) and run.passed_before
    if is_needed and known.settings.seed != run.report.settings.seed:
        for level in range(min(EXACT, LEVELS.index(run.report.settings.level) + 1)):
            left = set(known.passes[level])
            for points in run.of_level(known.settings, 0, level) if left else ():
                if (found := digest(points)) in left:
                    left.remove(found)
                    yield level, points
                if not left:
                    break


def compare_rates(known: Report, run: Run) -> None:
    """A fault that has become more than twice as frequent is taken for another."""
    for claim, failure in run.excused.items():
        key = run.executor.oracle.role, claim
        rows = [report.rows[key] for report in (known, run.report) if key in report.rows]
        if len(rows) < 2 or not all(row.tried[GENERAL] for row in rows):
            continue
        (before, of_before), (now, of_now) = ((r.failed[GENERAL], r.tried[GENERAL]) for r in rows)
        pooled = (before + now) / (of_before + of_now)
        error = math.sqrt(pooled * (1 - pooled) * (1 / of_before + 1 / of_now))
        if now / of_now - before / of_before > max(_STANDARD_ERRORS * error, before / of_before):
            why = f"it fails on {now} of {of_now} inputs, and did on {before} of {of_before}"
            run.findings.beyond_the_known(failure, why)


def again(finding: Finding, executor: Executor) -> Failure | None:
    """Whatever is wrong with its input now, at its level."""
    executor.oracle.is_focused = True
    is_fixed = executor.target.is_saved or not executor.oracle.has_limits
    for _ in range(1 if is_fixed else _TRIES):
        outcome = executor.afresh(finding.points, finding.earlier)
        others = (fault for fault in outcome.faults if fault.level <= finding.fault.level)
        if fault := outcome.fault_of(finding.fault.claim) or next(others, None):
            return Failure(finding.points, fault, outcome.answer)
    return None


def _depends_on_chance(entry: Finding) -> bool:
    return (
        entry.fault.is_intermittent
        or bool(entry.earlier)
        or entry.fault.claim in ("repeatable", "no-hang")
    )


def _is_the_same(entry: Finding, failure: Failure) -> bool:
    old, new = entry.fault, failure.fault
    if failure.symptom != symptom_of(old):
        return False
    if _depends_on_chance(entry) or old.claim in CONDUCT:
        return True
    if entry.answer is not None and failure.answer is not None:
        return set(entry.answer) == set(failure.answer)
    return old.route != new.route or (old.witness, old.actual) == (new.witness, new.actual)
