"""The graph that a router is driven through, under each way of settling its ties."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations

from thetasix.check.adapters.adapter import Pair
from thetasix.check.inputs.levels import compared_directions, level_of, safe_margin
from thetasix.check.inputs.network_levels import Gauge
from thetasix.check.settings import EXACT, GENERAL, Settings
from thetasix.claims.cone_edges import ray_assignments
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.routes import Bound, claimed_bound
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point
from thetasix.exact.surd import Surd
from thetasix.proximity import edge_verdict, edges_of


class GraphView(ABC):
    def __init__(self, plane: Plane, edges: Iterable[Edge], settings: Settings) -> None:
        self.plane, self._settings = plane, settings
        # In an order that tells nothing, and that stays the same when points are renumbered.
        keys = [hash((point.x, point.y)) for point in plane.points]
        self.neighbours = [sorted(ring, key=keys.__getitem__) for ring in plane.neighbours(edges)]

    @cached_property
    def pairs(self) -> list[Pair]:
        return [point.to_floats() for point in self.plane.points]

    @cached_property
    def components(self) -> list[list[int]]:
        """For each vertex, all that it can reach."""
        found: list[list[int]] = [[] for _ in self.neighbours]
        for start in range(len(found)):
            for vertex in (members := [] if found[start] else list(self._search(start))):
                found[vertex] = members
        return found

    def reaches(self, source: int, target: int) -> bool:
        return self.components[source] is self.components[target]

    def way(self, source: int, target: int) -> list[int]:
        """A path of the fewest hops, or nothing if there is none."""
        onward = self._search(target)
        path = [source] if source in onward else []
        while path and path[-1] != target:
            path.append(onward[path[-1]])
        return path

    def _search(self, start: int) -> dict[int, int]:
        parents, queue = {start: start}, [start]
        for p in queue:
            news = [q for q in self.neighbours[p] if q not in parents]
            parents |= dict.fromkeys(news, p)
            queue += news
        return parents

    def is_positive(self, source: int, target: int) -> bool:
        return True

    def bound(self, source: int, target: int) -> Bound | None:
        return bound_for(self._settings, self.is_positive(source, target))

    @abstractmethod
    def can_be_edge(self, p: int, q: int) -> bool:
        """Under any way at all of settling the ties and the near-ties."""

    @abstractmethod
    def level_of_route(self, path: Sequence[int], target: int) -> int:
        """How near to a tie the points come that a router was shown."""

    @abstractmethod
    def has_tie_among(self, vertices: Sequence[int]) -> bool: ...


class ConeView(GraphView):
    def __init__(self, cones: Cones, policy: TiePolicy, settings: Settings) -> None:
        super().__init__(cones.plane, cones.edges(policy), settings)
        self._cones, self._leeway = cones, policy

    def is_positive(self, source: int, target: int) -> bool:
        used = self._settings.layout.used
        return any(self._cones.holds(source, cone, target, self._leeway) for cone in used)

    def can_be_edge(self, p: int, q: int) -> bool:
        return q in self._possible_neighbours[p]

    @cached_property
    def _possible_neighbours(self) -> list[list[int]]:
        margin = safe_margin(self.plane, self._settings.margin)
        slots = Cones(self.plane, self._settings.layout, margin).slots(TiePolicy(None, 0, margin))
        return self.plane.neighbours((p, q) for (p, _), slot in slots.items() for q in slot.allowed)

    def level_of_route(self, path: Sequence[int], target: int) -> int:
        shown = dict.fromkeys([target, *path, *(q for p in path for q in self.neighbours[p])])
        seen = Plane([self.plane.points[vertex] for vertex in shown])
        return level_of(seen, self._settings.layout, self._settings.margin)

    def has_tie_among(self, vertices: Sequence[int]) -> bool:
        pairs = list(combinations(set(vertices), 2))
        return any(self.plane.along(p, q, axis) == 0 for axis in self._axes for p, q in pairs)

    @cached_property
    def _axes(self) -> list[Direction]:
        return compared_directions(self._settings.layout)


class ProximityView(GraphView):
    """A graph without cones. `links` join the gauge's sites, which leave out repeats."""

    def __init__(self, plane: Plane, gauge: Gauge, links: list[Edge], settings: Settings) -> None:
        vertices = plane.vertices
        super().__init__(plane, ((vertices[p], vertices[q]) for p, q in links), settings)
        self._gauge, self._site = gauge, {vertex: site for site, vertex in enumerate(vertices)}

    def can_be_edge(self, p: int, q: int) -> bool:
        if q in self.neighbours[p]:
            return True
        found = edge_verdict(self._gauge.sites, self._settings.family, self._site[p], self._site[q])
        return found.sign >= 0 or self._gauge.of(found) == EXACT

    def level_of_route(self, path: Sequence[int], target: int) -> int:
        """Within each hop's view; and as the target sees them all, since a header holds points."""
        views = [[target, path[0], p, *self.neighbours[p]] for p in dict.fromkeys(path)]
        from_target = self._among([vertex for view in views for vertex in view], 1)
        return max(from_target, *map(self._among, views))

    def has_tie_among(self, vertices: Sequence[int]) -> bool:
        return self._among(vertices) != GENERAL

    def _among(self, vertices: Sequence[int], apexes: int | None = None) -> int:
        return self._gauge.among([self._site[vertex] for vertex in dict.fromkeys(vertices)], apexes)


def views(points: Sequence[Point], settings: Settings) -> Iterator[GraphView]:
    """Under our tie rule first. In general position there is no other."""
    plane = Plane(points)
    if not settings.family.has_cones:
        gauge = Gauge(plane, settings)
        links = edges_of(gauge.sites, settings.family)
        yield ProximityView(plane, gauge, links, settings)
        if (shorter := [link for link in links if gauge.sites.range_sign(*link)]) != links:
            yield ProximityView(plane, gauge, shorter, settings)
        return
    cones = Cones(plane, settings.layout)
    yield ConeView(cones, TiePolicy(), settings)
    ours = cones.edges()
    for flipped in ray_assignments(cones):
        for winner in (1, -1):
            if flipped or cones.edges(TiePolicy(winner=winner)) != ours:
                yield ConeView(cones, TiePolicy(flipped, winner), settings)


def bound_for(settings: Settings, positive: bool) -> Bound | None:
    own = settings.own_bound
    if own is None:
        return claimed_bound(settings.layout, settings.algorithm, positive)
    return None if isinstance(own, float) else Bound("own-bound", str(settings.bound), Surd(own))
