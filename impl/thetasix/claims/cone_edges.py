"""`empty-triangle` and `one-edge-per-cone`: together, the definition of the graph."""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations
from typing import Protocol

from thetasix.claims.layout import Sector
from thetasix.claims.nearest import Cones, Slot, TiePolicy
from thetasix.claims.plane import Direction
from thetasix.claims.violation import Edge, Violation

Place = tuple[int, Sector]


def cone_edges(
    cones: Cones, edges: Iterable[Edge], policy: TiePolicy = TiePolicy(), *, directed: bool = True
) -> Iterator[Violation]:
    """Each edge must fill a cone of its own, and each cone that is not empty must be filled.

    Either end may be the owner of an undirected edge.
    """
    slots = cones.slots(policy)
    given = {edge if directed else (min(edge), max(edge)) for edge in edges}
    homes: dict[Edge, list[Place]] = {edge: [] for edge in sorted(given)}
    unfilled = {}
    for (p, sector), slot in slots.items():
        ends = [(p, q) if directed or p < q else (q, p) for q in slot.allowed]
        present = [edge for edge in ends if edge in homes]
        for edge in present:
            homes[edge].append((p, sector))
        if not present and slot.nearest is not None:
            unfilled[p, sector] = slot.nearest

    owner: dict[Place, Edge] = {}
    for edge, places in homes.items():
        if not places:
            violation, place = _misplaced(cones, slots, edge, policy, directed)
            if place is not None:
                unfilled.pop(place, None)
            yield violation
        elif not _settle(edge, homes, owner):
            p, sector = places[0]
            rival = owner[p, sector]
            template = f"{{0}} has two edges in its cone {sector.number}, to {{1}} and to {{2}}"
            witness = (p, sum(rival) - p, sum(edge) - p)
            yield Violation("one-edge-per-cone", template, witness, (rival,), (rival, edge))
    for (p, sector), q in unfilled.items():
        template = f"{{0}} has no edge in its cone {sector.number}, which holds {{1}}"
        yield Violation("one-edge-per-cone", template, (p, q), ((p, q),), triangle=(p, q))


class HasTiedRays(Protocol):
    @property
    def tied_rays(self) -> list[Direction]: ...


def ray_assignments(cones: HasTiedRays) -> Iterator[frozenset[Direction]]:
    """Every way to give each tied ray to one of its cones, as `TiePolicy.flipped`; ours first."""
    rays = cones.tied_rays
    subsets = (combinations(rays, size) for size in range(len(rays) + 1))
    return map(frozenset, chain.from_iterable(subsets))


def _misplaced(
    cones: Cones, slots: dict[Place, Slot], edge: Edge, policy: TiePolicy, directed: bool
) -> tuple[Violation, Place | None]:
    """Why no cone allows this edge, and the cone that it seems to be meant for."""
    first = cones.plane.first_occurrence
    if edge[0] == edge[1] or any(first[end] != end for end in edge):
        template = "the edge from {0} to {1} is a loop, or ends at a repeated point"
        return Violation("one-edge-per-cone", template, edge, actual=(edge,)), None
    for p, q in [edge] if directed else [edge, (edge[1], edge[0])]:
        for sector in cones.layout.used:
            if cones.holds(p, sector, q, policy) is not False:
                nearer = slots[p, sector].nearest
                assert nearer is not None
                template = (
                    f"{{0}} has an edge to {{1}}, but {{2}} is nearer in its cone {sector.number}"
                )
                violation = Violation(
                    "empty-triangle", template, (p, q, nearer), ((p, nearer),), ((p, q),), (p, q)
                )
                return violation, (p, sector)
    number = next(
        sector.number
        for sector in cones.layout.sectors
        if cones.holds(edge[0], sector, edge[1], policy) is not False
    )
    template = f"{{0}} has an edge to {{1}}, but {cones.layout.family} has none in cone {number}"
    return Violation("one-edge-per-cone", template, edge, actual=(edge,)), None


def _settle(edge: Edge, homes: dict[Edge, list[Place]], owner: dict[Place, Edge]) -> bool:
    """Find the edge a cone of its own, moving others along if need be (bipartite matching)."""
    came_from: dict[Place, Place | None] = dict.fromkeys(homes[edge])
    queue = list(came_from)
    for place in queue:
        if place not in owner:
            while (previous := came_from[place]) is not None:
                owner[place], place = owner[previous], previous
            owner[place] = edge
            return True
        for other in homes[owner[place]]:
            if other not in came_from:
                came_from[other] = place
                queue.append(other)
    return False
