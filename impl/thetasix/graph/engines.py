"""Both engines behind the same few methods, and the choice between them."""

import math
import warnings
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thetasix import exact, fast, proximity
from thetasix.exact.point import as_points
from thetasix.exact.shortest import shortest_paths
from thetasix.exact.walk import can_route, steps
from thetasix.fast.arrays import FloatRows, Floats, IntRows, Ints
from thetasix.fast.doubles import NotDoubleError, as_rows
from thetasix.fast.routing import Measures, measure
from thetasix.fast.worst import WorstPair
from thetasix.model.algorithms import BASELINES, SHORTEST
from thetasix.model.errors import InputWarning
from thetasix.model.family import Family
from thetasix.model.memory import BYTES_PER_EDGE, check_room
from thetasix.model.route import Route

KERNELS_FROM = 500
"""On fewer points, the reference finds the edges of a graph without cones before numba loads."""


class FastEngine:
    name = "fast"

    def __init__(self, points: FloatRows, family: Family) -> None:
        check_room(len(points), family, BYTES_PER_EDGE[self.name])
        self._points, self._family, built = points, family, None
        if not family.has_cones and len(points) < KERNELS_FROM:
            built = self._reference.edges, self._reference.first_occurrence
        self.graph = fast.Graph(points, family, built=built)
        self.first_occurrence = self.graph.first_occurrence

    @cached_property
    def _reference(self) -> "ExactEngine":
        """It also walks the baselines, which have no kernel."""
        return ExactEngine(self._points.tolist(), self._family)

    @cached_property
    def points(self) -> FloatRows | Sequence[exact.Point]:
        if not self._family.has_cones:  # these have always given `Point` objects
            return as_points(self._points.tolist())
        view = self.graph.points.view()
        view.flags.writeable = False
        return view

    @property
    def edges(self) -> IntRows:
        return self.graph.edges

    def edge_lengths(self) -> Floats:
        starts, ends = self.graph.points[self.edges.T]
        with np.errstate(over="ignore", under="ignore"):
            lengths: Floats = np.hypot(*(ends - starts).T)
        return lengths

    def route(self, source: int, target: int, algorithm: str | None) -> Route:
        if algorithm in BASELINES:
            return self._reference.route(source, target, algorithm)
        return fast.route(self.graph, source, target, algorithm)

    def measure(self, sources: Ints, targets: Ints, algorithm: str) -> Measures:
        if algorithm in BASELINES:
            return self._reference.measure(sources, targets, algorithm)
        return measure(self.graph, sources, targets, algorithm)

    def worst_pair_search(self, algorithm: str) -> "WorstPair | ExactWorstPair":
        if algorithm in BASELINES:
            return self._reference.worst_pair_search(algorithm)
        return WorstPair(self.graph, algorithm)


class ExactEngine:
    name = "exact"

    def __init__(self, points: Collection[Any], family: Family) -> None:
        check_room(len(points), family, BYTES_PER_EDGE[self.name])
        self.graph = (exact.Graph if family.has_cones else proximity.Graph)(points, family)
        self.points = self.graph.points
        self.first_occurrence = np.array(self.graph.first_occurrence, np.int32)

    @cached_property
    def edges(self) -> IntRows:
        return np.array(self.graph.edges, np.int64).reshape(-1, 2)

    def edge_lengths(self) -> Floats:
        return np.array([float(self._length(edge)) for edge in self.graph.edges])

    def route(self, source: int, target: int, algorithm: str | None) -> Route:
        return exact.route(self.graph, source, target, algorithm)

    def measure(self, sources: Ints, targets: Ints, algorithm: str) -> Measures:
        """As the fast engine's `measure`."""
        measures = Measures.blank(len(sources))
        for pair, path in enumerate(self._paths(sources.tolist(), targets.tolist(), algorithm)):
            length, ratio = self._length(path), 1.0
            if path[-1] != targets[pair]:
                ratio = math.inf
            elif len(path) > 1:
                ratio = float(length.over_distance(self.points[path[0]], self.points[path[-1]]))
            measures.lengths[pair], measures.ratios[pair] = float(length), ratio
            measures.hops[pair], measures.stops[pair] = len(path) - 1, path[-1]
        return measures

    def worst_pair_search(self, algorithm: str) -> "ExactWorstPair":
        return ExactWorstPair(self, algorithm)

    def _paths(self, sources: list[int], targets: list[int], algorithm: str) -> Iterator[list[int]]:
        for s, pairs in groupby(zip(sources, targets, strict=True), key=lambda pair: pair[0]):
            ends = [t for _, t in pairs]
            if algorithm == SHORTEST:
                yield from self._shortest_paths(s, ends)
                continue
            for t in ends:
                allowed = can_route(self.graph, s, t, algorithm)
                walked = steps(self.graph, s, t, algorithm) if allowed else ()
                yield [s, *(step.end for step in walked)]

    def _shortest_paths(self, source: int, targets: list[int]) -> list[list[int]]:
        wanted = set(targets)
        found = shortest_paths(self.points, self.graph.neighbours, source)
        paths = {p[-1]: p for p in islice((p for p in found if p[-1] in wanted), len(wanted))}
        return [paths.get(target, [source]) for target in targets]

    def _length(self, path: Iterable[int]) -> exact.Length:
        return exact.Length.of_path(self.points[vertex] for vertex in path)


class ExactWorstPair:
    """As `WorstPair`. Its doubles are off by one place at most, and the reference decides."""

    def __init__(self, engine: ExactEngine, algorithm: str) -> None:
        self._engine, self._algorithm = engine, algorithm
        self._contenders: list[tuple[int, int]] = []

    def consider(self, sources: Ints, targets: Ints) -> tuple[Floats, NDArray[np.bool_]]:
        measures = self._engine.measure(sources, targets, self._algorithm)
        ratios, lost = measures.outcomes(targets, self._algorithm)
        greatest = min(np.fmax.reduce(ratios, initial=0.0), np.finfo(float).max)
        close = ratios >= greatest * (1 - 2.0**-50)
        self._contenders += zip(sources[close].tolist(), targets[close].tolist(), strict=True)
        return ratios, lost

    def pair(self) -> tuple[int, int] | None:
        worst = exact.worst_pair(self._engine.graph, self._algorithm, self._contenders)
        return None if worst is None else (worst.source, worst.target)


def start_engine(points: Any, family: Family, name: str) -> FastEngine | ExactEngine:
    """The engine that was asked for, or the exact one where the fast one has no answer."""
    rows = as_rows(points)
    if name == "fast":
        try:
            return FastEngine(fast.as_doubles(rows), family)
        except NotDoubleError as error:
            if family.has_cones or len(rows) >= KERNELS_FROM:
                warnings.warn(
                    f"{error}, so the slower exact engine is used:"
                    " round the points yourself, or pass engine='exact'",
                    InputWarning,
                    stacklevel=4,
                )
    return ExactEngine(rows, family)
