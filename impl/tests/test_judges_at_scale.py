"""The short cuts of the judges leave out nothing."""

from itertools import combinations
from random import Random

import pytest

from thetasix import exact
from thetasix.check.inputs.shapes import SHAPES
from thetasix.claims import structure
from thetasix.claims.judge import AllPairsJudge, Judge
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Leeway
from thetasix.claims.plane import Plane


@pytest.mark.parametrize("shape", SHAPES)
def test_planar_finds_every_pair_that_meets(monkeypatch, shape):
    monkeypatch.setattr(structure, "_SEGMENTS_AT_ONCE", 3)
    rng = Random(shape)
    plane = Plane(SHAPES[shape](rng, 12))
    pairs = list(combinations(plane.vertices, 2))
    edges = sorted(rng.sample(pairs, min(len(pairs), 25)))
    expected = {pair for pair in combinations(edges, 2) if structure._meet(plane, *pair)}
    assert {violation.actual for violation in structure.planar(plane, edges)} == expected


def test_one_missing_edge_is_found_among_hundreds_of_points():
    points = SHAPES["uniform"](Random(0), 600)
    missing, *edges = exact.Graph(points).edges
    judge: Judge = AllPairsJudge(Plane(points), Layout(), edges, 1e-9)
    assert [violation.witness for violation in judge.fewest([Leeway()])] == [missing]
    assert not list(judge.consequences())
