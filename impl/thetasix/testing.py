"""Check a builder or a router from your own test suite, in one call."""

import os
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from thetasix.check.output.stored import load
from thetasix.check.output.text import to_text
from thetasix.check.replay import mark_known
from thetasix.check.report import Report
from thetasix.check.runner import run_round
from thetasix.check.settings import Settings
from thetasix.check.targets.protocol import PythonFunction
from thetasix.check.targets.target import TargetName
from thetasix.model.errors import InputError

__all__ = ["check_builder", "check_router"]


def check_builder(builder: Callable[..., Any], **options: Any) -> None:
    """Raises AssertionError, with the shrunk input, unless `builder(points)` gives the right edges.

    The options are those of `thetasix check`, as in `kind="theta", k=8, one_based=True`. `--as` is
    `algorithm`, and `known` is the path of a list of known failures. The seed is 0 unless given.
    """
    __tracebackhide__ = True
    _check("builder", builder, options)


def check_router(router: Callable[..., Any], **options: Any) -> None:
    """The same for `router(here, target, neighbours[, source])`, which returns a neighbour."""
    __tracebackhide__ = True
    _check("router", router, options)


def _check(role: str, function: Callable[..., Any], options: dict[str, Any]) -> None:
    __tracebackhide__ = True
    known = options.pop("known", None)
    if unknown := set(options) - {field.name for field in fields(Settings)}:
        raise InputError(f"there is no option {min(unknown)!r}")
    settings = Settings(**options)
    report = Report(TargetName("function", (getattr(function, "__name__", role),)), settings)
    target = PythonFunction(role, function, settings)
    for number in range(settings.rounds):
        run_round(report, target, number=number)
        if report.interrupted:
            raise KeyboardInterrupt
    if known is not None:
        mark_known(report, load(os.fspath(known)), target)
    if not report.passed:
        raise AssertionError(f"seed {settings.seed}\n{to_text(report)}")
