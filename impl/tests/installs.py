"""Installs the wheel, the sdist and a git URL into clean environments, and uses each.

`tox -e installs` runs it. The git URL installs the last commit. The newest Python then runs the
tests and the proofs. `tox -e floors` only uses its own environment, with `--here`.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tomllib
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[2]
# The words, and the exit code.
USES = {
    "--completion bash": 0,
    "check points.txt": 0,
    "check --inputs 6 --builder half_theta6.py:build": 0,
    "check --inputs 6 --builder euclidean.py:build --findings found.json --html found.html": 1,
    "replay found.json --builder half_theta6.py:build": 0,
    "graph points.txt": 0,
    "route points.txt 0 1": 0,
    "stretch points.txt": 0,
    "draw points.txt --route 0 1 -o route.png": 0,
    "draw points.txt --route 0 1 -o route.html": 0,
    "hunt --seconds 2": 0,
    "expect --algorithm positive --angle 90 --intensity 1e4": 0,
    "compare --nodes 20 --packets 20 --plot compare.svg": 0,
    "constants": 0,
    "bench --sizes 100,200": 0,
    "starter cpp": 0,
}
WITH_EXTRAS = {"prove --router provable.py:eager": 0}
# File modes do not bind root, who gets a read-only mount instead.
AS_ROOT = 'mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" && exec "$@"'


def run(*command, code=0, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    if done.returncode != code:
        sys.exit(
            f"failed: {' '.join(map(str, command))}\n{done.stdout[-2000:]}{done.stderr[-2000:]}"
        )
    return done.stdout


def install(python, folder, *requirements):
    environment = folder / "environment"
    run(python, "-m", "venv", environment)
    run(environment / "bin/pip", "install", "--no-compile", *requirements)
    return environment


def use(thetasix, uses, folder):
    work = shutil.copytree(ROOT / "docs/examples", folder / "work")
    variables = {
        "PATH": os.environ["PATH"],
        "HOME": str(folder),
        "PYTHONPYCACHEPREFIX": str(folder / "pyc"),
    }
    for words, code in uses.items():
        run(*thetasix, *words.split(), code=code, cwd=work, env=variables)
    return f"all {len(uses)} commands ran"


def use_read_only(environment, folder):
    guard = ["unshare", "--mount", "sh", "-c", AS_ROOT, environment] if os.geteuid() == 0 else []
    run("chmod", "-R", "a-w", environment)
    try:
        if not subprocess.run(
            [*guard, "touch", environment / "probe"], capture_output=True
        ).returncode:
            sys.exit("the environment is not read-only")
        return use([*guard, environment / "bin/thetasix"], USES, folder)
    finally:
        run("chmod", "-R", "u+w", environment)


def run_suites(python, folder):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    groups = project["dependency-groups"]
    pytest = install(python, folder, ROOT, *groups["test"], *groups["proofs"]) / "bin/pytest"
    for words in (["-n", "auto"], ["proofs"]):
        print(run(pytest, "-q", *words, cwd=ROOT).splitlines()[-1], flush=True)


def version_of(python):
    """Empty if it does not run, as a version manager's stand-in may not."""
    done = subprocess.run([python, "-V"], capture_output=True, text=True)
    return () if done.returncode else tuple(map(int, done.stdout.split()[1].split(".")[:2]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pythons", nargs="*", help="default: each python3.N on PATH, from 3.11")
    parser.add_argument("--here", action="store_true", help="use this environment, with its extras")
    args = parser.parse_args()
    if args.here:
        with TemporaryDirectory() as folder:
            print(use([sys.executable, "-m", "thetasix"], USES | WITH_EXTRAS, Path(folder)))
        return
    found = filter(None, (shutil.which(f"python3.{minor}") for minor in range(11, 100)))
    pythons = args.pythons or [*filter(version_of, found)] or [sys.executable]
    with TemporaryDirectory() as built:
        run(sys.executable, "-m", "build", "--outdir", built, ROOT)
        sources = {path.name: path for path in Path(built).iterdir()} | {
            "git URL": f"git+{ROOT.as_uri()}"
        }
        for python, name in product(pythons, sources):
            with TemporaryDirectory() as folder:
                outcome = use_read_only(install(python, Path(folder), sources[name]), Path(folder))
            print(f"{run(python, '-V').strip()}, {name}: {outcome}", flush=True)
    newest = max(pythons, key=version_of)
    print(f"{run(newest, '-V').strip()}: the tests, then the proofs", flush=True)
    with TemporaryDirectory() as folder:
        run_suites(newest, Path(folder))


if __name__ == "__main__":
    main()
