"""Saved findings, run again: to see whether they are mended, or to excuse those already known."""

from dataclasses import replace

from thetasix.check.examiners.roles import examiner_for
from thetasix.check.fault import Fault
from thetasix.check.investigate import reproduce
from thetasix.check.report import Finding, Report
from thetasix.check.settings import LEVELS, Settings
from thetasix.check.targets.target import Target, TargetName
from thetasix.model.errors import InputError

_TRIES = 5
"""A fault that depends on chance must not look mended too easily."""


def replay(saved: Report, name: TargetName, target: Target, settings: Settings) -> Report:
    """Whatever is wrong with a saved input counts, even if it is not what was wrong before."""
    report = Report(name, settings, notes=[] if saved.findings else ["There is nothing to replay."])
    for finding in saved.findings:
        fault = _again(finding, target, settings)
        report.count(finding.role, (fault or finding.fault).claim, finding.fault.level, bool(fault))
        report.largest_input = max(report.largest_input, len(finding.points))
        if fault:
            same_level = replace(fault, level=finding.fault.level)
            report.findings.append(replace(finding, fault=same_level, known=False))
        else:
            report.notes.append(f"Mended: {_title(finding)}.")
    return report


def mark_known(report: Report, known: Report, target: Target) -> None:
    """An entry excuses its claim, at its level and stricter ones, for as long as it still fails."""
    for entry in (entry for entry in known.findings if entry.role in target.roles):
        fault = _again(entry, target, report.settings)
        if fault is None or fault.claim != entry.fault.claim:
            report.notes.append(f"The known failure of {_title(entry)} is gone: renew the list.")
            continue
        for finding in report.findings:
            finding.known |= entry.covers(finding.role, finding.fault)
    if not report.has_failed:
        report.explanations.clear()


def _again(finding: Finding, target: Target, settings: Settings) -> Fault | None:
    if finding.role not in target.roles:
        raise InputError(f"a finding is about a {finding.role}, which this target is not")
    examiner = examiner_for(finding.role, target, settings)
    examiner.dwell()
    for _ in range(1 if target.is_saved or finding.role == "engines" else _TRIES):
        outcome = reproduce(examiner, finding.points, finding.earlier)
        others = (fault for fault in outcome.faults if fault.level <= finding.fault.level)
        if fault := outcome.fault_of(finding.fault.claim) or next(others, None):
            return fault
    return None


def _title(finding: Finding) -> str:
    return f"{finding.fault.claim} at level {LEVELS[finding.fault.level]}"
