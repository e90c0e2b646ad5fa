"""The result of a check: how often each claim was tried, and what was found."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from thetasix.check.adapters.adapter import Form, TargetName
from thetasix.check.fault import Fault, symptom_of
from thetasix.check.settings import LEVELS, Settings
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point

_FEWEST_INPUTS_OF_A_PASS = 5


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
    cause_id: str | None = None
    answer: Sequence[Edge] | None = None
    """A builder's edges on these points."""
    excuses_its_claim: bool = False
    """Saved before faults were told apart: as a known failure, it stands for its whole claim."""
    numbers: list[int] | None = None
    """If it takes a whole large file, `points` are only those involved, with these numbers."""

    @property
    def title(self) -> str:
        return f"{self.fault.claim} at level {LEVELS[self.fault.level]}"

    @property
    def key(self) -> str:
        """The same for two findings of one fault."""
        return self.cause_id or symptom_of(self.fault)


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
    form: Form | None = None
    judged: Counter[str] = field(default_factory=Counter)
    """How many edges, routes and hops."""
    passes: list[list[str]] = field(default_factory=lambda: [[] for _ in LEVELS])
    """For each level, the digests of the first generated inputs that passed."""
    is_generated: bool = False
    is_thinned: bool = False
    """Whether a slow target got fewer or smaller inputs."""
    stopped_early: bool = False
    is_vacuous: bool = False
    """Whether nothing was asked that a wrong target could have got wrong."""
    fits_no_graph: bool = False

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
        return not (self.interrupted or self.has_failed or self.is_vacuous)

    def verdict_at(self, level: int) -> str:
        if self.asked or any(row.failed[level] for row in self.rows.values()):
            return "fail"
        tried = self.inputs_at(level)
        is_few = self.is_generated and tried < _FEWEST_INPUTS_OF_A_PASS
        return "not tried" if not tried else "hardly tried" if is_few else "pass"

    def inputs_at(self, level: int) -> int:
        return max((row.tried[level] for row in self.rows.values()), default=0)

    def note(self, text: str) -> bool:
        """Whether it is new."""
        self.notes += [text] * (is_new := text not in self.notes)
        return is_new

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
        self.judged += other.judged
        self.form = self.form or other.form
        self.passes = self.passes if any(self.passes) else other.passes
        for flag in ("interrupted", "is_generated", "is_thinned", "stopped_early"):
            setattr(self, flag, getattr(self, flag) or getattr(other, flag))


def _is_one_fault(one: Finding, other: Finding) -> bool:
    """Between rounds. A finding without a cause is taken for any other of its claim."""
    is_vague = one.fault.claim == other.fault.claim and not (one.cause and other.cause)
    return (one.role, one.known) == (other.role, other.known) and (one.key == other.key or is_vague)
