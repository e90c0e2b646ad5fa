"""Saved edges and routes that call their vertices by the ids or names of the point file."""

import json
from pathlib import Path

import networkx
import pandas
import pytest

import thetasix
from thetasix import InputError, InputWarning
from thetasix.formats import SavedRoute, read_points, read_routes

POINTS = [(21.5, 23.25), (84.25, 30.5), (47.5, 41.625), (58.125, 63.125), (46.25, 91.625)]
NAMES = ["Bad Ems", "# 2", "Halle (Saale)", "Zell, Mosel", "To"]
WORDS = ["Ems", "Kirn", "Halle", "Zell", "Ulm"]
IDS = [70, 3, 52, 9, 18]
RIGHT = list(thetasix.half_theta6(POINTS).edges)
WRONG = [*RIGHT[:-1], (4, 0)]


def save_points(**labels):
    frame = pandas.DataFrame(POINTS, columns=["x", "y"]).assign(**labels)
    Path("p.csv").write_text(frame.to_csv(index=False))


def lines(row):
    return lambda pairs: "".join(row.format(*pair) + "\n" for pair in pairs)


LISTED = lines("{} {}")


def frame(**options):
    return lambda pairs: pandas.DataFrame(pairs, columns=["from", "to"]).to_csv(**options)


def by_networkx(generate):
    return lambda pairs: "\n".join(generate(networkx.DiGraph(pairs)))


@pytest.fixture
def check(cli):
    def run(edges, labels, save=LISTED, *options):
        Path("e").write_text(save([(labels[i], labels[j]) for i, j in edges]))
        return cli("check", "p.csv", "--edges", "e", *options)

    return run


@pytest.mark.parametrize(
    ("labels", "save"),
    [
        *((NAMES, save) for save in (frame(index=False), frame(sep=";"), json.dumps, repr)),
        *((NAMES, lines(row)) for row in ("{}\t{}", "{} -> {}", '"{}" "{}" 0.5')),
        (NAMES, by_networkx(networkx.generate_graphml)),
        *((labels, by_networkx(networkx.generate_gml)) for labels in (WORDS, IDS)),
        *((labels, by_networkx(networkx.generate_edgelist)) for labels in (WORDS, IDS)),
        *((IDS, save) for save in (frame(index=False), json.dumps)),
        (range(5), LISTED),
    ],
)
def test_the_verdict_is_on_the_graph(check, labels, save):
    save_points(id=IDS, name=WORDS if labels is WORDS else NAMES)
    assert [check(edges, labels, save).code for edges in (RIGHT, WRONG)] == [0, 1]


def test_ids_that_may_be_vertex_numbers_need_the_option_and_a_replay_keeps_it(check, cli):
    ids = [3, 0, 4, 1, 2]
    save_points(id=ids)
    unstated = check(RIGHT, ids)
    assert (unstated.code, "give --ids" in unstated.err) == (1, True)
    stated = check(RIGHT, range(5), LISTED, "--no-ids")
    assert (stated.code, stated.err) == (0, "")
    assert check(WRONG, ids, LISTED, "--ids", "--findings", "f.json").code == 1
    assert check(RIGHT, ids, LISTED, "--ids").code == 0
    assert cli("replay", "f.json").code == 0


def test_our_own_json_never_holds_ids(cli):
    save_points(id=[3, 0, 4, 1, 2])
    cli("graph", "p.csv", "-o", "g.json")
    result = cli("check", "p.csv", "--edges", "g.json")
    assert (result.code, result.err) == (0, "")


@pytest.mark.parametrize(
    ("given", "used", "message"),
    [
        ({"name": WORDS}, [*WORDS[:4], "Bonn"], "no point is called 'Bonn'"),
        ({"name": [*WORDS[:4], "Ems"]}, [*WORDS[:4], "Ems"], "'Ems' names vertices 0, 4"),
        ({"id": IDS}, [*IDS[:4], 19], "no points of p.csv have the id 19"),
        ({"id": [*IDS[:4], 70]}, [*IDS[:4], 70], "2 points of p.csv have the id 70"),
        ({}, WORDS, "is not an edge"),
    ],
)
def test_an_end_that_is_not_one_point_gets_one_line(check, given, used, message):
    save_points(**given)
    result = check(RIGHT, used)
    assert (result.code, result.err.count("\n"), message in result.err) == (2, 1, True)


@pytest.mark.parametrize(
    ("text", "route"),
    [
        ("Bad Ems -> Halle (Saale) -> To\n", SavedRoute([0, 2, 4])),
        ('"# 2","Zell, Mosel"\n', SavedRoute([1, 3])),
        ("Bad Ems\n# 2\nTo\n", SavedRoute([0, 1, 4])),
        ('{"to": "To", "path": ["Bad Ems", "# 2"]}', SavedRoute([0, 1], None, 4)),
        ("To,Halle (Saale),bad\u00a0ems\n", SavedRoute([4, 2, 0])),
        ("0 2 4\n", SavedRoute([0, 2, 4])),
    ],
)
def test_routes_by_name(cli, text, route):
    save_points(id=IDS, name=NAMES)
    Path("r").write_text(text)
    assert read_routes("r", read_points("p.csv")) == [route]


def test_routes_by_id(cli):
    save_points(id=IDS)
    Path("r").write_text('{"target": 18, "path": [70, 52, 18]}')
    with pytest.warns(InputWarning, match=r"the ids of p\.csv"):
        assert read_routes("r", read_points("p.csv"), first=1) == [SavedRoute([1, 3, 5], None, 5)]
    Path("r").write_text("70 52 19\n")
    with pytest.raises(InputError, match="the id 19"):
        read_routes("r", read_points("p.csv"))
