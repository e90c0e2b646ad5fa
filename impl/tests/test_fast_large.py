"""Sets too large for the reference to build, checked from the definition or against small runs."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest

from thetasix import fast
from thetasix.bench.shapes import SHAPES, make_points
from thetasix.exact import Point, cone_of
from thetasix.exact.angles import projection_sign
from thetasix.fast import ordering, radix, routing
from thetasix.fast.compass import compass_for
from thetasix.model.family import Family


def exactly_before(p, q, degrees):
    vector = Point.of(*q) - Point.of(*p)
    return projection_sign(vector, degrees) or projection_sign(vector, degrees - 90)


def hard_to_sort(n):
    rng = np.random.default_rng(0)
    yield from (make_points(shape, n) for shape in SHAPES)
    yield np.ldexp(rng.random((n, 2)), rng.integers(-1074, 1024, (n, 1)))  # outlasts the rounds
    yield rng.integers(-3, 4, (n, 2)) * 5e307
    yield rng.integers(-40, 40, (n, 2)) * 5e-324


@pytest.mark.parametrize("count", [radix.RADIX_FROM, 10_000, radix.THREE_DIGITS_FROM])
def test_the_radix_sort_builds_what_the_other_sort_builds(count, monkeypatch):
    sets = [make_points(shape, count) for shape in SHAPES]
    by_radix = [fast.Graph(points, compiled=True).successors for points in sets]
    monkeypatch.setattr(ordering, "RADIX_FROM", count + 1)
    for points, successors in zip(sets, by_radix, strict=True):
        assert np.array_equal(fast.Graph(points, compiled=True).successors, successors)


@pytest.mark.parametrize("points", [*hard_to_sort(900), *hard_to_sort(radix.RADIX_FROM)])
@pytest.mark.parametrize(("k", "direction"), [(6, 2), (6, 6), (6, 10), (4, 2)])
def test_the_order_is_exact_and_repeats_follow_their_original(points, k, direction):
    first = np.arange(len(points), dtype=np.int32)
    order = ordering.sort_points(points, compass_for(k), direction, first, use_numba=True)
    assert sorted(order) == list(range(len(points)))
    for p, q in itertools.pairwise(order):
        sign = exactly_before(points[p], points[q], Fraction(90 * direction, k))
        assert (sign, first[q]) == (1, q) or (sign == 0 and p < q and first[q] == first[p])


@pytest.mark.parametrize("shape", SHAPES)
def test_successors_of_a_large_set_built_on_threads(shape):
    points = make_points(shape, 150_000)
    graph = fast.Graph(points, Family("theta"), compiled=True)
    for p, cone in itertools.product(range(0, len(points), 15_000), range(6)):
        # Floating point drops the points that are plainly outside the cone, or plainly too far.
        bisector, vectors = math.radians(90 + 60 * cone), points - points[p]
        along = vectors @ [math.cos(bisector), math.sin(bisector)]
        across = np.abs(vectors @ [-math.sin(bisector), math.cos(bisector)])
        ours = graph.successors[cone, p]
        limit = math.inf if ours < 0 else along[ours] * (1 + 1e-9)
        near = np.flatnonzero((across * 3**0.5 <= along * (1 + 1e-9)) & (along <= limit))
        near = [q for q in near[np.argsort(along[near])][:200] if q != p]
        inside = [q for q in near if cone_of(Point.of(*points[p]), Point.of(*points[q])) == cone]
        assert ours in inside if ours >= 0 else not inside
        degrees = Fraction(90 + 60 * cone)
        assert all(exactly_before(points[ours], points[q], degrees) >= 0 for q in inside)
    starts = np.broadcast_to(np.arange(len(points)), graph.successors.shape)
    codes = np.sort((starts * len(points) + graph.successors)[graph.successors >= 0])
    assert np.array_equal(graph.edges @ [len(points), 1], codes)


def test_a_batch_on_threads_equals_single_routes_even_through_the_last_resort(monkeypatch):
    monkeypatch.setattr(routing, "STEPS_PER_JOB", 20)
    x, y, points = 1, 2, [(0, 0)]
    while y < 2**53:  # y² - 3x² = 1, so these hug the ray at 60°
        points += [(x, y), (-x, y)]
        x, y = 2 * x + y, 3 * x + 2 * y
    graph, plain = (fast.Graph(fast.as_doubles(points), compiled=c) for c in (True, False))
    sources, targets = np.arange(len(points)), np.zeros(len(points), np.int64)
    lengths = routing.measure(graph, sources, targets, "memoryless").lengths
    assert lengths.tolist() == [fast.route(plain, s, 0).length for s in sources]


def test_a_route_longer_than_its_first_trail():
    graph = fast.Graph(fast.as_doubles([(i, 0) for i in range(500)]), compiled=True)
    assert fast.route(graph, 499, 0).path == list(range(499, -1, -1))
