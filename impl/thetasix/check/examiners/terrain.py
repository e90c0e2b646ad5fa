"""The graph that a router is driven through, under each way of settling its ties."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations

from thetasix.check.inputs.levels import compared_directions, level_of, safe_margin
from thetasix.check.settings import Settings
from thetasix.check.targets.target import Pair
from thetasix.claims.cone_edges import ray_assignments
from thetasix.claims.nearest import Cones, Leeway
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.routes import Bound, claimed_bound
from thetasix.exact.point import Point
from thetasix.exact.surd import Surd


class Terrain:
    def __init__(self, cones: Cones, leeway: Leeway, settings: Settings) -> None:
        self.plane, self._cones, self._leeway, self._settings = cones.plane, cones, leeway, settings
        # In an order that tells nothing, and that stays the same when points are renumbered.
        self.neighbours = [
            sorted(ring, key=lambda q: hash((self.plane.points[q].x, self.plane.points[q].y)))
            for ring in self.plane.neighbours(cones.edges(leeway))
        ]

    @cached_property
    def pairs(self) -> list[Pair]:
        return [point.to_floats() for point in self.plane.points]

    def is_positive(self, source: int, target: int) -> bool:
        used = self._settings.layout.used
        return any(self._cones.holds(source, cone, target, self._leeway) for cone in used)

    def bound(self, source: int, target: int) -> Bound | None:
        return bound_for(self._settings, self.is_positive(source, target))

    def possible_neighbours(self) -> list[list[int]]:
        """Under any way at all of settling the ties and the near-ties."""
        margin = safe_margin(self.plane, self._settings.margin)
        slots = Cones(self.plane, self._settings.layout, margin).slots(Leeway(None, 0, margin))
        return self.plane.neighbours((p, q) for (p, _), slot in slots.items() for q in slot.allowed)

    def level_among(self, vertices: Sequence[int]) -> int:
        """How near to a tie the points come that a router was shown."""
        seen = Plane([self.plane.points[vertex] for vertex in vertices])
        return level_of(seen, self._settings.layout, self._settings.margin)

    def has_tie_among(self, vertices: Sequence[int]) -> bool:
        pairs = list(combinations(set(vertices), 2))
        return any(self.plane.along(p, q, axis) == 0 for axis in self._axes for p, q in pairs)

    @cached_property
    def _axes(self) -> list[Direction]:
        return compared_directions(self._settings.layout)


def terrains(points: Sequence[Point], settings: Settings) -> Iterator[Terrain]:
    """Under our tie rule first. In general position there is no other."""
    cones = Cones(Plane(points), settings.layout)
    yield Terrain(cones, Leeway(), settings)
    ours = cones.edges()
    for flipped in ray_assignments(cones):
        for winner in (1, -1):
            if flipped or cones.edges(Leeway(winner=winner)) != ours:
                yield Terrain(cones, Leeway(flipped, winner), settings)


def bound_for(settings: Settings, positive: bool) -> Bound | None:
    own = settings.own_bound
    if own is None:
        return claimed_bound(settings.layout, settings.algorithm, positive)
    return None if isinstance(own, float) else Bound("own-bound", str(settings.bound), Surd(own))
