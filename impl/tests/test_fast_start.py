"""What is imported and compiled when, each in a fresh process."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import thetasix


def run(code, **environment):
    command = [sys.executable, "-W", "error", "-c", code]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_numpy_comes_with_the_first_graph_and_numba_once_small_jobs_add_up():
    code = """
import random, sys, thetasix
print("numpy" in sys.modules)
graph = thetasix.theta([(random.random(), random.random()) for _ in range(52)])
graph.edges, graph.route(0, 1), graph.worst_pair("shortest")
print("numba" in sys.modules)
from thetasix.fast.jit import worth_compiling
print(*(worth_compiling(0.5) for _ in range(4)))
"""
    numpy, numba, *decisions = run(code)
    assert (numpy, numba, decisions[0], decisions[-1]) == ("False", "False", "False", "True")


def test_kernels_compile_where_no_cache_can_be_written():
    code = """
from numba.core import caching
def refuse(self):
    raise PermissionError
caching._CacheLocator.ensure_cache_path = refuse
from thetasix.fast import estimates, jit
kernel = jit.compiled(estimates.scaled_difference)
print(*kernel(3.0, 1.0, 1.0), kernel.stats.cache_path)
"""
    assert run(code) == ["2.0", "0.0", "None"]


def test_numba_can_be_switched_off():
    code = """
from thetasix import fast
print(fast.Graph(fast.as_doubles([(0, 0), (0, 1e308), (0, -1e308)]), compiled=True).edges.sum())
"""
    assert run(code, NUMBA_DISABLE_JIT="1") == ["3"]


CACHED = """
from thetasix.fast import estimates, jit
kernel = jit.compiled(estimates.safe_scale)
print(kernel(1.0), len(kernel.stats.cache_hits))
"""


def test_a_damaged_cache_is_made_again(tmp_path):
    assert run(CACHED, NUMBA_CACHE_DIR=str(tmp_path)) == ["1.0", "0"]
    for pattern, damage in (
        ("*.nbi", lambda data: data[:20]),
        ("*.nbc", lambda data: data[:600] + bytes(200) + data[800:]),  # still a good pickle
    ):
        [path] = tmp_path.rglob(pattern)
        path.write_bytes(damage(path.read_bytes()))
        assert run(CACHED, NUMBA_CACHE_DIR=str(tmp_path)) == ["1.0", "0"]
    assert run(CACHED, NUMBA_CACHE_DIR=str(tmp_path)) == ["1.0", "1"]


def test_an_edit_to_anything_in_a_kernel_renames_its_cache(tmp_path):
    source, package = Path(thetasix.__file__).parent, tmp_path / "thetasix"
    shutil.copytree(source, package, ignore=shutil.ignore_patterns("__pycache__"))
    code = """
from thetasix.fast import estimates, stored_kernels
from thetasix.poisson import process
print(*map(stored_kernels.name_of, (estimates.safe_scale, process.gather)))
"""
    names = run(code, PYTHONPATH=str(tmp_path))
    for file, renamed in (("model/route.py", [True, True]), ("poisson/steps.py", [False, True])):
        with (package / file).open("a") as edited:
            edited.write("# edited\n")
        before, names = names, run(code, PYTHONPATH=str(tmp_path))
        assert [old != new for old, new in zip(before, names, strict=True)] == renamed


@pytest.mark.parametrize("engine", ["fast", "exact"])
def test_a_graph_that_cannot_fit_is_refused_at_once(tmp_path, engine):
    resource = pytest.importorskip("resource")
    (path := tmp_path / "points.txt").write_text("".join(f"{n} {n % 7}\n" for n in range(10**5)))
    command = ["graph", str(path), "--kind", "theta", "-k", "1000", "--engine", engine]
    done = subprocess.run(
        [sys.executable, "-m", "thetasix", *command],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (3 * 2**29, 3 * 2**29)),
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 2
    assert "Θ1000 on 100,000 points needs about" in done.stderr and "1.5 GiB" in done.stderr


def test_small_graphs_without_cones_need_neither_numba_nor_scipy():
    code = """
import random, sys, thetasix
from thetasix.model.family import PROXIMITY_KINDS, Family
points = [(9 * random.random(), 9 * random.random()) for _ in range(99)]
for kind in PROXIMITY_KINDS:
    for engine in ("fast", "exact"):
        thetasix.Graph(points, Family(kind), engine).route(0, 1)
print("numba" in sys.modules, "scipy" in sys.modules)
"""
    assert run(code) == ["False", "False"]
