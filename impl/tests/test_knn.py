"""The k-nearest-neighbour graph in the library and on the command line."""

import json
from pathlib import Path

import pytest

import thetasix

ROW = [(0, 0), (2, 0), (4, 0), (9, 0)]
NEAREST = [(0, 1), (1, 0), (2, 1), (3, 2)]


@pytest.fixture
def row(tmp_path):
    (tmp_path / "row.txt").write_text("".join(f"{x} {y}\n" for x, y in ROW))
    return "row.txt"


@pytest.mark.parametrize("engine", ["fast", "exact"])
def test_edges_are_directed_and_a_tie_goes_to_the_least_point(engine):
    assert thetasix.knn(ROW, 1, engine).edges == NEAREST
    assert thetasix.knn(ROW[::-1], 1, engine).edges == [(0, 1), (1, 2), (2, 3), (3, 2)]
    assert len(thetasix.knn(ROW, 9, engine).edges) == 12
    assert thetasix.knn(ROW, 1, engine).route(0, 3).path == [0, 1, 2, 3]


def test_graph_writes_the_edges_and_k(cli, row):
    assert cli("graph", row, "--kind", "knn", "-k", 1, "-o", "g.json").code == 0
    saved = json.loads(Path("g.json").read_text())
    assert (saved["kind"], saved["k"], list(map(tuple, saved["edges"]))) == ("knn", 1, NEAREST)


def test_draw_shows_more_edges_for_a_greater_k(cli, row):
    one, three = (cli("draw", row, "--kind", "knn", "-k", k, "-o", "-") for k in (1, 3))
    assert (one.code, "1-nearest-neighbour graph" in one.out) == (0, True)
    assert len(three.out) > len(one.out)


@pytest.mark.parametrize(
    ("options", "message"), [(("-k", 0), "from 1 to 1000"), (("--radius", 2), "has no radius")]
)
def test_an_option_that_does_not_fit_gets_one_line(cli, row, options, message):
    result = cli("graph", row, "--kind", "knn", *options)
    assert (result.code, result.err.count("\n"), message in result.err) == (2, 1, True)
