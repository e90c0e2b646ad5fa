"""What the differential tests and the deep campaign share: the comparison, and more shapes.

The checker's shapes are hard for any builder. These are hard for our filters.
"""

import math
import struct
import sys
from fractions import Fraction
from functools import cache

from thetasix import exact, fast
from thetasix.check.inputs import shapes
from thetasix.exact.angles import scaled_cos_sin
from thetasix.fast.lengths import relative_error
from thetasix.model.errors import InputError
from thetasix.model.family import Family

LARGEST, TINIEST = sys.float_info.max, math.ulp(0.0)
ROUTED = [Family(), Family(parity="odd"), Family("theta")]
OTHERS = [
    *(Family("theta", k) for k in (2, 3, 4, 5, 7, 8, 9, 12)),
    *(Family("half", k, parity) for k in (2, 4, 8, 10) for parity in ("even", "odd")),
]
YAO = [Family("yao", k) for k in (2, 3, 4, 5, 6, 7, 8, 12)]


def near_misses(rng, n, k):
    """Differences of up to 106 bits whose slope is the best that so many bits can do for a ray."""
    points = []
    while len(points) < n:
        direction = rng.randrange(2 * k)
        dx, dy = rng.choice(_convergents(Fraction(180 * direction, k) + 90 * rng.randrange(2)))
        x, y = float(dx), float(dy)
        points += [(x, y), (float(int(x) - dx), float(int(y) - dy))]
    scale = rng.choice([0, 0, -1074, -560, 400, 916])
    return [(math.ldexp(x, scale), math.ldexp(y, scale)) for x, y in points]


def range_ends(rng, n, k):
    """Differences that overflow, subnormals, and both zeros."""
    sizes = [0.0, TINIEST, 3 * TINIEST, sys.float_info.min, 1.0, LARGEST / 3**0.5, LARGEST / 2]
    values = rng.sample([*sizes, LARGEST, math.nextafter(LARGEST, 0), 1.5 * math.ulp(LARGEST)], 3)
    return [tuple(rng.choice([1, -1]) * rng.choice(values) for _ in "xy") for _ in range(n)]


def any_bits(rng, n, k):
    def coordinate():
        [value] = struct.unpack("d", rng.randbytes(8))
        return value if math.isfinite(value) else -0.0

    return [(coordinate(), coordinate()) for _ in range(n)]


def rounded_rays(rng, n, k):
    """Each point is on a ray or square to a bisector of an earlier one, as rounding allows."""
    points = [(0.0, 0.0)]
    for _ in range(n - 1):
        (x, y), angle = rng.choice(points), math.pi / 2 * rng.randrange(4 * k) / k
        step = rng.randint(1, 3)
        points.append((x + step * math.cos(angle), y + step * math.sin(angle)))
    return points


def equal_distances(rng, n, k):
    """Points of one circle, exactly or all but, and centres a hair's breadth apart."""
    (a, b), (c, d) = ([rng.randrange(1, 2 ** rng.choice([3, 26])) for _ in "xy"] for _ in "ab")
    ends = [(a * c - b * d, a * d + b * c), (a * c + b * d, a * d - b * c)]  # of the same length
    scale, points = 2.0 ** rng.choice([0, 0, -1074, -500, 440, 969]), [(0.0, 0.0)]
    while len(points) < n:
        x, y = (rng.choice([1, -1]) * scale * part for part in rng.sample(rng.choice(ends), 2))
        hair = rng.choice([TINIEST, scale * 2.0**-60])
        points.append((x, y) if rng.random() < 0.8 else (hair * rng.randint(-2, 2), hair))
    return points


@cache
def _convergents(degrees):
    cos, sin = scaled_cos_sin(degrees, 400)
    found, (a, b), (p, q), (old_p, old_q) = [], (sin, cos), (1, 0), (0, 1)
    while b and max(abs(p), abs(q)) < 2**100:
        found.append((q, p))
        whole, rest = divmod(a, b)
        a, b, p, old_p, q, old_q = b, rest, whole * p + old_p, p, whole * q + old_q, q
    return found or [(0, 1)]


def _rounded(shape):
    return lambda rng, n, k: [point.to_floats() for point in shape(rng, n)]


SHAPES = {name: _rounded(shape) for name, shape in shapes.SHAPES.items()} | {
    shape.__name__: shape
    for shape in (near_misses, range_ends, any_bits, rounded_rays, equal_distances)
}


def both_graphs(points, family, compiled=True):
    """The reference's graph and ours, once they are seen to be equal."""
    reference = exact.Graph(points, family)
    ours = fast.Graph(fast.as_doubles(points), family, compiled)
    assert ours.first_occurrence.tolist() == reference.first_occurrence, "repeats differ"
    assert list(map(tuple, ours.edges.tolist())) == reference.edges, "edges differ"
    return reference, ours


def compare_routes(reference, ours, pairs, algorithms):
    for algorithm in algorithms:
        for pair in pairs:
            expected = _outcome(exact.route, reference, *pair, algorithm)
            assert_same_route(expected, _outcome(fast.route, ours, *pair, algorithm))


def assert_same_route(expected, actual):
    """Everything is equal but the length and the ratio, which are within the documented bound."""
    if expected is None or isinstance(expected, str):
        assert actual == expected, f"expected {expected}, got {actual}"
        return
    for name in ("algorithm", "source", "target", "steps", "bound"):
        assert getattr(actual, name) == getattr(expected, name), (
            f"expected {expected}, got {actual}"
        )
    assert_close(expected.length, actual.length, len(expected.steps))
    assert_close(expected.ratio, actual.ratio, len(expected.steps))


def assert_close(expected, actual, steps):
    expected, actual = min(expected, LARGEST), min(actual, LARGEST)
    bound = relative_error(steps) * expected + TINIEST
    assert abs(actual - expected) <= bound, f"expected {expected!r}, got {actual!r}"


def _outcome(route, *arguments):
    try:
        return route(*arguments)
    except InputError as error:
        return str(error)
