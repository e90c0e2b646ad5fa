"""`thetasix check`."""

import argparse
import sys
import warnings

from thetasix.check.campaign import Plan, check
from thetasix.check.diagnosis.options import CONVENTIONS, unstated
from thetasix.check.inputs.generation import are_small_integers
from thetasix.check.output.stored import load
from thetasix.check.output.text import first_sight
from thetasix.check.runner import Watcher
from thetasix.check.settings import Settings
from thetasix.check.targets.target import TargetName
from thetasix.cli import checking
from thetasix.cli.options import add_points_options, points_from, whole_number
from thetasix.cli.terminal import long_run
from thetasix.cli.workers import add_worker_options, workers_from
from thetasix.exact.point import Point, as_points, first_occurrences
from thetasix.model.algorithms import ROUTERS
from thetasix.model.errors import InputError, InputWarning

MOST_POINTS = 50_000
"""The judges compare every pair of points."""
_SOURCE_SUFFIXES = (".py", ".js", ".cpp", ".c", ".java", ".rs", ".jl", ".sh")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [POINTS] [options] [-- COMMAND ...]"
    parser.epilog = (
        'A COMMAND reads "x y" lines and prints "i j" lines, one for each edge.'
        " With no target, our own engines are checked."
    )
    parser.add_argument("points", nargs="?", metavar="POINTS", help="default: generated inputs")
    checking.add_level_option(parser, "default: ties; for our own engines, exact")
    parser.add_argument(
        "--detect",
        action="store_true",
        help="find the conventions that are not stated, and judge the target by them",
    )
    parser.add_argument(
        "--as", dest="algorithm", choices=ROUTERS, metavar="ALGORITHM",
        help=f"compare a router step by step with one of: {', '.join(ROUTERS)}",
    )  # fmt: skip
    parser.add_argument(
        "--known", metavar="FILE", help="saved findings that are not to fail the run"
    )
    parser.add_argument(
        "--inputs",
        type=whole_number,
        metavar="N",
        help=f"of each level (default: {Settings().inputs})",
    )
    parser.add_argument(
        "--rounds", type=whole_number, metavar="N", help="independent runs (default: 1)"
    )
    checking.add_target_options(parser, "builder", "router", "edges", "paths")
    checking.add_settings_options(parser, builders=True)
    checking.add_report_options(parser)
    add_worker_options(parser)
    add_points_options(parser)
    parser.set_defaults(k=None, parity=None)  # so that --detect knows what was stated


def run(args: argparse.Namespace) -> int:
    name = checking.target_from(args) or TargetName("engines")
    if name.form == "engines":
        args.level = args.level or "exact"
    _refuse_what_would_be_ignored(args, name)
    stated = [option for option in CONVENTIONS if vars(args)[option] not in (None, False)]
    args.k, args.parity = Settings.k if args.k is None else args.k, args.parity or Settings.parity
    if args.detect and args.k % 2:
        args.kind = args.kind or "theta"
    settings, workers = checking.settings_from(args), workers_from(args)
    known = load(args.known) if args.known else None
    checking.announce_seed(args, settings)
    points = None if args.points is None else _points(args, name)
    with long_run() as progress:
        watcher = Watcher(progress, lambda finding: _say(first_sight(finding)), _say)
        plan = Plan(points, known, unstated(stated) if args.detect else None, workers, watcher)
        report = check(name, settings, plan)
    report.source = _source(args)
    if not report.interrupted and not any(any(row.tried) for row in report.rows.values()):
        raise InputError("nothing could be checked: these options and points allow no input")
    return checking.deliver(args, report)


def _say(line: str) -> None:
    """Over the line of progress, if there is one."""
    print("\r\x1b[K" * sys.stderr.isatty() + line, file=sys.stderr, flush=True)


def _source(args: argparse.Namespace) -> tuple[str, ...]:
    """POINTS, and the options that say how to read it."""
    reading = argparse.ArgumentParser()
    add_points_options(reading)
    words = [args.points] * (args.points is not None)
    for name, default in vars(reading.parse_args([])).items():
        if (value := vars(args)[name]) != default:
            text = ",".join(value) if isinstance(value, tuple) else str(value)
            words.append(f"--{name.replace('_', '-')}={text}")
    return tuple(words)


def _refuse_what_would_be_ignored(args: argparse.Namespace, name: TargetName) -> None:
    if name.form == "engines" and (args.points or "").endswith(_SOURCE_SUFFIXES):
        raise InputError(
            f"{args.points} is code, not points: give -- COMMAND, or --builder FILE.py:NAME"
        )
    if name.form in ("edges", "paths") and args.points is None:
        raise InputError(
            f"--{name.form} needs its points: thetasix check POINTS --{name.form} FILE"
        )
    if (args.algorithm or args.bound) and name.form not in ("router", "protocol", "paths"):
        raise InputError("--as and --bound are for a router: give --router, --protocol or --paths")
    if args.points is not None and (args.inputs or args.rounds):
        raise InputError("--inputs and --rounds are for generated inputs, not for POINTS")
    conventions = (
        "first_ray",
        "y_down",
        "one_based",
        "undirected",
        "count_line",
        "integers",
        "detect",
    )
    given = [option for option in conventions if vars(args)[option]]
    if given and name.form == "engines":
        raise InputError(f"--{given[0].replace('_', '-')} describes a target, and none is given")


def _points(args: argparse.Namespace, name: TargetName) -> list[Point]:
    file = points_from(args, args.points)
    if len(file) > MOST_POINTS:
        raise InputError(f"{file.name}: {len(file)} points are over the checker's {MOST_POINTS}")
    is_run = name.form not in ("engines", "edges", "paths")
    points = as_points(file.doubles.tolist()) if is_run else list(file.points)
    if name.form != "engines" and len(set(points)) < (2 if is_run else 1):
        held = "only one distinct point" if points else "no points"
        raise InputError(f"{file.name}: it holds {held}, so a pass would say nothing")
    repeats = [n for n, first in enumerate(first_occurrences(points)) if n != first]
    if repeats:
        fate = (
            "is left out, and later points move up" if is_run else "stands for its first occurrence"
        )
        message = (
            f"{file.name}: point {repeats[0]} is a repeat ({len(repeats)} in all): each {fate}"
        )
        warnings.warn(message, InputWarning, stacklevel=1)
    if args.integers and is_run:
        for number, point in enumerate(points):
            if not are_small_integers([point]):
                raise InputError(
                    f"{file.name}: point {number} is not in integers up to 10⁸ (--integers)"
                )
    return list(dict.fromkeys(points)) if is_run else points
