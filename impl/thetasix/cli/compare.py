"""`thetasix compare`."""

import argparse
import re
from dataclasses import replace

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.by_name import opened
from thetasix.check.output.stored import to_json
from thetasix.check.settings import Settings
from thetasix.cli import checking, measuring, options
from thetasix.cli.consent import remember
from thetasix.cli.measuring import show, tell
from thetasix.cli.options import whole_number
from thetasix.cli.terminal import INTERRUPTED, long_run
from thetasix.cli.workers import add_worker_options, workers_from
from thetasix.compare import reports
from thetasix.compare.plan import DEGREES, NODES, Plan, plan_of
from thetasix.compare.routing import Sample, run_plan
from thetasix.compare.summary import label, summarise
from thetasix.compare.witness import smallest_loss
from thetasix.draw.chart import CHARTS
from thetasix.formats import write_file
from thetasix.model import algorithms
from thetasix.model.errors import InputError, TargetError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [POINTS] [options] [--protocol -- COMMAND ...]"
    parser.add_argument("points", nargs="?", metavar="POINTS", help="default: random networks")
    group = parser.add_argument_group("what to measure")
    group.add_argument(
        "--router", dest="routers", action="append", default=[], metavar="FILE.py:NAME",
        help="yours, as for check; may be repeated",
    )  # fmt: skip
    group.add_argument(
        "--algorithm", nargs="+", action="extend", default=[], choices=algorithms.ALGORITHMS,
        metavar="NAME", help=f"ours: {', '.join(algorithms.ALGORITHMS)}",
    )  # fmt: skip
    group.add_argument(
        "--degrees", type=_numbers, metavar="D,D|D:D",
        help=f"mean degrees, of a graph with a radius (default: {','.join(map(str, DEGREES))})",
    )  # fmt: skip
    group.add_argument("--nodes", type=_numbers, metavar="N[,N]", help=f"default: {NODES}")
    group.add_argument(
        "--packets", type=whole_number, default=2000, metavar="N",
        help="the pairs drawn for each row (default: 2000)",
    )  # fmt: skip
    group.add_argument("--seed", type=whole_number, default=0, metavar="N", help="default: 0")
    checking.add_target_options(parser)
    group = measuring.add_router_options(parser)
    group.add_argument("--whole-route", action="store_true", help="it returns a whole path")
    group.add_argument("--integers", action="store_true", help="it takes only integers")
    options.add_family_options(parser, "unit-disk")
    group = parser.add_argument_group("results")
    group.add_argument("--json", action="store_true", help="print JSON instead of tables")
    group.add_argument("--csv", metavar="FILE", help="also write the rows")
    group.add_argument("--plot", metavar="FILE", help=f"also draw them: {', '.join(CHARTS)}")
    add_worker_options(parser)
    options.add_points_options(parser)


def run(args: argparse.Namespace) -> int:
    kind = args.plot and measuring.format_of(args.plot, CHARTS)
    for output in filter(None, (args.csv, args.plot)):
        measuring.require_folder(output)
        options.refuse_to_replace(args.points or "", output)
    points = args.points and options.points_from(args, args.points).doubles
    plan = plan_of(_routers(args), args.degrees, args.nodes, args.packets, points)
    tell(f"seed {args.seed}")
    with long_run() as progress:
        samples, is_cut = run_plan(plan, workers_from(args), progress)
    if not samples:
        raise KeyboardInterrupt
    rows, differences = summarise(plan, samples)
    results = plan, rows, differences
    show(reports.to_json(*results, is_cut) if args.json else reports.to_text(*results))
    if args.csv:
        write_file(args.csv, reports.to_csv(plan, rows))
    if args.plot:
        write_file(args.plot, reports.to_plot(plan, rows, kind))
    if is_cut:
        tell(f"thetasix: interrupted: these are the results on {len(samples)} networks")
        return INTERRUPTED
    for name in plan.routers:
        if name.form != "algorithm":
            _save_a_loss(plan, samples, name)
    return 0


def _routers(args: argparse.Namespace) -> dict[TargetName, Settings]:
    args.protocol |= bool(args.program)  # no other program can route
    names = [*(TargetName("router", (word,)) for word in args.routers), measuring.router_from(args)]
    kind, k = algorithms.usual_graph(algorithms.most_particular(args.algorithm) or "gfg")
    if args.kind in (None, kind):
        args.kind, args.k = kind, k if args.k is None else args.k
    settings = checking.settings_from(argparse.Namespace(**vars(args) | {"algorithm": None}))
    # Its default depends on --header, which may not hold for every router.
    if radius := settings.family.radius:
        settings = replace(settings, radius=repr(float(radius)).removesuffix(".0"))
    routers = {name: _as_it_is_called(name, settings) for name in names if name}
    usual = [algorithms.choose_algorithm(settings.family, None), *algorithms.BASELINES]
    for ours in args.algorithm or ([] if routers else usual):
        algorithms.choose_algorithm(settings.family, ours)
        routers[TargetName("algorithm", (ours,))] = settings
    return routers


def _as_it_is_called(name: TargetName, settings: Settings) -> Settings:
    """--header is for those that can take one."""
    try:
        with opened(name, settings) as adapter:
            if "router" not in adapter.roles:
                raise InputError(f"{name} is no router: its hello lists only the role of builder")
    except TargetError:
        if not settings.header:
            raise
        return _as_it_is_called(name, replace(settings, header=False))
    return settings


def _save_a_loss(plan: Plan, samples: list[Sample], name: TargetName) -> None:
    try:
        if report := smallest_loss(plan, samples, name):
            stored = to_json(report)
            path = checking.findings_name(stored)
            write_file(path, stored)
            remember(stored, name)
            tell(f"{label(name)}: {report.findings[0].fault.reason}: see thetasix replay {path}")
    except (InputError, TargetError) as error:
        tell(f"{label(name)} loses packets, but no finding is saved: {error}")


def _numbers(text: str) -> list[float]:
    if ends := re.fullmatch(r"([0-9]{1,3}):([0-9]{1,3})", text):
        text = ",".join(map(str, range(int(ends[1]), int(ends[2]) + 1))) or text
    if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?(,[0-9]{1,9}(\.[0-9]+)?)*", text):
        raise argparse.ArgumentTypeError(f"{text!r:.60} is neither a list 4,6,10 nor a range 3:20")
    return sorted(set(map(float, text.split(","))))
