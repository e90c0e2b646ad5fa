"""The graph that users hold."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any

from thetasix.graph.edges import Edges
from thetasix.graph.results import Routes, Stretch
from thetasix.model.algorithms import choose_algorithm, is_positive_only, negative_target_error
from thetasix.model.errors import InputError, InputWarning
from thetasix.model.family import Family
from thetasix.model.route import Route

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from thetasix.fast.arrays import Floats, Ints

ENGINES = ("fast", "exact")


class Graph:
    """Made by `half_theta6`, `theta`, `yao`, `unit_disk` and their kin. Vertices count from 0."""

    def __init__(self, points: Iterable[Any], family: Family, engine: str = "fast") -> None:
        if engine not in ENGINES:
            raise InputError(f"unknown engine {engine!r}: choose fast or exact")
        from thetasix.graph.engines import start_engine

        self.family = family
        self._engine = start_engine(points, family, engine)
        if len(repeats := (~self._is_original()).nonzero()[0]):
            warnings.warn(
                f"point {repeats[0]} repeats point {self._engine.first_occurrence[repeats[0]]}"
                f" ({len(repeats)} in all): a repeat gets no edges and stands for its first"
                " occurrence",
                InputWarning,
                stacklevel=3,
            )

    def __len__(self) -> int:
        return len(self._engine.first_occurrence)

    def __repr__(self) -> str:
        return f"<{self.family} on {len(self)} points, {self.engine} engine>"

    def _repr_svg_(self, route: Route | None = None) -> str | None:
        from thetasix.draw.notebook import notebook_svg  # only a notebook calls this

        return notebook_svg(self, route)

    @property
    def engine(self) -> str:
        """The one in use: `exact` takes over for numbers that are not doubles."""
        return self._engine.name

    @property
    def points(self) -> Sequence[Any]:
        """Pairs (x, y), as exact `Point` objects; with cones and the fast engine, an array."""
        return self._engine.points  # type: ignore[return-value]

    @property
    def edges(self) -> Edges:
        """The directed edges (i, j), sorted. An undirected graph has each in both directions."""
        return Edges(self._engine.edges)

    def edge_lengths(self) -> Floats:
        """The Euclidean length of each of `edges`."""
        return self._engine.edge_lengths()

    def to_scipy(self) -> Any:
        """A `scipy.sparse.csr_array` with the length of the edge (i, j) in row i and column j."""
        sparse = _optional("scipy.sparse")
        index_type = "int32" if len(self.edges) < 2**31 else "int64"  # csgraph wants int32
        ends = tuple(self._engine.edges.T.astype(index_type))
        return sparse.csr_array((self.edge_lengths(), ends), shape=(len(self), len(self)))

    def to_networkx(self) -> Any:
        """A `networkx.DiGraph`. Nodes have `pos`, and edges have their length as `weight`."""
        graph = _optional("networkx").DiGraph()
        graph.add_nodes_from(
            (vertex, {"pos": (float(x), float(y))}) for vertex, (x, y) in enumerate(self.points)
        )
        lengths = self.edge_lengths().tolist()
        graph.add_weighted_edges_from(
            (*edge, length) for edge, length in zip(self.edges, lengths, strict=True)
        )
        return graph

    def route(self, source: int, target: int, algorithm: str | None = None) -> Route:
        """One route. The default is `memoryless` on half-Θ6; `shortest` gives a shortest path."""
        from thetasix.graph.pairs import vertex_number

        source, target = vertex_number(source, len(self)), vertex_number(target, len(self))
        return self._engine.route(source, target, algorithm)._shown_by(self._repr_svg_)

    def routes(
        self, sources: ArrayLike, targets: ArrayLike, algorithm: str | None = None
    ) -> Routes:
        """A route from each source to its target. Either side may be a single vertex."""
        from thetasix.graph.pairs import given_pairs

        algorithm = choose_algorithm(self.family, algorithm)
        firsts, given = self._engine.first_occurrence, given_pairs(sources, targets, len(self))
        starts, ends = (firsts[vertices].astype("int64") for vertices in given)
        lengths, ratios, hops, stops = self._engine.measure(starts, ends, algorithm)
        arrived = stops == ends
        if is_positive_only(self.family, algorithm) and not arrived.all():
            raise negative_target_error(starts[arrived.argmin()], ends[arrived.argmin()])
        return Routes(algorithm, starts, ends, lengths, ratios, hops, arrived, self.route)

    def worst_pair(
        self, algorithm: str | None = None, *, sample: int | None = None, seed: int = 0
    ) -> Route | None:
        """The route of the greatest ratio, the first of equals; None if there is no pair.

        With `shortest`, that is the spanning ratio. `sample` limits it to so many random pairs.
        """
        return self.stretch(algorithm, sample=sample, seed=seed).worst

    def stretch(
        self, algorithm: str | None = None, *, sample: int | None = None, seed: int = 0
    ) -> Stretch:
        """The worst route and the mean ratio, over all pairs or over `sample` random ones."""
        from thetasix.graph.pairs import pair_blocks

        algorithm = choose_algorithm(self.family, algorithm)
        search = self._engine.worst_pair_search(algorithm)
        vertices: Ints = self._is_original().nonzero()[0]
        arrived, lost, mean = 0, 0, 0.0
        for sources, targets in pair_blocks(vertices, sample, seed):
            ratios, is_lost = search.consider(sources, targets)
            ratios = ratios[(ratios >= 1) & ~is_lost]  # a refused pair has NaN
            lost += int(is_lost.sum())
            if len(ratios):
                earlier, arrived = arrived, arrived + len(ratios)
                mean = mean * (earlier / arrived) + math.fsum((ratios / arrived).tolist())
        pair = search.pair()
        worst = None if pair is None else self.route(*pair, algorithm)
        return Stretch(algorithm, arrived + lost, lost, mean if arrived else None, worst)

    def _is_original(self) -> Any:
        import numpy as np

        return self._engine.first_occurrence == np.arange(len(self), dtype=np.int32)


def _optional(module: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(f"this needs {package}: pip install 'thetasix[{package}]'") from error
