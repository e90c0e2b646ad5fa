"""One thing that a target did wrong on one input."""

from dataclasses import dataclass

from thetasix.check.settings import GENERAL
from thetasix.claims.violation import Edge, Violation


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

    @classmethod
    def of(cls, violation: Violation, one_based: bool = False, level: int = GENERAL) -> "Fault":
        v = violation
        return cls(v.claim, v.reason(one_based), level, v.witness, v.expected, v.actual, v.triangle)


class Misbehaviour(Exception):
    """The target gave no answer that could be judged."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.reason)
        self.fault = fault
