"""Records what a release promises, in a folder named after its version, for test_release.py.

With that release installed: python impl/tests/stored/record.py ITS_CHECKOUT
"""

import argparse
import dataclasses
import inspect
import json
import os
import runpy
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).parent
MODULES = ("", ".exact", ".constants", ".poisson", ".formats", ".strategies", ".testing")
EXPECT = "expect --algorithm positive --angle 70 80 --intensity 1e3 --routes 4 --jobs 1 --json"
CHECK = "check --seed 1 --inputs 5 --level general --jobs 1"
GRAPHS = [f"graph.{kind}" for kind in ("txt", "csv", "tsv", "json", "graphml", "geojson", "ipe")]
PRINTED = {
    "route.json": "route points.csv Ayr Cork --json",
    "stretch.json": "stretch points.csv --json",
    "constants.json": "constants --digits 12 --angle 75 --json",
    "expect.json": f"{EXPECT} --state expect-state.json",
    "hunt.json": "hunt --router user.py:greedy --seed 1 --rounds 2 --jobs 1 --json"
    " --findings hunt-findings.json",
}
BENCH = "bench --builder user.py:build --sizes 20,40"
WRITING = [
    *(f"graph points.csv -o {name}" for name in GRAPHS),
    "starter python -o starter.py",
    f"{CHECK} --builder user.py:euclidean --findings report.json",
    f"{CHECK} --router user.py:greedy --findings known.json",
    f"{BENCH} --save bench.json",
]


def interface():
    """Each public name with its parameters, and each flag with what it takes."""
    from thetasix.cli.main import build_parser

    found = {}
    for module in (import_module(f"thetasix{name}") for name in MODULES):
        for name in module.__all__:
            value = getattr(module, name)
            found[f"{module.__name__}.{name}"] = _parameters(value)
            for member in _members(value) if inspect.isclass(value) else ():
                found[f"{module.__name__}.{name}.{member}"] = _parameters(getattr(value, member, 0))
    for name, command in build_parser()._subparsers._group_actions[0].choices.items():
        for action in command._actions:
            for flag in action.option_strings or [action.dest]:
                takes = action.nargs, *(action.choices or ())
                found[f"thetasix {name} {flag}"] = list(map(str, takes))
    return found


def _members(kind):
    own = [name for base in kind.__mro__ if "thetasix" in base.__module__ for name in vars(base)]
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    return sorted({name for name in own + fields if not name.startswith("_")})


def _parameters(value):
    """As in a signature: "k=" has a default, and "*k=" must be given by name."""
    is_made = inspect.isclass(value) and not issubclass(value, str | int | BaseException)
    if not (is_made or inspect.isfunction(value) or inspect.ismethod(value)):
        return []
    marks = {"KEYWORD_ONLY": "*", "VAR_POSITIONAL": "*...", "VAR_KEYWORD": "*..."}
    return [
        marks.get(p.kind.name, "") + p.name + "=" * (p.default is not p.empty)
        for p in inspect.signature(value).parameters.values()
    ]


def _write(name, rows):
    lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in rows.items())
    Path(name).write_text("{\n" + ",\n".join(lines) + "\n}\n")


def main():
    import thetasix

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path)
    spec = parser.parse_args().checkout.resolve() / "spec"
    (folder := HERE.resolve() / thetasix.__version__).mkdir()
    os.chdir(folder)
    user = runpy.run_path(shutil.copy(folder.parent / "user.py", "."))
    names = ["Ayr", "Cork", *(f"p{n}" for n in range(2, len(user["POINTS"])))]
    rows = (f"{name},{x}.5,{y}\n" for name, (x, y) in zip(names, user["POINTS"], strict=True))
    Path("points.csv").write_text("name,x,y\n" + "".join(rows))
    for name, command in [*PRINTED.items(), *((None, command) for command in WRITING)]:
        words = [sys.executable, "-B", "-m", "thetasix", *command.split()]
        done = subprocess.run(words, stdout=subprocess.PIPE)
        assert done.returncode in (0, 1), command
        if name:
            Path(name).write_bytes(done.stdout)
    Path("user.py").unlink()
    _write("interface.json", interface())
    _write("shapes.json", {"shapes": import_module("thetasix.strategies").SHAPES})
    _write("library.json", user["library"]())
    vectors = json.loads((spec / "vectors-1.json").read_text())
    _write("vectors.json", vectors | {"vectors": vectors["vectors"][::12]})
    shutil.copy(spec / "protocol.schema.json", ".")


if __name__ == "__main__":
    main()
