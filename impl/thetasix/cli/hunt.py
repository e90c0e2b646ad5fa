"""`thetasix hunt`."""

import argparse
import json
import math
from collections.abc import Iterator

from thetasix.check.output import text
from thetasix.check.output.stored import plain_points
from thetasix.check.report import Finding, Report
from thetasix.check.search.hunt import Catch, hunt
from thetasix.check.settings import GENERAL, Settings
from thetasix.check.targets.target import TargetName
from thetasix.cli import checking
from thetasix.cli.options import family_from, whole_number
from thetasix.cli.terminal import long_run
from thetasix.cli.workers import add_worker_options, workers_from
from thetasix.model.algorithms import ROUTERS, choose_algorithm
from thetasix.model.errors import InputError, printable

FORMAT, VERSION = "thetasix-hunt", 1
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
        if args.first_ray or args.y_down or args.one_based:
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
        catches, interrupted = hunt(name, settings, seconds, workers, progress)
    if not catches:
        if interrupted:
            raise KeyboardInterrupt
        raise InputError("no route was found that keeps clear of ties: try a smaller --margin")

    report = Report(name, settings, interrupted=interrupted)
    for catch in catches:
        report.largest_input = max(report.largest_input, len(catch.points))
        claim = (
            catch.fault.claim if catch.fault else catch.bound.claim if catch.bound else "arrives"
        )
        report.count("router", claim, GENERAL, failed=catch.fault is not None)
        if catch.fault:
            report.add(Finding("router", catch.fault, catch.points, len(catch.points)))
    if args.json:
        worst, *others = (_as_json(catch) for catch in catches)
        head = {"format": FORMAT, "version": VERSION, "seed": settings.seed}
        return checking.deliver(args, report, json.dumps(head | worst | {"others": others}))
    blocks = ("\n".join(map(printable, _lines(catch, settings))) for catch in catches)
    return checking.deliver(args, report, "\n\n".join(blocks))


def _as_json(catch: Catch) -> dict[str, object]:
    return {
        "ratio": catch.ratio if catch.ratio < math.inf else None,
        "reached": catch.reached if catch.reached < math.inf else None,
        "arrived": catch.ratio < math.inf,
        "bound": catch.bound and float(catch.bound.value),
        "positive": catch.positive,
        "violation": catch.fault and {"claim": catch.fault.claim, "reason": catch.fault.reason},
        "points": plain_points(catch.points),
        "path": catch.path,
    }


def _lines(catch: Catch, settings: Settings) -> Iterator[str]:
    kind = (
        ("a positive " if catch.positive else "a negative ") if settings.kind == "half" else "the "
    )
    bound = f"bound {catch.bound.name}" if catch.bound else "no bound"
    result = (
        f"ratio {catch.ratio:.6f} ({bound})" if catch.ratio < math.inf else "it does not arrive"
    )
    yield f"the worst route to {kind}target on {settings.family}: {result}"
    if catch.fault:
        yield f"  FAILED {catch.fault.claim}: {catch.fault.reason}"
        if catch.ratio < catch.reached:
            yield f"  before shrinking, the ratio was {catch.reached:.6f}"
    yield "  path      " + " → ".join(str(p + settings.one_based) for p in catch.path)
    yield from text.point_lines(catch.points, range(len(catch.points)), settings.one_based)
