"""`thetasix replay`."""

import argparse
import sys
from dataclasses import replace

from thetasix.check.output.stored import load
from thetasix.check.replay import replay
from thetasix.check.targets.by_name import opened
from thetasix.cli import checking
from thetasix.cli.terminal import long_run
from thetasix.model.errors import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s FILE [options] [-- COMMAND ...]"
    parser.epilog = (
        "With no target, this runs the program that FILE names. For a file from someone else, name"
        " the target yourself."
    )
    parser.add_argument("file", metavar="FILE", help="findings saved by check or hunt")
    checking.add_level_option(parser, "default: as saved")
    checking.add_target_options(parser, "builder", "router", "edges", "paths")
    checking.add_report_options(parser)


def run(args: argparse.Namespace) -> int:
    saved = load(args.file)
    name = checking.target_from(args) or saved.target
    settings = replace(saved.settings, level=args.level or saved.settings.level)
    print(printable(f"replaying {len(saved.findings)} finding(s) on {name}"), file=sys.stderr)
    with long_run(), opened(name, settings) as target:
        report = replay(saved, name, target, settings)
    return checking.deliver(args, report, keep=False)
