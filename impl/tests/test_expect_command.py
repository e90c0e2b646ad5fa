"""`thetasix expect` and `thetasix.poisson.expect`, as their users meet them."""

import csv
import json
import math
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path
from xml.etree import ElementTree

import pytest

import thetasix
from thetasix import constants
from thetasix.model.errors import InputError
from thetasix.poisson import RouterError, expect

QUICK = "--intensity", 400, "--routes", 4
STARTER = Path(thetasix.__file__).parent / "starters" / "starter.py"
THETA6_ROUTER = """
import math

def step(here, target, neighbours):
    def cone(p):
        return math.floor(math.atan2(p[1] - here[1], p[0] - here[0]) / (math.pi / 3))

    bisector = (cone(target) + 0.5) * math.pi / 3
    inside = [p for p in neighbours if cone(p) == cone(target)]
    return min(inside, key=lambda p: p[0] * math.cos(bisector) + p[1] * math.sin(bisector))
"""


def figures(rows):
    return [row[key] for row in rows for key in ("mean", "low", "high")]


def test_the_json_has_the_promised_keys_and_equals_the_library(cli):
    done = cli("expect", "--algorithm", "memoryless", "--angle", -200, 75, *QUICK, "--json")
    stored = json.loads(done.out)
    assert (done.code, done.err, stored["version"]) == (0, "seed 0\n", 1)
    assert stored["results"] == asdict(expect("memoryless", [-200, 75], 400, routes=4))["results"]
    for row, angle in zip(stored["results"], (-200, 75), strict=True):
        assert (row["algorithm"], row["angle"]) == ("memoryless", angle)
        assert row["low"] < row["mean"] < row["high"]
        assert row["limit"] == constants.limit("memoryless", angle)
    assert stored["averages"] == []
    assert list(Path().iterdir()) == []


def test_the_default_covers_the_paper_and_every_file_is_written(cli):
    outputs = [
        word for kind in ("json", "csv", "svg", "png", "pdf") for word in ("-o", f"a.{kind}")
    ]
    done = cli("expect", "--intensity", 100, 400, "--routes", 3, *outputs)
    assert done.code == 0
    for words in "forward phase", "side phase", "theta on Θ6", "worst: ", "average", "E[Ly^3]":
        assert words in done.out
    stored = json.loads(Path("a.json").read_text())
    parts = [stored[part] for part in ("results", "worst", "averages", "moments")]
    assert list(map(len, parts)) == [60, 8, 8, 16]
    rows = list(csv.DictReader(Path("a.csv").read_text().splitlines()))
    assert list(map(float, figures(rows))) == figures(row for part in parts for row in part)
    picture = " ".join(ElementTree.parse("a.svg").getroot().itertext())
    assert "constant-memory, λ = 400" in picture
    assert "Convergence" in picture
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")


def test_a_result_depends_on_the_seed_and_not_on_what_else_is_measured():
    alone = expect("bose", 80, 400, routes=4).results
    assert alone[0] in expect(["side", "bose"], [70, 80], [100, 400], routes=4).results
    assert alone != expect("bose", 80, 400, routes=4, seed=1).results


def test_only_what_the_paper_treats_has_a_limit():
    names = ["memoryless", "bose", "theta6-memoryless", "theta", "shortest"]
    rows = expect(names, 90, 100, routes=2, k=[6, 8], targets="positive").results
    assert [(row.algorithm, row.k) for row in rows if row.limit] == [("theta", 6)]
    assert len(rows) == 7


def test_the_shortest_path_is_a_floor():
    floor, router = expect(["shortest", "positive"], 70, 900, routes=6).results
    whole_graph = expect("shortest", 70, 900, routes=6, kind="theta").results[0]
    assert 1 < whole_graph.mean < floor.mean < router.mean


@pytest.mark.parametrize(
    ("angles", "averaged"),
    [([90, 60, 75], True), ([-30, -15, 0], True), ([60, 70, 90], False), ([65, 80, 95], False)],
)
def test_an_average_needs_angles_that_stand_for_all(angles, averaged):
    assert bool(expect("positive", angles, 100, routes=2).averages) == averaged


def test_the_loops_of_theta3_routing_are_counted(cli):
    done = cli("expect", "-k", 3, "--intensity", 25, "--angle", 40, "--routes", 100, "--json")
    [row] = json.loads(done.out)["results"]
    assert done.code == 0
    assert 0 < row["lost"] < 100
    assert f"{row['lost']} routes looped" in done.err


def test_a_users_router_gets_the_result_of_the_algorithm_that_it_follows(cli):
    Path("my $r$.py").write_text(THETA6_ROUTER)
    words = "--router", "my $r$.py:step", "--kind", "theta", "--algorithm", "theta", "--angle", 70
    done = cli("expect", *words, *QUICK, "--json", "-o", "a.svg")
    ours, theirs = json.loads(done.out)["results"]
    assert figures([theirs]) == pytest.approx(figures([ours]))
    assert (done.code, theirs["limit"]) == (0, None)
    assert "my $r$.py:step" in Path("a.svg").read_text()


def test_a_router_is_shown_the_plane_in_its_own_conventions(cli):
    """Its cones begin at 10° on a screen. Ours is turned to match, so the routes are the same."""
    Path("turned.py").write_text(
        f"{THETA6_ROUTER}\nimport cmath\n"
        "def seen(p):\n"
        "    z = complex(p[0], -p[1]) * cmath.rect(1, math.radians(-10))\n"
        "    return z.real, z.imag\n"
        "def turned(here, target, neighbours):\n"
        "    ring = [*map(seen, neighbours)]\n"
        "    return neighbours[ring.index(step(seen(here), seen(target), ring))]\n"
    )
    words = "--router", "turned.py:turned", "--kind", "theta", "--algorithm", "theta", "--angle", 70

    def rows(*conventions):
        return json.loads(cli("expect", *words, *QUICK, "--json", *conventions).out)["results"]

    ours, theirs = rows("--first-ray", 10, "--y-down")
    assert figures([theirs]) == pytest.approx(figures([ours]))
    assert cli("expect", *words, *QUICK, "--first-ray", "west").code == 2


def test_a_router_with_a_header_may_come_back_but_not_for_ever():
    def dithering(turns):
        def router(here, target, ring, packet):
            packet.header["hops"] = hops = packet.header.get("hops", 0) + 1
            if hops <= turns:
                return packet.previous or ring[0]
            return min(ring, key=lambda p: math.dist(p, target))

        found = expect(router=router, header=True, kind="theta", angle=70, intensity=400, routes=3)
        return found.results[0]

    assert dithering(0).mean < dithering(4).mean
    assert (dithering(4).lost, dithering(math.inf).lost) == (0, 3)


def test_guarded_beats_the_papers_routers_on_average():
    found = expect(["guarded", "positive", "bose"], intensity=1e5, routes=8)
    means = {(row.algorithm, row.targets): row for row in found.averages}
    assert means["guarded", "positive"].high < 1.09 < means["positive", "positive"].low
    assert means["guarded", "negative"].high < 1.17 < means["bose", "negative"].low


def test_a_program_is_measured_on_both_kinds_of_target(cli):
    program = "--protocol", "--", sys.executable, STARTER
    done = cli("expect", "--angle", 80, *QUICK, "--json", "-o", "a.svg", *program)
    assert "limits" not in Path("a.svg").read_text()  # the paper has none for it
    rows = json.loads(done.out)["results"]
    assert [row["targets"] for row in rows] == ["positive", "negative"]
    for row in rows:
        [ours] = expect("memoryless", 80, 400, routes=4, targets=row["targets"]).results
        assert row["mean"] == pytest.approx(ours.mean)


@pytest.mark.parametrize(
    "choice",
    [
        lambda here, target, ring: min(ring, key=lambda p: math.dist(p, here)),
        lambda here, target, ring: max(ring, key=lambda p: math.dist(p, target)),
        lambda here, target, ring: None,
    ],
    ids=["loops", "strays", "gives up"],
)
def test_a_router_that_does_not_arrive_is_not_waited_for(choice):
    asked = []

    def router(*question):
        asked.append(question)
        return choice(*question)

    [row] = expect(router=router, angle=90, intensity=400, routes=3, targets="positive").results
    assert (row.lost, row.mean) == (3, None)
    assert len(asked) < 500


@pytest.mark.parametrize(
    ("body", "code", "words"),
    [
        ("return neighbours[0]", 1, "8 routes looped, strayed or gave up"),
        ("return target", 1, "none of its"),
        ("return 1 / 0", 1, "ZeroDivisionError"),
        ("while True: pass", 1, "the router failed"),
        ("return (", 3, "does not load"),
    ],
)
def test_a_bad_router_is_reported(cli, body, code, words):
    Path("bad.py").write_text(f"def step(here, target, neighbours):\n    {body}\n")
    timeout = 2 if "while" in body else 30
    options = "--angle", 90, "--timeout", timeout, "-o", "a.svg"
    done = cli("expect", "--router", "bad.py:step", *options, *QUICK)
    assert done.code == code
    assert words in done.err.splitlines()[-1]
    assert not list(Path().glob("*.state"))


def test_the_library_raises_for_a_router_that_crashes():
    with pytest.raises(RouterError, match="IndexError"):
        expect(router=lambda here, target, ring: ring[99], intensity=100)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--angle nan", "finite"),
        ("--intensity 0", "intensity must be"),
        ("--intensity inf", "intensity must be"),
        ("--routes 1", "routes must be"),
        ("--algorithm fastest", "invalid choice"),
        ("-k 2", "at least 3"),
        ("-k 8 --algorithm bose", "needs k = 6"),
        ("-k 5 --algorithm shortest", "even k"),
        ("--algorithm shortest --intensity 1e9", "window"),
        ("--algorithm shortest -k 1000", "lower k"),
        ("--algorithm positive --targets negative", "no route"),
        ("--parity odd", "parity"),
        ("--y-down", "none is given"),
        ("-o a.txt", "ending"),
        ("-o missing/a.csv", "no folder"),
        ("-o a.json --state a.json", "both"),
        ("--state missing/a", "cannot write"),
        ("--jobs 0", "--jobs"),
        ("-- cat", "protocol"),
    ],
)
def test_bad_input_gets_one_line(cli, words, cause):
    done = cli("expect", *words.split())
    assert (done.code, done.out) == (2, "")
    [line] = done.err.removeprefix("seed 0\n").splitlines()
    assert cause in line


@pytest.mark.parametrize(
    "arguments",
    [
        {"algorithm": []},
        {"algorithm": 3},
        {"angle": "90"},
        {"angle": 10**400},
        {"intensity": 10**400},
        {"routes": 2.5},
        {"seed": "a"},
        {"kind": "yao"},
        {"router": 3},
        {"router": min, "state": "a"},
    ],
    ids=lambda arguments: "-".join(arguments),
)
def test_the_library_refuses_bad_arguments(arguments):
    with pytest.raises(InputError):
        expect(**arguments)


def test_the_help_loads_neither_the_compiler_nor_the_plotter():
    command = [sys.executable, "-X", "importtime", "-m", "thetasix", "expect", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "--intensity" in done.stdout
    assert not [name for name in ("numba", "matplotlib") if name in done.stderr]
