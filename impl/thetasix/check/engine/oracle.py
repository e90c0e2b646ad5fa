"""What the engine needs of anything that judges a target on an input."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from random import Random
from typing import TYPE_CHECKING

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.walker import Trace
from thetasix.check.fault import Fault, Outcome
from thetasix.check.graph_kind import GraphKind, LargeInputs
from thetasix.check.graph_view import GraphView
from thetasix.check.inputs.placing import over_the_range
from thetasix.exact.point import Point

if TYPE_CHECKING:
    from thetasix.check.engine.executor import Executor
    from thetasix.check.engine.experiment import Explainer

_ASKED_AGAIN_IN_DOUBT = 8


class Oracle(ABC):
    role: str
    is_routed = False
    has_limits = True
    """Whether the target may be slow, and may fail outside the ordinary range of coordinates."""

    def __init__(self, target: Adapter, kind: GraphKind) -> None:
        self.target, self.kind, self.settings = target, kind, kind.settings
        self.is_focused = False
        """There is only one input, the user's own, so more is spent on it."""
        self._asks_again = 1

    def _doubt(self) -> None:
        """An answer has changed once. Ask more often now, so that chance cannot hide it."""
        self._asks_again = _ASKED_AGAIN_IN_DOUBT

    @abstractmethod
    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        """Without `thorough`, only what shrinking needs: one answer, or the route from 0 to 1."""

    def inputs(self, level: int, rng: Random, count: int) -> Iterator[list[Point]]:
        """Those that are generated for this level, small ones first."""
        usual = self.kind.inputs(level, rng, count, self.is_routed)
        return over_the_range(usual, self.kind, level, rng)

    def searched_inputs(self, rng: Random, executor: "Executor") -> Iterator[list[Point]]:
        """Of level general, and found by asking the target."""
        return iter(())

    def large_inputs(self, seed: str) -> LargeInputs:
        return self.kind.large_inputs(seed, self.is_routed)

    def grade(self, points: Sequence[Point], fault: Fault) -> int:
        return self.kind.grade(points, fault, self.is_routed)

    def explainers(self, level: int) -> Sequence["Explainer"]:
        return self.kind.explainers(self.is_routed, level)

    def traces(self, view: GraphView, thorough: bool = True) -> Iterator[Trace]:
        """The routes that `examine` would judge."""
        return iter(())

    def notes(self) -> list[str]:
        """What the report should say besides, when all inputs have been examined."""
        return []

    def forget(self) -> None:
        """Start afresh: nothing that earlier inputs left behind may matter any more."""
        self.target.restart()
        self.kind.forget()
