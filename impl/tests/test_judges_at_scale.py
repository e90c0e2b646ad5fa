"""The short cuts of the judges leave out nothing."""

from itertools import combinations
from random import Random

import pytest

from thetasix import exact
from thetasix.check.inputs.shapes import SHAPES
from thetasix.claims import screening, structure
from thetasix.claims.judge import AllPairsJudge, Judge
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import TiePolicy
from thetasix.claims.plane import Plane
from thetasix.claims.screening import contenders
from thetasix.claims.violation import Violation, renamed
from thetasix.exact.point import as_points
from thetasix.model.family import Family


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
    assert [violation.witness for violation in judge.fewest([TiePolicy()])] == [missing]
    assert not list(judge.consequences())


@pytest.mark.parametrize("stretch", [(1, 1), (5, 1), (1, 5)])
def test_in_general_position_only_the_pairs_that_cross_are_looked_at(monkeypatch, stretch):
    monkeypatch.setattr(structure, "_SEGMENTS_AT_ONCE", 7)
    rng = Random(0)
    plane = Plane(as_points([side * rng.random() for side in stretch] for _ in range(14)))
    edges = rng.sample(list(combinations(plane.vertices, 2)), 50)
    crossing = [
        (i, j) for i, j in combinations(range(50), 2) if structure._meet(plane, edges[i], edges[j])
    ]
    assert sorted(structure._close_segments(plane, edges)) == crossing


@pytest.mark.parametrize("family", [Family("theta", 3), Family("yao", 6), Family("theta", 20)])
def test_in_general_position_each_successor_is_the_only_contender(monkeypatch, family):
    monkeypatch.setattr(screening, "_APEXES_AT_ONCE", 4)
    monkeypatch.setattr(screening, "_COMPARISONS_AT_ONCE", 30)
    points = SHAPES["uniform"](Random(1), 60)
    found = [
        contender
        for sector in Layout(family).used
        for contender in contenders(Plane(points), sector, family.kind == "yao", 1e-12)
    ]
    assert sorted(found) == [(p, q, True) for p, q in exact.Graph(points, family).edges]


def test_a_violation_among_a_few_points_gets_their_numbers_in_the_file():
    found = Violation("planar", "{0}", (2, 0), ((0, 1),), ((2, 1),), (1, 2))
    assert renamed(found, [10, 11, 12]) == Violation(
        "planar", "{0}", (12, 10), ((10, 11),), ((12, 11),), (11, 12)
    )
    assert renamed(Violation("planar", "{0}", (0,)), [5]).triangle is None
