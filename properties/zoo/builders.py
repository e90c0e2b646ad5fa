"""Builders that share no code with thetasix. Each wrong one is a right one with one slip."""

import math
import random
import struct
from fractions import Fraction
from functools import partial

ROOT3 = math.sqrt(3)


def by_angle(points, k=6, cones=range(0, 6, 2), first_ray=60, nearness=None, sees=None, cone=None):
    """The textbook loop. Each cone owns its clockwise ray, and the most counter-clockwise wins."""
    width = 360 / k
    axes = [math.radians(first_ray + (c + 0.5) * width) for c in range(k)]
    axes = [(round(math.cos(angle), 15), round(math.sin(angle), 15)) for angle in axes]
    edges = []
    for i, (x, y) in enumerate(points):
        best = {}
        for j, (other_x, other_y) in enumerate(points):
            if i == j or (sees and not sees(i, j)):
                continue
            dx, dy = other_x - x, other_y - y
            turns = (math.degrees(math.atan2(dy, dx)) - first_ray) / width
            c = cone(turns) if cone else math.floor(turns) % k
            if c in cones:
                along, across = dx * axes[c][0] + dy * axes[c][1], dx * axes[c][1] - dy * axes[c][0]
                key = (*(nearness(along, across) if nearness else (along, across)), j)
                if c not in best or key < best[c]:
                    best[c] = key
        edges += [(i, key[-1]) for key in best.values()]
    return edges


def by_heights(points, root3=ROOT3, slack=0.0):
    heights = [(y, (-root3 * x - y) / 2, (root3 * x - y) / 2) for x, y in points]
    sites = [[(h[i], h[i - 1] - h[i - 2]) for i in range(3)] for h in heights]
    return _successors(sites, slack)


def _successors(sites, slack=0.0):
    edges = []
    for i in range(3):
        rising = sorted(range(len(sites)), key=lambda q: sites[q][i])
        for place, p in enumerate(rising):
            a, b = (
                (h - slack, tilt) if slack else (h, tilt)
                for h, tilt in (sites[p][i - 1], sites[p][i - 2])
            )
            cone = (q for q in rising[place + 1 :] if sites[q][i - 1] < a and sites[q][i - 2] < b)
            if (q := next(cone, None)) is not None:
                edges.append((p, q))
    return edges


def with_integers(points):
    """Exact: integers of b bits cannot tell √3 from its first 2b + 16."""
    scale = max(Fraction(c).denominator for point in points for c in point)
    whole = [(int(Fraction(x) * scale), int(Fraction(y) * scale)) for x, y in points]
    bits = 2 * max(abs(c).bit_length() for point in whole for c in point) + 16
    root3, one = math.isqrt(3 << 2 * bits), 1 << bits
    heights = [(2 * y * one, -root3 * x - y * one, root3 * x - y * one) for x, y in whole]
    return _successors([[(h[i], h[i - 1] - h[i - 2]) for i in range(3)] for h in heights])


theta6 = partial(by_angle, cones=range(6))
yao6 = partial(theta6, nearness=lambda along, across: (math.hypot(along, across), across))


def mirrored(points):
    """The other tie rule: each cone owns its counter-clockwise ray."""
    return by_heights([(-x, y) for x, y in points])


def on_a_screen(points):
    return by_angle([(x, -y) for x, y in points], k=5, cones=range(5), first_ray=54)


def undirected_from_one(points):
    return sorted({(min(edge) + 1, max(edge) + 1) for edge in theta6(points)})


def first_of_equals(points):
    return by_angle(points, 4, range(4), first_ray=0, nearness=lambda along, _: (along,))


def only_near_candidates(points):
    """Trusts that each successor is among the twelve closest points."""
    closest = [
        set(sorted(range(len(points)), key=lambda j: math.dist(p, points[j]))[:13]) for p in points
    ]
    return by_angle(points, sees=lambda i, j: j in closest[i])


def single_precision(points):
    def rounded(value):
        return struct.unpack("f", struct.pack("f", max(-3e38, min(3e38, value))))[0]

    return by_heights([(rounded(x), rounded(y)) for x, y in points])


def sweep_without_tie_order(points):
    """A sweep line that is right on random points and wrong on a grid."""
    heights = [(y, (-ROOT3 * x - y) / 2, (ROOT3 * x - y) / 2) for x, y in points]
    edges = []
    for i in range(3):
        waiting = {}  # by one height, so that of two level points only the later is kept
        for q in sorted(range(len(points)), key=lambda q: heights[q][i]):
            h = heights[q]
            for key, p in list(waiting.items()):
                if h[i - 1] <= heights[p][i - 1] and h[i - 2] < heights[p][i - 2]:
                    edges.append((waiting.pop(key), q))
            waiting[h[i - 2]] = q
    return edges


def rays_by_input_order(points):
    """A level pair is settled by which came first, so no ray has a fixed owner."""
    lifted = [
        [(y, n), ((-ROOT3 * x - y) / 2, 0), ((ROOT3 * x - y) / 2, 0)]
        for n, (x, y) in enumerate(points)
    ]
    return _successors(lifted)


def rays_by_size(points):
    """Two code paths, each with its own tie rule."""
    return mirrored(points) if len(points) > 8 else by_heights(points)


def slopes(points):
    """Divides by dx."""
    _ = [(q[1] - p[1]) / (q[0] - p[0]) for p in points for q in points if p != q]
    return by_heights(points)


def capped(points):
    """A fixed-size buffer."""
    return by_heights(points[:32])


def skips_the_very_near(points):
    return by_angle(points, sees=lambda i, j: math.dist(points[i], points[j]) > 1e-12)


def infinity_is_1e18(points):
    return by_angle(points, sees=lambda i, j: math.dist(points[i], points[j]) < 1e18)


def integers_only(points):
    return by_heights([(round(x), round(y)) for x, y in points])


def random_among_equals(points):
    return theta6(points, nearness=lambda along, _: (along, random.random()))


def _dropping(turns):
    return None if turns == round(turns) else math.floor(turns) % 6


THETA6 = {"kind": "theta"}

RIGHT = {
    "heights": (by_heights, {}),
    "exact": (with_integers, {"level": "exact"}),
    "other-tie-rule": (mirrored, {}),
    "single-precision": (single_precision, {"margin": 1e-4}),
    "odd-half-from-x-axis": (partial(by_angle, first_ray=0), {"first_ray": "0"}),
    "theta5-on-a-screen": (on_a_screen, {"kind": "theta", "k": 5, "y_down": True}),
    "undirected-from-one": (undirected_from_one, THETA6 | {"undirected": True, "one_based": True}),
    "yao-on-integers": (yao6, {"kind": "yao", "integers": True}),
    "first-of-equals": (first_of_equals, {"kind": "theta", "k": 4, "first_ray": "0"}),
}

# name: (builder, options, words that its cause or the advice must have)
WRONG = {
    "yao-for-theta": (yao6, THETA6, "this is a Yao graph: pass --kind yao"),
    "euclidean": (partial(yao6, cones=range(0, 6, 2)), {}, "as in a Yao graph"),
    "theta-for-yao": (theta6, {"kind": "yao"}, "pass --kind theta"),
    "mixed-distances": (
        partial(by_angle, nearness=lambda along, across: (along + math.hypot(along, across),)),
        {},
        "distance is mixed with the projection",
    ),
    "furthest": (partial(by_angle, nearness=lambda along, _: (-along,)), {}, "the furthest point"),
    "open-cones": (partial(by_angle, cone=_dropping), {}, "points on a boundary are dropped"),
    "open-cones-theta": (partial(theta6, cone=_dropping), THETA6, "on a boundary are dropped"),
    "only-later": (partial(by_angle, sees=lambda i, j: j > i), {}, "only later points"),
    "half-plane": (partial(by_angle, cones=(0, 1, 5)), THETA6, "loses edges in the cones"),
    "other-way": (partial(by_angle, cones=(1, 3, 5)), {}, "the odd half: pass --parity odd"),
    "another-ray": (partial(theta6, first_ray=90), THETA6, "pass --first-ray 90"),
    "eight-cones": (partial(by_angle, k=8, cones=range(8), first_ray=67.5), THETA6, "pass -k 8"),
    "whole-for-half": (theta6, {}, "pass --kind theta"),
    "counts-from-one": (
        lambda points: [(p + 1, q + 1) for p, q in by_heights(points)],
        {},
        "pass --one-based",
    ),
    "both-directions": (
        lambda points: [edge for p, q in by_heights(points) for edge in ((p, q), (q, p))],
        {},
        "pass --undirected",
    ),
    "truncated-angle": (
        partial(by_angle, cone=lambda turns: int(turns) % 6),
        {},
        ("on the axes", "rays at", "in the cone"),
    ),
    "root3-is-1.73": (partial(by_heights, root3=1.73), {}, "a rounded constant"),
    "root3-is-1.732051": (partial(by_heights, root3=1.732051), {}, "a rounded constant"),
    "tolerance": (
        partial(by_heights, slack=1e-9),
        {"level": "exact"},
        ("a limit of range", "within rounding"),
    ),
    "single-precision": (single_precision, {}, "single precision"),
    "skips-the-very-near": (
        skips_the_very_near,
        {"range": (0, 1e-9)},
        ("a limit of range", "shorter than", "scaled up"),
    ),
    "infinity-is-1e18": (
        infinity_is_1e18,
        {"range": (0, 1e20)},
        ("a limit of range", "longer than"),
    ),
    "integers-only": (integers_only, {}, "pass --integers"),
    "backwards": (lambda points: [(q, p) for p, q in by_heights(points)], {}, "written backwards"),
    "near-candidates": (only_near_candidates, {}, "not among the 12 nearest"),
    "grid-sweep": (sweep_without_tie_order, {}, ()),
    "rays-by-input-order": (rays_by_input_order, {}, ()),
    "rays-by-size": (rays_by_size, {}, ()),
    "crossing-ties": (
        partial(by_angle, nearness=lambda along, _: (along,)),
        {},
        "the leftmost must win",
    ),
    "random-among-equals": (random_among_equals, THETA6, ()),
    "divides-by-dx": (slopes, {}, "the same x"),
    "capped": (capped, {}, "number 32 or later"),
    "floats-at-level-exact": (by_heights, {"level": "exact"}, "within rounding of a tie"),
}

NEED_MANY_POINTS = {"near-candidates": 20, "capped": 40, "twelve-slots": 16}
"""The faults that cannot show on ten points, and how far each must shrink."""
