"""thetasix draw: a picture of a graph or a route."""

import argparse
from collections.abc import Callable
from dataclasses import replace

from thetasix.cli import options
from thetasix.draw.figure import LABELS, MAX_POINTS, Figure
from thetasix.draw.ipe import to_ipe
from thetasix.draw.layout import WIDTH
from thetasix.draw.plot import to_plot
from thetasix.draw.stepper import to_html
from thetasix.draw.svg import to_svg
from thetasix.exact.point import as_points
from thetasix.formats import write_file
from thetasix.model.errors import InputError

_FORMATS: dict[str, Callable[[Figure, float], str | bytes]] = {
    "svg": lambda figure, width: to_svg(figure.scene(), width),
    "png": lambda figure, width: to_plot(figure.scene(), "png", width),
    "pdf": lambda figure, width: to_plot(figure.scene(), "pdf", width),
    "ipe": lambda figure, width: to_ipe(figure.scene(), width),
    "html": lambda figure, _: to_html(figure),
}
_WIDTHS = range(150, 2001)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_graph_arguments(parser)
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="its extension chooses the format"
    )
    parser.add_argument("--format", choices=_FORMATS, help="html steps through the route")
    parser.add_argument(
        "--route", nargs=2, metavar=("SOURCE", "TARGET"), help="vertex numbers from 0, or names"
    )
    options.add_route_options(parser)
    look = parser.add_argument_group("what to show")
    look.add_argument(
        "--cones", nargs="*", metavar="V", help="the cones of these vertices, or of the source"
    )
    look.add_argument(
        "--triangle",
        nargs=2,
        action="append",
        default=[],
        metavar=("P", "Q"),
        help="the canonical triangle from P to Q; may be repeated",
    )
    look.add_argument(
        "--triangles",
        action="store_true",
        help="the empty canonical triangle of each edge of the route, or of the graph",
    )
    look.add_argument("--labels", choices=LABELS, default="auto", help="of the vertices")
    look.add_argument("--zoom", action="store_true", help="only the part around the route")
    look.add_argument("--no-legend", action="store_true", help="no legend and no caption")
    look.add_argument(
        "--width",
        type=options.whole_number,
        default=int(WIDTH),
        metavar="PT",
        help=f"in points, 72 to the inch (default: {WIDTH:g})",
    )


def run(args: argparse.Namespace) -> int:
    render = _FORMATS[options.output_format(args, _FORMATS, "svg")]
    if args.width not in _WIDTHS:
        raise InputError(f"--width must be from {_WIDTHS[0]} to {_WIDTHS[-1]} points")
    if not args.route and (args.zoom or args.algorithm or args.cones == []):
        raise InputError("--zoom, --algorithm and --cones with no vertex all need --route")
    write_file(args.output, render(_figure(args), args.width))
    return 0


def _figure(args: argparse.Namespace) -> Figure:
    family, algorithm = options.routing_from(args)
    if not family.has_cones and (args.cones is not None or args.triangle or args.triangles):
        raise InputError(f"the kind {family.kind} has no cones, and so no canonical triangles")
    points = options.points_from(args, args.points)
    if len(points) > MAX_POINTS:
        raise InputError(f"{len(points):,} points are over a picture's limit of {MAX_POINTS:,}")

    def vertices(words: list[str] | None) -> list[int]:
        return [options.vertex_from(args, points, word) for word in words or ()]

    ends, cones = vertices(args.route), vertices(args.cones)
    triangles = [(p, q) for p, q in map(vertices, args.triangle)]
    graph = options.graph_on(points, family, args.engine)
    figure = Figure(
        as_points(graph.points),
        list(graph.edges),
        family,
        route=graph.route(ends[0], ends[1], algorithm) if ends else None,
        cones=ends[:1] if args.cones == [] else cones,
        describe=points.describe,
        labels=args.labels,
        legend=not args.no_legend,
        zoom=args.zoom,
    )
    if args.triangles and family.kind == "yao":
        raise InputError("the edges of a Yao graph have no empty triangles: leave out --triangles")
    if args.triangles and figure.route:
        walked = [(step.start, step.end) for step in figure.route.steps]
        triangles += [edge if edge in graph.edges else edge[::-1] for edge in walked]
    elif args.triangles:
        triangles += figure.edges
    return replace(figure, triangles=triangles)
