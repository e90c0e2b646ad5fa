"""`invariance`: results follow the points when they are reordered, moved, scaled or turned."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from random import Random

from thetasix.claims.structure import differences
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.point import Point
from thetasix.exact.surd import SQRT3, Surd

Solve = Callable[[list[Point], int, int], tuple[Sequence[Edge], Sequence[Sequence[int]]]]
"""(points, source, target) -> the edges, and the path of each algorithm."""


def invariance(points: Sequence[Point], solve: Solve, rng: Random, k: int) -> Iterator[Violation]:
    """For two or more distinct points. Paths run from the first to the second."""
    shift = Point.of(Fraction(rng.randint(-99, 99), 7), SQRT3 * rng.randint(-99, 99))
    factor = rng.choice([Surd(Fraction(1, 3)), Surd(10**30), SQRT3 + 1])
    changes = {
        "the result on the same points in another order": list(points),
        "the result on translated points": [p + shift for p in points],
        "the result on scaled points": [p * factor for p in points],
    }
    if k == 6:
        changes["the result on points turned by 120°"] = [
            Point((-p.x - SQRT3 * p.y) / 2, (SQRT3 * p.x - p.y) / 2) for p in points
        ]
    edges, paths = solve(list(points), 0, 1)
    for name, changed in changes.items():
        order = rng.sample(range(len(points)), len(points))
        new_edges, new_paths = solve([changed[p] for p in order], order.index(0), order.index(1))
        pairs = [(edges, new_edges)]
        pairs += [
            (list(pairwise(old)), list(pairwise(new)))
            for old, new in zip(paths, new_paths, strict=True)
        ]
        for old, new in pairs:
            renumbered = {(order[p], order[q]) for p, q in new}
            yield from differences("invariance", name, renumbered, set(old))
