"""Crossings and stray parts in a half-Θ6 graph whose cones are all exactly right.

Edges with empty triangles can cross only through a tie, and on doubles only one side of the
triangle can have ties. Call it the top. Two edges that cross have their tops on one line, or moving
the tied points up a little would leave them crossing without any tie. Of the edges that hang from
that line, no lower end is inside another's triangle. So the lower ends are in order from left to
right, and two edges cross just when their upper ends are in the other order.
"""

from __future__ import annotations

import numpy as np

from thetasix.claims.quick.survey import Survey
from thetasix.fast.arrays import VertexRows, Vertices
from thetasix.fast.jit import inline_kernel, kernel, runnable


def crossing_pair(survey: Survey, edges: VertexRows) -> VertexRows:
    """Two edges that cross, or none."""
    for sector in survey.layout.used:
        if survey.has_ties(sector.bisector):
            up, across = survey.line(sector.bisector), survey.line(sector.left.right)
            ranks = np.arange(len(up.order), dtype=np.int32)
            # Of level sites, the one further right has the higher rank in both.
            level, rank = up.by_point(up.levels), up.by_point(ranks)
            starts, ends = edges[level[edges[:, 0]] != level[edges[:, 1]]].T
            rises = level[starts] < level[ends]
            upper, lower = np.where(rises, ends, starts), np.where(rises, starts, ends)
            keys = rank[upper].astype(np.int64) << 32 | across.by_point(ranks)[lower]
            keys.sort()
            tops, bottoms = keys >> 32, keys & 2**32 - 1
            is_inverted = (np.diff(bottoms) < 0) & (np.diff(up.levels[tops]) == 0)
            for first in np.flatnonzero(is_inverted)[:1]:
                pair = slice(first, first + 2)
                return np.column_stack([up.order[tops[pair]], across.order[bottoms[pair]]])
    return edges[:0]


def parts_of(count: int, edges: VertexRows, use_numba: bool) -> Vertices:
    """For each site, the least one that it is connected to."""
    parents = np.arange(count, dtype=np.int32)
    runnable(unite, use_numba)(edges, parents)
    return parents


@kernel
def unite(edges: VertexRows, parents: Vertices) -> None:
    for edge in range(len(edges)):
        one, other = root(parents, edges[edge, 0]), root(parents, edges[edge, 1])
        parents[max(one, other)] = min(one, other)
    for site in range(len(parents)):
        parents[site] = parents[parents[site]]


@inline_kernel
def root(parents: Vertices, site: int) -> int:
    while parents[site] != site:
        parents[site] = parents[parents[site]]
        site = int(parents[site])
    return site
