"""The result of a check: how often each claim was tried, and what was found."""

from dataclasses import dataclass, field

from thetasix.check.fault import Fault
from thetasix.check.settings import LEVELS, Settings
from thetasix.check.targets.target import TargetName
from thetasix.exact.point import Point


@dataclass
class Finding:
    """A fault, with the concrete input that shows it. Its level is that of the fault."""

    role: str
    fault: Fault
    points: list[Point]
    shrunk_from: int
    earlier: list[list[Point]] = field(default_factory=list)
    """The inputs that must come first, if the fault depends on them."""
    known: bool = False

    def covers(self, role: str, fault: Fault) -> bool:
        """What is broken at a lenient level is no news at a stricter one."""
        same = self.role == role and self.fault.claim == fault.claim
        return same and self.fault.level <= fault.level


@dataclass
class Row:
    """For each level, how many inputs tried a claim and how many broke it."""

    tried: list[int] = field(default_factory=lambda: [0] * len(LEVELS))
    failed: list[int] = field(default_factory=lambda: [0] * len(LEVELS))


@dataclass
class Report:
    target: TargetName
    settings: Settings
    rows: dict[tuple[str, str], Row] = field(default_factory=dict)
    """By role and claim."""
    findings: list[Finding] = field(default_factory=list)
    explanations: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    largest_input: int = 0
    interrupted: bool = False

    def decides(self, finding: Finding) -> bool:
        return not finding.known and finding.fault.level <= LEVELS.index(self.settings.level)

    def is_foremost(self, finding: Finding) -> bool:
        """Whether it decides, at the most lenient level that does: the one to mend first."""
        rivals = (f for f in self.findings if f.role == finding.role and self.decides(f))
        return self.decides(finding) and all(f.fault.level >= finding.fault.level for f in rivals)

    @property
    def has_failed(self) -> bool:
        return any(map(self.decides, self.findings))

    @property
    def passed(self) -> bool:
        return not self.interrupted and not self.has_failed

    def verdict_at(self, level: int) -> str:
        if any(row.failed[level] for row in self.rows.values()):
            return "fail"
        return "pass" if any(row.tried[level] for row in self.rows.values()) else "not tried"

    def count(self, role: str, claim: str, level: int, failed: bool) -> None:
        row = self.rows.setdefault((role, claim), Row())
        row.tried[level] += 1
        row.failed[level] += failed

    def is_news(self, role: str, fault: Fault) -> bool:
        return not any(finding.covers(role, fault) for finding in self.findings)

    def add(self, finding: Finding) -> None:
        self.findings = [f for f in self.findings if not finding.covers(f.role, f.fault)]
        self.findings.append(finding)
        self.findings.sort(key=lambda f: f.fault.level)

    def merge(self, other: "Report") -> None:
        for key, theirs in other.rows.items():
            row = self.rows.setdefault(key, Row())
            for level in range(len(LEVELS)):
                row.tried[level] += theirs.tried[level]
                row.failed[level] += theirs.failed[level]
        for finding in other.findings:
            if self.is_news(finding.role, finding.fault):
                self.add(finding)
        self.explanations = list(dict.fromkeys(self.explanations + other.explanations))
        self.notes = list(dict.fromkeys(self.notes + other.notes))
        self.largest_input = max(self.largest_input, other.largest_input)
        self.interrupted |= other.interrupted
