"""Saved findings, run again to see whether they are mended."""

from dataclasses import replace

from thetasix.check.adapters.adapter import Adapter, TargetName
from thetasix.check.detect import identify
from thetasix.check.known import again
from thetasix.check.options import CONVENTIONS
from thetasix.check.report import Report
from thetasix.check.roles import executor_under
from thetasix.model.errors import InputError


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
        failure = again(finding, executor_under(report.settings, target, finding.role))
        fault = failure and replace(failure.fault, level=finding.fault.level)
        report.count(finding.role, (fault or finding.fault).claim, finding.fault.level, bool(fault))
        report.largest_input = max(report.largest_input, len(finding.points))
        if fault:
            is_unchanged = (fault.reason, fault.actual) == (
                finding.fault.reason,
                finding.fault.actual,
            )
            kept = finding if is_unchanged else replace(finding, cause=None, cause_id=None)
            report.findings.append(
                replace(kept, fault=fault, known=False, answer=failure.answer if failure else None)
            )
        else:
            report.notes.append(f"Mended: {finding.title}.")
    report.form = target.form
    return report


def _is_as_asked_now(saved: Report, report: Report, target: Adapter) -> bool:
    """If so, the findings are judged as was asked for at first."""
    assert saved.asked is not None
    if target.is_saved:  # the report holds neither the points nor a witness
        return False
    identity = identify(target, saved.asked, CONVENTIONS)
    if identity.settings == saved.settings:
        return False
    if identity.settings != saved.asked or identity.alternative:
        raise InputError(
            "the target now builds neither what it did nor what was asked for: check it again"
        )
    report.settings = replace(saved.asked, level=report.settings.level)
    report.notes.append(
        f"Mended: it follows the conventions that were asked for, on {saved.asked.family}."
    )
    return True


def fails_as_before(known: Report, target: Adapter, report: Report) -> bool:
    """Whether an older list excuses the target for not building the graph that is asked for."""
    entries = (e for e in known.findings if e.excuses_its_claim and e.role == target.roles[0])
    return any(
        again(entry, executor_under(report.settings, target, entry.role))
        for entry in entries
        if entry.fault.level == 0
    )
