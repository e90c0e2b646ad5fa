"""What the fast engine holds against a graph, under one policy or under the best of many."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from thetasix.claims.nearest import TiePolicy
from thetasix.claims.quick.homes import ROWS, homes_of, rules_for
from thetasix.claims.quick.matching import crowded_edges
from thetasix.claims.quick.survey import Survey
from thetasix.fast.arrays import NONE, Ints, VertexRows

_MOST_KEPT = 200


@dataclass(frozen=True)
class Suspects:
    policy: TiePolicy
    unfilled: Ints
    """Sites with a cone that needs an edge, and has none that it allows."""
    homeless: Ints
    """The numbers of the edges that no cone allows."""
    crowded: Ints
    """The numbers of edges that are too many for their cones."""

    def __len__(self) -> int:
        return len(self.unfilled) + len(self.homeless) + len(self.crowded)


class Screen:
    """`edges` are distinct pairs of sites."""

    def __init__(self, survey: Survey, edges: VertexRows, directed: bool) -> None:
        self.survey, self.edges, self.directed = survey, edges, directed
        self._found: dict[TiePolicy, Suspects] = {}
        self._hard_sites = self._hard_edges = np.empty(0, np.int64)
        """Some that were suspects before. On them, most policies are refuted at little cost."""

    def under_each(self, policies: Sequence[TiePolicy]) -> Iterator[Suspects]:
        """All of them; or only some, if there are many policies to try."""
        for policy in policies:
            if len(policies) > 1 and (some := self._among_the_hard(policy)):
                yield some
                continue
            found = self.under(policy)
            if found and len(policies) > 1:
                self._remember(found)
            yield found

    def fewest(self, policies: Sequence[TiePolicy]) -> Suspects:
        """None if any policy has none. Otherwise those of one that has few."""
        for found in self.under_each(policies):
            if not found or len(policies) == 1:
                return found
        return min(map(self._among_the_hard, policies), key=len)

    def under(self, policy: TiePolicy) -> Suspects:
        if policy not in self._found:
            self._found[policy] = self._among(policy, slice(None), slice(None))
        return self._found[policy]

    def edges_at(self, sites: Ints) -> Ints:
        """The numbers of those that may belong to one of these sites."""
        is_chosen = np.zeros(len(self.survey.sites), bool)
        is_chosen[sites] = True
        touches = is_chosen[self.edges[:, 0]]
        return np.flatnonzero(touches if self.directed else touches | is_chosen[self.edges[:, 1]])

    def _remember(self, found: Suspects) -> None:
        sites, edges = (s[:: len(s) // _MOST_KEPT + 1] for s in (found.unfilled, found.homeless))
        self._hard_sites = np.union1d(self._hard_sites, sites)
        self._hard_edges = np.unique(
            np.concatenate([self._hard_edges, self.edges_at(sites), edges, found.crowded])
        )

    def _among_the_hard(self, policy: TiePolicy) -> Suspects:
        return self._among(policy, self._hard_sites, self._hard_edges)

    def _among(self, policy: TiePolicy, sites: Ints | slice, edges: Ints | slice) -> Suspects:
        """`edges` must include all those at `sites`."""
        survey, margin = self.survey, policy.inclusive().margin
        rules, nearest = rules_for(survey, policy), survey.nearest(margin)
        slots, starts = homes_of(survey, self.edges[edges], self.directed, rules, margin)
        is_filled = np.zeros((len(survey.sites), len(rules)), bool)
        is_filled.ravel()[slots] = True
        is_held = nearest[:, sites] != NONE
        is_unfilled = np.zeros(is_held.shape[1], bool)
        for cone, rows in enumerate(rules[:, ROWS:]):
            is_unfilled |= is_held[rows[rows != NONE]].any(axis=0) & ~is_filled[sites, cone]
        return Suspects(
            policy,
            _named(np.flatnonzero(is_unfilled), sites),
            _named(np.flatnonzero(starts[1:] == starts[:-1]), edges),
            _named(crowded_edges(slots, starts, is_filled.size, 20, survey.use_numba), edges),
        )


def _named(places: Ints, among: Ints | slice) -> Ints:
    return places if isinstance(among, slice) else among[places]
