"""The options that several commands share."""

import argparse
import re

from thetasix.formats import PointFile, ReadOptions, read_points
from thetasix.formats.notation import MARKS
from thetasix.formats.points import READERS
from thetasix.model.family import KINDS, PARITIES, Family

_SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


def add_family_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("which graph")
    group.add_argument(
        "--kind",
        choices=KINDS,
        help="half-Θk, Θk or Yao (default: half, unless the algorithm needs theta)",
    )
    group.add_argument("-k", type=int, default=6, help="the number of cones (default: 6)")
    group.add_argument(
        "--parity", choices=PARITIES, default="even", help="which half (default: even)"
    )


def family_from(args: argparse.Namespace, algorithm: str | None = None) -> Family:
    needs_whole_graph = algorithm in ("theta", "theta6-memoryless")
    return Family(args.kind or ("theta" if needs_whole_graph else "half"), args.k, args.parity)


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
    group.add_argument("--page", type=whole_number, metavar="N", help="of an Ipe file, from 1")


def points_from(args: argparse.Namespace, path: str) -> PointFile:
    options = ReadOptions(
        args.input_format,
        args.encoding,
        args.separator,
        args.decimal,
        args.columns,
        args.skip,
        args.page,
    )
    return read_points(path, options)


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
