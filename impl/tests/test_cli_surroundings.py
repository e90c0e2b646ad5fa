"""The command line with little memory, on a legacy code page, on Windows, and when it fails."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import thetasix.cli.graph

POINTS = Path(__file__).parents[2] / "docs" / "examples" / "points.txt"
AS_ON_WINDOWS = """
import importlib, os, pkgutil, selectors, signal, sys, types
import subprocess, multiprocessing.pool, concurrent.futures.process, asyncio, numba, matplotlib
for name in "fcntl grp pty pwd resource termios tty posix readline".split():
    sys.modules[name] = None
for module, names in {
    os: "fork killpg setsid getpgid sysconf sched_getaffinity getuid geteuid fchmod chown mkfifo",
    signal: "SIGHUP SIGKILL SIGALRM SIGPIPE SIGSTOP SIGCONT setitimer getitimer pthread_sigmask",
    selectors: "PollSelector",
}.items():
    for name in names.split():
        delattr(module, name)
import thetasix
for module in pkgutil.walk_packages(thetasix.__path__, "thetasix."):
    if ".starters." not in module.name:
        importlib.import_module(module.name)
sys.modules["thetasix.check.adapters.process"].os = types.SimpleNamespace(name="nt")
from thetasix.cli.main import main
points = sys.argv[1]
print("codes", [
    main(["graph", points, "-o", "edges.txt"]),
    main(["route", points, "15", "0"]),
    main(["check", points, "--edges", "edges.txt"]),
    main(["check", "--", "builder.exe"]),
])
"""


def python(*words, limit="unlimited", **environment):
    command = ["sh", "-c", f'ulimit -v {limit}; exec "$@"', "sh", sys.executable, *map(str, words)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, timeout=300)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces ulimit -v")
@pytest.mark.parametrize(("kilobytes", "code", "lines"), [(400_000, 0, 0), (100_000, 2, 1)])
def test_a_small_file_needs_little_memory_and_too_little_is_refused(
    kilobytes, code, lines, monkeypatch
):
    monkeypatch.delenv("OPENBLAS_NUM_THREADS", raising=False)
    done = python("-m", "thetasix", "graph", POINTS, limit=kilobytes)
    assert (done.returncode, done.stderr.count(b"\n"), bool(done.stdout)) == (code, lines, not code)


def caused_by_lack_of_memory():
    error = OSError("could not load a library")
    error.__context__ = OSError("libx.so: failed to map segment from shared object")
    return error


@pytest.mark.parametrize(
    ("error", "code", "words"),
    [
        (ZeroDivisionError("two\nlines\x1b[2J"), 70, "internal error, and no verdict: ZeroDiv"),
        (RecursionError(), 70, "internal error"),
        (SystemExit("a library gives up"), 70, "a library gives up"),
        (GeneratorExit(), 70, "internal error"),
        (MemoryError(), 2, "out of memory"),
        (RuntimeError("can't start new thread"), 2, "out of memory"),
        (caused_by_lack_of_memory(), 2, "out of memory"),
        (OSError(28, "No space left on device", "edges.txt"), 2, "edges.txt: No space"),
    ],
)
def test_no_error_reads_as_a_finding(cli, monkeypatch, error, code, words):
    def run(_):
        raise error

    monkeypatch.setattr(thetasix.cli.graph, "run", run)
    done = cli("graph", POINTS)
    assert (done.code, done.err.count("\n"), "\x1b" in done.err) == (code, 1, False)
    assert words in done.err
    monkeypatch.setenv("THETASIX_TRACEBACK", "1")
    assert "Traceback" in cli("graph", POINTS).err


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_signs_are_spelled_out_on_a_legacy_code_page(encoding):
    shown = python("-m", "thetasix", "stretch", POINTS, PYTHONIOENCODING=encoding).stdout
    assert b"half-Theta6" in shown
    assert b"9 -> 13" in shown
    assert b"\\" not in shown


def test_a_greek_name_is_not_taken_for_signs():
    script = "from thetasix.cli.spelling import *; spell_out_what_cannot_be_shown()\n"
    script += "print('\\u03bb = 10\\u207b\\u2076 \\u039a\\u03c9\\u03c2 \\xe9')"
    shown = python("-c", script, PYTHONIOENCODING="cp1252").stdout
    assert shown == b"lambda = 10^-6 \\u039a\\u03c9\\u03c2 \xe9\n"


def test_without_posix_only_running_a_program_is_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = python("-c", AS_ON_WINDOWS, POINTS)
    assert done.stdout.endswith(b"codes [0, 0, 0, 3]\n"), done.stderr.decode()
    assert done.stderr.count(b"\n") == 1
    assert b"WSL" in done.stderr
