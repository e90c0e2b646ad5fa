"""thetasix graph: the edges of a graph."""

import argparse

from thetasix.cli import options
from thetasix.formats import write_file
from thetasix.formats.writers import WRITERS, SavedGraph


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_graph_arguments(parser)
    parser.add_argument(
        "-o", "--output", default="-", metavar="FILE", help="its extension chooses the format"
    )
    parser.add_argument(
        "--format", choices=WRITERS, help='(default: txt, one line "i j" for each directed edge)'
    )


def run(args: argparse.Namespace) -> int:
    family = options.family_from(args)
    writer = WRITERS[options.output_format(args, WRITERS, "txt")]
    points = options.points_from(args, args.points)
    graph = options.graph_on(points, family, args.engine)
    write_file(args.output, writer(SavedGraph(points, family, graph.edges)))
    return 0
