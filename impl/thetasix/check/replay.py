"""Saved findings, run again: to see whether they are mended, or to excuse those already known."""

from dataclasses import replace

from thetasix.check.adapters.adapter import Adapter, TargetName
from thetasix.check.detect import executor_under, identify
from thetasix.check.engine.executor import Executor, Failure, symptom_of
from thetasix.check.engine.findings import FindingSet
from thetasix.check.options import CONVENTIONS
from thetasix.check.report import Finding, Report
from thetasix.check.settings import LEVELS
from thetasix.model.errors import InputError

_TRIES = 5
"""A fault that depends on chance must not look mended too easily."""


def replay(saved: Report, name: TargetName, target: Adapter, level: str) -> Report:
    """Whatever is wrong with a saved input counts, even if it is not what was wrong before."""
    report = Report(name, replace(saved.settings, level=level), source=saved.source)
    if saved.asked and not _is_as_asked_now(saved, report, target):
        report.asked, report.fit = replace(saved.asked, level=level), saved.fit
    elif not saved.findings and not saved.asked:
        report.notes.append("There is nothing to replay.")
    for finding in saved.findings:
        if finding.role not in target.roles:
            raise InputError(f"a finding is about a {finding.role}, which this target is not")
        failure = _again(finding, executor_under(report.settings, target, finding.role))
        fault = failure and replace(failure.fault, level=finding.fault.level)
        report.count(finding.role, (fault or finding.fault).claim, finding.fault.level, bool(fault))
        report.largest_input = max(report.largest_input, len(finding.points))
        if fault:
            is_unchanged = (fault.reason, fault.actual) == (
                finding.fault.reason,
                finding.fault.actual,
            )
            cause = finding.cause if is_unchanged else None
            report.findings.append(replace(finding, fault=fault, known=False, cause=cause))
        else:
            report.notes.append(f"Mended: {_title(finding)}.")
    return report


def _is_as_asked_now(saved: Report, report: Report, target: Adapter) -> bool:
    """If so, the findings are judged as was asked for at first."""
    assert saved.asked is not None
    if target.is_saved:  # the report holds neither the points nor a witness
        return False
    identity = identify(target, saved.asked, CONVENTIONS)
    if identity.settings == saved.settings:
        return False
    if identity.settings != saved.asked or identity.rival:
        raise InputError(
            "the target now builds neither what it did nor what was asked for: check it again"
        )
    report.settings = replace(saved.asked, level=report.settings.level)
    report.notes.append(
        f"Mended: it follows the conventions that were asked for, on {saved.asked.family}."
    )
    return True


def admit_known(known: Report, report: Report, executor: Executor, ledger: FindingSet) -> None:
    """An entry excuses its own fault, for as long as its input still fails."""
    oracle = executor.oracle
    for entry in (entry for entry in known.findings if entry.role == oracle.role):
        if entry.numbers is not None:  # only the run on its file can meet it again
            continue
        failure = _again(entry, Executor(type(oracle)(oracle.target, executor.settings)))
        if failure is None or failure.fault.claim != entry.fault.claim:
            report.notes.append(f"The known failure of {_title(entry)} is gone: renew the list.")
        elif entry.excuses_its_claim:
            # The same input may be of a more lenient level now than when it was saved.
            level = min(entry.fault.level, oracle.grade(entry.points, failure.fault))
            ledger.blanket.append(replace(entry, fault=replace(entry.fault, level=level)))
        elif failure.symptom != symptom_of(entry.fault) or (
            oracle.target.is_saved and failure.fault.witness != entry.fault.witness
        ):
            report.notes.append(f"The known failure of {_title(entry)} is gone: renew the list.")
        else:
            report.count_once(ledger.account_for(failure, history=entry.earlier, known=True))
    oracle.forget()


def fails_as_before(known: Report, target: Adapter, report: Report) -> bool:
    """Whether an older list excuses the target for not building the graph that is asked for."""
    entries = (e for e in known.findings if e.excuses_its_claim and e.role == target.roles[0])
    return any(
        _again(entry, executor_under(report.settings, target, entry.role))
        for entry in entries
        if entry.fault.level == 0
    )


def _again(finding: Finding, executor: Executor) -> Failure | None:
    executor.oracle.focus()
    is_fixed = executor.oracle.target.is_saved or finding.role == "engines"
    for _ in range(1 if is_fixed else _TRIES):
        outcome = executor.afresh(finding.points, finding.earlier)
        others = (fault for fault in outcome.faults if fault.level <= finding.fault.level)
        if fault := outcome.fault_of(finding.fault.claim) or next(others, None):
            return Failure(finding.points, fault, outcome.answer)
    return None


def _title(finding: Finding) -> str:
    return f"{finding.fault.claim} at level {LEVELS[finding.fault.level]}"
