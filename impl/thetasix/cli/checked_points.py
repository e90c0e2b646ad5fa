"""The user's own points, as `check` and `replay` give them to a target."""

import argparse
import warnings
from collections.abc import Sequence
from typing import NoReturn

import numpy as np

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.coordinates import are_small_integers
from thetasix.check.large.file import MOST_FOR_ALL_PAIRS, LargeFile, is_large, repeats_among
from thetasix.check.report import Report
from thetasix.check.settings import LARGEST_INTEGER, Settings
from thetasix.cli.options import add_points_options, points_from
from thetasix.exact.point import Point, as_points, first_occurrences
from thetasix.formats import PointFile
from thetasix.model.errors import InputError, InputWarning
from thetasix.model.memory import check_room

_MAY_BUILD = ("builder", "program", "protocol", "edges")
_BYTES_PER_EDGE = 300
"""The least that the all-pairs judges hold."""


def source_words(args: argparse.Namespace) -> tuple[str, ...]:
    """POINTS, and the options that say how to read it."""
    words = [args.points] * (args.points is not None)
    for name, default in vars(_Reading().parse_args([])).items():
        if (value := vars(args).get(name, default)) != default:
            text = ",".join(value) if isinstance(value, tuple) else str(value)
            option = f"--{'no-' * (value is False)}{name.replace('_', '-')}"
            words.append(option if isinstance(value, bool) else f"{option}={text}")
    return tuple(words)


def file_named(source: Sequence[str]) -> PointFile:
    """The reverse."""
    return file_from(_Reading().parse_args(source[1:]), source[0])


def add_file_options(parser: argparse.ArgumentParser) -> None:
    add_points_options(parser)
    parser.add_argument(
        "--ids",
        action=argparse.BooleanOptionalAction,
        help="whether the numbers in --edges or --paths are the ids of POINTS",
    )


def file_from(args: argparse.Namespace, path: str) -> PointFile:
    file = points_from(args, path)
    file.are_ids_meant = args.ids
    if args.ids and not file.labels:
        raise InputError(f"--ids: {file.name} has no ids or names")
    return file


class _Reading(argparse.ArgumentParser):
    def __init__(self) -> None:
        super().__init__(add_help=False)
        add_file_options(self)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"the saved options for reading the points are damaged: {message}")


def points_for(
    name: TargetName, file: PointFile, settings: Settings, known: Report | None = None
) -> list[Point] | LargeFile:
    is_run = name.form not in ("engines", "edges", "paths")
    # A known failure that holds the whole file can be found again only in the ordinary way.
    is_held = known is not None and any(len(f.points) == len(file) for f in known.findings)
    may_be_large = name.form in _MAY_BUILD and not is_held
    if may_be_large and (large := _large(file, settings, is_run)):
        return large
    if len(file) > MOST_FOR_ALL_PAIRS:
        raise InputError(
            f"{file.name}: {len(file)} points are over the checker's {MOST_FOR_ALL_PAIRS}:"
            " only a builder or the saved edges of a graph may have more"
        )
    check_room(len(file), settings.family, _BYTES_PER_EDGE)
    points = as_points(file.doubles.tolist()) if is_run else list(file.points)
    if name.form != "engines":
        _require_points(file, len(set(points)), is_run)
    if settings.repeats and is_run:
        return points
    _warn_of(file, [n for n, first in enumerate(first_occurrences(points)) if n != first], is_run)
    if settings.integers and is_run:
        _refuse_fractions(file, [n for n, p in enumerate(points) if not are_small_integers([p])])
    return list(dict.fromkeys(points)) if is_run else points


def _large(file: PointFile, settings: Settings, is_run: bool) -> LargeFile | None:
    try:
        doubles = file.doubles
    except InputError as error:
        if len(file) <= MOST_FOR_ALL_PAIRS:
            return None
        problem = str(error).removesuffix(": use --engine exact")
        raise InputError(f"{problem}, and so many points are judged on doubles") from None
    if not is_large(doubles, settings.layout, settings.margin):
        return None
    repeats = repeats_among(doubles)
    _require_points(file, len(file) - len(repeats), is_run)
    _warn_of(file, repeats.tolist(), is_run)
    if not is_run:
        return LargeFile(doubles, file)
    if settings.integers:
        is_unfit = (doubles != np.rint(doubles)) | (np.abs(doubles) > LARGEST_INTEGER)
        _refuse_fractions(file, np.flatnonzero(is_unfit.any(axis=1))[:1].tolist())
    return LargeFile(np.delete(doubles, repeats, axis=0))


def _require_points(file: PointFile, distinct: int, is_run: bool) -> None:
    if distinct < (2 if is_run else 1):
        held = "only one distinct point" if distinct else "no points"
        raise InputError(f"{file.name}: it holds {held}, so a pass would say nothing")


def _warn_of(file: PointFile, repeats: list[int], is_run: bool) -> None:
    if repeats:
        fate = (
            "is left out, and later points move up" if is_run else "stands for its first occurrence"
        )
        message = (
            f"{file.name}: point {repeats[0]} is a repeat ({len(repeats)} in all): each {fate}"
        )
        warnings.warn(message, InputWarning, stacklevel=1)


def _refuse_fractions(file: PointFile, unfit: list[int]) -> None:
    if unfit:
        raise InputError(f"{file.name}: point {unfit[0]} is not in integers up to 10⁸ (--integers)")
