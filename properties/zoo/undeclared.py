"""Builders in other people's conventions, to be checked with nothing stated."""

import math
import time
from collections import Counter
from functools import partial

from properties.zoo.builders import by_angle, by_heights


def theta(points, k=6, first_ray=0, **slips):
    return by_angle(points, k, range(k), first_ray, **slips)


yao = partial(theta, nearness=lambda along, across: (math.hypot(along, across), across))


def among(test, build=theta, **options):
    """A point sees another only if `test(p, q)` holds."""
    return lambda points: build(points, sees=lambda i, j: test(points[i], points[j]), **options)


def as_a_set(points):
    return {frozenset(edge) for edge in yao(points, 9)}


def from_one_on_a_screen(points):
    return [(p + 1, q + 1) for p, q in theta([(x, -y) for x, y in points], 5)]


class ColdStart:
    def __init__(self, seconds):
        self.seconds = seconds

    def __call__(self, points):
        seconds, self.seconds = self.seconds, 0
        time.sleep(seconds)
        return yao(points, 5)


def gradient_and_sentinel(points):
    _ = [(q[0] - p[0]) / (q[1] - p[1]) for p in points for q in points if p != q]
    return among(lambda p, q: math.dist(p, q) < 1e8)(points)


def without_the_longest(points):
    edges = yao(points)
    edges.remove(max(edges, key=lambda edge: math.dist(*(points[end] for end in edge))))
    return edges


def in_scan_lines(points):
    """Takes two points in one of 500 rows for one point."""
    low, size = min(y for _, y in points), max(math.dist(points[0], p) for p in points)
    rows = [(y - low) / size * 500 // 1 for _, y in points]
    return theta(points, 7, sees=lambda i, j: rows[i] != rows[j])


def closest(points, i, count):
    return sorted(range(len(points)), key=lambda j: math.dist(points[i], points[j]))[1 : count + 1]


def four_closest(points):
    return [(i, j) for i in range(len(points)) for j in closest(points, i, 4)]


def within_a_window(points):
    """Looks at no more than 40 points on either side, in the order of x."""
    place = {j: n for n, j in enumerate(sorted(range(len(points)), key=points.__getitem__))}
    return yao(points, sees=lambda i, j: abs(place[i] - place[j]) <= 40)


def in_blocks(points):
    """A search of the cells around a point's own, which widens only for a cone that is empty."""
    cell = math.dist(min(points), max(points)) / math.isqrt(len(points))
    cells = [(x // cell, y // cell) for x, y in points]

    def cone(edge):
        (x, y), (u, v) = (points[end] for end in edge)
        return edge[0], math.degrees(math.atan2(v - y, u - x)) // 90

    near = yao(points, 4, sees=lambda i, j: math.dist(cells[i], cells[j]) < 1.5)
    return list({cone(edge): edge for edge in [*yao(points, 4), *near]}.values())


def split_cone(points):
    halves = by_angle(points, 12, (0, 1), 0, nearness=lambda *offset: (math.hypot(*offset),))
    return yao(points) + halves


def signed_bytes(points):
    return [(p, q) for p, q in yao(points, 4) if q < 128]


def overflowing(along, across):
    return ((round(along**2 + across**2) + 2**15) % 2**16 - 2**15,)


def one_call_a_point(points):
    def depth(rest):
        return rest and 1 + depth(rest - 1)

    return by_heights(points[: depth(len(points))])


def twenty_slots(points):
    used, edges = Counter(), []
    for edge in theta(points):
        used[edge[1]] += 1
        edges += [edge] * (used[edge[1]] <= 20)
    return edges


class SortedKey:
    def __init__(self):
        self.answers = {}

    def __call__(self, points):
        return self.answers.setdefault(tuple(sorted(points)), yao(points))


def _options(kind, k, **more):
    return {"kind": kind, "k": k, "first_ray": "0"} | more


THETA6, YAO6 = {"kind": "theta"}, {"kind": "yao"}


# name: (builder, the conventions that it follows)
RIGHT = {
    "yao9-as-a-set": (as_a_set, _options("yao", 9, undirected=True)),
    "theta5-from-one": (from_one_on_a_screen, _options("theta", 5, one_based=True)),
    "theta12-turned": (partial(theta, k=12, first_ray=11), _options("theta", 12, first_ray="11")),
    "sentinel": (among(lambda p, q: math.dist(p, q) < 1e9, yao), YAO6),
    "epsilon": (among(lambda p, q: math.dist(p, q) > 1e-10), THETA6),
}

# name: (builder, its conventions or None, words of its cause, the most points of a witness)
WRONG = {
    "divides-by-dy": (gradient_and_sentinel, THETA6, "the same y", 2),
    "skips-its-row": (among(lambda p, q: p[1] != q[1], k=5), _options("theta", 5), "the same y", 3),
    "scan-lines": (in_scan_lines, _options("theta", 7), "in one row", 4),
    "along-a-ray": (
        partial(theta, k=8, nearness=lambda along, across: (along + across * 0.41421356237,)),
        _options("theta", 8),
        "projection on its clockwise ray",
        4,
    ),
    "without-the-longest": (without_the_longest, YAO6, "the longest of their graph", 3),
    "four-closest": (four_closest, None, "its 4 nearest points", 8),
    "window": (within_a_window, YAO6, "41 or more places apart in the order of x", 44),
    "blocks": (
        in_blocks,
        _options("yao", 4),
        ("depends on where the points lie",),
        40,
    ),
    "signed-bytes": (signed_bytes, _options("yao", 4), "number 128 or later", 130),
    "narrow-cones": (
        partial(yao, k=11, cone=lambda turns: min(10, int(turns % 11 * 360 / 11 // 32))),
        _options("yao", 11),
        "32.0° for 32.7°",
        4,
    ),
    "split-cone": (split_cone, _options("yao", 6), "only in the cone from 0° to 60°", 4),
    "two-decimals": (
        lambda points: theta([(round(x, 2), round(y, 2)) for x, y in points]),
        THETA6,
        "2 decimal places",
        4,
    ),
    "near-is-same": (among(lambda p, q: math.dist(p, q) > 0.01), THETA6, "shorter than about", 3),
    "relative-tolerance": (
        among(lambda p, q: math.dist(p, q) > 1e-5 * math.hypot(*p)),
        THETA6,
        "far from the origin",
        3,
    ),
    "short-squares": (partial(theta, nearness=overflowing), None, "an overflow of 16 bits", 4),
    "recursive": (one_call_a_point, {}, "recursion", 1050),
    "twenty-slots": (twenty_slots, THETA6, "more than 20 in-edges", 24),
    "sorted-key": (SortedKey(), YAO6, "in another order", 4),
}
