"""Routes on a built graph: one with its steps, or many with their measures."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from thetasix.fast.adjacency import Adjacency
from thetasix.fast.arrays import NONE, Floats, IntRows, Ints
from thetasix.fast.compass import compass_for
from thetasix.fast.graph import Graph
from thetasix.fast.jit import runnable
from thetasix.fast.lengths import measure_path
from thetasix.fast.phases import cone_holding
from thetasix.fast.proximity.gfg import walk_gfg
from thetasix.fast.proximity.signs import TERMS
from thetasix.fast.routers import CASES, router_code
from thetasix.fast.shortest import Search
from thetasix.fast.threads import for_each
from thetasix.fast.walk import walk_pairs
from thetasix.model.algorithms import (
    RECORDS,
    SHORTEST,
    choose_algorithm,
    is_positive_only,
    negative_target_error,
    worst_case_bound,
)
from thetasix.model.route import Case, Colour, Route, Step

SECONDS_PER_STEP = 100e-6
SECONDS_PER_EDGE = 2e-6
STEPS_PER_JOB = 200_000
NO_TRAIL = np.empty((0, 4), np.int64)


class Measures(NamedTuple):
    """An entry for each pair. `stops` is the vertex at which the walk ended."""

    lengths: Floats
    ratios: Floats
    hops: Ints
    stops: Ints

    @classmethod
    def blank(cls, count: int) -> "Measures":
        return cls(
            np.empty(count), np.empty(count), np.empty(count, np.int64), np.empty(count, np.int64)
        )

    def outcomes(self, targets: Ints, algorithm: str) -> tuple[Floats, NDArray[np.bool_]]:
        """For pairs of distinct vertices: the ratio (NaN if refused), and whether it is lost."""
        may_refuse = algorithm in RECORDS and RECORDS[algorithm].rules[0].positive_only
        refused = (self.hops == 0) & may_refuse
        return np.where(refused, np.nan, self.ratios), (self.stops != targets) & ~refused


def route(graph: Graph, source: int, target: int, algorithm: str | None = None) -> Route:
    """The walk of `algorithm`. On Θ6, the negative routers keep to the even half."""
    algorithm = choose_algorithm(graph.family, algorithm)
    source, target = int(graph.first_occurrence[source]), int(graph.first_occurrence[target])
    trail, length, ratio = trace(graph, source, target, algorithm)
    if is_positive_only(graph.family, algorithm) and source != target and not len(trail):
        raise negative_target_error(source, target)
    steps, here = [], source
    for row in trail.tolist():
        steps.append(_step(graph, algorithm, here, row))
        here = row[0]
    cone = None if source == target else _cone(graph, source, target)
    bound = worst_case_bound(graph.family, algorithm, cone)
    return Route(algorithm, source, target, steps, length, ratio, bound)


def _step(graph: Graph, algorithm: str, here: int, row: list[int]) -> Step:
    if algorithm == "gfg":
        end, entry, first, _ = row
        header = {} if entry == NONE else {"entry": entry, "first": first}
        return Step(here, end, Case.FACE if header else Case.GREEDY, None, header=header)
    end, case, line, cone = row
    colour = Colour.of_cone(cone) if graph.family.has_colours else None
    return Step(here, end, CASES[case], colour, None if line == NONE else Colour(line))


def trace(graph: Graph, source: int, target: int, algorithm: str) -> tuple[IntRows, float, float]:
    """A row for each step, as the walk's kernel writes it, the length and the ratio."""
    sources, targets = np.array([source], np.int64), np.array([target], np.int64)
    if algorithm == SHORTEST:
        [(_, path)] = _shortest_paths(graph, sources, targets)
        case = CASES.index(Case.SHORTEST)
        rows = [(q, case, NONE, _cone(graph, p, q)) for p, q in pairwise(path)]
        return np.array(rows, np.int64).reshape(-1, 4), *_measure_path(graph, path, target)
    measures, room = Measures.blank(1), 4 * _typical_hops(graph)
    use_numba = graph.use_numba(SECONDS_PER_STEP * _typical_hops(graph))
    while True:
        trail = np.empty((room, 4), np.int64)
        _walk(graph, algorithm, sources, targets, trail, measures, use_numba)
        if measures.hops[0] <= room:
            return trail[: measures.hops[0]], float(measures.lengths[0]), float(measures.ratios[0])
        room = int(measures.hops[0])


def measure(graph: Graph, sources: Ints, targets: Ints, algorithm: str) -> Measures:
    """Many routes between first occurrences. A pair that `positive` refuses takes no step."""
    measures = Measures.blank(len(sources))
    if algorithm == SHORTEST:
        for pair, path in _shortest_paths(graph, sources, targets):
            measures.lengths[pair], measures.ratios[pair] = _measure_path(
                graph, path, targets[pair]
            )
            measures.hops[pair], measures.stops[pair] = len(path) - 1, path[-1]
        return measures
    use_numba = graph.use_numba(SECONDS_PER_STEP * _typical_hops(graph) * len(sources))
    size = STEPS_PER_JOB // _typical_hops(graph) + 1

    def job(start: int) -> None:
        part = slice(start, start + size)
        lengths, ratios, hops, stops = measures
        into = Measures(lengths[part], ratios[part], hops[part], stops[part])
        _walk(graph, algorithm, sources[part], targets[part], NO_TRAIL, into, use_numba)

    _adjacency(graph, algorithm)  # built once, before the threads ask for it
    for_each(job, range(0, len(sources), size), parallel=use_numba)
    return measures


def searches(graph: Graph, sources: Ints, targets: Ints) -> Iterator[tuple[Ints, Search]]:
    """One search from each source, in rising order, with the numbers of its pairs."""
    if len(sources):
        by_source = np.argsort(sources, kind="stable")
        groups = np.split(by_source, np.flatnonzero(np.diff(sources[by_source])) + 1)
        use_numba = graph.use_numba(SECONDS_PER_EDGE * len(graph.adjacency.ends) * len(groups))
        for pairs in groups:
            source = int(sources[pairs[0]])
            yield pairs, graph.shortest_paths.search(source, targets[pairs], use_numba)


def _shortest_paths(graph: Graph, sources: Ints, targets: Ints) -> Iterator[tuple[int, list[int]]]:
    for pairs, search in searches(graph, sources, targets):
        for pair in pairs.tolist():
            yield pair, graph.shortest_paths.path(search, int(targets[pair]))


def _walk(
    graph: Graph,
    algorithm: str,
    sources: Ints,
    targets: Ints,
    trail: IntRows,
    into: Measures,
    use_numba: bool,
) -> None:
    family = graph.family
    offsets, ends, degree = _adjacency(graph, algorithm)
    if algorithm == "gfg":
        given = graph.points, offsets, ends, sources, targets, np.empty(TERMS), trail
        runnable(walk_gfg, use_numba)(*given, *into)
        return
    rules = router_code(family, algorithm), compass_for(family.k), family.parity == "odd"
    seen = np.zeros(len(graph.points) if RECORDS[algorithm].on(family).may_loop else 0, np.int32)
    room = np.empty((degree, 2)), seen, trail
    walk: Callable[..., None] = runnable(walk_pairs, use_numba)
    walk(graph.points, offsets, ends, *rules, sources, targets, *room, *into)


def _adjacency(graph: Graph, algorithm: str) -> Adjacency:
    return (
        graph.even_adjacency if RECORDS[algorithm].on(graph.family).even_half else graph.adjacency
    )


def _typical_hops(graph: Graph) -> int:
    return math.isqrt(len(graph.points)) + 1


def _cone(graph: Graph, p: int, q: int) -> int:
    if not graph.family.has_cones:
        return NONE
    (px, py), (qx, qy) = graph.points[p].tolist(), graph.points[q].tolist()
    # One cone is quicker to interpret than to load compiled.
    return runnable(cone_holding, False)((px, py), (qx, qy), compass_for(graph.family.k))


def _measure_path(graph: Graph, path: list[int], target: int) -> tuple[float, float]:
    use_numba = graph.use_numba(SECONDS_PER_EDGE * len(path))
    length, ratio = runnable(measure_path, use_numba)(graph.points[path])
    return float(length), float(ratio) if path[-1] == target else math.inf
