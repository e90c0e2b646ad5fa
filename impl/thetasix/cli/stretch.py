"""thetasix stretch: each algorithm's worst pair and mean ratio, beside the shortest path's."""

import argparse
import json
import math

from thetasix.cli import options
from thetasix.cli.terminal import long_run
from thetasix.formats import PointFile
from thetasix.formats.documents import VERSION
from thetasix.formats.results import finite, route_record, table
from thetasix.graph import Graph, Stretch
from thetasix.model.algorithms import (
    ALGORITHMS,
    SHORTEST,
    algorithms_for,
    choose_algorithm,
    most_particular,
)
from thetasix.model.errors import InputError

_ALL_PAIRS_UP_TO = {"fast": 1100, "exact": 60}
_PAIRS_TIMES_POINTS = {"fast": 50_000_000, "exact": 50_000}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_graph_arguments(parser)
    parser.add_argument(
        "--algorithm",
        choices=ALGORITHMS,
        action="append",
        metavar="NAME",
        help=f"only this one; may be repeated: {', '.join(ALGORITHMS)}",
    )
    pairs = parser.add_mutually_exclusive_group()
    pairs.add_argument("--all", action="store_true", help="route all pairs, however many")
    pairs.add_argument(
        "--sample",
        type=options.whole_number,
        metavar="N",
        help=f"route N random pairs (default: all, up to {_ALL_PAIRS_UP_TO['fast']:,} points)",
    )
    parser.add_argument(
        "--seed", type=options.whole_number, default=0, metavar="N", help="of the sample"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(args: argparse.Namespace) -> int:
    chosen = args.algorithm or []
    family = options.family_from(args, most_particular(chosen))
    wanted = [choose_algorithm(family, name) for name in chosen] or algorithms_for(family)
    if args.sample == 0:
        raise InputError("--sample needs at least one pair")
    points = options.points_from(args, args.points)
    graph = options.graph_on(points, family, args.engine)
    sample = None if args.all else args.sample or _default_sample(graph)
    results = []
    with long_run() as progress:
        for algorithm in dict.fromkeys([*wanted, SHORTEST]):
            progress(f"routing with {algorithm} ...")
            results.append(graph.stretch(algorithm, sample=sample, seed=args.seed))
    pairs = max(result.pairs for result in results)
    is_sample = pairs == sample and pairs < len(graph) * (len(graph) - 1)
    if args.json:
        head = {"format": "thetasix-stretch", "version": VERSION, **family.record()}
        drawn = {"sample": sample, "seed": args.seed} if is_sample else {"sample": None}
        print(json.dumps({**head, **drawn, "results": [_record(r, points) for r in results]}))
        return 0
    scope = f"{pairs:,} random pairs, seed {args.seed}" if is_sample else f"all {pairs:,} pairs"
    print(f"{family} on {len(graph):,} point{'s' * (len(graph) != 1)}: ", end="")
    if not pairs:
        print("there is no pair to route")
        return 0
    rows = [["algorithm", "pairs", "mean", "worst", "bound", "worst pair"]]
    print(scope, "", *table(rows + [_row(result, points) for result in results]), sep="\n")
    if family.is_half_theta6 and "positive" in wanted:
        print("\npositive routes only to targets in a positive cone of the source.")
    if is_sample:
        print("\nA sample's worst is only a lower bound: --all routes every pair.")
    return 0


def _default_sample(graph: Graph) -> int | None:
    """Fewer pairs on more points, since each costs a shortest path."""
    if len(graph) <= _ALL_PAIRS_UP_TO[graph.engine]:
        return None
    return max(10, _PAIRS_TIMES_POINTS[graph.engine] // len(graph))


def _record(result: Stretch, points: PointFile) -> dict[str, object]:
    return {
        "algorithm": result.algorithm,
        "pairs": result.pairs,
        "lost": result.lost,
        "mean": finite(result.mean),
        "worst": result.worst and route_record(result.worst, points),
    }


def _row(result: Stretch, points: PointFile) -> list[str]:
    def ratio(number: float | None) -> str:
        return "-" if number is None or math.isinf(number) else f"{number:.6f}"

    row = [result.algorithm, f"{result.pairs:,}", ratio(result.mean)]
    if (worst := result.worst) is None:
        return [*row, "-", "-", "-"]
    pair = f"{points.describe(worst.source)} → {points.describe(worst.target)}"
    greatest = f"{result.lost:,} never arrive" if result.lost else ratio(worst.ratio)
    return [*row, greatest, ratio(worst.bound), pair]
