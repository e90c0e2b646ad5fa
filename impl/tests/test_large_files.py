"""`thetasix check` on files that take the quick judge."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import thetasix
from thetasix.bench.shapes import make_points
from thetasix.check.large import file, run, verdict
from thetasix.claims.layout import Layout
from thetasix.cli import checked_points
from thetasix.model import memory
from thetasix.model.family import Family

COUNT = 700
BUILDER = """
import thetasix
def build(points):
    edges = list(thetasix.half_theta6(points, engine="exact").edges)
    return {}
"""


@pytest.fixture(autouse=True)
def low_limits(monkeypatch):
    """So that some hundred points go every way that a million do."""
    monkeypatch.setattr(file, "LARGE_ABOVE", 400)
    for module in (checked_points, run, verdict):
        monkeypatch.setattr(module, "MOST_FOR_ALL_PAIRS", 450)


def write(name, rows):
    Path(name).write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    return name


def saved(cli, points, edges, *options):
    return cli("check", write("points.txt", points), "--edges", write("edges.txt", edges), *options)


def uniform(**family):
    points = make_points("uniform", COUNT).tolist()
    return points, list(thetasix.Graph(points, Family(**family)).edges)


@pytest.mark.parametrize("kind", ["half", "theta", "yao"])
@pytest.mark.parametrize("shape", ["uniform", "grid", "lattice"])
def test_another_tie_rule_passes_and_the_report_says_on_what_that_rests(cli, kind, shape):
    points = make_points(shape, COUNT)
    edges = thetasix.Graph(points * [-1, 1], Family(kind)).edges
    result = saved(cli, points.tolist(), edges, "--kind", kind, "--level", "exact")
    assert (result.code, "a pass rests on the fast engine" in result.out) == (0, True)


def test_a_lost_edge_is_shown_by_the_numbers_of_the_file_and_replayed(cli):
    points, edges = uniform()
    p, q = edges[1000]
    options = "--findings", "found.json", "--html", "page.html", "--one-based"
    counted = [(a + 1, b + 1) for a, b in edges]
    result = saved(cli, points, counted[:1000] + counted[1001:], *options)
    assert result.code == 1
    assert f"expected  {p + 1} → {q + 1}" in result.out and f"{p + 1}: {points[p][0]}" in result.out
    [finding] = json.loads(Path("found.json").read_text())["findings"]
    assert (finding["numbers"], len(finding["points"])) == (sorted([p, q]), 2)
    assert f">{p + 1}<" in Path("page.html").read_text()
    assert cli("replay", "found.json").code == 1
    assert cli("replay", "found.json", "--edges", write("mended.txt", counted)).code == 0
    Path("points.txt").unlink()
    assert cli("replay", "found.json").code == 2


def test_a_known_fault_hides_no_other(cli):
    points, edges = uniform()
    assert saved(cli, points, edges[1:], "--findings", "known.json").code == 1
    assert saved(cli, points, edges[1:], "--known", "known.json").code == 0
    result = saved(cli, points, edges[1:-1], "--known", "known.json")
    assert result.code == 1 and "{} → {}".format(*edges[-1]) in result.out
    assert "is gone" in saved(cli, points, edges, "--known", "known.json").out


@pytest.mark.long
def test_another_graph_is_identified_and_another_rule_named(cli):
    points, edges = uniform(kind="yao", k=5)
    result = saved(cli, points, edges)
    assert result.code == 1 and "--kind yao -k 5" in result.out
    assert saved(cli, points, edges, "--detect").code == 0
    backwards = saved(cli, points, [(q, p) for p, q in edges], "--kind", "yao", "-k", 5)
    assert "written backwards" in backwards.out


def test_repeats_undirected_edges_and_numbers_out_of_range(cli):
    points, edges = uniform()
    by_a_copy = [(COUNT if p == 3 else p, q) for p, q in edges]
    result = saved(cli, [*points, points[3]], by_a_copy)
    assert result.code == 0 and f"point {COUNT} is a repeat" in result.err
    assert saved(cli, points, map(sorted, edges), "--undirected").code == 0
    assert saved(cli, points, map(sorted, edges[1:]), "--undirected").code == 1
    for end in (COUNT, -1, 2**63 + 5):
        result = saved(cli, points, [*edges, (0, end)])
        assert result.code == 1 and f"outside 0 to {COUNT - 1}" in result.out


@pytest.mark.parametrize(
    ("side", "unit", "code"), [(25, "0.1", 0), (21, "1/10", 0), (25, "1/10", 2)]
)
def test_a_graph_that_is_right_only_as_written_is_never_accused(cli, side, unit, code):
    cells = [(x + y, x - y) for x in range(side) for y in range(side)]
    spelled = (lambda c: c / 10) if "." in unit else (lambda c: Fraction(c, 10))
    points, edges = [list(map(spelled, cell)) for cell in cells], thetasix.yao(cells, 4).edges
    result = saved(cli, points, edges, "--kind", "yao", "-k", 4, "--level", "exact")
    assert result.code == code
    if code:
        assert "pass --level ties" in result.err
        report = json.loads(saved(cli, points, edges, "--kind", "yao", "-k", 4, "--json").out)
        assert report["levels"] == {"general": "pass", "ties": "pass", "exact": "not tried"}


WITHOUT_CONES = pytest.mark.parametrize(
    "family",
    [*map(Family, ("delaunay", "gabriel", "rng", "knn")), Family("unit-disk", radius=2)],
    ids=str,
)


def options_of(family):
    return "--kind", family.kind, *(("--radius", family.radius) if family.radius else ())


@WITHOUT_CONES
def test_without_cones_other_ties_pass_and_a_wrong_edge_is_named(cli, family):
    points, options = make_points("grid", COUNT), options_of(family)
    edges = list(thetasix.Graph(points * [-1, 1], family).edges)
    result = saved(cli, points.tolist(), edges, *options, "--level", "exact")
    assert (result.code, "a pass rests on the fast engine" in result.out) == (0, True)
    p, q = next((p, q) for p, q in edges if abs(points[p] - points[q]).sum() == 1)
    wrong = [*(edge for edge in edges if {*edge} != {p, q}), (0, 1)]
    assert saved(cli, points.tolist(), wrong, *options, "--findings", "found.json").code == 1
    found = json.loads(Path("found.json").read_text())["findings"]
    numbers = {finding["claim"]: {*finding["numbers"]} for finding in found}
    assert {p, q} <= numbers["no-edge-missing"]
    assert {0, 1} <= numbers["no-edge-extra"]
    assert cli("replay", "found.json", "--html", "page.html").code == 1


def test_without_cones_a_known_fault_hides_no_other(cli):
    points, edges = uniform(kind="gabriel")
    edges, known = [(p, q) for p, q in edges if p < q], ("--kind", "gabriel", "--known", "k.json")
    assert saved(cli, points, [*edges, (1, 0)], *known[:2], "--findings", "k.json").code == 1
    assert saved(cli, points, [*edges, (1, 0)], *known).code == 0
    assert saved(cli, points, [*edges[1:], (1, 0)], *known).code == 1


def test_without_cones_decimals_count_as_written_and_rounding_has_its_level(cli):
    cells = 3 * make_points("grid", COUNT)
    edges, options = thetasix.unit_disk(cells, 3).edges, ("--kind", "unit-disk", "--level", "exact")
    assert saved(cli, (cells / 10).tolist(), edges, *options, "--radius", "0.3").code == 0
    short = "--radius", "0.29999999999999"
    assert saved(cli, (cells / 10).tolist(), edges, *options, *short).code == 1
    assert saved(cli, (cells / 10).tolist(), edges, *options[:2], *short).code == 0


def test_without_cones_a_builder_s_failure_is_shrunk(cli):
    Path("mine.py").write_text("import thetasix\nbuild = lambda ps: thetasix.gabriel(ps).edges")
    words = "check", write("points.txt", uniform()[0]), "--builder", "mine.py:build", "--json"
    assert cli(*words, "--kind", "gabriel").code == 0
    [finding] = json.loads(cli(*words, "--kind", "rng").out)["findings"]
    assert (finding["shrunk_from"], len(finding["points"])) == (COUNT, 3)


def built(cli, answer, *options):
    Path("mine.py").write_text(BUILDER.format(answer))
    points = write("points.txt", np.round(1000 * make_points("uniform", COUNT), 3).tolist())
    return cli("check", points, "--builder", "mine.py:build", "--json", *options)


def test_a_builder_s_failure_is_shrunk_to_a_few_points(cli):
    assert built(cli, "edges").code == 0
    result = built(cli, "[(p, q) for p, q in edges if abs(points[p][1] - points[q][1]) > 0.05]")
    [finding] = json.loads(result.out)["findings"]
    assert (result.code, finding["shrunk_from"], finding["numbers"]) == (1, COUNT, None)
    assert len(finding["points"]) <= 3


@pytest.mark.parametrize(
    "answer", ["[(p, q % 512) for p, q in edges]", "edges + [[]][len(points) > 512]"]
)
def test_a_fault_that_needs_many_points_is_given_its_size(cli, answer):
    result = built(cli, answer, "--html", "page.html")
    [finding] = json.loads(result.out)["findings"]
    assert finding["cause"] == "it is right on the first 512 points, and not on the first 513"


def test_a_long_line_along_a_ray_counts_as_large(monkeypatch):
    monkeypatch.setattr(file, "LARGE_ABOVE", 10_000)
    layout = Layout()
    shapes = ("line", "grid", "uniform")
    assert [file.is_large(make_points(s, 5000), layout, 1e-9) for s in shapes] == [
        True,
        False,
        False,
    ]


def test_what_the_quick_judge_cannot_take_is_refused_in_one_line(cli):
    points, edges = uniform()
    result = cli("check", write("points.txt", points))
    assert result.code == 2 and "only a builder or the saved edges" in result.err
    result = saved(cli, [*points, (2**53 + 1, 0)], edges)
    assert result.code == 2 and "judged on doubles" in result.err


@pytest.mark.parametrize("count", [390, 2000])
def test_a_check_that_cannot_fit_in_memory_is_refused(cli, monkeypatch, count):
    monkeypatch.setattr(memory, "memory_limit", lambda: 10**8)
    points = make_points("uniform", count).tolist()
    result = saved(cli, points, [(0, 1)], "--kind", "theta", "-k", 1000)
    assert result.code == 2 and f"Θ1000 on {count:,} points needs about" in result.err
