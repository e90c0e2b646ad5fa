"""The out-edges of Θ_k and Yao_k: in each cone, each point's nearest point."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import chain, starmap

from thetasix.exact.cones import Cone, cones, order_along
from thetasix.exact.point import Point
from thetasix.exact.surd import Surd
from thetasix.model.family import Family

Ranks = Callable[[Fraction], list[int]]


def successors(points: Sequence[Point], family: Family) -> dict[int, dict[int, int]]:
    """For distinct points: cone -> point -> the end of its out-edge, if the cone is not empty."""

    @cache
    def ranks(degrees: Fraction) -> list[int]:
        """Each point's place in the order along a direction. Θ_k depends on nothing else."""
        if degrees >= 180:
            return [-rank for rank in ranks(degrees - 180)]
        places = {point: place for place, point in enumerate(order_along(points, degrees))}
        return [places[point] for point in range(len(points))]

    found = {}
    for number in family.cones:
        cone = cones(family.k)[number]
        found[number] = _nearest_by_projection(cone, ranks)
        if family.kind == "yao":
            found[number] = _nearest_by_distance(points, cone, ranks, found[number])
    return found


def _nearest_by_projection(cone: Cone, ranks: Ranks) -> dict[int, int]:
    """Sweep along the bisector. Each point ends the wait of all that have it in their cone.

    q is in the cone of p when it ranks higher along both normals. No waiting point is in the cone
    of another, so they form a staircase: as one rank rises, the other falls.
    """
    height = ranks(cone.bisector)
    left, right = (ranks(normal) for normal in cone.normals)
    successor = {}
    waiting: list[int] = []
    for q in sorted(range(len(height)), key=height.__getitem__):
        end = start = bisect_left(waiting, left[q], key=left.__getitem__)
        while start > 0 and right[waiting[start - 1]] < right[q]:
            start -= 1
            successor[waiting[start]] = q
        waiting[start:end] = [q]
    return successor


def _nearest_by_distance(
    points: Sequence[Point], cone: Cone, ranks: Ranks, first_guess: dict[int, int]
) -> dict[int, int]:
    """Improve on the Θ edge, looking both ways along x until x alone rules a point out.

    The same goes on along y, in step, and whichever ends first has met every contender.
    """
    left, right = (ranks(normal) for normal in cone.normals)
    axes = [
        (rank, sorted(range(len(points)), key=rank.__getitem__), values)
        for rank, values in (
            (ranks(Fraction(0)), [point.x for point in points]),
            (ranks(Fraction(90)), [point.y for point in points]),
        )
    ]

    def nearest(p: int, best: int) -> int:
        reach, met = points[p].squared_distance(points[best]), {best}

        def within_reach(rank: list[int], order: list[int], values: list[Surd]) -> Iterator[int]:
            for places in (range(rank[p] + 1, len(points)), range(rank[p] - 1, -1, -1)):
                for steps, q in enumerate(map(order.__getitem__, places), start=1):
                    # Arithmetic costs far more than a step, so look only when the steps double.
                    if steps.bit_count() == 1 and (gap := values[q] - values[p]) * gap > reach:
                        break
                    yield q

        for q in chain.from_iterable(zip(*starmap(within_reach, axes), strict=False)):
            if left[q] > left[p] and right[q] > right[p] and q not in met:
                met.add(q)
                distance = points[p].squared_distance(points[q])
                if distance < reach or (
                    distance == reach
                    and (points[best] - points[p]).cross(points[q] - points[p]) > 0
                ):
                    best, reach = q, distance
        return best

    return {p: nearest(p, best) for p, best in first_guess.items()}
