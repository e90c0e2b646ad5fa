"""thetasix bench: a builder's time beside ours as n grows, and the exponent of its growth."""

import argparse
import json
import math
import shlex
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from thetasix.bench.contenders import Side, engine
from thetasix.bench.paired import THRESHOLD, export, git
from thetasix.bench.runs import Run, Series, saved_seconds, slowdown
from thetasix.bench.shapes import IN_RANGE, SHAPES
from thetasix.bench.timing import best_of_several
from thetasix.check.adapters.adapter import TargetName
from thetasix.cli import checking, options
from thetasix.formats import write_file
from thetasix.model.errors import InputError, TargetError, printable

SIZES = [step * 10**power for power in range(2, 7) for step in (1, 2, 5)][:-2]
MOST_SUCCESSORS = 10**8
FEW_POINTS = 20
"""The most that --min-points may ask. A program spends its time on starting."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [--builder FILE.py:NAME | -- COMMAND ...]"
    parser.epilog = "With neither a builder nor a command, our two engines are timed."
    checking.add_target_options(parser, "builder")
    checking.add_settings_options(parser, builders=True, routers=False)
    # --seed and --timeout have other defaults here.
    add = parser.add_argument_group("the timing", conflict_handler="resolve").add_argument
    add("--against", metavar="OTHER", help="take turns with another builder, or quoted command")
    add("--refs", nargs="+", metavar="REF", help="take turns at two git refs, or one and now")
    add("--shape", choices=SHAPES, default="uniform", help="of the points (default: uniform)")
    add("--sizes", type=_sizes, metavar="N,N,...", help="default: 100, 200, 500, ... 1000000")
    add("--seed", type=options.whole_number, default=0, metavar="N", help="of the points")
    patience = "stop after a size that takes longer (default: 1; by turns, 0.2)"
    add("--seconds", type=_positive, metavar="S", help=patience)
    add("--timeout", type=_positive, default=120.0, metavar="S", help="for one call (default: 120)")
    add("--save", metavar="FILE", help="keep this run as JSON")
    add("--compare", metavar="FILE", help="show the times over those of a saved run")
    add(
        "--max-slowdown", type=_positive, metavar="R", help="exit with 1 if yours is R times slower"
    )
    add("--json", action="store_true", help="print JSON")


def run(args: argparse.Namespace) -> int:
    settings = checking.settings_from(args)
    result, family = Run(settings, args.shape), settings.family
    most = MOST_SUCCESSORS // (len(family.cones) or max(family.k, IN_RANGE))
    sizes = args.sizes or [size for size in SIZES if size <= most]
    if sizes[-1] > most:
        raise InputError(f"--sizes may go up to {most:,} for {family}")
    if (compared := sum(map(bool, (args.compare, args.against, args.refs)))) > 1:
        raise InputError("give only one of --compare, --against and --refs")
    if args.max_slowdown and not compared:
        raise InputError("--max-slowdown needs --compare, --against or --refs")
    with ExitStack() as stack:
        sides = _sides(args, Path(stack.enter_context(TemporaryDirectory())))
        names = [["fast", "exact"], ["yours", "fast"], ["yours", "other"]][len(sides)]
        saved = saved_seconds(args.compare, result, names[0]) if args.compare else {}
        if saved and not saved.keys() & sizes:
            raise InputError(f"{args.compare} has none of these sizes")
        theirs = [stack.enter_context(side.started(settings)) for side in sides]
        ours = [engine(name, settings) for name in names[len(sides) :]]
        for name, side, contender in zip(names, sides, theirs, strict=False):
            if side.target.form == "program":
                few = best_of_several(partial(contender, args.shape, FEW_POINTS))
                result.series[name] = Series(start_up=few.seconds)
        out, patience = (
            sys.stderr if args.json else sys.stdout,
            args.seconds or (1 if ours else 0.2),
        )
        contenders = dict(zip(names, theirs + ours, strict=True))
        for number, size in enumerate(result.measure(contenders, sizes, patience)):
            cells = _cells(result, names, size, saved)
            if not number:
                print(f"{family}, shape {result.shape}, seed {settings.seed}\n", file=out)
                print(_line(["points", *cells]), file=out)
            print(_line([f"{size:,}", *cells.values()]), file=out, flush=True)
        first, second = (result.series[name] for name in names)
        ratio = slowdown(first.seconds, saved)
        print(*_summary(result, names, ratio), sep="\n", file=out, flush=True)
        if not ours:
            quick = ({n for n, t in s.seconds.items() if t <= patience} for s in (first, second))
            size = max(set.intersection(*quick), default=sizes[0])
            ratio = result.by_turns(sides, size, min(args.max_slowdown or THRESHOLD, THRESHOLD))
            verdict = f"{sides[0].label} takes {ratio:.2f} times as long as {sides[1].label}"
            print(f"\nBy turns on {size:,} points, {printable(verdict)}.", file=out)
    record = result.record() | ({"slowdown": ratio} if compared else {})
    if args.json:
        print(json.dumps(record))
    if args.save:
        write_file(args.save, json.dumps(record, indent=1) + "\n")
    if failure := first.failure or (not ours and second.failure):
        raise TargetError(failure)
    return int(bool(args.max_slowdown) and (ratio is None or ratio > args.max_slowdown))


def _sides(args: argparse.Namespace, folder: Path) -> list[Side]:
    """The one in question first. Git refs are unpacked into `folder`."""
    if not (target := checking.target_from(args)):
        if args.against or args.refs:
            raise InputError("--against and --refs need --builder or a command")
        return []
    if args.refs:
        if len(args.refs) > 2:
            raise InputError("--refs takes the old ref, and perhaps a new one")
        root = Path(git(Path(), "rev-parse", "--show-toplevel"))
        old, *new = (
            Side(target, ref, export(root, ref, folder / str(n)), root)
            for n, ref in enumerate(args.refs)
        )
        return [*(new or [Side(target, "the working tree")]), old]
    if not args.against:
        return [Side(target, "yours")]
    try:
        words = [args.against] if args.builder else shlex.split(args.against) or [""]
    except ValueError as error:
        raise InputError(f"--against: {error}") from None
    return [Side(target, "yours"), Side(TargetName(target.form, tuple(words)), args.against)]


def _cells(result: Run, names: list[str], size: int, saved: dict[int, float]) -> dict[str, str]:
    times = {name: result.series[name].seconds.get(size) for name in names}
    cells = {name: "" if t is None else _duration(t) for name, t in times.items()}
    if "fast" in names:
        slower, quicker = names if names[0] == "yours" else names[::-1]
        cells[f"{slower}/{quicker}"] = _ratio(times[slower], times[quicker])
    if saved:
        cells[f"{names[0]}/saved"] = _ratio(times[names[0]], saved.get(size))
    return cells


def _summary(result: Run, names: list[str], ratio: float | None) -> Iterator[str]:
    exponents = (result.series[name].exponent for name in names)
    yield _line(["growth", *("-" if a is None else f"n^{a:.2f}" for a in exponents)])
    first, ours = result.series[names[0]], result.series[names[-1]]
    if first.start_up:
        yield (
            f"\nYours is timed with its reading, its printing and {_duration(first.start_up)} of"
            " start-up, which the growth leaves out."
        )
    are_alike = not (result.settings.first_ray or result.settings.y_down)
    for size, edges in first.edges.items():
        if edges != ours.edges.get(size, edges) and (are_alike or names[1] == "other"):
            yield (
                f"\nAt {size:,} points {names[0]} has {edges:,} edges and {names[1]}"
                f" {ours.edges[size]:,}:"
                " see whether thetasix check accepts it."
            )
            break
    if ratio is not None:
        yield f"\nOn the largest sizes, {names[0]} takes {ratio:.2f} times as long as when saved."


def _line(cells: list[str]) -> str:
    return "".join(cell.rjust(13) for cell in cells).rstrip()


def _duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.2f} ms"


def _ratio(top: float | None, bottom: float | None) -> str:
    return f"{top / bottom:,.2f}" if top and bottom else ""


def _sizes(text: str) -> list[int]:
    sizes = sorted({options.whole_number(word.strip()) for word in text.split(",")})
    if sizes[0] < 2:
        raise argparse.ArgumentTypeError("a size must be at least 2")
    return sizes


def _positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")
