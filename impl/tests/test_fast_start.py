"""What is imported and compiled when, each in a fresh process."""

import os
import subprocess
import sys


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
