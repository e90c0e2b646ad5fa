"""A report as JUnit XML: a suite for each level, a case for each claim."""

from xml.etree import ElementTree as ET

from thetasix.check.output import text
from thetasix.check.report import Report
from thetasix.check.settings import LEVELS
from thetasix.model.errors import printable


def to_junit(report: Report) -> bytes:
    root = ET.Element("testsuites", name=printable(text.title(report)))
    for level, name in enumerate(LEVELS):
        suite = ET.SubElement(root, "testsuite", name=name)
        properties = ET.SubElement(suite, "properties")
        ET.SubElement(properties, "property", name="seed", value=str(report.settings.seed))
        for (role, claim), row in report.rows.items():
            if row.tried[level]:
                case = ET.SubElement(suite, "testcase", classname=f"{role}.{name}", name=claim)
                if row.failed[level]:
                    _add_failure(case, report, role, claim, level)
        if report.is_not_as_asked and level == 0:
            case = ET.SubElement(suite, "testcase", classname="thetasix", name="is-as-asked")
            ET.SubElement(case, "failure", message=printable(text.verdict(report)))
        if report.interrupted and level == 0:
            case = ET.SubElement(suite, "testcase", classname="thetasix", name="runs-to-the-end")
            ET.SubElement(case, "error", message="interrupted")
        tags = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
        for attribute, tag in tags.items():
            suite.set(attribute, str(len(suite.findall(f".//{tag}"))))
    ET.indent(root)
    document: bytes = ET.tostring(root, "utf-8", xml_declaration=True)
    return document + b"\n"


def _add_failure(case: ET.Element, report: Report, role: str, claim: str, level: int) -> None:
    """What does not decide the exit code is marked as skipped, so that CI agrees with it."""
    same_role = [finding for finding in report.findings if finding.role == role]
    findings = [
        f for f in same_role if f.fault.claim == claim and f.fault.level <= level
    ] or same_role
    findings.sort(key=lambda finding: not report.decides(finding))
    decides = report.decides(findings[0]) and level <= LEVELS.index(report.settings.level)
    message = printable(findings[0].fault.reason)
    element = ET.SubElement(case, "failure" if decides else "skipped", message=message)
    lines = (line for finding in findings for line in text.details(report, finding))
    element.text = "\n".join(map(printable, [*lines, *report.explanations]))
