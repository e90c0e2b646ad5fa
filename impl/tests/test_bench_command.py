"""`thetasix bench`. No test here depends on how long anything takes."""

import json
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial import KDTree

from thetasix.bench.shapes import SHAPES, make_points, points_for
from thetasix.bench.timing import growth_exponent
from thetasix.check.settings import Settings
from thetasix.model.family import PROXIMITY_KINDS

BUILDERS = """
import itertools, math, os, sys, time

def chain(points):
    print("chatter")
    return ((i, i + 1) for i in range(len(points) - 1))

def in_range(points, radius):
    assert radius == 25 and all(c % 1 == 0 for point in points for c in point)
    assert len(points) < 20 or all(10 <= c <= 900 for point in points for c in point)
    pairs = itertools.combinations(enumerate(points, 1), 2)
    return [(i, j) for (i, p), (j, q) in pairs if math.dist(p, q) <= radius]

def raises(points):
    raise ValueError("no luck")

def dies_later(points):
    return os.abort() if len(points) > 20 else []

def hangs(points):
    time.sleep(1000)

if __name__ == "__main__":
    count, *lines = sys.stdin
    assert int(count) == len(lines)
    print("0 1")
"""
SIZES = ("--sizes", "20,40")


@pytest.fixture
def bench(cli):
    Path("mine.py").write_text(BUILDERS)
    return lambda *words: cli("bench", *SIZES, *words)


def test_the_exponent_of_known_growth():
    assert growth_exponent({n: 3e-9 * n**2 for n in (10, 100, 500)}) == pytest.approx(2)
    with_start_up = {n: 0.5 + 1e-3 * n for n in (10, 100, 1000, 10_000)}
    assert growth_exponent(with_start_up, 0.5) == pytest.approx(1)
    assert growth_exponent({10: 1.0}) is None


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes_are_seeded_and_have_distinct_points(shape):
    points = make_points(shape, 1001, 4)
    assert np.unique(points, axis=0).shape == (1001, 2)
    assert (points == make_points(shape, 1001, 4)).all()


def test_our_engines_when_there_is_no_target(bench):
    results = json.loads(bench("--json").out)["results"]
    fast, exact = ([t["edges"] for t in results[name]["timings"]] for name in ("fast", "exact"))
    assert fast == exact and len(fast) == 2


@pytest.mark.parametrize("kind", PROXIMITY_KINDS)
def test_graphs_without_cones(bench, kind):
    test_our_engines_when_there_is_no_target(lambda *words: bench("--kind", kind, *words))


@pytest.mark.parametrize("shape", ["uniform", "circle", "clusters"])
def test_the_degree_within_a_radius_does_not_grow(shape):
    for count in (2000, 8000):
        points = points_for(shape, count, Settings(kind="unit-disk", radius="25"))
        assert 5 < 2 * len(KDTree(points).query_pairs(25)) / count < 11


def test_a_builder_gets_its_conventions_and_its_radius(bench):
    options = "--kind", "unit-disk", "--radius", 25, "--integers", "--range", 10, 900, "--one-based"
    result = bench("--builder", "mine.py:in_range", *options, "--save", "run.json")
    assert (result.code, "edges" in result.out) == (0, False)
    assert "radius 25, not 9" in bench("--compare", "run.json", *options, "--radius", 9).err


def test_a_library_s_own_form(bench):
    result = bench("--kind", "delaunay", "--builder", "scipy.spatial:Delaunay", "--json")
    yours, ours = (
        [t["edges"] for t in r["timings"]] for r in json.loads(result.out)["results"].values()
    )
    assert yours == ours and len(ours) == 2


def test_a_long_lived_program(bench, cli):
    assert cli("starter", "python", "-o", "served.py").code == 0
    result = bench("--protocol", "--", sys.executable, "served.py")
    assert (result.code, "yours/fast" in result.out, "edges" in result.out) == (0, True, False)


def test_a_builder_beside_ours(bench):
    result = bench("--builder", "mine.py:chain")
    assert result.code == 0 and "chatter" not in result.out
    assert "yours/fast" in result.out and result.out.count("n^") == 2
    assert "At 20 points yours has 19 edges" in result.out


def test_a_program_stops_after_a_size_that_is_too_slow(bench):
    words = "--json", "--seconds", "1e-9", "--count-line", "--", sys.executable, "mine.py"
    yours = json.loads(bench(*words).out)["results"]["yours"]
    assert [(t["points"], t["edges"]) for t in yours["timings"]] == [(20, 1)]
    assert yours["start_up"] > 0


@pytest.mark.parametrize(("saved_seconds", "code"), [(1e-9, 1), (1e9, 0)])
def test_comparing_with_a_saved_run(bench, saved_seconds, code):
    assert bench("--save", "run.json").code == 0
    run = json.loads(Path("run.json").read_text())
    for timing in run["results"]["fast"]["timings"]:
        timing["seconds"] = saved_seconds
    Path("run.json").write_text(json.dumps(run))
    result = bench("--compare", "run.json", "--max-slowdown", "1.3")
    assert result.code == code and "fast/saved" in result.out
    assert (
        "with shape 'uniform', not 'grid'" in bench("--compare", "run.json", "--shape", "grid").err
    )
    assert "none of these sizes" in bench("--compare", "run.json", "--sizes", "30").err


def test_a_late_crash_keeps_the_earlier_timings(bench):
    result = bench("--builder", "mine.py:dies_later", "--save", "run.json")
    assert result.code == 3 and "at 40 points: the program was killed" in result.err
    assert len(json.loads(Path("run.json").read_text())["results"]["yours"]["timings"]) == 1


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        (["--builder", "mine.py:raises"], 3, "ValueError: no luck"),
        (["--builder", "mine.py:hangs", "--timeout", "0.5"], 3, "no answer came within 0.5 s"),
        (["--builder", "mine.py:absent"], 3, "has no function absent"),
        (["--", "./no-such-program"], 3, "cannot run"),
        (["--builder", "mine.py"], 2, "neither FILE.py:NAME"),
        (["--builder", "mine.py:chain", "--", "true"], 2, "not both"),
        (["--compare", "mine.py"], 2, "not a run saved by"),
        (["--compare", "absent.json"], 2, "absent.json"),
        (["--max-slowdown", "2"], 2, "needs --compare"),
        (["--against", "mine.py:chain"], 2, "need --builder or a command"),
        (["--against", "'open", "--", "true"], 2, "--against: No closing quotation"),
        (["--against", "a.py:b", "--compare", "run.json"], 2, "only one of"),
        (["--builder", "mine.py:chain", "--against", "mine.py:raises"], 3, "no luck"),
        (["--builder", "mine.py:chain", "--refs", "a", "b", "c"], 2, "perhaps a new one"),
        (["--kind", "unit-disk", "--integers"], 2, "too many points coincide"),
        (["--sizes", "1"], 2, "at least 2"),
        (["--sizes", "99999999999"], 2, "may go up to"),
        (["--seconds", "nan"], 2, "not a positive number"),
    ],
)
def test_failures_get_one_line(bench, words, code, message):
    result = bench(*words)
    assert result.code == code and message in result.err and result.err.count("\n") == 1
