"""thetasix bench: a builder's time beside ours as n grows, and the exponent of its growth."""

import argparse
import json
import math
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing

from thetasix.bench.contenders import Builder, Contender, Engine, Program
from thetasix.bench.runs import Run, saved_seconds, slowdown
from thetasix.bench.shapes import SHAPES
from thetasix.check.adapters.loading import split_reference
from thetasix.cli import options
from thetasix.formats import write_file
from thetasix.model.errors import InputError, TargetError

SIZES = [step * 10**power for power in range(2, 7) for step in (1, 2, 5)][:-2]
MOST_SUCCESSORS = 10**8


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] [--builder FILE.py:NAME | -- COMMAND ...]"
    parser.epilog = "With neither a builder nor a command, our two engines are timed."
    parser.set_defaults(program=None)
    add = parser.add_argument
    add("--builder", metavar="FILE.py:NAME", help="NAME(points) returns pairs (i, j)")
    add("--count-line", action="store_true", help="give COMMAND the number of points first")
    add("--shape", choices=SHAPES, default="uniform", help="of the points (default: uniform)")
    add("--sizes", type=_sizes, metavar="N,N,...", help="default: 100, 200, 500, ... 1000000")
    add("--seed", type=options.whole_number, default=0, metavar="N", help="of the points")
    add(
        "--seconds",
        type=_positive,
        default=1.0,
        metavar="S",
        help="each stops after a size that takes it longer than this (default: 1)",
    )
    add("--timeout", type=_positive, default=120.0, metavar="S", help="for one call (default: 120)")
    add("--save", metavar="FILE", help="keep this run as JSON")
    add("--compare", metavar="FILE", help="show the times over those of a saved run")
    add("--max-slowdown", type=_positive, metavar="R", help="exit with 1 if that ratio is above R")
    add("--json", action="store_true", help="print JSON")
    options.add_family_options(parser)


def run(args: argparse.Namespace) -> int:
    result = Run(options.family_from(args), args.shape, args.seed)
    if not result.family.has_cones:
        raise InputError(f"bench times graphs with cones, and {result.family} has none")
    most = MOST_SUCCESSORS // len(result.family.cones)
    sizes = args.sizes or [size for size in SIZES if size <= most]
    if sizes[-1] > most:
        raise InputError(f"--sizes may go up to {most:,} for {result.family}")
    if args.max_slowdown and not args.compare:
        raise InputError("--max-slowdown needs --compare")
    with ExitStack() as stack:
        contenders = [stack.enter_context(closing(c)) for c in _contenders(args, result)]
        names = [contender.name for contender in contenders]
        saved = saved_seconds(args.compare, result, names[0]) if args.compare else {}
        if saved and not saved.keys() & sizes:
            raise InputError(f"{args.compare} has none of these sizes")
        out = sys.stderr if args.json else sys.stdout
        for number, size in enumerate(result.measure(contenders, sizes, args.seconds)):
            cells = _cells(result, names, size, saved)
            if not number:
                print(f"{result.family}, shape {result.shape}, seed {result.seed}\n", file=out)
                print(_line(["points", *cells]), file=out)
            print(_line([f"{size:,}", *cells.values()]), file=out, flush=True)
    ratio = slowdown(result.series[names[0]].seconds, saved)
    print(*_summary(result, names, ratio), sep="\n", file=out)
    record = result.record() | ({"slowdown": ratio} if saved else {})
    if args.json:
        print(json.dumps(record))
    if args.save:
        write_file(args.save, json.dumps(record, indent=1) + "\n")
    if failure := result.series[names[0]].failure:
        raise TargetError(failure)
    return int(bool(args.max_slowdown) and (ratio is None or ratio > args.max_slowdown))


def _contenders(args: argparse.Namespace, result: Run) -> list[Contender]:
    """The one in question first."""
    ours: list[Contender] = [Engine(name, result.family) for name in ("fast", "exact")]
    if args.builder and args.program:
        raise InputError("give either --builder or a command, not both")
    if args.builder:
        split_reference(args.builder)
        return [Builder(args.builder, args.timeout), ours[0]]
    if args.program:
        return [Program(args.program, args.timeout, args.count_line, result.family.k), ours[0]]
    return ours


def _cells(result: Run, names: list[str], size: int, saved: dict[int, float]) -> dict[str, str]:
    times = {name: result.series[name].seconds.get(size) for name in names}
    cells = {name: "" if t is None else _duration(t) for name, t in times.items()}
    if len(names) == 2:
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
    for size, edges in first.edges.items():
        if edges != ours.edges.get(size, edges):
            yield (
                f"\nAt {size:,} points yours has {edges:,} edges and ours {ours.edges[size]:,}:"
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
