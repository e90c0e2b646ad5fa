"""All that the checker needs to know of a kind of graph. `kinds` has the implementations."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import TYPE_CHECKING

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.fault import Fault, Outcome
from thetasix.check.graph_view import GraphView
from thetasix.check.settings import Settings
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point

if TYPE_CHECKING:
    from thetasix.check.engine.experiment import Explainer
    from thetasix.check.explain.answers import Rule
    from thetasix.check.search.probe import Probe
    from thetasix.draw import Sketch

LargeInputs = Iterator[tuple[int, Callable[[], list[Point]]]]
"""Each with its size, to be made only if the target is quick enough for it."""


class GraphKind(ABC):
    can_be_routed = True
    is_scale_free = True
    """Whether moving and scaling an input leaves the right answer as it is."""
    is_directed = True
    """Whether a builder's edges are judged with their direction."""
    least_points = 2
    """On fewer, the graph is not defined."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    # Inputs

    @abstractmethod
    def inputs(self, level: int, rng: Random, count: int, routed: bool) -> Iterator[list[Point]]:
        """Small ones first. Those to be `routed` on have a hard route from point 0 to point 1."""

    @abstractmethod
    def large_inputs(self, seed: str, routed: bool) -> LargeInputs: ...

    def hard_routes(self, rng: Random) -> Iterator[list[Point]]:
        """Known worst cases of routers, clear of ties."""
        return iter(())

    def simpler(self, points: list[Point]) -> Iterator[list[Point]]:
        """Ways to shrink an input that only this kind knows."""
        return iter(())

    # Ties

    @abstractmethod
    def closeness(self, points: Sequence[Point]) -> int:
        """The level of the input: how near it comes to any tie at all."""

    @abstractmethod
    def grade(self, points: Sequence[Point], fault: Fault, routed: bool) -> int:
        """The level of a fault that needs all of this input. Only ties that matter count."""

    @abstractmethod
    def clearance(self, pairs: Sequence[Pair]) -> float:
        """On a few points: by how much they miss the ties that a picture would hide."""

    def finest_detail(self, pairs: Sequence[Pair]) -> float:
        """The least length that a target must resolve, besides the distances of the points."""
        return float("inf")

    # Builders

    @abstractmethod
    def edges(self, points: Sequence[Point]) -> list[Edge]:
        """By our tie rule."""

    @abstractmethod
    def judge(self, plane: Plane, edges: list[Edge]) -> Outcome:
        """Any fixed way of settling ties is right. What an answer settles is remembered."""

    def forget(self) -> None:  # noqa: B027
        """What earlier answers have settled."""

    def may_refuse(self, plane: Plane) -> bool:
        """Whether a builder may raise, or give nothing, on these points."""
        return False

    # Routers

    @abstractmethod
    def views(self, points: Sequence[Point]) -> Iterator[GraphView]:
        """Under our tie rule, and then under the others that a router may be meant for."""

    def view(self, points: Sequence[Point]) -> GraphView:
        return next(self.views(points))

    @abstractmethod
    def probe(self, target: Adapter, positive: bool) -> "Probe": ...

    # Reports

    @property
    @abstractmethod
    def rule(self) -> "Rule":
        """The definition in floating point, for explainers to compare other rules with."""

    @abstractmethod
    def explainers(self, routed: bool, level: int) -> Sequence["Explainer"]:
        """For a witness of this level, the most telling first."""

    @abstractmethod
    def draw(self, sketch: "Sketch", fault: Fault, name: Callable[[int], str]) -> None:
        """What decides the fault: the cones, or the disks."""
