"""Regression tracking, on a toy repository whose clock is a counter: nothing here is timed."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from impl.benchmarks import cgal, track

CLOCK = """
import time
now = [0.0]
def read():
    now[0] += 1e-9
    return now[0]
time.process_time = read
"""
BENCHMARK = """
def test_{name}(measure):
    import thetasix
    measure(lambda: thetasix.now.append(thetasix.now.pop() + {seconds}))
"""


def write_benchmarks(root, **costs):
    text = "".join(BENCHMARK.format(name=name, seconds=seconds) for name, seconds in costs.items())
    (root / "impl/benchmarks/test_toy.py").write_text(text)


@pytest.fixture
def root(tmp_path):
    for folder in ("thetasix", "benchmarks"):
        (tmp_path / "impl" / folder).mkdir(parents=True)
    (tmp_path / "pyproject.toml").write_text("[tool.pytest.ini_options]\naddopts = '-p thetasix'\n")
    (tmp_path / "impl/thetasix/__init__.py").write_text(CLOCK)
    shutil.copy(Path(track.__file__).with_name("conftest.py"), tmp_path / "impl/benchmarks")
    write_benchmarks(tmp_path, a=1, b=1)
    author = ["-c", "user.name=t", "-c", "user.email=t@example.org", "-c", "commit.gpgsign=false"]
    for words in (["init"], ["add", "."], [*author, "commit", "-m", "Start"]):
        subprocess.run(["git", *words], cwd=tmp_path, check=True, capture_output=True)
    return tmp_path


@pytest.mark.parametrize(
    ("costs", "code", "line"),
    [
        ({"a": 1.05, "b": 0.5, "c": 9}, 0, "0 slower by more than 15%, 0 missing"),
        ({"a": 1, "b": 1.3}, 1, "b 1000.0 ms 1300.0 ms 1.30 SLOWER"),
        ({"b": 1}, 1, "a 1000.0 ms MISSING"),
    ],
)
def test_verdicts(root, capsys, costs, code, line):
    write_benchmarks(root, **costs)
    assert track.main(["HEAD"], root) == code
    assert line in " ".join(capsys.readouterr().out.split())


def test_a_failing_benchmark_or_an_unknown_ref_is_an_error(root, capsys):
    write_benchmarks(root, a="1 / 0", b=1)
    assert track.main(["HEAD"], root) == 2 and "ZeroDivisionError" in capsys.readouterr().err
    assert track.main(["no-such-ref"], root) == 2


def test_saved_runs_are_plotted(root):
    picture = root / "history.svg"
    assert track.main(["--plot", str(picture)], root) == 2
    assert track.main(["--save"], root) == 0
    assert track.main(["--plot", str(picture)], root) == 0
    assert "CPU time (ms)" in picture.read_text()


def test_missing_cgal_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "argv", ["cgal", "--include", str(tmp_path)])
    with pytest.raises(SystemExit, match="apt install libcgal-dev"):
        cgal.main()


def test_mending_reuses_the_kept_call_or_refuses():
    header = "kept = t->minAbove(k); use(*t->minAbove(k));"
    assert cgal.mended(header) == "kept = t->minAbove(k); use(*kept);"
    with pytest.raises(SystemExit, match="does not have the repeated call"):
        cgal.mended(cgal.mended(header))
