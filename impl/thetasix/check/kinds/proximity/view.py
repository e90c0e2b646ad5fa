"""A graph without cones, as a router is driven through it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, permutations, zip_longest
from random import Random

from thetasix.check.graph_view import GraphView
from thetasix.check.kinds.proximity.levels import Gauge
from thetasix.check.settings import EXACT, GENERAL, Settings
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge
from thetasix.proximity import edge_verdict

_TARGETS, _TARGETS_ON_A_FILE = 16, 160
_HOPS_ON_A_FILE = 50_000
_HOPS_PER_POINT, _MOST_HOPS = 4, 600


class ProximityView(GraphView):
    """`links` join the gauge's sites, which leave out repeats."""

    def __init__(self, plane: Plane, gauge: Gauge, links: list[Edge], settings: Settings) -> None:
        vertices = plane.vertices
        super().__init__(plane, ((vertices[p], vertices[q]) for p, q in links), settings)
        self._gauge, self._site = gauge, {vertex: site for site, vertex in enumerate(vertices)}

    def ends(self, is_focused: bool) -> Iterable[Edge]:
        """Most routes are greedy all the way, and show nothing. The effort goes to the others."""
        count, rng = len(self.pairs), Random(0)
        targets = rng.sample(
            range(count), min(count, _TARGETS_ON_A_FILE if is_focused else _TARGETS)
        )
        stuck = [(source, target) for target in targets for source in self._stuck(target)]
        rng.shuffle(stuck)
        hard = [pair for pair in stuck if self.reaches(*pair)]
        lost = [pair for pair in stuck if not self.reaches(*pair)]
        plain = [pair for pair in permutations(targets, 2) if self.reaches(*pair)]
        rng.shuffle(plain)
        if not is_focused and self._settings.family.radius:
            plain, lost = plain[: 2 + count // 8], lost[: 3 + count // 8]
        return filter(None, chain.from_iterable(zip_longest(hard[::2], plain, hard[1::2], lost)))

    def _stuck(self, target: int) -> Iterator[int]:
        """The sources from which greedy routing ends at a void."""
        away = [math.dist(pair, self.pairs[target]) for pair in self.pairs]
        is_stuck = {target: False}
        for p in sorted(range(len(away)), key=away.__getitem__):
            if p != target and (ring := self.neighbours[p]):
                best = min(ring, key=away.__getitem__)
                is_stuck[p] = away[best] >= away[p] or is_stuck[best]
                if is_stuck[p]:
                    yield p

    def allowance(self, is_focused: bool) -> float:
        usual = 10 + min(_HOPS_PER_POINT * len(self.pairs), _MOST_HOPS)
        return _HOPS_ON_A_FILE if is_focused else usual

    def is_tied(self, p: int, q: int) -> bool:
        ends = self._site[p], self._site[q]
        return edge_verdict(self._gauge.sites, self._settings.family, *ends).sign == 0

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
