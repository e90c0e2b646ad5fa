"""One thing that a target did wrong on one input."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from thetasix.check.settings import GENERAL, LEVELS
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.point import Point

CONDUCT = ("no-crash", "no-hang", "no-flood", "well-formed")
"""What is asked of every call, whatever the geometry."""
WRONG_EDGES = "wrong edges"
_LONGEST_MESSAGE = 300


@dataclass(frozen=True)
class Fault:
    claim: str
    reason: str
    level: int = GENERAL
    """The most lenient level that would still call this wrong."""
    witness: tuple[int, ...] = ()
    expected: tuple[Edge, ...] = ()
    actual: tuple[Edge, ...] = ()
    triangle: Edge | None = None
    route: Edge | None = None
    """The source and the target, if it happened on a route."""
    exit_status: int | None = None
    stdout: str = ""
    stderr: str = ""
    headers: tuple[str, ...] = ()
    """The packet's header after each hop of `actual`."""
    loop: int | None = None
    """The hop at which a loop begins, counted from 1."""
    is_intermittent: bool = False
    """Whether the same input has also been seen to pass."""

    @classmethod
    def of(cls, violation: Violation, one_based: bool = False, level: int = GENERAL) -> "Fault":
        v = violation
        return cls(v.claim, v.reason(one_based), level, v.witness, v.expected, v.actual, v.triangle)


@dataclass
class Outcome:
    tried: list[str] = field(default_factory=list)
    """The claims that this input put to the test."""
    faults: list[Fault] = field(default_factory=list)
    answer: list[Edge] | None = None
    """A builder's edges, as it numbers them."""
    seconds: float | None = None
    """How long a builder took over them."""
    asked: Counter[str] = field(default_factory=Counter)
    """How many edges, routes and hops were judged. With none, the input has tested nothing."""

    def level(self) -> int:
        """The most lenient level with a fault; past the last if there is none."""
        return min((fault.level for fault in self.faults), default=len(LEVELS))

    def fault_of(self, claim: str) -> Fault | None:
        return next((fault for fault in self.faults if fault.claim == claim), None)


class Misbehaviour(Exception):
    """The target gave no answer that could be judged."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.reason)
        self.fault = fault


def abridged(message: str) -> str:
    """On one line, and without its middle if it is long: the end often says most."""
    text, part = " ".join(message.split()), _LONGEST_MESSAGE // 2
    return text if len(text) <= _LONGEST_MESSAGE else f"{text[:part]} … {text[-part:]}"


@dataclass
class Failure:
    points: list[Point]
    fault: Fault
    answer: Sequence[Edge] | None = None

    @cached_property
    def pairs(self) -> list[tuple[float, float]]:
        return [point.to_floats() for point in self.points]

    @property
    def edges(self) -> Sequence[Edge]:
        return () if self.answer is None else self.answer

    @cached_property
    def symptom(self) -> str:
        return symptom_of(self.fault)

    @cached_property
    def question(self) -> list[tuple[float, float]]:
        """The input with a route's ends first, where a quick examination looks."""
        ends = list(dict.fromkeys(self.fault.route or ()))
        others = (pair for p, pair in enumerate(self.pairs) if p not in ends)
        return [*(self.pairs[p] for p in ends), *others]


def symptom_of(fault: Fault) -> str:
    """Faults that look alike from outside. One wrong choice can break either claim on edges."""
    if fault.claim in ("one-edge-per-cone", "empty-triangle", "no-edge-missing", "no-edge-extra"):
        return WRONG_EDGES
    if fault.claim != "no-crash":
        return fault.claim
    names = re.findall(r"(?<=raised )\w+", fault.reason)
    names = names or re.findall(r"\w+(?:Error|Exception)\b", fault.stderr)
    return f"no-crash {names[-1] if names else fault.exit_status}"
