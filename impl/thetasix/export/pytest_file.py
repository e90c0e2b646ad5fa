"""A finding as a test of the user's function. The user's text enters it only through `repr`."""

import math
import os
import subprocess
import sys
from contextlib import redirect_stdout
from importlib.resources import files
from pathlib import Path
from pprint import pformat
from string import Template
from typing import Any

from thetasix.check.adapters.adapter import Form
from thetasix.check.adapters.arguments import Signature
from thetasix.check.adapters.loading import load_callable, split_reference
from thetasix.check.adapters.results import _HOLDERS
from thetasix.check.adapters.walker import MOST_HOPS_FOLLOWED, most_hops
from thetasix.check.coordinates import floats
from thetasix.check.kinds import kind_for
from thetasix.check.report import Finding, Report
from thetasix.check.settings import Settings
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point
from thetasix.export.right_answers import right_graphs, right_routes
from thetasix.model.errors import InputError

_REPEATS_OF_CHANCE = 100
_ARRAY = 'import_module("numpy").array(points)'
_TAKES = {
    "pairs": "points",
    "an array": _ARRAY,
    "x and y": f"*{_ARRAY}.T.copy()",
    "a dict of positions": "{point.id: point for point in points}",
    "a MultiPoint": f'import_module("shapely").MultiPoint({_ARRAY})',
    "a DataFrame": f'import_module("pandas").DataFrame({_ARRAY}, columns=["x", "y"])',
    "a GeoDataFrame": '(geo := import_module("geopandas"))'
    f".GeoDataFrame(geometry=geo.points_from_xy(*{_ARRAY}.T))",
}
_RINGS = "(result.items() if isinstance(result, dict) else zip(NODES, result))"
_ROWS = {
    "a matrix": "((p, q) for p, row in zip(NODES, result) for q, cell in zip(NODES, row)"
    " if cell and math.isfinite(cell))",
    "adjacency lists": f"((p, q if isinstance(q, Real) or tuple(q) in POINTS else q[0])"
    f" for p, ring in {_RINGS} for q in ring)",
    "two rows of ends": "zip(*result)",
    "triangles": "(corners(item)[:3] for item in result)",
    "lengths with edges": "(corners(item)[1:] for item in result)",
}
"""How the test reads each form of `check.adapters.results`. Any other begins with its two ends."""


def to_pytest(report: Report, finding: Finding, folder: Path) -> str:
    """Loads the function, to see what its parameters ask for."""
    settings, fault, is_builder = report.settings, finding.fault, finding.role == "builder"
    if report.target.form != finding.role or finding.numbers is not None:
        raise InputError("a test needs a Python function and a small input: export it as .md")
    place, name = split_reference(report.target.words[0])
    hello = {"k": settings.k} | settings.family.record()
    with redirect_stdout(sys.stderr):
        signature = Signature(load_callable(f"{place}:{name}"), hello, 1 if is_builder else 3)
    constants = {
        "FOUND": f"{settings.family}: {fault.reason}",
        "PATH": os.path.relpath(place if (is_file := Path(place).is_file()) else ".", folder),
        "MODULE": None if is_file else place,
        "FUNCTION": name,
        "OPTIONS": signature.options,
        "SECONDS": math.ceil(settings.timeout),
        "REPEATS": _REPEATS_OF_CHANCE * (fault.is_intermittent or fault.claim == "repeatable"),
        "FIRST_NUMBER": int(settings.one_based),
        "POINTS": _as_given(finding.points, settings),
    }
    own, code = _builder(report, finding) if is_builder else _router(report, finding, signature)
    shown = (f"{key} = {pformat(v, compact=True)}" for key, v in (constants | own).items())
    return _filled("common", constants="\n".join(shown), code=code)


def _builder(report: Report, finding: Finding) -> tuple[dict[str, Any], str]:
    kind, form = kind_for(report.settings), report.form or Form("pairs", None)
    graphs = list(right_graphs(finding, report.settings))
    required = set.intersection(*graphs)
    constants = {
        "EARLIER_INPUTS": [_as_given(points, report.settings) for points in finding.earlier],
        "HOLDERS": _HOLDERS,
        "DIRECTED": kind.is_directed,
        "REQUIRED_EDGES": required,
        "WAYS_TO_SETTLE_TIES": sorted({tuple(sorted(graph - required)) for graph in graphs}),
    }
    return constants, _filled(
        "builder",
        takes=_TAKES.get(form.takes, "points"),
        part="" if form.part is None else f"[{int(form.part)}]",
        rows=_ROWS.get(str(form.gives), "(corners(item)[:2] for item in result)"),
        refusal="Exception" if kind.may_refuse(Plane(finding.points)) else "()",
    )


def _router(report: Report, finding: Finding, signature: Signature) -> tuple[dict[str, Any], str]:
    if report.settings.whole_route:
        given = signature.of_a_route([], [], [0, 1])
        names = (
            "positions" if a == {} else {0: "source", 1: "target"}.get(a, "graph") for a in given
        )
        walker = _filled("whole_route", takes=", ".join(names))
    else:
        takes = ", packet" if report.settings.header else ", packet.source" * signature.takes_source
        hops = min(most_hops(len(finding.points)), MOST_HOPS_FOLLOWED)
        walker = _filled("hops", takes=takes, most_hops=str(hops))
    graphs = list(right_routes(finding, report.settings))
    return {"GRAPHS": graphs}, _filled("router", walker=walker)


def _as_given(points: list[Point], settings: Settings) -> list[Any]:
    return [(int(x), int(y)) if settings.integers else (x, y) for x, y in floats(points)]


def _filled(template: str, **parts: str) -> str:
    text = files(__package__).joinpath(f"templates/{template}.txt").read_text()
    return Template(text).substitute({name: part.rstrip() for name, part in parts.items()})


def failure_of(test: str) -> str | None:
    """The last line of the test's error, if it fails."""
    script = "import runpy, sys; runpy.run_path(sys.argv[1])['test_finding']()"
    done = subprocess.run(
        [sys.executable, "-BPc", script, test], capture_output=True, stdin=subprocess.DEVNULL
    )
    last_lines = done.stderr.decode(errors="replace").splitlines()[-1:]
    return "".join(last_lines) or f"exit status {done.returncode}" if done.returncode else None
