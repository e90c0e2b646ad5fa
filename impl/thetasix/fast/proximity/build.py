"""From points to the sorted edges of a graph without cones."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from thetasix.fast.adjacency import edges_of_links
from thetasix.fast.arrays import FloatRows, IntRows, Tree, VertexRows, Vertices
from thetasix.fast.proximity.disk import disk_links, range_signs
from thetasix.fast.proximity.knn import nearest
from thetasix.fast.proximity.lunes import plane_links
from thetasix.fast.threads import for_each
from thetasix.fast.yao import plant
from thetasix.model.family import Family

_USUAL_EXPONENTS = range(-60, 60)
_LARGEST_EXPONENT = 400
"""No point is scaled up to where its square could overflow."""


def build_edges(points: FloatRows, family: Family, use_numba: bool) -> tuple[IntRows, Vertices]:
    """The directed edges, and each point's first occurrence."""
    first = np.arange(len(points), dtype=np.int32)
    if not len(points):
        return np.empty((0, 2), np.int64), first
    tree = plant(moderated(points, family), first, use_numba)
    vertices, links = tree.vertices, links_of(tree, family, use_numba)
    del tree  # room for the edges
    return edges_of_links(links, vertices, len(points), not family.is_directed, use_numba), first


def moderated(points: FloatRows, family: Family) -> FloatRows:
    """Huge or tiny points, exactly scaled to where the filters neither overflow nor underflow."""
    sample = np.abs(points[:: len(points) // 100 + 1])
    exponent = int(np.median(np.frexp(sample[sample > 0])[1])) if sample.any() else 0
    if family.radius or exponent in _USUAL_EXPONENTS:
        return points
    exponent = max(exponent, min(int(np.frexp(np.abs(points).max())[1]) - _LARGEST_EXPONENT, 0))
    with np.errstate(all="ignore"):
        scaled: FloatRows = np.ldexp(points, -exponent)
        return scaled if np.array_equal(np.ldexp(scaled, exponent), points) else points


def links_of(tree: Tree, family: Family, use_numba: bool) -> list[VertexRows]:
    """Each edge once, in several parts."""
    places = np.arange(len(tree.points), dtype=np.int32)
    if len(places) < 2:
        return []
    if family.kind == "knn":
        ends = nearest(tree, places, min(family.k, len(places) - 1), use_numba)
        return [np.column_stack([places.repeat(ends.shape[1]), ends.ravel()])]
    if family.kind == "unit-disk":
        parts = disk_links(tree, family, use_numba)
    else:
        parts = plane_links(tree, family.kind, use_numba)

    def in_range(links: VertexRows) -> VertexRows:
        is_kept = range_signs(tree.points, links, family.radius or Fraction(), use_numba) >= 0
        return links if is_kept.all() else links.compress(is_kept, axis=0)

    return for_each(in_range, parts, use_numba) if family.radius else parts
