"""Installs the wheel, the sdist and a git URL into clean environments, and uses each.

`tox -e installs` runs it. The git URL installs the last commit.
"""

import argparse
import os
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[2]
USES = (
    "check points.txt",
    "check --inputs 6 --builder half_theta6.py:build",
    "route points.txt 0 1",
    "draw points.txt --route 0 1 -o route.png",
    "draw points.txt --route 0 1 -o route.html",
    "hunt --seconds 2",
    "expect --algorithm positive --angle 90 --intensity 1e4",
    "starter cpp",
)
# File modes do not bind root, who gets a read-only mount instead.
AS_ROOT = 'mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" && exec "$@"'


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    if done.returncode:
        sys.exit(
            f"failed: {' '.join(map(str, command))}\n{done.stdout[-2000:]}{done.stderr[-2000:]}"
        )
    return done.stdout


def use(python, source, folder):
    environment, work = folder / "environment", folder / "work"
    run(python, "-m", "venv", environment)
    run(environment / "bin/pip", "install", "--no-compile", source)
    shutil.copytree(ROOT / "docs/examples", work)
    guard = ["unshare", "--mount", "sh", "-c", AS_ROOT, environment] if os.geteuid() == 0 else []
    run("chmod", "-R", "a-w", environment)
    try:
        if not subprocess.run(
            [*guard, "touch", environment / "probe"], capture_output=True
        ).returncode:
            sys.exit("the environment is not read-only")
        variables = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "PYTHONPYCACHEPREFIX": str(folder / "pyc"),
        }
        for words in USES:
            run(*guard, environment / "bin/thetasix", *words.split(), cwd=work, env=variables)
    finally:
        run("chmod", "-R", "u+w", environment)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pythons", nargs="*", help="default: python3.11 to python3.13, if they run")
    found = (shutil.which(f"python3.{minor}") for minor in (11, 12, 13))
    pythons = parser.parse_args().pythons or [
        path
        for path in found
        if path and not subprocess.run([path, "-V"], capture_output=True).returncode
    ]
    with TemporaryDirectory() as built:
        run(sys.executable, "-m", "build", "--outdir", built, ROOT)
        sources = {path.name: path for path in Path(built).iterdir()} | {
            "git URL": f"git+{ROOT.as_uri()}"
        }
        for python, name in product(pythons or [sys.executable], sources):
            with TemporaryDirectory() as folder:
                use(python, sources[name], Path(folder))
            print(f"{run(python, '-V').strip()}, {name}: all {len(USES)} commands ran", flush=True)


if __name__ == "__main__":
    main()
