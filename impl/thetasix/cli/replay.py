"""`thetasix replay`."""

import argparse
import sys

from thetasix.check.output.stored import load
from thetasix.check.replay import replay
from thetasix.check.targets.by_name import opened
from thetasix.cli import checking
from thetasix.cli.consent import ask_before_running
from thetasix.cli.terminal import long_run
from thetasix.model.errors import printable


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
    print(printable(f"replaying {len(saved.findings)} finding(s) on {name}"), file=sys.stderr)
    if not chosen and not args.yes:
        ask_before_running(name, args.file)
    with long_run(), opened(name, saved.settings) as target:
        report = replay(saved, name, target, args.level or saved.settings.level)
    return checking.deliver(args, report, keep=False)
