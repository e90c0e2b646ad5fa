"""What the runner needs of anything that judges a target on an input."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from random import Random

import numpy as np

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.fault import Fault
from thetasix.check.inputs.generation import generated
from thetasix.check.inputs.large import large_inputs
from thetasix.check.inputs.levels import decisive_level, level_of, safe_margin
from thetasix.check.settings import EXACT, GENERAL, LEVELS, Settings
from thetasix.claims.nearest import Cones
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point

CONDUCT = ("no-crash", "no-hang", "no-flood", "well-formed")
"""What is asked of every call, whatever the geometry."""
_FEW_POINTS = 12
"""Among more, a tie is likely to have nothing to do with the fault."""


@dataclass
class Outcome:
    tried: list[str] = field(default_factory=list)
    """The claims that this input put to the test."""
    faults: list[Fault] = field(default_factory=list)
    answer: list[Edge] | None = None
    """A builder's edges, as it numbers them."""
    seconds: float | None = None
    """How long a builder took over them."""

    def level(self) -> int:
        """The most lenient level with a fault; past the last if there is none."""
        return min((fault.level for fault in self.faults), default=len(LEVELS))

    def fault_of(self, claim: str) -> Fault | None:
        return next((fault for fault in self.faults if fault.claim == claim), None)


class Oracle(ABC):
    """The defaults are those of a graph with cones."""

    role: str
    is_scale_free = True
    """Whether moving and scaling an input leaves the right answer as it is."""

    def __init__(self, target: Adapter, settings: Settings) -> None:
        self.target, self.settings = target, settings
        self._asks_again = 1

    def _doubt(self) -> None:
        """An answer has changed once. Ask more often now, so that chance cannot hide it."""
        self._asks_again = 8

    @abstractmethod
    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        """Without `thorough`, only what shrinking needs: one answer, or the route from 0 to 1."""

    def inputs(self, level: int, rng: Random) -> Iterator[list[Point]]:
        """Those that are generated for this level, small ones first."""
        return generated(self.settings, level, rng)

    def large_inputs(self, seed: str) -> Iterator[tuple[int, Callable[[], list[Point]]]]:
        """Each with its size, to be made only if the target is quick enough for it."""
        return large_inputs(self.settings, seed)

    def closeness(self, points: Sequence[Point]) -> int:
        """The level of the input: how near it comes to any tie at all."""
        return level_of(Plane(points), self.settings.layout, self.settings.margin)

    def grade(self, points: Sequence[Point], fault: Fault) -> int:
        """The level of a fault that needs all of this input. Only ties that matter count."""
        if len(points) > _FEW_POINTS or not self.settings.family.has_cones:
            return fault.level
        level, layout, plane = self.closeness(points), self.settings.layout, Plane(points)
        if level != GENERAL and self.role == "router":  # it also asks which cone holds the target
            rays = [sector.right.left for sector in layout.sectors]
            gaps = np.diff(np.sort([plane.projections(ray) for ray in rays]))
            if level == EXACT or gaps.min() < self.settings.margin:
                return fault.level if fault.witness else level
        if level != GENERAL:
            margin = safe_margin(plane, self.settings.margin)
            level = decisive_level(Cones(plane, layout, margin), margin)
        return level if self.role == "router" else max(level, fault.level)

    def simpler(self, points: list[Point]) -> Iterator[list[Point]]:
        """Ways to simplify an input that only this kind of graph knows."""
        return iter(())

    def notes(self) -> list[str]:
        """What the report should say besides, when all inputs have been examined."""
        return []

    def focus(self) -> None:  # noqa: B027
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
