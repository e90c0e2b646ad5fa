"""The public graph: one interface over both engines."""

import operator
import warnings
from collections.abc import Iterable, Sequence
from typing import Any

from thetasix import exact
from thetasix.model.errors import InputError, InputWarning
from thetasix.model.family import Family
from thetasix.model.route import Route

ENGINES = ("fast", "exact")


class Graph:
    """Made by `half_theta6`, `theta`, `half_theta` or `yao`. Vertices count from 0."""

    def __init__(self, points: Iterable[Any], family: Family, engine: str = "fast") -> None:
        if engine not in ENGINES:
            raise InputError(f"unknown engine {engine!r}: choose fast or exact")
        self.family = family
        self._graph = exact.Graph(points, family)
        firsts = self._graph.first_occurrence
        if repeats := [vertex for vertex, first in enumerate(firsts) if vertex != first]:
            warnings.warn(
                f"point {repeats[0]} repeats point {firsts[repeats[0]]} ({len(repeats)} in all):"
                " a repeat gets no edges and stands for its first occurrence",
                InputWarning,
                stacklevel=3,
            )

    def __len__(self) -> int:
        return len(self._graph.points)

    @property
    def points(self) -> Sequence[Any]:
        """Pairs (x, y), as the engine holds them."""
        return self._graph.points

    @property
    def edges(self) -> Sequence[tuple[int, int]]:
        """The directed edges (i, j), sorted."""
        return self._graph.edges

    def route(self, source: int, target: int, algorithm: str | None = None) -> Route:
        """One route. The default is `memoryless` on half-Θ6; `shortest` gives a shortest path."""
        return exact.route(self._graph, self._vertex(source), self._vertex(target), algorithm)

    def worst_pair(self, algorithm: str | None = None) -> Route | None:
        """The route of the greatest ratio; with `shortest`, that is the spanning ratio."""
        return exact.worst_pair(self._graph, algorithm)

    def _vertex(self, number: int) -> int:
        if not 0 <= operator.index(number) < len(self):
            raise InputError(f"there is no vertex {number}: the {len(self)} points count from 0")
        return operator.index(number)


def half_theta6(points: Iterable[Any], engine: str = "fast", *, parity: str = "even") -> Graph:
    """The half-Θ6 graph, which is the TD-Delaunay triangulation."""
    return Graph(points, Family("half", 6, parity), engine)


def half_theta(
    points: Iterable[Any], k: int = 6, engine: str = "fast", *, parity: str = "even"
) -> Graph:
    """The edges of Θ_k in its even or its odd cones, for even k."""
    return Graph(points, Family("half", k, parity), engine)


def theta(points: Iterable[Any], k: int = 6, engine: str = "fast") -> Graph:
    """Θ_k: from each point, in each of k cones, an edge to the nearest along the bisector."""
    return Graph(points, Family("theta", k), engine)


def yao(points: Iterable[Any], k: int = 6, engine: str = "fast") -> Graph:
    """Yao_k: from each point, in each of k cones, an edge to the nearest by distance."""
    return Graph(points, Family("yao", k), engine)
