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
CONFIGURATION = """
[tool.mutmut]
source_paths = ["src"]
only_mutate = ["src/thetasix/exact/*", "src/thetasix/claims/*"]
also_copy = ["properties"]
timeout_multiplier = 3.0
pytest_add_cli_args = ["--tb=no", "--assert=plain", "-p", "no:cacheprovider"]

[tool.pytest.ini_options]
pythonpath = ["."]
markers = ["claim"]
"""
# A mutant's process is forked, and would otherwise answer from what the original had cached.
CONFTEST = """
import pytest
from thetasix.exact import angles, cones, length

@pytest.fixture(autouse=True)
def empty_caches():
    for module in (angles, cones, length):
        for value in vars(module).values():
            getattr(value, "cache_clear", lambda: None)()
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


def lay_out(folder):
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
    for pattern in ("test_exact_*.py", "test_judges*.py"):
        for path in (ROOT / "impl/tests").glob(pattern):
            shutil.copy(path, folder / "tests")
    (folder / "tests/conftest.py").write_text(CONFTEST)
    (folder / "pyproject.toml").write_text(CONFIGURATION)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to work; `mutmut show NAME` works there")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    args = parser.parse_args()
    shutil.rmtree(args.folder / "mutants", ignore_errors=True)
    lay_out(args.folder)
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"  # they would load again for each mutant

    def mutmut(*words):
        command = [sys.executable, "-m", "mutmut", *words]
        done = subprocess.run(command, cwd=args.folder, capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stdout[-3000:] + done.stderr)
        return done.stdout

    mutmut("run", "--max-children", str(args.jobs))
    fates = dict(
        line.strip().split(": ") for line in mutmut("results", "--all", "true").splitlines()
    )
    for name, fate in fates.items():
        if fate not in ("killed", "timeout"):
            print(f"{fate}: {name}")
    tally = Counter(fates.values())
    share = (tally["killed"] + tally["timeout"]) / len(fates)
    print(f"{len(fates)} mutants: {dict(tally)}; {share:.1%} caught")
    return share < TARGET


if __name__ == "__main__":
    sys.exit(main())
