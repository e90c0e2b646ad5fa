"""`thetasix bench` by turns. The builders move the clock themselves, so nothing here is timed."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from thetasix.bench.paired import ratios_of, take_turns

BUILDER = """
import time
now = [0.0]
time.process_time = lambda: now[0]

def build(points):
    now[0] += {seconds}
    yield from ()
    now[0] += {seconds}
"""


def git(*words):
    author = "-c", "user.name=t", "-c", "user.email=t@example.org", "-c", "commit.gpgsign=false"
    return subprocess.run(["git", *author, *words], check=True, capture_output=True).stdout


@pytest.fixture
def bench(cli):
    """The builder takes 100 s at HEAD~, 105 s at HEAD and 130 s now."""
    git("init")
    for seconds in (50, 52.5):
        Path("mine.py").write_text(BUILDER.format(seconds=seconds))
        git("add", ".")
        git("commit", "-m", "Change")
    Path("mine.py").write_text(BUILDER.format(seconds=65))
    return lambda *words: cli("bench", "--sizes", "20", "--max-slowdown", 1.15, "--json", *words)


@pytest.mark.parametrize(
    ("words", "ratio", "code"),
    [
        (["--refs", "HEAD~"], 1.3, 1),
        (["--refs", "HEAD~", "HEAD"], 1.05, 0),
        (["--against", "other.py:build"], 130 / 125, 0),
    ],
)
def test_the_ratio_decides_and_the_repository_is_left_alone(bench, words, ratio, code):
    Path("other.py").write_text(BUILDER.format(seconds=62.5))
    status = git("status", "--short")
    result = bench("--builder", "mine.py:build", *words)
    assert (result.code, json.loads(result.out)["slowdown"]) == (code, pytest.approx(ratio))
    assert git("status", "--short") == status


def test_a_command_runs_in_the_same_folder_of_each_ref(bench, monkeypatch):
    Path("tools").mkdir()
    monkeypatch.chdir("tools")
    (script := Path("run")).write_text("#!/bin/sh\necho 0 1\n")
    script.chmod(0o755)
    git("add", ".")
    git("commit", "-m", "Add a program")
    script.write_text("#!/bin/sh\necho 0 1; echo 1 2\n")
    assert "yours has 2 edges and other 1" in bench("--refs", "HEAD", "--", "./run").err
    assert "does not exist at HEAD~" in bench("--refs", "HEAD~", "--", "./run").err


def test_the_working_tree_never_runs_in_place_of_a_ref(bench):
    Path("front.py").write_text(
        f"import sys\nsys.path[0] = {str(Path.cwd())!r}\nfrom mine import *"
    )
    git("add", "front.py")
    git("commit", "-m", "Import as an editable install would")
    for target in (
        ["--builder", "front.py:build"],
        ["--builder", f"{Path.cwd()}/mine.py:build"],
        ["--", sys.executable, f"{Path.cwd()}/mine.py"],
    ):
        result = bench("--refs", "HEAD", *target)
        assert (result.code, "mine.py would run" in result.err) == (2, True)


def test_an_unknown_ref_gets_one_line(bench):
    result = bench("--builder", "mine.py:build", "--refs", "absent")
    assert (result.code, result.err.count("\n"), "absent" in result.err) == (2, 1, True)


def test_sides_keep_in_step_and_change_places():
    log = []

    def side(name, works):
        for work in works:
            yield work
            log.append(name + work)

    take_turns([side("a", "1123"), side("b", "113")])
    assert log == ["a1", "b1", "b1", "a1", "a2", "b3", "a3"]


def test_one_unlucky_process_is_outvoted():
    seconds = iter([1.4, 1.0, 1.02])
    _, ratios = ratios_of(lambda _: [{"work": [1.0]}, {"work": [next(seconds)]}], 1.15)
    assert ratios == {"work": 1.02}
