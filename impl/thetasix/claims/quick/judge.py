"""The judge of large graphs. Nothing is reported until the exact Cartesian judges confirm it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from thetasix.claims.cone_edges import cone_edges
from thetasix.claims.nearest import Cones, Contenders, TiePolicy
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.quick.crossings import crossing_pair, parts_of
from thetasix.claims.quick.homes import ROWS, rules_for
from thetasix.claims.quick.survey import Survey
from thetasix.claims.quick.suspects import Screen, Suspects
from thetasix.claims.structure import apart, planar
from thetasix.claims.violation import Violation, renamed
from thetasix.exact.point import Point
from thetasix.fast.arrays import NONE, IntRows, Ints, VertexRows, Vertices

_MOST_CONFIRMED = 12
"""Of each sort of suspect."""


class QuickJudge:
    """`edges` join first occurrences, counted from 0."""

    def __init__(self, survey: Survey, edges: IntRows, directed: bool = True) -> None:
        self._survey, self._directed = survey, directed
        self._edges = _distinct(survey.site_of[edges], directed)
        self._screen = Screen(survey, self._edges, directed)

    @cached_property
    def frame(self) -> Plane:
        """A few points, with the corner and the extent of all."""
        return self._plane([], self._as_surveyed)[0]

    @property
    def tied_rays(self) -> list[Direction]:
        return self._survey.rays

    def fits(self, policies: Sequence[TiePolicy]) -> bool:
        return not all(self._screen.under_each(policies))

    def fewest(self, policies: Sequence[TiePolicy]) -> list[Violation]:
        suspects = self._screen.fewest(policies)
        return _agreed(self._confirmed(suspects, self._as_surveyed)) if suspects else []

    def fails_on(self, point: Callable[[int], Point], policies: Sequence[TiePolicy]) -> bool:
        """Whether under every policy a suspect is confirmed on these points, close to ours."""
        return all(s and self._confirmed(s, point) for s in self._screen.under_each(policies))

    def consequences(self) -> Iterator[Violation]:
        survey = self._survey
        if pair := crossing_pair(survey, self._edges).tolist():
            plane, vertices, local = self._plane([*pair[0], *pair[1]], self._as_surveyed)
            found = planar(plane, [(local[p], local[q]) for p, q in pair])
            yield _agreed([renamed(violation, vertices) for violation in found])[0]
        parts = parts_of(len(survey.sites), self._edges, survey.use_numba)
        if len(others := survey.vertices[parts != parts[survey.site_of[0]]]):
            yield apart(0, int(others.min()))

    def _confirmed(self, suspects: Suspects, point: Callable[[int], Point]) -> list[Violation]:
        """The exact judges see the suspects, their edges, and the nearest points that we know.

        More points could only take a cone away from an edge, so what they find holds among all.
        """
        survey, policy, used = self._survey, suspects.policy, self._survey.layout.used
        unfilled = self._few_with_few_edges(suspects.unfilled)
        homeless = suspects.homeless[_least(survey.vertices[self._edges[suspects.homeless, 0]])]
        numbers = np.concatenate([self._screen.edges_at(unfilled), homeless, suspects.crowded])
        edges = self._edges[np.unique(numbers)].tolist()
        ends: dict[int, set[int]] = {p: set() for p in unfilled.tolist()}
        for p, q in edges if self._directed else [*edges, *(edge[::-1] for edge in edges)]:
            ends.setdefault(p, set()).add(q)
        nearest, rules = survey.nearest(policy.inclusive().margin), rules_for(survey, policy)
        seen = {
            sector: {p: {*ends[p], *nearest[rows[rows != NONE], p].tolist()} - {NONE} for p in ends}
            for sector, rows in zip(used, rules[:, ROWS:], strict=True)
        }
        sites = {q for by_apex in seen.values() for held in by_apex.values() for q in held}
        plane, vertices, local = self._plane([*ends, *sites], point)
        among: Contenders = {
            sector: {local[p]: [local[q] for q in held - {p}] for p, held in by_apex.items()}
            for sector, by_apex in seen.items()
        }
        given = [(local[p], local[q]) for p, q in edges]
        cones, whole = Cones(plane, survey.layout, among=among), {local[p] for p in unfilled}
        found = cone_edges(cones, given, policy, directed=self._directed)
        # An edge can be missed only at a site whose edges have all been shown.
        return [renamed(v, vertices) for v in found if v.actual or v.witness[0] in whole]

    def _few_with_few_edges(self, sites: Ints) -> Ints:
        if len(sites) > _MOST_CONFIRMED:
            degrees = np.bincount(self._edges.ravel(), minlength=len(self._survey.sites))[sites]
            sites = sites[degrees <= max(degrees.min(), 8 * self._survey.layout.family.k)]
        return sites[_least(self._survey.vertices[sites])]

    def _plane(
        self, sites: Iterable[int], point: Callable[[int], Point]
    ) -> tuple[Plane, list[int], dict[int, int]]:
        """With the vertex of each of its points, and the number in it of each site."""
        chosen = sorted({*sites, *self._survey.extremes}, key=self._survey.vertices.item)
        vertices = self._survey.vertices[chosen].tolist()
        local = {site: number for number, site in enumerate(chosen)}
        return Plane([point(vertex) for vertex in vertices]), vertices, local

    def _as_surveyed(self, vertex: int) -> Point:
        return Point.of(*self._survey.sites[self._survey.site_of[vertex]])


def _agreed(confirmed: list[Violation]) -> list[Violation]:
    if not confirmed:
        raise RuntimeError("the fast engine sees a fault that the exact judges do not")
    return confirmed


def _least(vertices: Vertices) -> Ints:
    """The places of the first few."""
    return np.argsort(vertices)[:_MOST_CONFIRMED]


def _distinct(edges: VertexRows, directed: bool) -> VertexRows:
    starts, ends = edges.T
    if not directed:
        starts, ends = np.minimum(starts, ends), np.maximum(starts, ends)
    keys = starts.astype(np.int64) << 32 | ends
    keys.sort()
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return np.column_stack([(keys >> 32).astype(np.int32), keys.astype(np.int32)])
