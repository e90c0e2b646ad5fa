"""A long comparison of the compiled kernels with the reference.

    python -m properties.deep_differential --sets 1000000

Each set has its own seed, so `--first N --sets 1` runs set N again.
"""

import argparse
import sys
import time
from collections import Counter
from random import Random

from properties.differential import OTHERS, ROUTED, SHAPES, YAO, both_graphs, compare_routes
from thetasix.model.algorithms import algorithms_for

REPORT_EVERY = 20_000
# The reference is several times slower on these, mostly for their numbers of 2,000 bits.
SLOW = ("extreme_scales", "near_worst_case", "near_misses", "range_ends", "any_bits", "circle")
WEIGHTS = [1 if shape in SLOW else 3 for shape in SHAPES]


def compare_set(number, counts):
    """Mostly a handful of points, which is where ties are densest and the reference is quick."""
    rng = Random(number)
    [shape] = rng.choices(list(SHAPES), WEIGHTS)
    family = rng.choice(rng.choices([ROUTED, OTHERS, YAO], [7, 1, 2])[0])
    is_large = rng.random() < (0.01 if family in YAO else 0.003)  # a tree needs several leaves
    points = SHAPES[shape](rng, rng.randint(17, 100) if is_large else rng.randint(3, 7), family.k)
    pair = rng.sample(range(len(points)), 2)
    *routers, shortest = algorithms_for(family)
    algorithms = [rng.choice(routers)] if routers else []
    if not is_large and rng.random() < 0.05:
        algorithms.append(shortest)
    try:
        reference, ours = both_graphs(points, family)
        compare_routes(reference, ours, [pair], algorithms)
    except AssertionError as error:
        print(f"set {number}, {shape}, {family}: {error}\n{points}", flush=True)
        counts["differences"] += 1
    else:
        counts.update(points=len(points), edges=len(reference.edges), routes=len(algorithms))
    counts["sets"] += 1


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sets", type=int, default=10**6)
    parser.add_argument("--first", type=int, default=0, help="the number of the first set")
    args = parser.parse_args(argv)
    counts = Counter(sets=0, differences=0)
    for number in range(args.first, args.first + args.sets):
        compare_set(number, counts)
        if counts["sets"] % REPORT_EVERY == 0 or counts["sets"] == args.sets:
            totals = ", ".join(f"{count:,} {name}" for name, count in counts.items())
            print(f"{totals}, {time.process_time():.0f} s of CPU time", flush=True)
    return 1 if counts["differences"] else 0


if __name__ == "__main__":
    sys.exit(main())
