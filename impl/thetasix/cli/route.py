"""thetasix route: one route, step by step."""

import argparse
import json

from thetasix.cli import options
from thetasix.formats import PointFile
from thetasix.formats.documents import VERSION
from thetasix.formats.results import route_record, table
from thetasix.model.algorithms import RECORDS
from thetasix.model.errors import printable
from thetasix.model.family import Family
from thetasix.model.route import Route, Step

DID_NOT_ARRIVE = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_graph_arguments(parser)
    parser.add_argument("source", metavar="SOURCE", help="a vertex number from 0, or a name")
    parser.add_argument("target", metavar="TARGET", help="likewise")
    options.add_route_options(parser)
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(args: argparse.Namespace) -> int:
    family, algorithm = options.routing_from(args)
    points = options.points_from(args, args.points)
    source, target = (options.vertex_from(args, points, w) for w in (args.source, args.target))
    route = options.graph_on(points, family, args.engine).route(source, target, algorithm)
    if args.json:
        head = {"format": "thetasix-route", "version": VERSION, **family.record()}
        print(json.dumps({**head, **route_record(route, points)}))
    else:
        print("\n".join(_report(route, points, family)))
    return 0 if route.arrived else DID_NOT_ARRIVE


def _report(route: Route, points: PointFile, family: Family) -> list[str]:
    source, target = (printable(points.describe(v)) for v in (route.source, route.target))
    rows = [
        [
            points.describe(step.start),
            points.describe(step.end),
            str(step.case),
            "-" if step.colour is None else str(step.colour),
            _remark(step),
        ]
        for step in route.steps
    ]
    lines = [f"{route.algorithm} on {family}, from {source} to {target}"]
    if rows:
        lines += ["", *table([["from", "to", "case", "edge", ""], *rows]), ""]
    lines.append(f"path    {' '.join(map(str, route.path))}")
    if not route.arrived:
        loops = route.steps and RECORDS[route.algorithm].on(family).may_loop
        cause = f"it loops, back to {route.path[-1]}" if loops else "no path leads there"
        if route.algorithm == "greedy":
            cause = f"no neighbour of {route.path[-1]} is nearer to the target"
        return [*lines, f"does not arrive: {cause}"]
    bound = "none" if route.bound is None else f"{route.bound:.6f}"
    return [
        *lines,
        f"length  {route.length:.10g}",
        f"ratio   {route.ratio:.6f}",
        f"bound   {bound}",
    ]


def _remark(step: Step) -> str:
    if step.line is not None:
        return f"along {step.line}"
    return ", ".join(f"{name} {value}" for name, value in (step.header or {}).items())
