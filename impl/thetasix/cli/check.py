"""`thetasix check`."""

import argparse
import sys

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.campaign import Plan, check
from thetasix.check.engine.run import Watcher
from thetasix.check.options import DETECTED, unstated
from thetasix.check.output.stored import load
from thetasix.check.output.text import first_sight, why_vacuous
from thetasix.check.settings import Settings
from thetasix.cli import checking, saved_edges
from thetasix.cli.checked_points import add_file_options, file_from, points_for, source_words
from thetasix.cli.measuring import show
from thetasix.cli.options import whole_number
from thetasix.cli.terminal import long_run
from thetasix.cli.workers import add_worker_options, workers_from
from thetasix.model.algorithms import ROUTERS
from thetasix.model.errors import InputError, printable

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
        "-x", "--exit-first", action="store_true", help="stop at the first finding that decides"
    )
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
    parser.add_argument(
        "--edges-skip", type=whole_number, metavar="N", help="lines above the edges of --edges"
    )
    checking.add_settings_options(parser, builders=True)
    checking.add_report_options(parser)
    add_worker_options(parser)
    add_file_options(parser)
    parser.set_defaults(k=None, parity=None)  # so that --detect knows what was stated


def run(args: argparse.Namespace) -> int:
    name = saved_edges.with_skip(checking.target_from(args) or TargetName("engines"), args)
    if name.form == "engines":
        args.level = args.level or "exact"
    _refuse_what_would_be_ignored(args, name)
    stated = [option for option in DETECTED if vars(args)[option] not in (None, False)]
    args.k, args.parity = Settings.k if args.k is None else args.k, args.parity or Settings.parity
    if args.detect and args.k % 2:
        args.kind = args.kind or "theta"
    settings, workers = checking.settings_from(args), workers_from(args)
    known = load(args.known) if args.known else None
    checking.announce_seed(args, settings)
    file = None if args.points is None else file_from(args, args.points)
    points = None if file is None else points_for(name, file, settings, known)
    with long_run() as progress:
        watcher = Watcher(
            progress, lambda finding: _say(first_sight(finding)), _say, args.exit_first
        )
        detect = unstated(stated) if args.detect else None
        plan = Plan(points, known, detect, workers, watcher, file)
        saved_edges.refuse_if_the_header_decides(name, settings, plan)
        report = check(name, settings, plan)
    report.source = source_words(args)
    if report.is_vacuous and not (report.has_failed or args.json or args.junit or args.html):
        raise InputError(why_vacuous(report))
    code = checking.deliver(args, report)
    is_routed = name.form in ("router", "protocol") and report.settings.kind == "unit-disk"
    if (
        code == 1
        and is_routed
        and not args.json
        and any(f.role == "router" for f in report.findings)
    ):
        from thetasix.compare.witness import how_often

        show(printable(how_often(report)))
    return code


def _say(line: str) -> None:
    """Over the line of progress, if there is one."""
    print("\r\x1b[K" * sys.stderr.isatty() + line, file=sys.stderr, flush=True)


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
    if (args.whole_route or args.may_drop) and name.form not in ("router", "protocol", "paths"):
        raise InputError(
            "--whole-route and --may-drop are for a router: give --router or --protocol"
        )
    if args.points is not None and (args.inputs or args.rounds):
        raise InputError("--inputs and --rounds are for generated inputs, not for POINTS")
    conventions = ("first_ray", "y_down", "one_based", "undirected", "count_line", "integers")
    given = [option for option in conventions if vars(args)[option]]
    if given and name.form == "engines":
        raise InputError(f"--{given[0].replace('_', '-')} describes a target, and none is given")
