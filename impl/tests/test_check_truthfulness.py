"""What a newcomer is told at the first try: conventions, range, distinct faults and slowness."""

import json
import shlex
import sys
import time
from pathlib import Path

import pytest

from properties.zoo import builders, routers, undeclared
from properties.zoo.visit import checked, follows, said, until_caught
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.coordinates import extent, floats, least_distance
from thetasix.check.kinds.cones import inputs
from thetasix.check.options import CONVENTIONS, unstated
from thetasix.check.output.stored import to_json
from thetasix.check.output.text import to_text
from thetasix.check.settings import EXACT, GENERAL, Settings
from thetasix.exact.point import as_points
from thetasix.testing import check_builder

ROOT = Path(__file__).parents[2]
QUICK = ("--seed", 1, "--inputs", 8, "--level", "general")


def target(body, name="mine.py"):
    prelude = (
        f"import sys; sys.path.insert(0, {str(ROOT)!r})\nfrom properties.zoo.undeclared import *"
    )
    Path(name).write_text(f"{prelude}\n{body}\n")
    return "--builder", f"{name}:build"


def quick(role, function, detect=None, **options):
    return checked(role, function, Settings(**{"inputs": 8, "level": "general"} | options), detect)


def deciding(report):
    return [finding for finding in report.findings if report.decides(finding)]


def test_another_graph_fails_with_a_command_that_passes(cli):
    result = cli("check", *QUICK, *target("build = partial(yao, k=7)"))
    _, verdict, _, command, *_ = result.out.splitlines()
    assert (result.code, "at level" in result.out) == (1, False)
    assert verdict.startswith("FAIL: it builds Yao7 (--kind yao -k 7 --first-ray 0)")
    _, _, *words = shlex.split(command)
    assert cli("check", "--inputs", 8, *words).code == 0


def test_detect_finds_what_is_not_stated_and_keeps_what_is(cli):
    mine = target("build = partial(yao, k=7)")
    found = json.loads(cli("check", *QUICK, "--detect", "--json", *mine).out)
    assert found["passed"]
    assert found["identified"] == {
        "options": ["--kind", "yao", "-k", "7", "--first-ray", "0"],
        "fit": 1,
    }
    assert cli("check", *QUICK, "--detect", "--kind", "theta", *mine).code == 1


def test_a_witness_is_wrong_under_the_convention_that_is_followed():
    report = quick("builder", undeclared.among(lambda p, q: p[0] != q[0], k=7))
    assert follows(report, {"kind": "theta", "k": 7, "first_ray": "0"})
    assert report.is_not_as_asked
    assert all("the same x" in finding.cause for finding in deciding(report))


def test_a_program_that_builds_no_graph_is_not_told_that_it_does():
    report = quick("builder", undeclared.four_closest)
    assert (report.fit, "--kind" in to_text(report)) == (None, False)
    assert "it builds no graph that we know" in to_text(report)


def test_no_option_is_offered_that_only_looks_away():
    report = quick("builder", undeclared.without_the_longest, kind="yao")
    assert (report.has_failed, "--undirected" in to_text(report)) == (True, False)


def test_the_rays_of_a_router_are_found():
    def turned(here, goal, neighbours):
        seen = {(y, -x): (x, y) for x, y in neighbours}
        return seen[routers.theta((here[1], -here[0]), (goal[1], -goal[0]), list(seen), k=7)]

    report = quick("router", turned, unstated(["kind", "k"]), kind="theta", k=7, inputs=3)
    assert report.passed
    assert follows(report, {"kind": "theta", "k": 7, "first_ray": "1080/7"})


def test_a_sentinel_decides_only_inside_the_range_or_at_level_exact():
    sentinel, options = undeclared.RIGHT["sentinel"]
    report = quick("builder", sentinel, **options)
    limits = [f for f in report.findings if "a limit of range" in (f.cause or "")]
    assert (report.passed, {finding.fault.level for finding in limits}) == (True, {EXACT})
    assert quick("builder", sentinel, **options, level="exact").has_failed
    assert quick("builder", sentinel, **options, range=(0, 1e12)).has_failed


def test_every_generated_coordinate_is_in_the_range():
    seen = []

    def build(points):
        seen.extend(c for point in points for c in point)
        return builders.by_heights(points)

    assert quick("builder", build, CONVENTIONS, range=(100, 900), inputs=15).passed
    assert 100 <= min(seen) < max(seen) <= 900


def test_two_faults_of_one_claim_are_two_findings_and_one_excuses_only_itself(tmp_path):
    one = undeclared.among(lambda p, q: p[0] != q[0])

    def both(points):
        return [(p, q) for p, q in one(points) if q != 30]

    options = {"kind": "theta", "inputs": 12, "level": "general"}
    report = quick("builder", both, **options)
    assert len(deciding(report)) == 2
    known = tmp_path / "known.json"
    first = quick("builder", one, **options)
    first.target = TargetName("builder", ("mine.py:build",))
    known.write_text(to_json(first))
    check_builder(one, known=known, **options)
    with pytest.raises(AssertionError, match=r"(?s)1 new finding.*Known to fail"):
        check_builder(both, known=known, **options)


def test_a_fault_has_one_level_generated_or_in_a_file(cli):
    mine = "--kind", "theta", "--json", *target("build = among(lambda p, q: p[0] != q[0])")
    Path("column").write_text("0 0\n0 1\n")
    for words in (QUICK, ["column"]):
        assert json.loads(cli("check", *words, *mine).out)["findings"][0]["level"] == "general"


def test_one_slow_answer_is_no_hang():
    assert quick("builder", undeclared.ColdStart(600), CONVENTIONS, timeout=1, inputs=4).passed


def test_time_for_which_a_program_was_stopped_does_not_count(cli):
    pause = "os.system(f'(sleep 2.5; kill -CONT {os.getpid()}) &'); os.kill(os.getpid(), SIGSTOP)"
    body = "import os\nfrom signal import SIGSTOP\ndef build(points):\n    if len(points) == 3:\n"
    mine = target(f"{body}        {pause}\n    return by_heights(points)")
    Path("points").write_text("0 0\n1 5\n7 2\n")
    assert cli("check", "points", "--timeout", 1, *mine).code == 0


def test_a_slow_right_program_gets_smaller_inputs_and_a_note():
    def slow(points):
        time.sleep(len(points) ** 2 / 20_000)
        return builders.by_heights(points)

    report = quick("builder", slow, timeout=0.4, inputs=10)
    assert (report.passed, report.largest_input < 100) == (True, True)
    assert any("smaller inputs" in note for note in report.notes)


@pytest.mark.long
def test_a_program_that_is_slow_to_start_is_pointed_to_the_protocol(cli):
    example = ROOT / "docs/examples/half_theta6.py"
    command = f"sleep 0.35; exec {shlex.join([sys.executable, '-S', str(example)])}"
    result = cli("check", "--inputs", 2, "--", "sh", "-c", command)
    assert (result.code, "With --protocol" in result.err) == (0, True)


def test_a_program_that_fails_on_every_input_could_not_be_run(cli):
    result = cli("check", "--", sys.executable, "missing.py")
    assert (result.code, result.err.count("\n"), "missing.py" in result.err) == (3, 1, True)


@pytest.mark.long
@pytest.mark.parametrize("seed", range(2))
def test_a_witness_can_be_drawn_on_paper(seed):
    report = until_caught("router", routers.greedy, Settings(seed=seed))
    pairs = floats(report.findings[0].points)
    assert (report.findings[0].fault.level, "greedy" in said(report)) == (GENERAL, True)
    assert extent(pairs) <= min(1000, 30 * least_distance(pairs))


@pytest.mark.long
def test_a_relative_tolerance_is_one_fault_and_no_row_or_column():
    function = undeclared.WRONG["relative-tolerance"][0]
    [finding] = deciding(quick("builder", function, kind="theta", inputs=60, seed=1))
    assert "far from the origin" in finding.cause


def test_a_graph_that_we_do_not_know_gets_no_options():
    texts = (
        to_text(quick("builder", undeclared.four_closest, CONVENTIONS, seed=seed, inputs=3))
        for seed in range(3)
    )
    assert not any("--kind" in text for text in texts)


def test_a_tiny_figure_far_from_the_axes_is_a_limit_of_range(monkeypatch):
    points = as_points([(-12.0, -1.018557979663e-312), (-12.0, -3.39519326554e-313)])
    monkeypatch.setattr(inputs, "generated", lambda _, level, __: [points] * (level == EXACT))
    [finding] = quick("router", routers.memoryless, inputs=1).findings
    assert finding.cause.startswith("a limit of range")
