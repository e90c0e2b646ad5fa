"""The graphs without cones. Each kind is one file, named in `model.family.PROXIMITY_KINDS`.

scipy proposes in floating point, and exact predicates decide.
"""

from functools import cached_property
from importlib import import_module

from thetasix import exact
from thetasix.model.family import Family
from thetasix.proximity.kind import Edge, Kind, Standing
from thetasix.proximity.sites import Sites
from thetasix.proximity.unit_disk import by_range

__all__ = ["Graph", "Kind", "Sites", "Standing", "edges_of", "kind_of", "standing"]


def kind_of(family: Family) -> Kind:
    kind: Kind = import_module(f"{__name__}.{family.kind.replace('-', '_')}").KIND
    return kind


def edges_of(sites: Sites, family: Family) -> list[Edge]:
    """Each once, with the smaller end first, sorted."""
    found = kind_of(family).edges(sites) if len(sites) > 1 else ()
    return sorted({(min(edge), max(edge)) for edge in found if sites.range_sign(*edge) >= 0})


def standing(sites: Sites, family: Family, p: int, q: int) -> Standing:
    """By the definition alone. With a radius, the pair must be in range too."""
    own = kind_of(family).standing(sites, p, q)
    if family.radius is None:
        return own
    return min(own, by_range(sites, p, q), key=lambda found: (found.sign, found.sign * found.gap))


class Graph(exact.Graph):
    """The reference's graph, with the edges of one of these kinds in both directions."""

    @cached_property
    def edges(self) -> list[Edge]:
        sites = Sites([self.points[vertex] for vertex in self.vertices], self.family.radius)
        once = [(self.vertices[p], self.vertices[q]) for p, q in edges_of(sites, self.family)]
        return sorted(once + [(q, p) for p, q in once])
