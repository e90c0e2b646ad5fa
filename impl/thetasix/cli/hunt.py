"""`thetasix hunt`."""

import argparse
import math

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.hunt import hunt
from thetasix.check.output.worst_routes import report_of, to_json, to_text
from thetasix.cli import checking
from thetasix.cli.options import family_from, whole_number
from thetasix.cli.terminal import long_run
from thetasix.cli.workers import add_worker_options, workers_from
from thetasix.model.algorithms import ROUTERS, choose_algorithm
from thetasix.model.errors import InputError

DEFAULT_SECONDS = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [--protocol -- COMMAND ...]"
    parser.add_argument(
        "--algorithm", choices=ROUTERS, metavar="NAME",
        help=f"ours to hunt, or the one that your router should follow: {', '.join(ROUTERS)}",
    )  # fmt: skip
    effort = parser.add_mutually_exclusive_group()
    effort.add_argument("--seconds", type=float, metavar="N", help=f"default: {DEFAULT_SECONDS}")
    effort.add_argument(
        "--rounds", type=whole_number, metavar="N", help="fixed work, so that a seed has one result"
    )
    checking.add_target_options(parser, "router")
    checking.add_settings_options(parser, builders=False)
    checking.add_report_options(parser)
    add_worker_options(parser)


def run(args: argparse.Namespace) -> int:
    name = checking.target_from(args)
    if name is None:
        if args.first_ray or args.y_down or args.one_based or args.header:
            raise InputError("conventions describe your router, and none is given")
        args.algorithm = choose_algorithm(family_from(args, args.algorithm), args.algorithm)
        if args.algorithm not in ROUTERS:
            raise InputError(f"we have no router for {family_from(args)}: give yours with --router")
        name = TargetName("algorithm", (args.algorithm,))
    if name.form == "program":
        raise InputError("a router program must speak the protocol: --protocol -- COMMAND ...")
    seconds = DEFAULT_SECONDS if args.seconds is None and args.rounds is None else args.seconds
    if seconds is not None and not 0 < seconds < math.inf:
        raise InputError("--seconds must be a number above 0")
    settings, workers = checking.settings_from(args), workers_from(args)
    checking.announce_seed(args, settings)
    with long_run() as progress:
        routes, interrupted = hunt(name, settings, seconds, workers, progress)
    if not routes:
        if interrupted:
            raise KeyboardInterrupt
        raise InputError("no route was found that keeps clear of ties: try a smaller --margin")

    report = report_of(name, settings, routes, interrupted)
    shown = to_json(settings, routes) if args.json else to_text(report, routes)
    return checking.deliver(args, report, shown)
