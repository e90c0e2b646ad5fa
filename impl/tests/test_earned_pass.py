"""Wrong programs that could slip through for want of a question, or under an excuse."""

import json
from functools import partial
from itertools import count
from pathlib import Path
from random import Random

import pytest

from properties.zoo import builders, gpsr, proximity, routers
from properties.zoo.visit import checked, until_caught
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.campaign import check_opened
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.output.stored import load, to_json
from thetasix.check.output.text import to_text
from thetasix.check.settings import EXACT, GENERAL, TIES, Settings
from thetasix.exact.point import as_points
from thetasix.model.errors import InputError

GRID = as_points((25 * x, 25 * y) for x in range(3) for y in range(3))
CHAIN = "0 0\n20 3\n41 1\n500 7\n"
"""With a radius of 25, a path through 0, 1 and 2, and a point out of reach."""


def drops(here, target, neighbours, packet):
    return None


@pytest.mark.parametrize("level", ["general", "ties"])
def test_links_of_just_the_radius_do_not_excuse_a_drop(level):
    settings = Settings(**gpsr.UNIT_DISK, level=level)
    assert checked("router", drops, settings, points=GRID).has_failed
    report = checked("router", gpsr.gpsr(), settings, points=GRID)
    assert report.passed
    assert report.judged["routes"] == 72


@pytest.mark.parametrize("connected", [False, True])
def test_a_network_without_links_is_no_pass(connected):
    settings = Settings(**gpsr.UNIT_DISK, radius=1, connected=connected)
    report = checked("router", drops, settings, points=GRID)
    assert (report.passed, report.has_failed) == (False, False)
    assert to_text(report).startswith("NO VERDICT")


def test_a_graph_without_edges_is_no_pass(cli):
    Path("points.txt").write_text(CHAIN)
    Path("mine.py").write_text("def build(points): return []")
    result = cli("check", "points.txt", "--kind", "unit-disk", "--builder", "mine.py:build")
    assert (result.code, "nothing was tested" in result.err) == (2, True)


def test_a_level_that_was_hardly_tried_is_not_shown_as_passed():
    report = checked("builder", builders.by_heights, Settings(inputs=2))
    assert report.verdict_at(TIES) == "hardly tried"
    assert "level ties hardly tried" in to_text(report)


@pytest.mark.parametrize(
    ("saved", "code"),
    [
        ({"source": 0, "target": 2, "arrived": True, "path": [0, 1, 2]}, 0),
        ({"source": 0, "target": 2, "arrived": False, "path": [0, 1, 0]}, 1),
        ({"source": 0, "target": 2, "path": [0, 1]}, 1),
        ({"source": 0, "target": 2, "path": []}, 1),
        ({"source": 0, "target": 2, "arrived": False, "path": [0, 1, 2]}, 1),
        ({"source": 0, "target": 2, "path": [2]}, 1),
        ({"arrived": False, "path": [0, 1]}, 2),
        ({"source": 0, "target": 3, "arrived": False, "path": [0, 1]}, 2),
        ("0\n2\n", 1),
        ("0\n1\n2\n", 0),
        ("1\n", 2),
    ],
)
def test_a_saved_route_is_judged_as_a_live_one(cli, saved, code):
    Path("points.txt").write_text(CHAIN)
    Path("route").write_text(saved if isinstance(saved, str) else json.dumps(saved))
    words = "check", "points.txt", "--kind", "unit-disk", "--radius", 25, "--paths", "route"
    assert cli(*words).code == code


def saved(report, folder, *without):
    document = json.loads(to_json(report))
    for part in (document, *document["findings"]):
        for field in without:
            part.pop(field, None)
    (folder / "known.json").write_text(json.dumps(document))
    return load(str(folder / "known.json"))


def is_unlucky(points):
    """No experiment can tell which inputs fail."""
    return 4 < len(points) < 40 and Random(str(sorted(points))).random() < 0.15


def loses_an_edge(points, when=is_unlucky):
    return proximity.gabriel(points)[when(points) :]


SMALL = {"kind": "gabriel", "level": "general", "inputs": 14}
WORSE = {
    "nothing": lambda points: [],
    "nothing on many points": lambda points: loses_an_edge(points) * (len(points) < 9),
    "on three points too": partial(loses_an_edge, when=lambda p: is_unlucky(p) or len(p) == 3),
}


@pytest.fixture(scope="module")
def known_loss():
    report = checked("builder", loses_an_edge, Settings(**SMALL, seed=1))
    (finding,) = report.findings
    finding.cause = finding.cause_id = None
    return report


@pytest.mark.parametrize("name", WORSE)
def test_a_known_failure_without_a_cause_excuses_no_other(known_loss, name, tmp_path):
    known = saved(known_loss, tmp_path)
    assert checked("builder", WORSE[name], Settings(**SMALL, seed=2), known=known).has_failed


@pytest.mark.parametrize("seed", [2, 3])
def test_a_known_failure_excuses_its_own_program_on_other_seeds(known_loss, seed, tmp_path):
    known = saved(known_loss, tmp_path)
    assert checked("builder", loses_an_edge, Settings(**SMALL, seed=seed), known=known).passed


@pytest.mark.parametrize("without", [(), ("cause",)])
def test_an_older_list_is_said_to_be_too_broad(known_loss, without, tmp_path):
    known = saved(known_loss, tmp_path, "passes", "answer", "cause_id", *without)
    report = checked("builder", loses_an_edge, Settings(**SMALL, seed=1), known=known)
    assert report.passed
    assert "too broad" in to_text(report)
    worse = Settings(**SMALL | {"inputs": 60})
    assert until_caught("builder", WORSE["nothing"], worse, known=known).has_failed


def test_one_routers_known_failure_does_not_excuse_one_that_drops_everything(tmp_path):
    wrong, settings = gpsr.WRONG["turns-from-previous-hop"][0], Settings(**gpsr.UNIT_DISK, inputs=3)
    void = as_points([(0, 1), (20, 25), (8, 0), (2, 5), (24, 18)])
    known = saved(checked("router", wrong, settings, points=void), tmp_path)
    assert checked("router", wrong, settings, known=known).passed
    assert until_caught("router", drops, settings, known=known).has_failed


@pytest.mark.parametrize(("late", "passes"), [({12}, True), (range(9, 999, 10), False)])
def test_one_timeout_gets_a_note_and_several_are_a_finding(late, passes):
    calls, settings = count(), Settings(inputs=8)

    class Late(PythonFunction):
        def build(self, points):
            if next(calls) in late:
                raise Misbehaviour(Fault("no-hang", "no answer came"))
            return super().build(points)

    target = Late("builder", builders.by_heights, settings)
    report = check_opened(TargetName("function", ("late",)), target, settings)
    assert report.passed == passes
    assert ("One call timed out" if passes else "It hangs") in to_text(report)


@pytest.mark.parametrize("seed", range(3))
def test_a_slow_starter_gets_the_telling_inputs_and_the_verdict_says_so(seed):
    now, (function, options, _) = [0.0], builders.WRONG["crossing-ties"]

    def slow(points, function=function):
        now[0] += 1
        return function(points)

    report = until_caught("builder", slow, Settings(seed=seed, **options), clock=lambda: now[0])
    assert report.has_failed
    assert "thinned" in to_text(report).splitlines()[0]


def test_a_fault_has_one_level_in_a_file_and_among_generated_inputs():
    """A builder that is grossly wrong where points are in line as decimals only."""

    def build(points):
        cross = (
            (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x)
            for p in points[:7]
            for q in points[:7]
            for r in points[:7]
            if len({p, q, r}) == 3
        )
        is_decimal = all(round(c, 1) == c for point in points for c in point)
        is_fooled = is_decimal and any(0 < abs(area) < 1e-13 for area in cross)
        return [] if is_fooled else proximity.centred_triangles(points)

    settings = Settings("delaunay", level="general", inputs=6)
    in_line = as_points([(3.4, 3.5), (5.8, 5), (1.8, 2.5), (6, 2)])
    for points in (in_line, None):
        assert checked("builder", build, settings, points=points).findings[0].fault.level == GENERAL


def test_greedy_may_drop_only_at_a_local_minimum():
    settings = Settings("unit-disk", may_drop=True, inputs=3)
    assert checked("router", gpsr.greedy, settings).passed
    assert until_caught("router", lambda here, target, ring: None, settings).has_failed
    whole = Settings("unit-disk", may_drop=True, whole_route=True, inputs=3)
    assert until_caught("router", lambda graph, source, target: None, whole).has_failed


def test_a_refusal_is_excused_only_without_a_triangle():
    def refuses_few(points):
        assert len(points) > 3
        return proximity.centred_triangles(points)

    settings = partial(Settings, "delaunay", inputs=8)
    assert until_caught("builder", refuses_few, settings()).has_failed
    assert checked("builder", refuses_few, settings(min_points=4)).passed


KINDS = ("half", "theta", "yao", "unit-disk", "gabriel", "rng", "delaunay", "knn")
RANGES = None, (900000, 900002), (0, 1e-9), (-5, 5), (-1e20, 1e20), (-3e7, -2e7), (0, 12)
PROGRAMS = {
    "builder": (
        builders.by_heights,
        proximity.gabriel,
        proximity.WRONG["cancels"][0],
        lambda _: [],
    ),
    "router": (routers.greedy, gpsr.greedy, lambda here, target, ring: ring[0]),
}


@pytest.mark.parametrize(
    "seed", [*range(16), *(pytest.param(n, marks=pytest.mark.long) for n in range(16, 400))]
)
def test_no_mix_of_options_is_an_internal_error(seed):
    rng, role = Random(seed), list(PROGRAMS)[seed // len(KINDS) % 2]
    flags = ["integers", "one_based", "y_down"]
    flags += ["undirected", "repeats"] if role == "builder" else ["may_drop", "connected"]
    options = {flag: rng.random() < 0.25 for flag in flags} | {"kind": KINDS[seed % len(KINDS)]}
    while True:
        try:
            settings = Settings(**options, range=rng.choice(RANGES), inputs=4, seed=seed)
            break
        except InputError:
            continue
    report = until_caught(role, rng.choice(PROGRAMS[role]), settings)
    assert to_text(report, verbose=True).startswith(("PASS", "FAIL", "NO VERDICT"))
    assert json.loads(to_json(report))["passed"] == report.passed
    assert not report.passed or report.inputs_at(GENERAL) or report.inputs_at(EXACT)
