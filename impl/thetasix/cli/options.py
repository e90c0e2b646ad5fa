"""The options that several commands share."""

import argparse
import re
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from thetasix.formats import PointFile, ReadOptions, read_points
from thetasix.formats.notation import MARKS
from thetasix.formats.points import READERS
from thetasix.graph import ENGINES, Graph
from thetasix.model.algorithms import ALGORITHMS, choose_algorithm, usual_graph
from thetasix.model.errors import InputError
from thetasix.model.family import KINDS, PARITIES, PROXIMITY_KINDS, Family, as_radius

_SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_ALIASES = {"edges": "txt", "edgelist": "txt", "dat": "txt", "out": "txt", "htm": "html"}


def add_family_options(parser: argparse.ArgumentParser, usual: str = "half") -> None:
    group = parser.add_argument_group("which graph")
    group.add_argument(
        "--kind",
        choices=KINDS,
        help=f"half-Θk, Θk, Yao, or one without cones (default: {usual}, or the algorithm's own)",
    )
    others = (f", or the k of {name}" for name, kind in PROXIMITY_KINDS.items() if kind.takes_k)
    group.add_argument("-k", type=int, help=f"the number of cones{''.join(others)} (default: 6)")
    group.add_argument(
        "--parity", choices=PARITIES, default="even", help="which half (default: even)"
    )
    ranged = ", ".join(name for name, kind in PROXIMITY_KINDS.items() if kind.takes_radius)
    group.add_argument(
        "--radius",
        metavar="R",
        help=f"the longest edge of {ranged} (default for unit-disk: 1;"
        " with --header or --whole-route, 25)",
    )


def family_from(args: argparse.Namespace, algorithm: str | None = None) -> Family:
    kind, k = usual_graph(algorithm)
    if args.kind not in (None, kind):
        kind, k = args.kind, Family.k
    return Family(kind, k if args.k is None else args.k, args.parity, as_radius(args.radius))


def add_points_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading points (needed only where a file is ambiguous)")
    group.add_argument("--input-format", choices=READERS, help="instead of detecting it")
    group.add_argument("--encoding", metavar="NAME", help="a code page, such as cp1251")
    group.add_argument(
        "--separator", type=_separator, metavar="S", help="tab, space, or one character"
    )
    group.add_argument("--decimal", choices=MARKS, help="the decimal mark")
    group.add_argument(
        "--columns",
        type=_columns,
        default=(),
        metavar="X,Y[,NAME]",
        help="by title, or by number from 1",
    )
    group.add_argument(
        "--skip", type=whole_number, default=0, metavar="N", help="ignore the first N lines"
    )
    group.add_argument(
        "--keep-first-row",
        action="store_true",
        help="it is a point, though it looks like a count or a header",
    )
    group.add_argument(
        "--page",
        type=whole_number,
        metavar="N",
        help="of an Ipe file; the sheet of a workbook; or which finding, from 1",
    )


def points_from(args: argparse.Namespace, path: str) -> PointFile:
    options = ReadOptions(
        args.input_format,
        args.encoding,
        args.separator,
        args.decimal,
        args.columns,
        args.skip,
        args.page,
        args.keep_first_row,
    )
    return read_points(path, options)


def add_graph_arguments(parser: argparse.ArgumentParser) -> None:
    """What a command needs that builds one graph on one file."""
    parser.add_argument(
        "points", metavar="POINTS", help="a file of points, or - for standard input"
    )
    parser.add_argument(
        "--engine",
        choices=ENGINES,
        default="fast",
        help="fast takes the nearest doubles, exact the numbers as written (default: fast)",
    )
    add_family_options(parser)
    add_points_options(parser)


def graph_on(points: PointFile, family: Family, engine: str) -> Graph:
    if family.radius and engine == "fast":
        # Rounded like the points, so that 0 and 0.1 stay in range.
        family = replace(family, radius=as_radius(float(family.radius)))
    return Graph(points.for_engine(engine), family, engine)


def add_route_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--algorithm",
        choices=ALGORITHMS,
        metavar="NAME",
        help=f"{', '.join(ALGORITHMS)} (default: memoryless on half-Θ6)",
    )
    parser.add_argument(
        "--ids",
        action="store_true",
        help="read numbers as the file's own ids, not as vertex numbers from 0",
    )


def routing_from(args: argparse.Namespace) -> tuple[Family, str]:
    family = family_from(args, args.algorithm)
    return family, choose_algorithm(family, args.algorithm)


def vertex_from(args: argparse.Namespace, points: PointFile, word: str) -> int:
    """A number is ours, unless --ids is given. Any other word is an id or a name."""
    if args.ids or not re.fullmatch(r"-?[0-9]{1,18}", word):
        return points.find(word)
    if not 0 <= int(word) < len(points):
        advice = "; --ids uses the file's own ids" if points.ids or points.names else ""
        raise InputError(
            f"there is no vertex {word}: the {len(points)} points count from 0{advice}"
        )
    return int(word)


def output_format(args: argparse.Namespace, formats: Collection[str], default: str) -> str:
    """From --format or the extension. Also refuses to write over the points."""
    refuse_to_replace(args.points, args.output)
    chosen: str = args.format or Path(args.output).suffix.lower().removeprefix(".") or default
    chosen = _ALIASES.get(chosen, chosen)
    if chosen not in formats:
        raise InputError(
            f"{args.output} has none of the extensions {', '.join(formats)}:"
            " rename it, or give --format"
        )
    return chosen


def refuse_to_replace(points: str, output: str) -> None:
    both_exist = output != "-" and Path(output).is_file() and Path(points).exists()
    if both_exist and Path(output).samefile(points):
        raise InputError(f"{output} is the file of points: write to another")


def whole_number(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number")
    return int(text)


def _separator(text: str) -> str:
    separator = _SEPARATORS.get(text, text)
    if len(separator) != 1 or separator.isalnum() or separator in '"\r\n.+-':
        raise argparse.ArgumentTypeError(f"{text!r} cannot separate numbers: try tab, space or ;")
    return separator


def _columns(text: str) -> tuple[str, ...]:
    words = tuple(word.strip() for word in text.split(","))
    if len(words) not in (2, 3) or not all(words):
        raise argparse.ArgumentTypeError(f"{text!r} is not X,Y or X,Y,NAME")
    return words
