"""thetasix graph, route and stretch."""

import json
import re
from itertools import permutations
from pathlib import Path
from statistics import fmean

import pytest

import thetasix
from thetasix.formats import read_paths, read_points

SAMPLE = Path(__file__).parents[2] / "docs/examples/points.txt"
TOWNS = "id,name,x,y\n1,Ayr,0,0\n2,Bath,1,9\n3,Cork,7,4\n4,Cork,9,9\n5,\x1b[2J,5,20\n"
ENGINES = ["fast", "exact"]


@pytest.fixture
def towns(tmp_path):
    (tmp_path / "towns.csv").write_text(TOWNS)
    return tmp_path / "towns.csv"


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("words", "build"),
    [
        ([], thetasix.half_theta6),
        (["--parity", "odd"], lambda points: thetasix.half_theta6(points, parity="odd")),
        (["--kind", "theta", "-k", 5], lambda points: thetasix.theta(points, 5)),
        (["--kind", "yao"], thetasix.yao),
    ],
)
def test_graph_prints_the_library_s_edges(cli, engine, words, build):
    expected = "".join(f"{i} {j}\n" for i, j in build(read_points(SAMPLE).points).edges)
    done = cli("graph", SAMPLE, "--engine", engine, *words)
    assert (done.code, done.out, done.err) == (0, expected, "")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("text", "edges"), [("", ""), ("1 1", ""), ("0 0\n0 1", "0 1\n"), ("2 2\n2 2\n2 2", "")]
)
def test_the_smallest_inputs(cli, tmp_path, engine, text, edges):
    (tmp_path / "p").write_text(text)
    graph, table = (cli(command, "p", "--engine", engine) for command in ("graph", "stretch"))
    assert (graph.code, graph.out) == (0, edges)
    assert (table.code, "no pair" in table.out) == (0, not edges)
    done = cli("route", "p", 0, 0, "--json", "--engine", engine)
    if text:
        route = json.loads(done.out)
        assert (route["path"], route["length"], route["ratio"]) == ([0], 0, 1)
    else:
        assert (done.code, "there is no vertex 0" in done.err) == (2, True)


def test_route_json_reads_back(cli, tmp_path):
    route = thetasix.half_theta6(read_points(SAMPLE).points).route(15, 0, "bose")
    (tmp_path / "r").write_text(cli("route", SAMPLE, 15, 0, "--algorithm", "bose", "--json").out)
    saved = json.loads((tmp_path / "r").read_text())
    assert [saved[key] for key in ("length", "ratio", "bound")] == [
        route.length,
        route.ratio,
        route.bound,
    ]
    assert [step["case"] for step in saved["steps"]] == [step.case for step in route.steps]
    assert read_paths("r") == [route.path]


def test_names_and_ids_choose_vertices_and_stand_beside_numbers(cli, towns):
    by_number = cli("route", towns, 0, 1).out
    assert "from 0 (Ayr) to 1 (Bath)" in by_number
    assert cli("route", towns, "Ayr", "bath").out == by_number
    assert cli("route", towns, 1, 2, "--ids").out == by_number
    escaped = cli("route", towns, 0, 4).out
    assert "to 4 (" in escaped and "\x1b" not in escaped


def test_a_loop_is_reported(cli, tmp_path):
    (tmp_path / "p").write_text("-1 2\n1 2\n0 0\n")
    words = ("route", "p", 0, 2, "--algorithm", "theta", "-k", 3)
    done = cli(*words)
    assert (done.code, "it loops" in done.out) == (1, True)
    assert json.loads(cli(*words, "--json").out)["ratio"] is None
    assert "never arrive" in cli("stretch", "p", "--kind", "theta", "-k", 3).out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["graph", "missing"], "missing: No such file"),
        (["graph", "."], "directory"),
        (["graph", "towns.csv", "-o", "towns.csv"], "is the file of points"),
        (["graph", "towns.csv", "-o", "g.png"], "none of the extensions"),
        (["graph", "towns.csv", "-k", 10**9], "k must be"),
        (["graph", "towns.csv", "--columns", "x"], "is not X,Y"),
        (["graph", "towns.csv", "--columns", "x,q"], "'q' is not one column"),
        (["graph", "towns.csv", "--encoding", "klingon"], "unknown encoding"),
        (["graph", "towns.csv", "--encoding", "unicode_escape"], "unknown encoding"),
        (["route", "towns.csv", 0, 5], "no vertex 5.*--ids"),
        (["route", "towns.csv", 0, -1], "no vertex -1"),
        (["route", "towns.csv", 0, "Cork"], "names vertices 2, 3"),
        (["route", "towns.csv", 0, "Rome"], "no point is called 'Rome'"),
        (["route", "towns.csv", 0, 1, "-k", 8, "--algorithm", "bose"], "does not run"),
        (["stretch", "towns.csv", "--sample", 0], "at least one"),
        (["draw", "towns.csv", "-o", "p.gif"], "none of the extensions"),
        (["draw", "towns.csv", "-o", "p.svg", "--zoom"], "need --route"),
        (["draw", "towns.csv", "-o", "p.png", "--width", 10**6], "--width"),
    ],
)
def test_bad_usage_gets_one_line_and_changes_nothing(cli, towns, words, message):
    done = cli(*words)
    assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
    assert re.search(message, done.err)
    assert (towns.read_text(), list(towns.parent.iterdir())) == (TOWNS, [towns])


def test_stretch_agrees_with_routing_every_pair(cli):
    graph = thetasix.half_theta6(read_points(SAMPLE).doubles)
    results = json.loads(cli("stretch", SAMPLE, "--json").out)["results"]
    by_name = {result["algorithm"]: result for result in results}
    assert " ".join(by_name) == "memoryless constant-memory bose positive guarded shortest"
    for name in ("memoryless", "shortest"):
        ratios = [graph.route(s, t, name).ratio for s, t in permutations(range(len(graph)), 2)]
        assert by_name[name]["mean"] == pytest.approx(fmean(ratios))
        assert by_name[name]["worst"]["ratio"] == pytest.approx(max(ratios))


def test_a_sample_says_that_it_is_one(cli):
    words = ("stretch", SAMPLE, "--algorithm", "bose", "--sample")
    assert "20 random pairs, seed 0" in cli(*words, 20).out
    assert cli(*words, 20).out.split("\n")[3] != cli(*words, 20, "--seed", 1).out.split("\n")[3]
    assert "all 240 pairs" in cli(*words, 240).out


@pytest.mark.parametrize(("name", "edges"), [("berlin52", 140), ("pcb442", 1218), ("pr1002", 2918)])
def test_edge_counts_of_public_files(cli, public_data, name, edges):
    assert cli("graph", public_data / f"{name}.tsp").out.count("\n") == edges


def test_the_worst_pair_of_berlin52(cli, public_data):
    table = cli("stretch", public_data / "berlin52.tsp", "--algorithm", "memoryless").out
    assert re.search(r"memoryless .* 1\.974239 .* 21 \(id 22\) → 22 \(id 23\)", table)
