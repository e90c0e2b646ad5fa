"""`thetasix compare`, and the baselines."""

import csv
import json
import math
import re
import sys
from importlib.resources import files
from itertools import permutations
from pathlib import Path
from random import Random

import networkx
import pytest

import thetasix
from thetasix.compare import routing
from thetasix.statistics import ratio_estimate, share_estimate

GPSR = files("thetasix").joinpath("starters/gpsr.py").read_text()
MINE = """
import cmath, os, time
from math import dist

def greedy(here, target, ring):
    best = min(ring, key=lambda q: dist(q, target))
    return best if dist(best, target) < dist(here, target) else None

def compass(here, target, ring):
    u, t = complex(*here), complex(*target)
    return min(ring, key=lambda q: abs(cmath.phase((complex(*q) - u) / (t - u))))

def at_a_void(act):
    return lambda *seen: greedy(*seen) or act()

raises, exits = at_a_void(lambda: 1 / 0), at_a_void(lambda: os._exit(3))
hangs, jumps = at_a_void(lambda: time.sleep(60)), lambda graph, s, t: [s, t]
"""
VOID = [(8, 1), (2, 26), (24, 23), (0, 0), (20, 5)]
SMALL = "--nodes", 30, "--degrees", 5, "--packets", 60


@pytest.fixture
def compare(cli):
    Path("gpsr.py").write_text(GPSR)
    Path("quitter.py").write_text(GPSR.replace("None if is_round else chosen", "None"))
    Path("mine.py").write_text(MINE)
    Path("void.txt").write_text("".join(f"{x} {y}\n" for x, y in VOID))

    def run(*words, code=0):
        done = cli("compare", "--json", "--jobs", 1, *words)
        assert done.code == code, done.err
        return json.loads(done.out) | {"said": done.err}

    return run


def figures(row):
    return [row[name] for name in ("routed", "delivered", "dropped", "looped", "stretch")]


def test_every_way_to_give_a_router_gets_the_same_packets_as_ours(compare):
    found = compare(
        *SMALL, "--header", "--router", "gpsr.py:route", "--router", "mine.py:greedy",
        "--router", "mine.py:compass", "--algorithm", "gfg", "greedy", "compass",
        "--protocol", "--", sys.executable, "gpsr.py",
    )  # fmt: skip
    gpsr, greedy, compass, program, *ours = map(figures, found["rows"])
    assert [*gpsr, *greedy, *compass, *program] == pytest.approx(
        [f for r in [*ours, gpsr] for f in r]
    )
    assert gpsr[1] == 1 and greedy[2] > 0 == greedy[3] and compass[3] > 0 == compass[2]
    # GPSR is greedy on every packet that greedy delivers, so only its mean looks worse.
    assert greedy[4] < gpsr[4] and found["differences"][0]["stretch_interval"] == [0, 0]


def test_all_pairs_of_a_file_agree_with_networkx(compare):
    rng = Random(1)
    points = [(rng.random() * 4, rng.random() * 4) for _ in range(16)]
    Path("p.json").write_text(json.dumps([*points, points[0]]))
    graph = thetasix.unit_disk(points)
    nx, routes = graph.to_networkx(), [graph.route(*p, "gfg") for p in permutations(range(16), 2)]
    routes = [route for route in routes if route.arrived]
    [row] = compare("p.json", "--algorithm", "gfg")["rows"]
    assert (row["packets"], row["connected"]) == (240, len(routes) / 240) != (240, 1)
    for name, weight in (("stretch", "weight"), ("hop_stretch", None)):
        ratios = [
            (r.length if weight else len(r.steps))
            / networkx.shortest_path_length(nx, r.source, r.target, weight)
            for r in routes
        ]
        assert [row[name], *row[f"{name}_interval"]] == pytest.approx(
            [sum(ratios) / len(ratios)] * 3
        )


def test_the_known_values(compare):
    rows = compare("--algorithm", "greedy", "--degrees", "4,6,10", "--packets", 600)["rows"]
    for row, known in zip(rows, (0.46, 0.46, 0.83), strict=True):
        low, high = row["delivered_interval"]
        assert low < known < high < low + 0.25


@pytest.mark.parametrize("kind", ["half", "theta", "yao", "gabriel", "rng", "delaunay", "knn"])
def test_without_a_radius_the_axis_is_the_number_of_nodes(compare, kind):
    rows = compare("--kind", kind, "--nodes", "8,12", "--packets", 5)["rows"]
    assert [(row["degree"], row["nodes"]) for row in rows] == [(None, 8)] * 3 + [(None, 12)] * 3
    assert [row["router"] for row in rows[1:3]] == ["greedy", "compass"] and rows[0][
        "delivered"
    ] == 1


def test_turned_cones_are_those_of_the_router(compare):
    Path("up.py").write_text("route = lambda u, t, ring: t if t in ring else None")
    Path("p.txt").write_text("0 0\n-10 3\n10 2\n1 1\n0 9\n")
    for words, sign in (([], 1), (["--y-down"], -1)):
        points = [(x, sign * y) for x, y in thetasix.formats.read_points("p.txt").doubles.tolist()]
        edges = {frozenset(edge) for edge in thetasix.half_theta6(points).edges}
        [row] = compare("p.txt", "--kind", "half", "--router", "up.py:route", *words)["rows"]
        assert row["delivered"] == len(edges) / 10


@pytest.mark.parametrize("name", ["raises", "exits", "hangs"])
def test_misbehaviour_loses_its_packet_and_no_other(compare, name):
    Path("p.txt").write_text("0 0\n-.1 1.1\n.7 0\n.8 .7\n")
    found = compare(
        "p.txt", "--router", f"mine.py:{name}", "--algorithm", "greedy", "--timeout", 0.4
    )
    mine, ours = found["rows"]
    assert figures(mine) == pytest.approx(figures(ours)) and mine["failed"] == ours["dropped"] > 0


def test_a_whole_route_must_keep_to_the_edges(compare):
    routers = "--router", "networkx:dijkstra_path", "--router", "mine.py:jumps"
    shortest, jumps = compare("void.txt", "--whole-route", *routers)["rows"]
    assert (shortest["delivered"], shortest["stretch"]) == (1, pytest.approx(1))
    assert jumps["delivered"] == jumps["failed"] == 0.5


def test_a_loss_is_saved_small_and_replays(compare, cli):
    said = compare(*SMALL, "--header", "--router", "quitter.py:route")["said"]
    path = said.split()[-1]
    [finding] = json.loads(Path(path).read_text())["findings"]
    assert len(finding["points"]) < 10 and finding["shrunk_from"] == 30
    assert cli("replay", path).code == 1
    assert cli("replay", path, "--router", "gpsr.py:route").code == 0


def test_workers_never_change_the_result_and_the_seed_does(compare):
    words = *SMALL, "--header", "--router", "gpsr.py:route", "--algorithm", "compass"
    assert compare(*words)["rows"] == compare(*words, "--jobs", 2)["rows"]
    assert compare(*SMALL)["rows"] != compare(*SMALL, "--seed", 1)["rows"]


def test_ctrl_c_reports_the_networks_that_are_finished(compare, monkeypatch):
    calls, connected = iter(range(7)), routing._Network.connected

    def interrupted(*arguments):
        if next(calls, None) is None:
            raise KeyboardInterrupt
        return connected(*arguments)

    monkeypatch.setattr(routing._Network, "connected", interrupted)
    found = compare("--nodes", 20, "--degrees", "4:5", "--algorithm", "gfg", code=130)
    assert found["interrupted"] and [row["packets"] for row in found["rows"]] == [80, 60]


def test_files_keep_a_routers_name_as_text(compare, cli):
    Path(name := "=$a_<b>$.py").write_text(GPSR)
    words = *SMALL, "--jobs", 1, "--header", "--router", f"{name}:route", "--csv", "a.csv"
    assert f"{name}:route  5" in cli("compare", *words, "--plot", "a.svg").out
    [row] = csv.DictReader(Path("a.csv").read_text().splitlines())
    assert row["router"] == f"'{name}:route" and float(row["delivered_low"]) < 1
    assert "=$a_&lt;b&gt;$.py:route" in Path("a.svg").read_text()


def test_networks_without_a_connected_pair_have_no_figures(compare):
    [row] = compare(*SMALL, "--degrees", "0.00001", "--algorithm", "gfg", "--plot", "a.pdf")["rows"]
    assert figures(row) == [0, None, None, None, None]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--degrees 9:3", "neither a list"),
        ("--degrees 0", "above 0"),
        ("--kind half --degrees 4", "radius"),
        ("--nodes 10,20", "one number"),
        ("--nodes 1", "from 2"),
        ("--packets 0", "from 1"),
        ("--integers", "--radius"),
        ("void.txt --nodes 9", "not for POINTS"),
        ("--csv no/a.csv", "no folder"),
        ("void.txt --csv void.txt", "write to another"),
        ("--plot a.gif", "ending"),
        ("--kind gabriel --algorithm guarded", "does not run on"),
    ],
)
def test_bad_requests_get_one_line(compare, cli, words, message):
    done = cli("compare", *words.split())
    assert done.code == 2 and message in done.err and done.err.count("\n") == 1


def test_a_failed_check_ends_with_the_loss_and_a_command_that_runs(compare, cli):
    words = "check", "void.txt", "--kind", "unit-disk", "--radius", 25, "--router", "mine.py:greedy"
    last = cli(*words).out.splitlines()[-1]
    share, command = re.fullmatch(r"On .* loses (.*)% .*: thetasix compare (.*)", last).groups()
    assert 20 < float(share) < 80 and compare(*command.split(), *SMALL)["rows"][0]["dropped"]
    assert "compare" not in cli(*words, "--may-drop").out


def test_intervals_cover_when_whole_clusters_go_wrong_together():
    rng, covered = Random(0), [0, 0]
    for _ in range(300):
        hits = [20 * (rng.random() < 0.9) for _ in range(60)]
        _, low, high = share_estimate(hits, [20] * 60)
        covered[0] += low < 0.9 < high
        _, low, high = ratio_estimate([20 * rng.expovariate(1) ** 2 for _ in hits], [20] * 60)
        covered[1] += low < 2 < high
    assert all(0.91 * 300 < count < 0.99 * 300 for count in covered), covered


@pytest.mark.parametrize("engine", ["fast", "exact"])
def test_the_baselines_are_algorithms_like_any_other(engine):
    graph = thetasix.unit_disk(VOID, 25, engine)
    assert graph.route(0, 1, "greedy").path == [0] and graph.route(3, 2, "greedy").path == [3, 4, 2]
    assert graph.route(0, 1, "compass").path == [0, 3, 4, 2, 1]
    assert graph.stretch("greedy").lost and math.isinf(graph.worst_pair("greedy").ratio)
    in_line = thetasix.unit_disk([(0, 0), (2, 2), (1, 1), (3, 3), (-1, -1)], 9, engine)
    assert in_line.route(0, 1, "compass").path == [0, 1]
