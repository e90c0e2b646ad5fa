"""`thetasix replay`."""

import argparse
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.by_name import opened
from thetasix.check.campaign import Plan, check
from thetasix.check.output.stored import load
from thetasix.check.replay import replay
from thetasix.check.report import Report
from thetasix.cli import checking
from thetasix.cli.checked_points import file_named, points_for
from thetasix.cli.consent import ask_before_running
from thetasix.cli.terminal import long_run
from thetasix.formats import PointFile
from thetasix.model.errors import InputError, printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s FILE [options] [-- COMMAND ...]"
    parser.epilog = (
        "With no target, this runs the program that FILE names. At a terminal it asks first,"
        " unless FILE was written on this machine."
    )
    parser.add_argument("file", metavar="FILE", help="findings saved by check or hunt")
    parser.add_argument("--yes", action="store_true", help="run its command without asking")
    checking.add_level_option(parser, "default: as saved")
    checking.add_target_options(parser, "builder", "router", "edges", "paths")
    checking.add_report_options(parser)


def run(args: argparse.Namespace) -> int:
    saved = load(args.file)
    chosen = checking.target_from(args)
    name = chosen or saved.target
    if name.form == "function":
        raise InputError(
            f"{args.file} was written by a test: name its function with --builder or --router"
        )
    print(printable(f"replaying {len(saved.findings)} finding(s) on {name}"), file=sys.stderr)
    if not chosen and not args.yes:
        ask_before_running(name, args.file)
    level = args.level or saved.settings.level
    with long_run():
        if any(finding.numbers is not None for finding in saved.findings):
            report = _on_the_whole_file(saved, name, level)
        else:
            with opened(name, saved.settings) as target:
                if target.is_saved:
                    with suppress(InputError, OSError):  # the findings hold the coordinates
                        target.point_file = _file_of(saved)
                report = replay(saved, name, target, level)
    return checking.deliver(args, report, keep=False)


def _on_the_whole_file(saved: Report, name: TargetName, level: str) -> Report:
    file, settings = _file_of(saved), replace(saved.asked or saved.settings, level=level)
    report = check(name, settings, Plan(points_for(name, file, settings), file=file))
    report.source = saved.source
    return report


def _file_of(saved: Report) -> PointFile:
    if not saved.source or saved.source[0] == "-" or not Path(saved.source[0]).is_file():
        raise InputError("the findings need the file of their points, which is not here")
    return file_named(saved.source)
