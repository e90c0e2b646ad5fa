"""The result of a check: how often each claim was tried, and what was found."""

from dataclasses import dataclass, field

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.fault import Fault
from thetasix.check.settings import LEVELS, Settings
from thetasix.exact.point import Point

NO_KNOWN_GRAPH = "It builds no graph that we know."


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
    cause: str | None = None
    """What an experiment has confirmed."""
    key: str = ""
    """The same for two findings of one fault."""
    excuses_its_claim: bool = False
    """Saved before faults were told apart: as a known failure, it stands for its whole claim."""
    numbers: list[int] | None = None
    """If it takes a whole large file, `points` are only those involved, with these numbers."""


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
    fit: float | None = None
    """How well the target was seen to follow `settings`, from 0 to 1."""
    asked: Settings | None = None
    """What was asked for, if the target follows other conventions and was judged by those."""
    is_known_to_differ: bool = False
    source: tuple[str, ...] = ()
    """The words that name the user's points."""

    @property
    def is_not_as_asked(self) -> bool:
        return self.asked is not None and not self.is_known_to_differ

    def decides(self, finding: Finding) -> bool:
        return not finding.known and finding.fault.level <= LEVELS.index(self.settings.level)

    @property
    def has_failed(self) -> bool:
        return self.is_not_as_asked or any(map(self.decides, self.findings))

    @property
    def passed(self) -> bool:
        return not self.interrupted and not self.has_failed

    def verdict_at(self, level: int) -> str:
        if self.asked or any(row.failed[level] for row in self.rows.values()):
            return "fail"
        return "pass" if any(row.tried[level] for row in self.rows.values()) else "not tried"

    def count(self, role: str, claim: str, level: int, failed: bool) -> None:
        row = self.rows.setdefault((role, claim), Row())
        row.tried[level] += 1
        row.failed[level] += failed

    def count_once(self, finding: Finding) -> None:
        """Its witness is an input too, and may be of a more lenient level than any that failed."""
        row = self.rows.get((finding.role, finding.fault.claim))
        if row is None or not row.failed[finding.fault.level]:
            self.count(finding.role, finding.fault.claim, finding.fault.level, failed=True)

    def add(self, finding: Finding) -> None:
        self.findings.append(finding)
        self.findings.sort(key=lambda f: f.fault.level)

    def withdraw(self, finding: Finding) -> None:
        self.findings = [other for other in self.findings if other is not finding]

    def merge(self, other: "Report") -> None:
        for key, theirs in other.rows.items():
            row = self.rows.setdefault(key, Row())
            for level in range(len(LEVELS)):
                row.tried[level] += theirs.tried[level]
                row.failed[level] += theirs.failed[level]
        for finding in other.findings:
            same = [f for f in self.findings if _is_one_fault(f, finding)]
            if all(f.fault.level > finding.fault.level for f in same):
                self.findings = [f for f in self.findings if f not in same]
                self.add(finding)
        self.explanations = list(dict.fromkeys(self.explanations + other.explanations))
        self.notes = list(dict.fromkeys(self.notes + other.notes))
        self.largest_input = max(self.largest_input, other.largest_input)
        self.interrupted |= other.interrupted


def _is_one_fault(one: Finding, other: Finding) -> bool:
    """Between rounds. A finding without a cause is taken for any other of its claim."""
    is_vague = one.fault.claim == other.fault.claim and not (one.cause and other.cause)
    return (one.role, one.known) == (other.role, other.known) and (one.key == other.key or is_vague)
