"""One answer of a builder, ready to be judged with any leeway."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Protocol

from thetasix.claims.cone_edges import cone_edges
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Cones, Leeway
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.structure import connected, planar
from thetasix.claims.violation import Edge, Violation


class Judge(Protocol):
    margin: float
    """The widest that a leeway may have."""

    @property
    def tied_rays(self) -> list[Direction]:
        """The rays whose owner matters here."""

    def violations(self, leeway: Leeway) -> Iterator[Violation]:
        """Of `one-edge-per-cone` and `empty-triangle`."""

    def consequences(self) -> Iterator[Violation]:
        """What can still go wrong in half-Θ6 when each cone, taken alone, is exactly right."""


class AllPairsJudge:
    """On any exact points, and without either engine."""

    def __init__(
        self,
        plane: Plane,
        layout: Layout,
        edges: Sequence[Edge],
        margin: float,
        directed: bool = True,
    ) -> None:
        self.cones = Cones(plane, layout, margin)
        self.edges, self.margin, self.directed = edges, margin, directed

    @property
    def tied_rays(self) -> list[Direction]:
        return self.cones.tied_rays

    def violations(self, leeway: Leeway) -> Iterator[Violation]:
        return cone_edges(self.cones, self.edges, leeway, directed=self.directed)

    def consequences(self) -> Iterator[Violation]:
        plane = self.cones.plane
        return chain(islice(planar(plane, self.edges), 1), connected(plane, self.edges))
