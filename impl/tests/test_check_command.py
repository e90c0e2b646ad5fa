"""`thetasix check` on files, programs and functions, as a user runs it."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import thetasix
from properties.cases import CASES
from thetasix.exact import routers
from thetasix.formats import read_points

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
RIGHT, WRONG, POINTS = (
    EXAMPLES / name for name in ("half_theta6.py", "euclidean.py", "points.txt")
)
QUICK = ("--seed", 1, "--inputs", 8)


def write_rows(name, rows):
    Path(name).write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    return name


def report_of(result):
    return json.loads(result.out)


def test_the_right_example_passes_as_a_plain_program(cli):
    result = cli("check", *QUICK, "--", sys.executable, "-S", RIGHT)
    assert result.code == 0
    assert result.out.startswith("seed 1\n")
    _, verdict, _, aside = result.out.splitlines()
    assert verdict.startswith("PASS: as a builder of even half-Θ6, it has no finding")
    assert (aside.startswith("Allowed at --level"), "FAIL" in result.out) == (True, False)
    assert list(Path().iterdir()) == []


def test_the_wrong_example_is_shrunk_to_three_points_and_explained(cli):
    result = cli("check", "--seed", 1, "--inputs", 20, "--builder", f"{WRONG}:build")
    assert result.code == 1
    for words in ("[empty-triangle at level general]", "3 points", "expected", "Yao graph"):
        assert words in result.out


def test_the_level_chooses_what_decides(cli):
    result = cli("check", *QUICK, "--level", "exact", "--json", "--builder", f"{RIGHT}:build")
    assert result.code == 1
    assert report_of(result)["levels"] == {"general": "pass", "ties": "pass", "exact": "fail"}
    assert result.err.startswith("seed 1\n")


def test_one_seed_gives_one_report(cli):
    first, second = (
        cli("check", *QUICK, "--json", "--builder", f"{WRONG}:build") for _ in range(2)
    )
    assert first.out == second.out


def test_our_own_engines_pass_every_claim(cli):
    report = report_of(cli("check", POINTS, "--json"))
    assert report["passed"]
    assert {row["claim"] for row in report["claims"]} == {
        *("one-edge-per-cone", "empty-triangle", "connected", "planar", "triangular-faces"),
        *("td-delaunay", "spanner", "union-of-halves", "theta2-chain", "invariance", "local"),
        *("forward-length", "side-length", "side-colours", "side-successor", "side-boundary"),
        *("arrives", "along-edges", "positive-bound", "negative-bound", "angle-bound"),
        *("theta-bound", "theta4-bound", "engines-agree"),
    }


def test_a_fault_in_our_own_engine_would_be_found(cli, monkeypatch):
    by_size = routers.corners_by_size
    monkeypatch.setattr(routers, "corners_by_size", lambda *args: by_size(*args)[::-1])
    result = cli("check", write_rows("p", CASES["three-negative-paths"]["points"]), "--json")
    assert result.code == 1
    assert "engines-agree" in {finding["claim"] for finding in report_of(result)["findings"]}


@pytest.mark.parametrize(("name", "edges"), [("berlin52", 140), ("pcb442", 1218), ("pr1002", 2918)])
def test_public_files_have_their_known_edge_counts(cli, public_data, name, edges):
    points = public_data / f"{name}.tsp"
    assert cli("graph", points, "--engine", "exact", "-o", "edges.txt").code == 0
    assert len(Path("edges.txt").read_text().splitlines()) == edges
    assert cli("check", points, "--edges", "edges.txt", "--level", "exact").code == 0


def test_a_public_file_with_a_repeat_passes(cli, public_data):
    result = cli("check", public_data / "a280.tsp", "--parity", "odd")
    assert (result.code, result.err.count("is a repeat")) == (0, 1)


@pytest.mark.parametrize(
    ("points", "edges", "level"),
    [
        ([(0, 0), (1, 4), (0, 9), (50, 0), (1e-12, 9 + 1e-11)], [(0, 2)], "general"),
        ([(0, 0), (3, 0)], [], "ties"),
        (CASES["near-boundary-integers"]["points"], [(0, 1)], "exact"),
    ],
)
def test_each_fault_in_a_saved_graph_gets_its_own_level(cli, points, edges, level):
    result = cli("check", write_rows("p", points), "--edges", write_rows("e", edges), "--json")
    assert report_of(result)["findings"][0]["level"] == level
    assert result.code == (level != "exact")


def test_a_saved_graph_may_be_of_the_decimals_or_of_their_doubles(cli):
    rows = [("0.1", "0.2"), ("0.4", "0.5"), ("0.7", "0.8")]
    for engine in ("exact", "fast"):
        options = ("--kind", "theta", "-k", 4)
        cli("graph", write_rows("p", rows), *options, "--engine", engine, "-o", "e")
        assert cli("check", "p", *options, "--edges", "e", "--level", "exact").code == 0


@pytest.mark.parametrize(
    ("edges", "code"), [([(0, 1)], 0), ([(2, 1)], 0), ([(0, 1), (2, 1), (0, 2)], 0), ([(0, 2)], 1)]
)
def test_a_saved_graph_may_treat_repeats_in_its_own_way(cli, edges, code):
    points = write_rows("p", [(0, 0), (0, 5), (0, 0)])
    assert cli("check", points, "--edges", write_rows("e", edges)).code == code


@pytest.mark.parametrize("slip", [0, 14, 35])
def test_one_slip_in_a_saved_grid_gets_no_made_up_explanation(cli, slip):
    rows = [(n % 6, n // 6) for n in range(36)] + [(9000, 7000)]
    edges = list(thetasix.half_theta6(rows).edges)
    del edges[slip]
    report = report_of(
        cli("check", write_rows("p", rows), "--edges", write_rows("e", edges), "--json")
    )
    assert (report["passed"], report["explanations"]) == (False, [])


def test_a_saved_graph_of_another_kind_is_named(cli):
    cli("graph", POINTS, "--parity", "odd", "-o", "e")
    assert "this is the odd half: pass --parity odd" in cli("check", POINTS, "--edges", "e").out


def test_saved_paths(cli):
    case = CASES["smaller-side-positive"]
    points, good = write_rows("p", case["points"]), case["routes"]["memoryless"][0]

    def claims(paths, *options):
        result = cli("check", points, "--paths", write_rows("r", paths), "--json", *options)
        return {finding["claim"] for finding in report_of(result)["findings"]}

    assert claims([good, [3]], "--as", "memoryless") == set()
    assert claims([good, case["misread"][0]]) == {"positive-bound"}
    assert claims([case["misread"][0]], "--bound", "inf", "--as", "bose") == {"follows-algorithm"}
    assert claims([good], "--bound", "1.75") == {"own-bound"}
    assert claims([[0, 1]]) == {"along-edges"}
    assert claims([[0, 7]]) == {"well-formed"}
    assert claims([[vertex + 1 for vertex in good]], "--one-based") == set()


@pytest.mark.long
def test_as_survives_a_tie_rule_under_which_the_reference_has_no_step(cli):
    points = write_rows("p", [(1, 12), (4, 0), (9, 3), (4, 3), (4, 12), (8, 3)])
    # Every tie rule is tried, since these routes have a ratio above 1 under each.
    options = ("--as", "memoryless", "--bound", 1, "--router", f"{EXAMPLES / 'greedy.py'}:route")
    assert "A route is too long [own-bound" in cli("check", points, *options).out


def test_a_jump_in_a_saved_path_is_wrong_whatever_the_ties(cli):
    points = write_rows("p", [(0, "0.1"), (0, "0.2"), (0, "3.6")])
    result = cli("check", points, "--paths", write_rows("r", [[0, 2]]), "--level", "general")
    assert (result.code, "2: 0 3.6\n" in result.out) == (1, True)


def test_a_program_that_reads_a_count_and_integers(cli):
    Path("counted.py").write_text(
        f"import sys; sys.path.insert(0, {str(EXAMPLES)!r}); from half_theta6 import build\n"
        "for edge in build([tuple(map(int, input().split())) for _ in range(int(input()))]):\n"
        "    print(*edge)\n"
    )
    command = ("--integers", "--", sys.executable, "-SB", "counted.py")
    assert cli("check", "--inputs", 3, "--count-line", *command).code == 0
    assert "it reads a count line: pass --count-line" in cli("check", "--inputs", 3, *command).out


@pytest.mark.parametrize(
    ("language", "tool", "command"),
    [
        ("python", sys.executable, [sys.executable, "starter.py"]),
        ("javascript", "node", ["node", "starter.js"]),
        ("cpp", "c++", ["./starter"]),
    ],
)
def test_each_starter_passes(cli, language, tool, command):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    assert cli("starter", language).code == 0
    assert "exists already" in cli("starter", language).err
    if language == "cpp":
        subprocess.run(["c++", "-std=c++17", "-o", "starter", "starter.cpp"], check=True)
    result = cli("check", *QUICK, "--as", "memoryless", "--json", "--protocol", "--", *command)
    assert result.code == 0
    assert {row["role"] for row in report_of(result)["claims"]} == {"builder", "router"}


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        (["--edges", "e"], 2, "--edges needs its points"),
        (["--builder", "a.py:f", "--", "cat"], 2, "one target at a time"),
        (["--protocol"], 2, "--protocol needs a command"),
        (["--"], 2, "no command follows --"),
        (["--builder", "a.py"], 2, "neither FILE.py:NAME nor MODULE:NAME"),
        (["--as", "bose", "--", "cat"], 2, "are for a router"),
        (["--y-down"], 2, "--y-down describes a target"),
        (["--margin", "nan"], 2, "--margin must be from"),
        (["--timeout", "0"], 2, "--timeout must be above 0"),
        (["--inputs", "0"], 2, "at least 1"),
        (["--first-ray", "1e999999999", "--", "cat"], 2, "--first-ray must be a decimal"),
        (["-k", "4", "--router", f"{EXAMPLES / 'greedy.py'}:route"], 2, "need not be connected"),
        (["-k", "5"], 2, "a half graph needs an even k"),
        (["missing.txt"], 2, "missing.txt: No such file"),
        (["--known", "missing.json"], 2, "missing.json: No such file"),
        (["--", "./missing"], 3, "cannot run ./missing"),
        (["--builder", "missing.py:f"], 3, "missing.py: no such file"),
        (["--router", "no_such_module:f"], 3, "does not load: ModuleNotFoundError"),
        (["--builder", f"{RIGHT}:nothing"], 3, "has no function nothing"),
        (["--protocol", "--", "true"], 3, "no hello: the program exited with status 0"),
        (["--protocol", "--", "cat"], 3, 'the hello must list "roles"'),
    ],
)
def test_bad_usage_gets_one_line(cli, words, code, message):
    result = cli("check", *words)
    assert (result.code, result.err.count("\n")) == (code, 1)
    assert message in result.err


def test_the_worst_pair_of_berlin52(public_data):
    points = read_points(public_data / "berlin52.tsp").points
    for engine in ("exact", "fast"):
        worst = thetasix.half_theta6(points, engine).worst_pair("memoryless")
        assert (worst.source, worst.target, round(worst.ratio, 6)) == (21, 22, 1.974239)


@pytest.mark.parametrize(
    ("rows", "target"),
    [
        ([], ("--edges", "p")),
        ([], ("--builder", f"{WRONG}:build")),
        ([(1, 2), (1, 2)], ("--builder", f"{WRONG}:build")),
    ],
)
def test_a_file_that_could_show_no_fault_is_no_pass(cli, rows, target):
    result = cli("check", write_rows("p", rows), *target)
    assert (result.code, "a pass would say nothing" in result.err) == (2, True)


def test_slips_in_naming_a_target_get_a_hint(cli):
    Path("mine.py").write_text("def index(here, target, neighbours): return 0")
    assert "give -- COMMAND, or --builder" in cli("check", "mine.py").err
    assert "write ./mine.py" in cli("check", "--", "mine.py").err
    result = cli("check", write_rows("p", [(0, 0), (1, 5)]), "--router", "mine.py:index")
    assert (result.code, "return the neighbour itself" in result.err) == (3, True)
