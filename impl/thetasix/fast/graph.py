"""A graph on doubles, with cones or without."""

from functools import cached_property

import numpy as np

from thetasix.fast.adjacency import (
    Adjacency,
    adjacency_of,
    adjacency_of_edges,
    as_undirected,
    sorted_edges,
)
from thetasix.fast.arrays import FloatRows, IntRows, Ints, Vertices
from thetasix.fast.construction import build
from thetasix.fast.jit import worth_compiling
from thetasix.fast.proximity.build import build_edges
from thetasix.fast.shortest import ShortestPaths
from thetasix.fast.yao import build_yao
from thetasix.model.errors import InputError
from thetasix.model.family import Family

MAX_POINTS = 2**31 - 2
SECONDS_PER_SUCCESSOR = 15e-6
SECONDS_PER_SEARCH = 400e-6
SECONDS_PER_POINT = 1e-3
"""Of a graph without cones."""


class Graph:
    """`points` is a C-ordered (n, 2) array of finite doubles, as `as_doubles` returns.

    `compiled` forces the kernels through numba (True) or the interpreter (False). `built` holds
    the edges and first occurrences of a graph without cones, if the caller has them already.
    """

    def __init__(
        self,
        points: FloatRows,
        family: Family = Family(),
        compiled: bool | None = None,
        built: tuple[IntRows, Vertices] | None = None,
    ) -> None:
        if len(points) > MAX_POINTS:
            raise InputError(f"{len(points)} points are too many: the limit is {MAX_POINTS}")
        self.points, self.family, self._compiled = points, family, compiled
        if not family.has_cones:
            self.edges, self.first_occurrence = built or build_edges(
                points, family, self.use_numba(SECONDS_PER_POINT * len(points))
            )
            self._successor_count = len(self.edges)
            return
        self._successor_count = len(points) * len(family.cones)
        builder, seconds = (
            (build_yao, SECONDS_PER_SEARCH)
            if family.kind == "yao"
            else (build, SECONDS_PER_SUCCESSOR)
        )
        use_numba = self.use_numba(seconds * self._successor_count)
        self.successors, self.first_occurrence = builder(points, family, use_numba)
        """A row for each of `family.cones`, with -1 where the cone is empty."""

    def use_numba(self, interpreted_seconds: float) -> bool:
        return worth_compiling(interpreted_seconds) if self._compiled is None else self._compiled

    @cached_property
    def vertices(self) -> Ints:
        """The numbers of the distinct points."""
        return np.flatnonzero(self.first_occurrence == np.arange(len(self.points), dtype=np.int32))

    @cached_property
    def edges(self) -> IntRows:
        """The directed edges, sorted."""
        return sorted_edges(self.successors, self._numba_for_a_pass())

    @cached_property
    def adjacency(self) -> Adjacency:
        if self.family.has_cones:
            return adjacency_of(self.successors, self._numba_for_a_pass())
        edges, count = self.edges, len(self.points)
        if self.family.is_directed:
            edges = as_undirected(edges, count)
        return adjacency_of_edges(edges, count)

    @cached_property
    def even_adjacency(self) -> Adjacency:
        """Of the even half of a whole Θ-graph."""
        return adjacency_of(self.successors[::2].copy(), self._numba_for_a_pass())

    @cached_property
    def shortest_paths(self) -> ShortestPaths:
        return ShortestPaths(self.points, self.adjacency, self._numba_for_a_pass())

    def _numba_for_a_pass(self) -> bool:
        return self.use_numba(SECONDS_PER_SUCCESSOR / 5 * self._successor_count)
