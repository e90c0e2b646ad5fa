"""A graph with cones, as a router is driven through it."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations, permutations
from random import Random

from thetasix.check.graph_view import GraphView
from thetasix.check.inputs.levels import compared_directions, level_of, safe_margin
from thetasix.check.settings import Settings
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.violation import Edge

_ROUTES, _ROUTES_ON_A_FILE = 30, 3000


class ConeView(GraphView):
    def __init__(self, cones: Cones, policy: TiePolicy, settings: Settings) -> None:
        super().__init__(cones.plane, cones.edges(policy), settings)
        self._cones, self._policy = cones, policy

    def is_positive(self, source: int, target: int) -> bool:
        used = self._settings.layout.used
        return any(self._cones.holds(source, cone, target, self._policy) for cone in used)

    def ends(self, is_focused: bool) -> Iterable[Edge]:
        count, rng = len(self.neighbours), Random(0)
        routes = _ROUTES_ON_A_FILE if is_focused else _ROUTES
        if count * (count - 1) <= routes:
            return permutations(range(count), 2)
        sources = rng.choices(range(count), k=routes)
        return ((p, (p + rng.randrange(1, count)) % count) for p in sources)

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
