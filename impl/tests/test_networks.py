"""The graphs without cones on the command line, and the judges of their builders."""

import json
from itertools import combinations
from pathlib import Path

import pytest

import thetasix
from properties.zoo import gpsr
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.roles import oracle_for
from thetasix.check.settings import EXACT, GENERAL, TIES, Settings
from thetasix.exact.point import as_points
from thetasix.testing import check_builder

VOID = "8 1\n2 26\n24 23\n0 0\n20 5\n"
RADIO = ("--kind", "unit-disk", "--radius", 25)
SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]
SIDES = [(0, 1), (1, 2), (2, 3), (3, 0)]
KITE = [(0, 0), (10, 1), (4, 2), (5, -9)]


@pytest.fixture
def void(tmp_path):
    (tmp_path / "void.txt").write_text(VOID)
    return "void.txt"


@pytest.mark.parametrize("engine", ["fast", "exact"])
@pytest.mark.parametrize(
    ("options", "links"),
    [
        (RADIO, {(0, 3), (0, 4), (3, 4), (2, 4), (1, 2)}),
        (("--kind", "rng"), {(0, 1), (0, 3), (0, 4), (2, 4), (1, 2)}),
        (("--kind", "rng", "--radius", 20), {(0, 3), (0, 4), (2, 4)}),
        (("--kind", "gabriel"), {(0, 3), (0, 4), (2, 4), (1, 2), (0, 1), (1, 4), (1, 3)}),
        (("--kind", "delaunay"), {(0, 3), (0, 4), (2, 4), (1, 2), (0, 1), (1, 4), (1, 3)}),
    ],
)
def test_graph_writes_each_link_both_ways_and_check_accepts_it(cli, void, options, links, engine):
    assert cli("graph", void, *options, "--engine", engine, "-o", "g.json").code == 0
    saved = json.loads(Path("g.json").read_text())
    assert set(map(tuple, saved["edges"])) == links | {(q, p) for p, q in links}
    assert (saved["kind"], "k" in saved) == (options[1], False)
    assert cli("check", void, *options, "--edges", "g.json").code == 0


def test_route_shows_the_header_and_drops_what_cannot_arrive(cli, void):
    route = json.loads(cli("route", void, 0, 1, *RADIO, "--json").out)
    assert (route["algorithm"], route["path"], route["radius"]) == ("gfg", [0, 3, 0, 4, 2, 1], 25)
    assert [step["header"] for step in route["steps"][::4]] == [{"entry": 0, "first": 3}, {}]
    lost = cli("route", void, 0, 1, "--kind", "unit-disk", "--radius", 20)
    assert (lost.code, "no path leads there" in lost.out) == (1, True)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("graph", "--radius", 2), "the kind half has no radius"),
        (("graph", "--kind", "delaunay", "--radius", 2), "the kind delaunay has no radius"),
        (("graph", "--kind", "rng", "-k", 4), "has no cones"),
        (("graph", "--kind", "unit-disk", "--radius", "0"), "the radius must be a number"),
        (("graph", "--kind", "unit-disk", "--radius", "1e999999999"), "the radius must be"),
        (("draw", "-o", "-", "--kind", "rng", "--cones", 0), "has no cones"),
        (("draw", "-o", "-", "--kind", "rng", "--triangles"), "has no cones"),
    ],
)
def test_an_option_that_does_not_fit_gets_one_line(cli, void, words, message):
    result = cli(words[0], void, *words[1:])
    assert (result.code, result.err.count("\n"), message in result.err) == (2, 1, True)


def verdict(points, edges, **options):
    settings = Settings(**options)
    oracle = oracle_for("builder", PythonFunction("builder", lambda _: edges, settings), settings)
    return [(fault.claim, fault.level) for fault in oracle.examine(as_points(points)).faults]


@pytest.mark.parametrize(
    ("kind", "points", "edges", "faults"),
    [
        ("gabriel", SQUARE, SIDES, []),
        ("gabriel", SQUARE, [*SIDES, (0, 2), (1, 3)], []),
        ("gabriel", SQUARE, SIDES[1:], [("no-edge-missing", GENERAL)]),
        ("gabriel", KITE[:3], [(0, 1), (0, 2), (1, 2)], [("no-edge-extra", GENERAL)]),
        ("gabriel", SQUARE, [*SIDES, (1, 1)], [("no-edge-extra", GENERAL)]),
        ("gabriel", SQUARE, [(0, 4)], [("well-formed", GENERAL)]),
        ("rng", SQUARE, [*SIDES, (0, 2)], [("no-edge-extra", GENERAL)]),
        ("rng", [(0, 0), (2, 0), (1, 5)], [(0, 1), (2, 1)], []),
        ("rng", [(0, 0), (2, 0), (1, 5)], [(0, 1)], [("connected", TIES)]),
        ("delaunay", SQUARE, [*SIDES, (0, 2)], []),
        ("delaunay", SQUARE, [*SIDES, (1, 3)], []),
        ("delaunay", SQUARE, SIDES, [("triangulates", TIES)]),
        ("delaunay", SQUARE, [*SIDES, (0, 2), (1, 3)], [("triangulates", TIES)]),
        ("delaunay", KITE, [(0, 2), (2, 1), (1, 3), (3, 0), (2, 3)], []),
        (
            "delaunay",
            KITE,
            [(0, 2), (2, 1), (1, 3), (3, 0), (0, 1)],
            [("no-edge-missing", GENERAL), ("no-edge-extra", GENERAL)],
        ),
        ("unit-disk", [(0, 0), (1, 0)], [], []),
        ("unit-disk", [(0, 0), (1, 0)], [(1, 0)], []),
        ("unit-disk", [(0, 0), (1 - 1e-13, 0)], [], [("no-edge-missing", EXACT)]),
        ("unit-disk", [(0, 0), (1.001, 0)], [(0, 1)], [("no-edge-extra", GENERAL)]),
    ],
)
def test_a_tie_may_go_either_way_and_nothing_else_may(kind, points, edges, faults):
    assert verdict(points, edges, kind=kind) == faults


def builder(blocks):
    def build(points, radius=float("inf")):
        return [
            (i, j)
            for (i, p), (j, q) in combinations(enumerate(points), 2)
            if gpsr.squared(p, q) <= radius**2
            if not any(blocks(p, q, r) for r in points if r not in (p, q))
        ]

    return build


@pytest.mark.parametrize(
    ("kind", "blocks"),
    [("unit-disk", lambda *_: False), ("gabriel", gpsr.in_disk), ("rng", gpsr.in_lune)],
)
def test_a_builder_in_floating_point_passes_and_is_named_when_asked_for_another(kind, blocks):
    check_builder(builder(blocks), kind=kind, radius=25, inputs=4)
    other = "gabriel" if kind == "rng" else "rng"
    with pytest.raises(AssertionError, match=f"exactly the (?i:{kind[0]}).* of radius 25\n"):
        check_builder(builder(blocks), kind=other, radius=25, inputs=4)


def test_a_radius_of_its_own_is_named():
    with pytest.raises(AssertionError, match=r"exactly the unit-disk graph of radius 1\.5\n"):
        check_builder(lambda ps: builder(lambda *_: False)(ps, 1.5), kind="unit-disk", inputs=4)


def test_the_points_of_a_graph_without_cones_are_exact_ones_on_either_engine():
    for engine in ("fast", "exact"):
        assert thetasix.gabriel([(0, 0), (3, 4)], engine=engine).points[1].y == 4
