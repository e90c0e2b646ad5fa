"""A route as both engines report it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from typing import Any, Generic, TypeVar

P = TypeVar("P")


class Colour(IntEnum):
    """The colours of the cones 0, 2 and 4 of Θ6, and of the cones opposite them."""

    BLUE = 0
    RED = 1
    GREEN = 2

    @classmethod
    def of_cone(cls, cone: int) -> "Colour":
        return cls(2 * cone % 3)

    def __str__(self) -> str:
        return self.name.lower()


class Case(StrEnum):
    """Why a step was taken; see spec/routing.md."""

    FORWARD = "forward"
    ONE_EMPTY = "one-empty"
    BOTH_EMPTY = "both-empty"
    INTO_SMALLER = "into-smaller"
    SOURCE_LINE = "source-line"
    CROSSED_BOUNDARY = "crossed-boundary"
    SHORTCUT = "shortcut"
    SHORTEST = "shortest"
    GREEDY = "greedy"
    SWEEP = "sweep"
    FACE = "face"
    PAID = "paid"
    COMPASS = "compass"


@dataclass
class Packet(Generic[P]):
    """What travels with a route. A router changes `header` in place."""

    source: P
    previous: P | None = None
    header: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Step:
    start: int
    end: int
    case: Case
    colour: Colour | None
    """The colour of the edge walked; None unless k is 6."""
    line: Colour | None = None
    """For a side step, the colour whose level line it follows."""
    header: Mapping[str, Any] | None = field(default=None, compare=False, repr=False)
    """What a router with a header sent along this edge."""


@dataclass(frozen=True)
class Route:
    """A walk from `source` towards `target`. A repeated point stands for its first occurrence."""

    algorithm: str
    source: int
    target: int
    steps: list[Step]
    length: float
    ratio: float
    """Length over distance: 1 from a point to itself, infinite if the walk does not arrive."""
    bound: float | None
    """The worst ratio that the algorithm allows for this pair, if it has one."""

    @property
    def path(self) -> list[int]:
        """The vertices in order. A walk that loops ends at the first vertex it sees twice."""
        return [self.source, *(step.end for step in self.steps)]

    @property
    def arrived(self) -> bool:
        return self.path[-1] == self.target

    def _shown_by(self, painter: Callable[["Route"], str | None]) -> "Route":
        """A route has no coordinates, so the graph that made it lends it a way to be drawn."""
        vars(self)["_painter"] = painter
        return self

    def _repr_svg_(self) -> str | None:
        painter = vars(self).get("_painter")
        return painter(self) if painter else None

    def __getstate__(self) -> dict[str, object]:
        """A copy or a pickle must not drag the whole graph along."""
        return {name: value for name, value in vars(self).items() if name != "_painter"}
