"""The graph that a router is driven through, under each way of settling its ties."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property

from thetasix.check.adapters.walker import Node, node
from thetasix.check.settings import Settings
from thetasix.claims.plane import Plane
from thetasix.claims.routes import Bound, claimed_bound
from thetasix.claims.violation import Edge
from thetasix.exact.surd import Surd


class GraphView(ABC):
    def __init__(self, plane: Plane, edges: Iterable[Edge], settings: Settings) -> None:
        self.plane, self._settings = plane, settings
        # In an order that tells nothing, and that stays the same when points are renumbered.
        keys = [hash((point.x, point.y)) for point in plane.points]
        self.neighbours = [sorted(ring, key=keys.__getitem__) for ring in plane.neighbours(edges)]

    @cached_property
    def pairs(self) -> list[Node]:
        numbered = enumerate(self.plane.points, self._settings.one_based)
        return [node(point.to_floats(), number) for number, point in numbered]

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

    def is_tied(self, p: int, q: int) -> bool:
        """Whether a pair that we do not join may be joined, whatever else is."""
        return False

    def nearer(self, here: int, target: int) -> list[int]:
        """The neighbours that are strictly nearer to the target."""
        at = self.plane.points
        away = at[target].squared_distance
        return [q for q in self.neighbours[here] if away(at[q]) < away(at[here])]

    @abstractmethod
    def ends(self, is_focused: bool) -> Iterable[Edge]:
        """The sources and targets of the routes to try, the most telling first."""

    def allowance(self, is_focused: bool) -> float:
        """In hops: the effort after which no further route is begun."""
        return math.inf

    @abstractmethod
    def can_be_edge(self, p: int, q: int) -> bool:
        """Under any way at all of settling the ties and the near-ties."""

    @abstractmethod
    def level_of_route(self, path: Sequence[int], target: int) -> int:
        """How near to a tie the points come that a router was shown."""

    @abstractmethod
    def has_tie_among(self, vertices: Sequence[int]) -> bool: ...


def bound_for(settings: Settings, positive: bool) -> Bound | None:
    own = settings.own_bound
    if own is None:
        return claimed_bound(settings.layout, settings.algorithm, positive)
    return None if isinstance(own, float) else Bound("own-bound", str(settings.bound), Surd(own))
