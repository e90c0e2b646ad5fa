"""A large answer for a graph without cones. Only the pairs in which it differs from ours matter."""

from __future__ import annotations

import math
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from thetasix.claims.quick.crossings import parts_of
from thetasix.claims.structure import apart
from thetasix.claims.violation import Violation, renamed
from thetasix.fast.adjacency import adjacency_of_edges, as_undirected
from thetasix.fast.arrays import NONE, FloatRows, Floats, IntRows, Ints, Tree
from thetasix.fast.jit import compiled
from thetasix.fast.proximity import verdicts
from thetasix.fast.proximity.build import links_of, moderated
from thetasix.fast.proximity.disk import range_signs
from thetasix.fast.proximity.knn import nearest
from thetasix.fast.proximity.signs import TERMS
from thetasix.fast.yao import plant
from thetasix.model.family import Family

_NO_GAP = math.ulp(0)


class Wrong(NamedTuple):
    """Pairs that no exact tie excuses, the clearest first."""

    pairs: IntRows
    gaps: Floats
    """About how far a point must move to excuse each, as a part of an extent below 2¹⁰⁰."""
    witnesses: IntRows
    """For each, the two points that decide it, or NONE."""


class Judgement(NamedTuple):
    missing: Wrong
    extra: Wrong
    whole: Violation | None
    """If no pair is wrong: how the ties are settled in a way that no right graph has."""


def judge_edges(
    points: FloatRows, edges: IntRows, family: Family, directed: bool = True
) -> Judgement:
    """Of one or more points. An undirected edge may be given either way round, or both."""
    first = np.arange(len(points), dtype=np.int32)
    tree = plant(moderated(points, family), first, use_numba=True)
    count, directed = len(tree.points), directed and family.is_directed
    places = np.empty(len(points), np.int64)
    places[tree.vertices] = np.arange(count)
    links = np.concatenate([np.empty((0, 2), np.int64), *links_of(tree, family, use_numba=True)])
    given = places[first][edges]
    if family.is_directed and not directed:
        given = as_undirected(given, count)
    ours, theirs = (_keys(pairs, count, family.is_directed) for pairs in (links, given))
    is_right = np.array_equal(ours, theirs)
    names, wrong = np.append(tree.vertices, NONE), []
    for keys, others, sign in ((ours, theirs, 1), (theirs, ours, -1)):
        keys = keys[:0] if is_right else np.setdiff1d(keys, others, assume_unique=True)
        pairs = np.column_stack(np.divmod(keys, count))
        scores, witnesses = _scores(tree, links, pairs, family, sign > 0)
        if family.is_directed and not directed and sign < 0:  # either end may join the two
            backwards, _ = _scores(tree, links, pairs[:, ::-1].copy(), family, are_ours=False)
            scores = np.maximum(scores, backwards)
        rows = np.flatnonzero(sign * scores > 0)
        rows = rows[np.argsort(-sign * scores[rows], kind="stable")]
        gaps = np.where(abs(scores[rows]) > _NO_GAP, abs(scores[rows]), 0)
        wrong.append(Wrong(names[pairs[rows]], gaps, names[witnesses[rows]]))
    is_open = not (is_right or any(len(found.pairs) for found in wrong))
    whole = _as_a_whole(tree, theirs, len(ours), family, directed) if is_open else None
    return Judgement(wrong[0], wrong[1], whole and renamed(whole, names.tolist()))


def _keys(pairs: IntRows, count: int, directed: bool) -> Ints:
    p, q = pairs.T
    keys = np.sort(p * count + q if directed else np.minimum(p, q) * count + np.maximum(p, q))
    return keys[np.diff(keys, prepend=-1) > 0]


def _scores(
    tree: Tree, links: IntRows, pairs: IntRows, family: Family, are_ours: bool
) -> tuple[Floats, IntRows]:
    """For each pair, its exact sign times its rough gap, and its witnesses."""
    found, terms = np.full((len(pairs), 3), NONE), np.empty(TERMS)
    if not len(pairs):
        return np.empty(0), found[:, 1:]
    found[:, 0], count = 1, len(tree.points)
    if family.kind == "delaunay":
        offsets, ends, _ = adjacency_of_edges(as_undirected(links, count), count)
        compiled(verdicts.by_circles)(tree.points, offsets, ends, pairs, terms, found)
    elif family.kind in ("gabriel", "rng"):
        compiled(verdicts.by_regions)(tree, pairs, family.kind == "gabriel", terms, found)
    elif family.kind == "knn" and count > family.k + 1:
        starts, rows = np.unique(pairs[:, 0].astype(np.int32), return_inverse=True)
        found[:, 1] = nearest(tree, starts, family.k + are_ours, use_numba=True)[rows, 0]
        compiled(verdicts.by_rivals)(tree.points, pairs, terms, found)
    with np.errstate(all="ignore"):
        extent = (moved := tree.points - tree.points.min(axis=0)).max()
        unit = np.append((moved / extent) @ [1, 1j], np.nan)
        p, q, a, b = unit[np.column_stack([pairs, found[:, 1:]]).T]
        scores = found[:, 0] * np.fmax(_gaps(family.kind, p, q, a, b), 2 * _NO_GAP)
        if family.kind == "delaunay":  # a point exactly between the two
            scores[(found[:, 0] < 0) & (found[:, 2] == NONE)] = -_NO_GAP
        if family.radius:
            signs = range_signs(tree.points, pairs.astype(np.int32), family.radius, True)
            gaps = abs(min(float(family.radius) / extent, 4) - abs(q - p))
            scores = np.minimum(scores, signs * np.fmax(gaps, 2 * _NO_GAP))
    return np.where(pairs[:, 0] == pairs[:, 1], -math.inf, scores), found[:, 1:]


def _gaps(kind: str, p: Any, q: Any, a: Any, b: Any) -> Any:
    """As in `thetasix.proximity`, on arrays of complex numbers. An absent witness is NaN."""
    length = abs(q - p)
    if kind == "unit-disk":
        return math.inf
    if kind == "delaunay":
        circle = ((p - a).conj() * (q - a) * (p - b) * (q - b).conj()).imag
        sides = [abs((u - v) * (v - w) * (w - u)) for u, v, w in combinations((p, q, a, b), 3)]
        off = (abs(r - p - (q - p) * ((r - p) / (q - p)).real.clip(0, 1)) for r in (a, b))
        return np.fmin.reduce([length, abs(circle) / np.max(sides, axis=0), *off])
    if kind == "gabriel":
        return np.fmin(length, abs(length / 2 - abs(a - (p + q) / 2)))
    rival = abs(a - p) if kind == "knn" else np.maximum(abs(a - p), abs(a - q))
    return np.fmin(length, abs(length - rival))


def _as_a_whole(
    tree: Tree, keys: Ints, due: int, family: Family, directed: bool
) -> Violation | None:
    count = len(tree.points)
    edges = np.column_stack(np.divmod(keys, count))
    if family.kind == "knn":
        degrees, each = np.bincount(edges[:, 0], minlength=count), due // count
        for p in np.flatnonzero((degrees < each) | (directed & (degrees > each)))[:1].tolist():
            return Violation("out-degree", f"{{0}} has {degrees[p]} edges, not {each}", (p,))
    elif family.kind == "delaunay":
        offsets, ends, _ = adjacency_of_edges(as_undirected(edges, count), count)
        corner = compiled(verdicts.open_corner)(tree.points, offsets, ends, np.empty(TERMS))
        if corner[0] != NONE:
            template = "{1} and {2} follow each other around {0}, and are not joined"
            return Violation("triangulates", template, corner)
        if len(keys) != due:  # closed corners make a triangulation, so there are too many
            template = f"there are {len(keys)} edges, and a triangulation of these points has {due}"
            return Violation("triangulates", template)
    elif not family.radius:
        parts = parts_of(count, edges.astype(np.int32), use_numba=True)
        for p in np.flatnonzero(parts != parts[0])[:1].tolist():
            return apart(0, p)
    return None
