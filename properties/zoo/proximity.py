"""Builders of the graphs without cones: right ones, and each with one mistake."""

import math
from fractions import Fraction
from functools import partial
from itertools import combinations

import numpy as np
from scipy.spatial import Delaunay


def squared(p, q):
    return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2


def gabriel(points, tried=lambda points, i, j: points, slack=0):
    def is_blocked(p, q, r):
        return r not in (p, q) and squared(p, r) + squared(q, r) - squared(p, q) < slack

    return [
        (i, j)
        for (i, p), (j, q) in combinations(enumerate(points), 2)
        if not any(is_blocked(p, q, r) for r in tried(points, i, j))
    ]


def lunes(points, both=max):
    return [
        (i, j)
        for (i, p), (j, q) in combinations(enumerate(points), 2)
        if not any(
            r not in (p, q) and both(squared(p, r), squared(q, r)) < squared(p, q) for r in points
        )
    ]


def in_range(points, reach=1, distance=math.dist):
    pairs = combinations(enumerate(points), 2)
    return [(i, j) for (i, p), (j, q) in pairs if distance(p, q) <= reach]


def nearest(points, k, first=1):
    exact = [(Fraction(x), Fraction(y)) for x, y in points] if len(points) < 40 else points
    ranked = (sorted(range(len(points)), key=lambda j, p=p: squared(p, exact[j])) for p in exact)
    return [(i, j) for i, order in enumerate(ranked) for j in order[first : first + k]]


def centred_triangles(points):
    array = np.array(points)
    return Delaunay(array - array[0]).simplices


def in_a_bounding_triangle(points):
    array = np.array(points) - points[0]
    corners = 15 * np.abs(array).max() * np.array([(0, 2), (-2, -1), (2, -1)])
    found = Delaunay(np.concatenate([array, corners])).simplices
    return {
        (int(i), int(j)) for t in found for i, j in combinations(sorted(t), 2) if j < len(array)
    }


def by_expanded_square(p, q):
    return (p[0] ** 2 + p[1] ** 2) + (q[0] ** 2 + q[1] ** 2) - 2 * (p[0] * q[0] + p[1] * q[1])


def three_nearest(points, i, j):
    return sorted(points, key=partial(squared, points[i]))[:4]


def with_a_sentinel(points):
    def far(i, j):
        return 1e9 if i == j else squared(points[i], points[j])

    numbers = range(len(points))
    return [(i, j) for i in numbers for j in sorted(numbers, key=partial(far, i))[:3]]


def refuses_small_areas(points):
    (x, y), others = points[0], combinations(points[1:], 2)
    if all(abs((p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x)) < 1e-4 for p, q in others):
        raise ValueError("the points are in line")
    return centred_triangles(points)


GABRIEL, DISK, DELAUNAY = ({"kind": kind} for kind in ("gabriel", "unit-disk", "delaunay"))
RIGHT = {
    "gabriel": (gabriel, GABRIEL),
    "rng": (lunes, {"kind": "rng"}),
    "unit-disk": (partial(in_range, reach=2.5), DISK | {"radius": "2.5"}),
    "knn": (lambda points: nearest(points, 3), {"kind": "knn", "k": 3}),
    "delaunay": (centred_triangles, DELAUNAY),
}
WRONG = {
    "few-blockers": (partial(gabriel, tried=three_nearest), GABRIEL, "only the 3 nearest points"),
    "later-blockers": (partial(gabriel, tried=lambda at, i, j: at[j:]), GABRIEL, "after both ends"),
    "tolerance": (partial(gabriel, slack=1), GABRIEL, "a fixed tolerance"),
    "lunes-for-disks": (lunes, GABRIEL, "exactly the relative neighbourhood graph"),
    "either-end": (partial(lunes, both=min), {"kind": "rng"}, "nearer to either end"),
    "radius-not-squared": (
        partial(in_range, reach=4, distance=squared),
        DISK | {"radius": 4},
        "radius 2",
    ),
    "chebyshev": (
        partial(in_range, distance=lambda p, q: max(abs(p[0] - q[0]), abs(p[1] - q[1]))),
        DISK,
        "Chebyshev",
    ),
    "cancels": (partial(in_range, distance=by_expanded_square), DISK, "far from the origin"),
    "cancels-in-its-range": (
        partial(in_range, distance=by_expanded_square),
        DISK | {"range": (900000, 900002)},
        (),
    ),
    "not-centred": (lambda points: Delaunay(points).simplices, DELAUNAY, "far from the origin"),
    "bounding-triangle": (in_a_bounding_triangle, DELAUNAY, "a bounding triangle"),
    "sentinel": (with_a_sentinel, {"kind": "knn", "k": 3}, "scaled down"),
    "small-areas": (refuses_small_areas, DELAUNAY, "scaled up"),
    "one-too-few": (
        lambda points: nearest(points, 2),
        {"kind": "knn", "k": 3},
        "2-nearest-neighbour",
    ),
}
