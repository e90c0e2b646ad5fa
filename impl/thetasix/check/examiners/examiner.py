"""What the runner needs of anything that judges a target on an input."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from thetasix.check.fault import Fault
from thetasix.check.settings import LEVELS, Settings
from thetasix.check.targets.target import Target
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point

CONDUCT = ("no-crash", "no-hang", "no-flood", "well-formed")
"""What is asked of every call, whatever the geometry."""


@dataclass
class Outcome:
    tried: list[str] = field(default_factory=list)
    """The claims that this input put to the test."""
    faults: list[Fault] = field(default_factory=list)
    answer: list[Edge] | None = None
    """A builder's edges, as it numbers them."""

    def level(self) -> int:
        """The most lenient level with a fault; past the last if there is none."""
        return min((fault.level for fault in self.faults), default=len(LEVELS))

    def fault_of(self, claim: str) -> Fault | None:
        return next((fault for fault in self.faults if fault.claim == claim), None)


class Examiner:
    role: str

    def __init__(self, target: Target, settings: Settings) -> None:
        self.target, self.settings = target, settings
        self._asks_again = 1

    def _doubt(self) -> None:
        """An answer has changed once. Ask more often now, so that chance cannot hide it."""
        self._asks_again = 8

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        """Without `thorough`, only what shrinking needs: one answer, or the route from 0 to 1."""
        raise NotImplementedError

    def dwell(self) -> None:
        """There is only one input, the user's own, so spend more on it."""

    def forget(self) -> None:
        """Start afresh: nothing that earlier inputs left behind may matter any more."""
        self.target.restart()

    @contextmanager
    def impatient(self) -> Iterator[None]:
        """Give up on a call much sooner, as long as that is far longer than any has taken."""
        timeout = self.target.timeout
        self.target.timeout = min(timeout, max(0.5, 10 * self.target.slowest))
        try:
            yield
        finally:
            self.target.timeout = timeout
