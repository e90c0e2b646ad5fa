"""thetasix constants: the paper's constants, and its limits by angle."""

import argparse
import json
import re
from collections.abc import Mapping
from fractions import Fraction

from thetasix import constants
from thetasix.model.errors import InputError

JSON_VERSION = 1
DEFAULT_ANGLES = [str(degrees) for degrees in range(60, 91, 5)]
LINE_WIDTH = 100
ANGLE = re.compile(r"[+-]?([0-9]{1,100}(\.[0-9]{0,1000})?|\.[0-9]{1,1000})")
PHASES = {"tau1": "tau1 (forward phase)", "tau2": "tau2 (side phase)"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--digits", type=int, default=10, metavar="N", help="significant digits (default: 10)"
    )
    parser.add_argument(
        "--angle",
        action="extend",
        nargs="+",
        metavar="DEGREES",
        help="angles of st with the horizontal (default: 60 to 90, in steps of 5)",
    )
    parser.add_argument("--json", action="store_true", help="print JSON, with numbers as strings")


def run(args: argparse.Namespace) -> int:
    angles = {text: _degrees(text) for text in args.angle or DEFAULT_ANGLES}
    values = constants.decimals(args.digits)
    limits = {
        text: {a: constants.decimal_limit(a, degrees, args.digits) for a in constants.ALGORITHMS}
        for text, degrees in angles.items()
    }
    if args.json:
        results = [
            {"algorithm": algorithm, "angle": text, "limit": value}
            for text, row in limits.items()
            for algorithm, value in row.items()
        ]
        report = {"version": JSON_VERSION, "digits": args.digits, "constants": values}
        print(json.dumps(report | {"limits": results}, indent=2))
        return 0
    rows = {f"{text}°": row for text, row in limits.items()}
    for summary in ("worst", "mean"):
        rows[summary] = {a: values[f"{a}-{summary}"] for a in constants.ALGORITHMS}
    print("Expected ratio of a phase, in the limit of a dense Poisson process")
    _print_list({label: values[name] for name, label in PHASES.items()})
    print("\nExpected ratio of a route, in that limit, by the angle of st with the horizontal")
    _print_table(rows)
    print("  constant-memory and memoryless: to a negative target. theta: k = 6.")
    print("\nMoments of an upward step (Lx, Ly) of length L, at intensity 1")
    _print_list({name: values[name] for name in constants.STEP_MOMENTS})
    return 0


def _degrees(text: str) -> Fraction:
    """Exactly as written: the nearest double would spoil all digits after the sixteenth."""
    if not ANGLE.fullmatch(text):
        raise InputError(f"--angle takes a decimal number of degrees, not {text!r:.60}")
    return Fraction(text)


def _print_list(values: Mapping[str, str]) -> None:
    width = max(map(len, values))
    for label, value in values.items():
        print(f"  {label:{width}}  {value}")


def _print_table(rows: Mapping[str, Mapping[str, str]]) -> None:
    """A column for each algorithm, or a line for each value when the columns would not fit."""
    cells = [["angle", *constants.ALGORITHMS], *([a, *row.values()] for a, row in rows.items())]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    if sum(width + 2 for width in widths) > LINE_WIDTH:
        _print_list({f"{a} {r}": rows[r][a] for a in constants.ALGORITHMS for r in rows})
        return
    for line in cells:
        print("".join(f"  {c:{width}}" for c, width in zip(line, widths, strict=True)).rstrip())
