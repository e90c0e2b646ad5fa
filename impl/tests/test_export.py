"""`replay --export`: each file is used as its reader would use it."""

import json
import math
import runpy
import shutil
import subprocess
import sys
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import pytest

from thetasix.check.adapters.adapter import Form, TargetName
from thetasix.check.adapters.arguments import TAKES
from thetasix.check.adapters.results import GIVES
from thetasix.check.fault import Fault
from thetasix.check.output.stored import to_json
from thetasix.check.report import Finding, Report
from thetasix.check.settings import GENERAL, TIES, Settings
from thetasix.exact.point import as_points
from thetasix.export import pytest_file
from thetasix.formats import read_points

GPSR = files("thetasix").joinpath("starters/gpsr.py").read_text()
CROSSING = GPSR.replace("dot(r, here, q) > 0", "True")
VOID = [(8, 1), (2, 26), (24, 23), (0, 0), (20, 5)]
RADIO = Settings(kind="unit-disk", header=True)
LOST = Fault("arrives", "it is dropped", route=(0, 1))
SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]
SIDES = [(0, 1), (1, 2), (2, 3), (3, 0)]


def save(code, points=VOID, settings=RADIO, fault=LOST, form=None, file="mine.py", name="route"):
    Path(file).write_text(code)
    role = "router" if fault.route else "builder"
    report = Report(TargetName(role, (f"{file}:{name}",)), settings, form=form)
    report.add(Finding(role, fault, as_points(points), len(points)))
    Path("found.json").write_text(to_json(report))


@pytest.fixture
def fails(cli, monkeypatch):
    """Exports a test once, and then runs it in this process on any code."""
    monkeypatch.setattr("thetasix.cli.replay.failure_of", lambda _: None)
    monkeypatch.setattr(sys, "path", list(sys.path))

    def run(code):
        if not Path("test_it.py").exists():
            done = cli("replay", "found.json", "--export", "test_it.py")
            assert done.code == 0, done.err
        Path("mine.py").write_text(code)
        try:
            runpy.run_path("test_it.py")["test_finding"]()
        except AssertionError:
            return True
        return False

    return run


def test_pytest_fails_on_the_wrong_router_and_passes_on_the_right_one_without_thetasix(cli):
    save(CROSSING, file="my '''router.py")
    Path("tests").mkdir()
    done = cli("replay", "found.json", "--export", "tests/test_void.py")
    assert done.code == 0 and "it fails with AssertionError: the route [0, 3, 4, 0]" in done.err
    Path("tests/conftest.py").write_text("import sys; sys.modules['thetasix'] = None")
    command = [sys.executable, "-m", "pytest", "--disable-plugin-autoload", "-q"]
    assert b"1 failed" in subprocess.run(command, cwd="tests", capture_output=True).stdout
    Path("my '''router.py").write_text(GPSR)
    assert b"1 passed" in subprocess.run(command, capture_output=True).stdout
    assert "warning: it passes" in cli("replay", "found.json", "--export", "test_void.py").err


def test_a_router_may_turn_either_way_but_not_loop_or_jump(fails):
    save(CROSSING)
    assert not fails(GPSR.replace("math.atan2(cross", "math.atan2(-cross"))
    assert fails("def route(here, target, ring, packet): return min(ring)")
    assert fails("def route(here, target, ring, packet): return target")


def test_state_outside_the_packet_fails_the_test(fails):
    save(GPSR, fault=Fault("repeatable", "", route=(0, 1)))
    assert not fails(GPSR)
    keeps_a_path = """
def route(here, target, ring, packet, path=[]):
    path[:] = path if packet.previous else [(2, 26), (24, 23), (20, 5)]
    return path.pop() if path else ring[0]"""
    assert fails(keeps_a_path)


def test_a_hang_fails_the_test(fails):
    save(CROSSING, settings=replace(RADIO, timeout=0.1))
    with pytest.raises(SystemExit, match="no answer in 1 s"):
        fails("import time\ndef route(*_): time.sleep(60)")


def test_a_drop_is_right_at_a_void_only_with_may_drop(fails):
    greedy = (
        "from math import dist\ndef route(u, t, ring, source, radius):\n"
        " assert radius == 25 and source.id == 1\n"
        " q = min(ring, key=lambda q: dist(q, t))\n return q if dist(q, t) < dist(u, t) else None"
    )
    save(greedy, settings=Settings("unit-disk", radius="25", may_drop=True, one_based=True))
    assert not fails(greedy)
    assert fails("def route(u, t, ring, source, radius): return (0, 0) if u.id == 1 else None")


def test_a_whole_route_is_held_to_its_bound(fails):
    code = "import networkx\ndef route(graph, pos, s, t):\n assert pos[0] == (8, 1)\n return {}"
    save(code.format(None), settings=Settings("unit-disk", whole_route=True, bound="2.5"))
    assert not fails(code.format("networkx.single_source_dijkstra(graph, s, t)"))
    assert all(fails(code.format(path)) for path in (None, [0, 1], [0, 3, 4, 2, 1]))


@pytest.mark.parametrize("parity", ["even", "odd"])
def test_a_router_on_cones_passes_among_ties(fails, parity):
    code = "def route(u, t, ring): return t if t in ring else {}"
    save(code.format(None), SQUARE, Settings(parity=parity, bound="inf"))
    assert fails(code.format(None))
    assert not fails(code.format("next(q for q in ring if q[0] == t[0] or q[1] == t[1])"))


def test_a_builder_may_settle_a_tie_either_way_but_must_settle_it(fails):
    save(
        "build = lambda points: []",
        SQUARE,
        Settings("delaunay"),
        Fault("triangulates", "", TIES),
        name="build",
    )
    for diagonals in ([], [(0, 2)], [(3, 1)], [(0, 2), (1, 3)]):
        assert fails(f"build = lambda points: {SIDES + diagonals}") == (len(diagonals) != 1)


def test_a_cone_may_take_either_of_two_nearest_points(fails):
    points, fault = [(0, 0), (-1, 9), (1, 9)], Fault("one-edge-per-cone", "", TIES)
    save("build = lambda points: []", points, Settings(), fault, name="build")
    for ends in ([], [1], [2], [1, 2]):
        edges = [(1, 2), (2, 1), *((0, q) for q in ends)]
        assert fails(f"build = lambda points: {edges}") == (len(ends) != 1)


def test_a_test_knows_every_form_that_the_checker_does():
    assert pytest_file._TAKES.keys() == TAKES.keys()
    assert GIVES.keys() - pytest_file._ROWS.keys() == {"pairs", "edges with lengths"}


@pytest.mark.parametrize(
    ("form", "result"),
    [
        (Form("pairs", "pairs"), "[(a[0][p], a[0][q]) for p, q in E]"),
        (Form("pairs", "pairs"), "((*a[0][p], *a[0][q]) for p, q in E)"),
        (Form("pairs", "pairs", 1), "None, use('networkx').Graph(E)"),
        (
            Form("an array", "triangles"),
            "use('scipy.spatial').Delaunay(a[0]).simplices[[0] * (4 - len(E))]",
        ),
        (
            Form("x and y", "a matrix"),
            "use('scipy.sparse').coo_array((a[1][: len(E)] + 1, tuple(zip(*E))), (3, 3))",
        ),
        (
            Form("a dict of positions", "adjacency lists"),
            "{p: [(q, 1.5) for r, q in E if r == p] for p in a[0].keys()}",
        ),
        (
            Form("a MultiPoint", "pairs"),
            "use('shapely').MultiLineString([[a[0].geoms[v] for v in e] for e in E])",
        ),
        (
            Form("a DataFrame", "edges with lengths"),
            "use('pandas').DataFrame([(p, q, a[0].x[p]) for p, q in E])",
        ),
        (Form("pairs", "two rows of ends"), "tuple(zip(*E))"),
        (Form("pairs", "lengths with edges"), "[(0.5, p, q) for p, q in E]"),
    ],
)
def test_a_builder_is_called_and_read_in_its_own_form(fails, form, result):
    code = f"from importlib import import_module as use\ndef build(*a): return {result}\nE = "
    fault = Fault("no-edge-missing", "", GENERAL)
    save(code + "[]", [(0, 0), (7, 1), (3, 5)], Settings("delaunay"), fault, form, name="build")
    assert fails(code + "[(0, 1), (1, 2)]")
    assert not fails(code + "[(0, 1), (1, 2), (2, 0)]")


def test_a_scaled_scenario_is_confirmed_and_holds_the_points(cli):
    save(CROSSING)
    for name in ("a.tcl", "a.movements"):
        done = cli("replay", "found.json", "--export", name, "--radius", 250)
        assert (
            done.code == 0 and "radius 250, 5 nodes counted from 0, source 0, target 1" in done.err
        )
    scaled = [[10 * x, 10 * y] for x, y in VOID]
    assert read_points("a.tcl").doubles.tolist() == scaled
    lines = Path("a.movements").read_text().splitlines()
    assert [list(map(float, line.split())) for line in lines] == [[0, *pair] for pair in scaled]
    Path("mine.py").write_text(GPSR)
    done = cli("replay", "found.json", "--export", "b.tcl", "--radius", 250)
    assert done.code == 2 and "does not show" in done.err and not Path("b.tcl").exists()


@pytest.mark.skipif(not shutil.which("tclsh"), reason="needs Tcl")
def test_tcl_runs_a_scenario(cli):
    save(CROSSING, fault=replace(LOST, reason="\nputs [exit 1]"))
    cli("replay", "found.json", "--export", "a.tcl")
    script = "proc node args {puts $args}; foreach n {0 1 2 3 4} {set node_($n) node}; source a.tcl"
    lines = subprocess.run(
        "tclsh", input=script, text=True, capture_output=True
    ).stdout.splitlines()
    assert len(lines) == 15 and lines[3:6] == ["set X_ 2.0", "set Y_ 26.0", "set Z_ 0.0"]


@pytest.mark.parametrize("ending", ["txt", "csv", "tsv", "json", "geojson", "graphml", "ipe"])
def test_the_points_come_back_exactly(cli, ending):
    save("", points := [(0.1, 1 / 3), (math.pi, -2e-7), (5, 6)])
    assert cli("replay", "found.json", "--export", f"a.{ending}").code == 0
    assert read_points(f"a.{ending}").doubles.tolist() == list(map(list, points))


def test_a_bug_report_keeps_the_users_text_in_code_blocks_and_its_command_shows_the_fault(cli):
    save(CROSSING, fault=replace(LOST, reason="x\n```\n<b>$(ls)</b>", stderr="a\n# <b>"))
    cli("replay", "found.json", "--export", "bug.md")
    *_, points, _, command = (text := Path("bug.md").read_text()).split("\n\n")
    assert [line[:4] for line in text.splitlines() if "<b>" in line] == ["    "] * 2
    Path("points.txt").write_text(points)
    assert "where the router drops the packet" in cli(*command.split()[1:], "-x", "--json").out


def test_findings_are_points_and_one_can_be_chosen(cli):
    save(CROSSING)
    document = json.loads(Path("found.json").read_text())
    document["findings"].append(document["findings"][0] | {"points": [[0, 0], [9, 1]]})
    Path("found.json").write_text(json.dumps(document))
    done = cli("route", "found.json", 0, 1, "--kind", "unit-disk", "--radius", 25)
    assert "4 2 1" in done.out and "first of 2 findings" in done.err
    assert cli("graph", "found.json", "--page", 2, "--kind", "gabriel").out == "0 1\n1 0\n"
    cli("replay", "found.json", "--finding", 2, "--export", "a.txt")
    assert Path("a.txt").read_text() == "0 0\n9 1\n"
    assert [cli("replay", "found.json", "--finding", n).code for n in (1, 2)] == [1, 0]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("replay found.json --export a.docx", "ending must be"),
        ("replay found.json --export a.md --finding 2", "no finding 2"),
        ("replay found.json --export mine.py", "write to another"),
        ("replay found.json --export found.json", "write to another"),
        ("replay found.json --export a.tcl --radius 0", "radius must be"),
        ("replay found.json --export a.py --protocol -- true", "needs a Python function"),
        ("replay found.json --export a.md --json", "no report"),
        ("graph found.json --page 0", "no finding 0"),
    ],
)
def test_bad_requests_get_one_line(cli, words, message):
    save(CROSSING)
    done = cli(*words.split())
    assert done.code == 2 and message in done.err and done.err.count("\n") == 1
