"""A saved list of edges whose first line, "0,1", is an edge or the header of a data frame."""

import argparse
import warnings
from dataclasses import replace
from pathlib import Path

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.campaign import Plan, check
from thetasix.check.engine.run import Watcher
from thetasix.check.settings import Settings
from thetasix.formats.edges import SKIP_OPTION, may_have_header
from thetasix.formats.source import Source
from thetasix.model.errors import InputError, InputWarning


def with_skip(name: TargetName, args: argparse.Namespace) -> TargetName:
    """The option is part of the name, so that a replay reads the file in the same way."""
    if args.edges_skip is None:
        return name
    if name.form != "edges":
        raise InputError(f"{SKIP_OPTION} is for a file of --edges")
    return replace(name, words=(*name.words, SKIP_OPTION, str(args.edges_skip)))


def refuse_if_the_header_decides(name: TargetName, settings: Settings, plan: Plan) -> None:
    """A graph that is right but for that line must neither fail nor pass on a guess."""
    if name.form != "edges" or name.words[1:] or settings.count_line:
        return
    path = name.words[0]
    if not Path(path).is_file() or not may_have_header(Source.open(path)):
        return

    def passes(skip: int) -> bool:
        stated = replace(name, words=(path, SKIP_OPTION, str(skip)))
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            report = check(stated, settings, replace(plan, watcher=Watcher()))
        if report.interrupted:
            raise KeyboardInterrupt
        return report.passed

    if not passes(0) and passes(1):
        raise InputError(
            f"{path}, line 1: '0,1' is the header of a data frame, or the only wrong edge:"
            f" give {SKIP_OPTION} 1 or {SKIP_OPTION} 0"
        )
