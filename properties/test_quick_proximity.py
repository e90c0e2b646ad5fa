"""The judge of large answers without cones, against the reference's verdict on every pair."""

from itertools import permutations
from random import Random

import numpy as np
import pytest
from scipy.spatial import Delaunay

from properties.differential import SHAPES
from properties.test_differential_proximity import family_for
from thetasix import proximity
from thetasix.bench.shapes import make_points
from thetasix.claims.quick.proximity import judge_edges
from thetasix.exact.point import as_points
from thetasix.model.family import PROXIMITY_KINDS, Family

SQUARES = [(0, 0), (4, 0), (4, 4), (0, 4), (8, 0), (8, 4)]
SIDES = [(0, 1), (1, 2), (2, 3), (3, 0), (1, 4), (4, 5), (5, 2)]


def judged(points, edges, family, directed=True):
    rows = np.array(edges, np.int64).reshape(-1, 2)
    return judge_edges(np.array(points, float), rows, family, directed)


def listed(wrong, family):
    pairs = map(tuple if family.is_directed else sorted, wrong.pairs.tolist())
    return dict(zip(map(tuple, pairs), wrong.gaps, strict=True))


@pytest.mark.parametrize("kind", PROXIMITY_KINDS)
@pytest.mark.parametrize("shape", SHAPES)
def test_no_edges_and_all_edges_show_every_pair_that_does_not_tie(kind, shape):
    rng = Random(kind + shape)
    for size in (3, 6, 10, 36) if "lattice" in shape else (3, 6, 10):
        points = list(dict.fromkeys(SHAPES[shape](rng, size, 4)))
        family = family_for(kind, points, rng)
        sites = proximity.Sites(as_points(points), family.radius)
        pairs = [
            e for e in permutations(range(len(points)), 2) if family.is_directed or e[0] < e[1]
        ]
        verdicts = {pair: proximity.edge_verdict(sites, family, *pair) for pair in pairs}
        ends = (judged(points, [], family).missing, 1), (judged(points, pairs, family).extra, -1)
        for wrong, sign in ends:
            gaps = listed(wrong, family)
            assert set(gaps) == {pair for pair in pairs if verdicts[pair].sign == sign}
            assert list(wrong.gaps) == sorted(wrong.gaps, reverse=True)
            if gaps and np.abs(points).max() < 2.0**99:  # beyond, every failure has one level
                clearest = max(verdicts[pair].gap for pair in gaps)
                assert clearest / 100 - 1e-14 <= wrong.gaps[0] <= 100 * clearest + 1e-14


@pytest.mark.parametrize(
    ("family", "points", "edges", "claim"),
    [
        (Family("delaunay"), SQUARES, [*SIDES, (1, 3), (2, 4)], None),
        (Family("delaunay"), SQUARES, [*SIDES, (1, 3)], "triangulates"),
        (Family("delaunay"), SQUARES, [*SIDES, (1, 3), (0, 2)], "triangulates"),
        (Family("delaunay"), SQUARES, [*SIDES, (1, 3), (0, 2), (2, 4)], "triangulates"),
        (Family("gabriel"), SQUARES, [*SIDES, (1, 3), (0, 2)], None),
        (Family("rng"), [(0, 0), (2, 0), (1, 5)], [(0, 1), (2, 1)], None),
        (Family("rng"), [(0, 0), (2, 0), (1, 5)], [(0, 1)], "connected"),
        (Family("knn", 1), SQUARES[:4], SIDES[:4], None),
        (Family("knn", 1), SQUARES[:4], SIDES[:3], "out-degree"),
        (Family("knn", 1), SQUARES[:4], [*SIDES[:4], (1, 0)], "out-degree"),
    ],
)
def test_ties_must_be_settled_into_a_graph_of_the_kind(family, points, edges, claim):
    missing, extra, whole = judged(points, edges, family)
    assert (len(missing.pairs), len(extra.pairs), whole and whole.claim) == (0, 0, claim)


def test_without_direction_either_end_may_join_a_pair():
    points, family = [(0, 0), (1, 0), (3, 0), (7, 0)], Family("knn", 1)
    missing, extra, whole = judged(points, [(0, 1), (1, 2), (2, 3)], family, directed=False)
    assert (len(missing.pairs), len(extra.pairs), whole) == (0, 0, None)
    missing, extra, _ = judged(points, [(0, 1), (1, 2), (1, 3)], family, directed=False)
    assert (missing.pairs.tolist(), sorted(extra.pairs[0])) == ([[3, 2]], [1, 3])


def test_a_loop_is_extra_and_a_repeat_stands_for_its_first_occurrence():
    missing, extra, _ = judged([(0, 0), (1, 0), (0, 0)], [(2, 1), (1, 1)], Family("gabriel"))
    assert (missing.pairs.tolist(), extra.pairs.tolist()) == ([], [[1, 1]])


def test_scipys_triangulation_of_a_grid_is_right_until_an_edge_is_moved():
    points = make_points("grid", 20_000)
    corners = Delaunay(points).simplices
    edges = np.concatenate([corners[:, :2], corners[:, 1:], corners[:, ::2]])
    missing, extra, whole = judged(points, edges, Family("delaunay"))
    assert (len(missing.pairs), len(extra.pairs), whole) == (0, 0, None)
    extra = judged(points, [*edges, (0, 1)], Family("delaunay")).extra
    assert list(listed(extra, Family("delaunay"))) == [(0, 1)]
