"""Check a builder or a router from your own test suite, in one call."""

import os
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.campaign import Plan, check_opened
from thetasix.check.options import unstated
from thetasix.check.output.stored import load
from thetasix.check.output.text import to_text
from thetasix.check.settings import Settings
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
    known, detect = options.pop("known", None), options.pop("detect", False)
    if unknown := set(options) - {field.name for field in fields(Settings)}:
        raise InputError(f"there is no option {min(unknown)!r}")
    settings = Settings(**options)
    name = TargetName("function", (getattr(function, "__name__", role),))
    plan = Plan(
        known=None if known is None else load(os.fspath(known)),
        detect=unstated(options) if detect else None,
    )
    report = check_opened(name, PythonFunction(role, function, settings), settings, plan)
    if report.interrupted:
        raise KeyboardInterrupt
    if not report.passed:
        raise AssertionError(f"seed {settings.seed}\n{to_text(report)}")
