"""The graphs without cones. Each kind is one file, named in `model.family.PROXIMITY_KINDS`.

The file defines `KIND`, or, if the kind takes a k, a function `with_k` that returns one.
Floating point proposes, with scipy on many points, and exact predicates decide.
"""

from functools import cached_property
from importlib import import_module

from thetasix import exact
from thetasix.model.family import Family
from thetasix.proximity.kind import Edge, EdgeVerdict, Kind
from thetasix.proximity.sites import Sites
from thetasix.proximity.unit_disk import by_range

__all__ = ["EdgeVerdict", "Graph", "Kind", "Sites", "edge_verdict", "edges_of", "kind_of"]


def kind_of(family: Family) -> Kind:
    module = import_module(f"{__name__}.{family.kind.replace('-', '_')}")
    kind: Kind = module.with_k(family.k) if family.takes_k else module.KIND
    return kind


def edges_of(sites: Sites, family: Family) -> list[Edge]:
    """Each once, sorted. An undirected edge has its smaller end first."""
    found = kind_of(family).edges(sites) if len(sites) > 1 else ()
    if not family.is_directed:
        found = ((min(edge), max(edge)) for edge in found)
    return sorted({edge for edge in found if sites.range_sign(*edge) >= 0})


def edge_verdict(sites: Sites, family: Family, p: int, q: int) -> EdgeVerdict:
    """By the definition alone. With a radius, the pair must be in range too."""
    own = kind_of(family).edge_verdict(sites, p, q)
    if family.radius is None:
        return own
    return min(own, by_range(sites, p, q), key=lambda found: (found.sign, found.sign * found.gap))


class Graph(exact.Graph):
    """The reference's graph, with the edges of one of these kinds. Undirected ones go both ways."""

    @cached_property
    def edges(self) -> list[Edge]:
        sites = Sites([self.points[vertex] for vertex in self.vertices], self.family.radius)
        once = [(self.vertices[p], self.vertices[q]) for p, q in edges_of(sites, self.family)]
        return once if self.family.is_directed else sorted(once + [(q, p) for p, q in once])
