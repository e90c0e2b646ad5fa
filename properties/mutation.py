"""Mutation testing of `exact` and `claims` with mutmut, on a copy. `tox -e mutation` runs it."""

import argparse
import ast
import copy
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
TARGET = 0.95
NUMBERS = ["exact/surd.py", "exact/point.py", "exact/length.py", "exact/angles.py"]
OUR_ROUTERS = ["exact/guard.py", "exact/gfg.py", "exact/baselines.py", "exact/cone_routers.py"]
# What is mutated, what is spared, and the tests. Apart, since mutmut slows all that it touches.
GROUPS = {
    "numbers": (NUMBERS, [], ["test_exact_numbers.py"]),
    "graphs": (
        ["exact/*"],
        NUMBERS + OUR_ROUTERS,
        ["test_exact_graphs.py", "test_exact_walk.py", "test_exact_claims.py"],
    ),
    "claims": (
        ["claims/*"],
        ["claims/quick/*", "claims/judge.py"],
        [
            "test_judges.py",
            "test_judges_ties.py",
            "test_judges_at_scale.py",
            "test_exact_claims.py",
        ],
    ),
}
CONFIGURATION = """
[tool.mutmut]
source_paths = ["src"]
only_mutate = {}
do_not_mutate = {}
also_copy = ["properties"]
timeout_multiplier = 100.0
pytest_add_cli_args = ["--tb=no", "--assert=plain", "-p", "no:cacheprovider"]

[tool.pytest.ini_options]
pythonpath = ["."]
markers = ["claim"]
"""
# A mutant's process is forked, and must not answer from what the original had cached. One that
# never ends is stopped by its CPU time, which does not depend on how busy the machine is.
CONFTEST = """
import signal
import pytest
from thetasix.claims import layout, phases
from thetasix.exact import angles, cones, length

@pytest.fixture(autouse=True)
def fresh_and_finite():
    for module in (angles, cones, length, layout, phases):
        for value in vars(module).values():
            getattr(value, "cache_clear", lambda: None)()
    signal.signal(signal.SIGPROF, lambda *_: pytest.fail("it does not end"))
    signal.setitimer(signal.ITIMER_PROF, 5)
    yield
    signal.setitimer(signal.ITIMER_PROF, 0)
"""


class Undecorate(ast.NodeTransformer):
    """mutmut passes over decorated functions, so each hands its body to a plain one."""

    def visit_FunctionDef(self, node):
        if all(ast.unparse(decorator) == "classmethod" for decorator in node.decorator_list):
            return node
        plain = copy.deepcopy(node)
        plain.name, plain.decorator_list = f"body_of_{node.name}", []
        names = [argument.arg for argument in node.args.args]
        owner = f"{names.pop(0)}." if names[0] == "self" else ""
        node.body = ast.parse(f"return {owner}{plain.name}({', '.join(names)})").body
        return [plain, node]


def lay_out(folder, mutated, spared, tests):
    skip = shutil.ignore_patterns("__pycache__", "test_*", "conftest.py")
    shutil.copytree(
        ROOT / "impl/thetasix", folder / "src/thetasix", ignore=skip, dirs_exist_ok=True
    )
    shutil.copytree(ROOT / "properties", folder / "properties", ignore=skip, dirs_exist_ok=True)
    for package in ("exact", "claims"):
        for path in (folder / "src/thetasix" / package).glob("*.py"):
            tree = Undecorate().visit(ast.parse(path.read_text(encoding="utf-8")))
            path.write_text(ast.unparse(tree), encoding="utf-8")
    (folder / "tests").mkdir(exist_ok=True)
    for name in tests:
        shutil.copy(ROOT / "impl/tests" / name, folder / "tests")
    (folder / "tests/conftest.py").write_text(CONFTEST)
    patterns = ([f"src/thetasix/{name}" for name in names] for names in (mutated, spared))
    (folder / "pyproject.toml").write_text(CONFIGURATION.format(*patterns))


def mutmut(folder, *words):
    variables = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}  # or each mutant loads them
    command = [sys.executable, "-m", "mutmut", *words]
    done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout[-3000:] + done.stderr)
    return done.stdout


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to work; `mutmut show NAME` works in it")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()
    tally = Counter()
    for name, group in GROUPS.items():
        folder = args.folder / name
        shutil.rmtree(folder, ignore_errors=True)
        lay_out(folder, *group)
        mutmut(folder, "run", "--max-children", str(args.jobs))
        for line in mutmut(folder, "results", "--all", "true").splitlines():
            fate = line.rpartition(": ")[2]
            tally[fate] += 1
            if fate != "killed":
                print(name, line.strip(), flush=True)
    share = tally["killed"] / tally.total()
    print(f"{tally.total()} mutants: {dict(tally)}; {share:.1%} killed")
    return share < TARGET


if __name__ == "__main__":
    sys.exit(main())
