"""One answer of a builder, ready to be judged under any tie policy."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Protocol

from thetasix.claims.cone_edges import cone_edges
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.structure import connected, planar
from thetasix.claims.violation import Edge, Violation

_VIOLATIONS_COUNTED = 200


class Judge(Protocol):
    @property
    def tied_rays(self) -> list[Direction]:
        """The rays whose owner may matter here."""

    def fits(self, policies: Sequence[TiePolicy]) -> bool:
        """Whether `one-edge-per-cone` and `empty-triangle` hold under one of these."""

    def fewest(self, policies: Sequence[TiePolicy]) -> list[Violation]:
        """Some violations of those two, under a policy that finds few. None if one fits."""

    def consequences(self) -> Iterator[Violation]:
        """What can still go wrong in half-Θ6 when each cone, taken alone, is exactly right."""


class AllPairsJudge:
    """On any exact points, and without either engine. No policy may be wider than `margin`."""

    def __init__(
        self,
        plane: Plane,
        layout: Layout,
        edges: Sequence[Edge],
        margin: float,
        directed: bool = True,
    ) -> None:
        self.cones = Cones(plane, layout, margin)
        self.edges, self.directed = edges, directed

    @property
    def tied_rays(self) -> list[Direction]:
        return self.cones.tied_rays

    def fits(self, policies: Sequence[TiePolicy]) -> bool:
        return not all(any(self.violations(policy)) for policy in policies)

    def fewest(self, policies: Sequence[TiePolicy]) -> list[Violation]:
        verdicts = map(self.violations, policies)
        return min((list(islice(found, _VIOLATIONS_COUNTED)) for found in verdicts), key=len)

    def violations(self, policy: TiePolicy) -> Iterator[Violation]:
        return cone_edges(self.cones, self.edges, policy.inclusive(), directed=self.directed)

    def consequences(self) -> Iterator[Violation]:
        plane = self.cones.plane
        return chain(islice(planar(plane, self.edges), 1), connected(plane, self.edges))
