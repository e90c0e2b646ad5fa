"""Check a builder or a router from your own test suite, in one call."""

import os
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.campaign import Plan, check_opened
from thetasix.check.engine.run import Watcher
from thetasix.check.inputs.shapes import as_doubles
from thetasix.check.options import unstated
from thetasix.check.output.stored import load, to_json
from thetasix.check.output.text import to_text
from thetasix.check.settings import Settings
from thetasix.exact.point import Point, as_points
from thetasix.formats import read_points, write_file
from thetasix.model.errors import InputError

__all__ = ["check_builder", "check_router"]
_OF_THE_PLAN = "known", "findings", "points", "detect", "exit_first"


def check_builder(builder: Callable[..., Any], **options: Any) -> None:
    """Raises AssertionError, with the shrunk input, unless `builder` gives the right graph.

    It may take and give any form that `thetasix check` knows, and the options are that command's,
    as in `kind="theta", k=8, one_based=True`. `--as` is `algorithm`. The seed is 0 unless given.

    `points` are pairs or a file, in place of generated inputs. `findings` is a path to write the
    report to, and `known` the path of such a report, whose failures are then excused.
    """
    __tracebackhide__ = True
    _check("builder", builder, options)


def check_router(router: Callable[..., Any], **options: Any) -> None:
    """The same for `router(here, target, neighbours[, source])`, which returns a neighbour.

    With `whole_route=True` it is `router(graph, source, target)`, and returns a path.
    """
    __tracebackhide__ = True
    _check("router", router, options)


def _check(role: str, function: Callable[..., Any], options: dict[str, Any]) -> None:
    __tracebackhide__ = True
    known, findings, points, detect, exit_first = (options.pop(name, None) for name in _OF_THE_PLAN)
    if unknown := set(options) - {field.name for field in fields(Settings)}:
        raise InputError(f"there is no option {min(unknown)!r}")
    settings = Settings(**options)
    name = TargetName("function", (getattr(function, "__name__", role),))
    plan = Plan(
        points=None if points is None else _points(points, settings),
        known=None if known is None else load(os.fspath(known)),
        detect=unstated(options) if detect else None,
        watcher=Watcher(stops_at_first=bool(exit_first)),
    )
    report = check_opened(name, PythonFunction(role, function, settings), settings, plan)
    if findings is not None:
        write_file(os.fspath(findings), to_json(report))
    if report.interrupted:
        raise KeyboardInterrupt
    if not report.passed:
        raise AssertionError(f"seed {settings.seed}\n{to_text(report)}")


def _points(given: Any, settings: Settings) -> list[Point]:
    is_file = isinstance(given, str | os.PathLike)
    points = (
        as_points(read_points(given).doubles.tolist()) if is_file else as_doubles(as_points(given))
    )
    if len(set(points)) < 2:
        raise InputError("points must hold two that differ, or a pass would say nothing")
    return points if settings.repeats else list(dict.fromkeys(points))
