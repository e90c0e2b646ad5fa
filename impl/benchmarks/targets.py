"""Measures the speed and memory targets, and prints them as the table of docs/benchmarks.md."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import thetasix
from impl.benchmarks import checking, targets_proximity, yao
from impl.benchmarks.measuring import Row, best_seconds, command, peak_bytes
from thetasix import fast
from thetasix.bench.shapes import SHAPES, make_points
from thetasix.fast.arrays import FloatRows, IntRows
from thetasix.model.algorithms import HALF_ROUTERS
from thetasix.model.family import PROXIMITY_KINDS


def build(points: FloatRows) -> IntRows:
    """All that a user waits for: checking and copying the input, the graph, its sorted edges."""
    return np.asarray(thetasix.half_theta6(points).edges)


def against_sorting(count: int) -> Iterator[Row]:
    points, columns = make_points("uniform", count), np.random.default_rng(1).random((3, count))
    ours, sorting = best_seconds(
        lambda: build(points), lambda: [np.argsort(column) for column in columns], repeats=3
    )
    work, measured = f"half-Θ6, {count:,} uniform points", f"{ours:.3f} s against {sorting:.3f} s"
    figure = f"{ours / sorting:.2f} × three `numpy.argsort`"
    yield Row(work, measured, figure, "≤ 2", ours <= 2 * sorting)


def hard_shapes(count: int) -> Iterator[Row]:
    uniform = make_points("uniform", count)
    for shape in SHAPES[1:]:
        points = make_points(shape, count)
        ours, usual = best_seconds(partial(build, points), partial(build, uniform))
        work, figure = f"{count:,} points, shape `{shape}`", f"{ours / usual:.2f} × uniform"
        yield Row(work, f"{ours:.3f} s", figure, "≤ 5", ours <= 5 * usual)


def memory(count: int) -> Iterator[Row]:
    points = make_points("uniform", count)
    peak = peak_bytes(partial(build, points))
    work, figure = f"peak memory, {count:,} points", f"{peak / count:.0f} bytes a point"
    yield Row(work, f"{peak / 1e6:.0f} MB beyond the input", figure, "≤ 100", peak <= 100 * count)


def routing(count: int, pairs: int = 2000) -> Iterator[Row]:
    from scipy.sparse.csgraph import dijkstra

    graph = thetasix.half_theta6(make_points("uniform", count))
    matrix = graph.to_scipy()
    matrix = matrix + matrix.T  # done once here, or every search would do it
    ends = np.random.default_rng(1).integers(count, size=(2, pairs))
    algorithms = [name for name in HALF_ROUTERS if name != "positive"]
    search, *batches = best_seconds(
        lambda: dijkstra(matrix, indices=0),
        *(partial(graph.routes, *ends, algorithm) for algorithm in algorithms),
        repeats=3,
    )
    for algorithm, batch in zip(algorithms, batches, strict=True):
        work, gain = (
            f"one `{algorithm}` route of {pairs:,}, {count:,} points",
            search * pairs / batch,
        )
        measured = f"{batch / pairs * 1000:.2f} ms against {search:.2f} s"
        yield Row(work, measured, f"{gain:,.0f} × as fast as `dijkstra`", "≥ 1,000", gain >= 1000)
    guarded, plain = (batches[algorithms.index(name)] for name in ("guarded", "memoryless"))
    work, measured = "`guarded` against `memoryless`", f"{guarded:.2f} s against {plain:.2f} s"
    yield Row(work, measured, f"{guarded / plain:.2f} × as long", "≤ 3", guarded <= 3 * plain)


def reference(count: int = 10**4) -> Iterator[Row]:
    points = make_points("uniform", count)
    [seconds] = best_seconds(lambda: thetasix.half_theta6(points, engine="exact").edges, repeats=3)
    work = f"half-Θ6 by the exact engine, {count:,} uniform points"
    yield Row(work, "best of 3 runs", f"{seconds:.2f} s", "≤ 3 s", seconds <= 3)


def start_up() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        np.savetxt(path := Path(folder, "points.txt"), make_points("uniform", 52))
        environment = os.environ | {"NUMBA_CACHE_DIR": folder}  # as on a first run
        for work, words, limit in (
            ("`thetasix --help`", ["--help"], 0.3),
            ("`thetasix graph`, 52 points, nothing compiled", ["graph", str(path)], 1),
        ):
            [seconds] = best_seconds(command(*words, env=environment), repeats=1)
            yield Row(work, "one run", f"{seconds:.2f} s", f"≤ {limit} s", seconds <= limit)


def print_table(rows: Iterable[Row]) -> int:
    """Returns the exit code: 1 if a target is missed."""
    print("| work | measured | figure | target |\n|---|---|---|---|")
    missed = False
    for *cells, is_met in rows:
        print(f"| {' | '.join(map(str, cells))}{'' if is_met else ', **missed**'} |", flush=True)
        missed |= not is_met
    return int(missed)


def warm_up() -> None:
    fast.always_compile()
    graph = thetasix.half_theta6(make_points("lattice", 1000))
    graph.route(*graph.edges[0])


def reading(count: int) -> Iterator[Row]:
    from impl.benchmarks.reading import rows

    return map(Row._make, rows(count))


GROUPS: dict[str, Callable[[int], Iterable[Row]]] = {
    "half": lambda n: chain(against_sorting(n), against_sorting(10 * n), hard_shapes(n)),
    "memory": lambda n: memory(10 * n),
    "routing": routing,
    "yao": yao.rows,
    "proximity": targets_proximity.against_peers,
    "cliffs": targets_proximity.cliffs,
    "edges": partial(checking.saved_edges, ("half", "yao")),
    "proximity-edges": partial(checking.saved_edges, PROXIMITY_KINDS),
    "reading": reading,
    "small": lambda _: chain(reference(), start_up()),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"of {', '.join(GROUPS)} (default: all)")
    parser.add_argument("--points", type=int, default=10**6, help="and ten times as many")
    args = parser.parse_args()
    if unknown := set(args.groups) - set(GROUPS):
        parser.error(f"there is no group {min(unknown)}")
    warm_up()
    return print_table(row for name in args.groups or GROUPS for row in GROUPS[name](args.points))


if __name__ == "__main__":
    sys.exit(main())
