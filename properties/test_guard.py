"""The guard: both engines take the same steps, and no score can break its bounds."""

import math
from fractions import Fraction
from itertools import permutations
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import thetasix
from properties.judging import halves, some_pairs
from thetasix import Case, InputError, exact, fast
from thetasix.check.inputs import hard_shapes
from thetasix.claims import routes
from thetasix.claims.plane import Plane
from thetasix.exact import guard
from thetasix.model.family import Family
from thetasix.strategies import exact_point_sets

FAMILIES = Family(), Family(parity="odd"), Family("theta")
SCORES = {
    "furthest": lambda here, q, target: -q.squared_distance(target),
    "longest": lambda here, q, target: -q.squared_distance(here),
    "nan": lambda here, q, target: math.nan,
    "some-none": lambda here, q, target: None if q.x > here.x else (q.y, q.x),
}


def awkward_sets():
    rng = Random(1)
    yield "grid", [(n % 5, n // 5) for n in range(25)]
    yield "rounded-lattice", [(n % 4 + n // 4 / 2, n // 4 * math.sqrt(3) / 2) for n in range(16)]
    yield (
        "overflow",
        [(rng.uniform(-1, 1) * 1.7e308, rng.uniform(-1, 1) * 1.7e308) for _ in range(12)],
    )
    yield "subnormal", [(n**2 % 37 * 5e-324, n * 5e-324) for n in range(14)]
    scales = (10.0 ** rng.randint(-300, 300) for _ in range(10))
    yield "every-scale", [(rng.gauss() * scale, rng.gauss() * scale) for scale in scales]


def walked(router, graph, source, target):
    path = [source]
    while path[-1] != target and len(path) <= len(graph.points):
        ring = [graph.points[q] for q in graph.neighbours[path[-1]]]
        path.append(graph.points.index(router(graph.points[path[-1]], graph.points[target], ring)))
    return path


@pytest.mark.parametrize("family", FAMILIES, ids=str)
@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("points", [pytest.param(p, id=name) for name, p in awkward_sets()])
def test_the_engines_agree_where_floating_point_cannot_tell(points, compiled, family):
    twin, reference = (
        fast.Graph(fast.as_doubles(points), family, compiled),
        exact.Graph(points, family),
    )
    for pair in list(permutations(range(len(points)), 2))[compiled::7]:
        steps = exact.route(reference, *pair, "guarded").steps
        assert fast.route(twin, *pair, "guarded").steps == steps


@pytest.mark.parametrize("nudge", [-1, 0, 1])
def test_a_step_that_spends_exactly_the_potential_is_allowed(nudge):
    """Towards the axis of a positive cone, a level step saves just as much as it costs."""
    here, target, there = (-4, 0), (0, 100), (-1, nudge * 2.0**-60)
    router = thetasix.guard(lambda _, q, __: q != there)
    assert (router(here, target, [target, there]) == there) == (nudge >= 0)
    assert fast.guard.is_paid_for(here, there, target, -1, False, False) == (nudge >= 0)


@pytest.mark.parametrize("score", SCORES)
@given(exact_point_sets(min_size=2, max_size=14, unique=True), halves | st.just(Family("theta")))
def test_no_score_breaks_the_bounds(score, points, family):
    router = thetasix.guard(SCORES[score], family.kind, family.parity)
    graph, plane = exact.Graph(points, family), Plane(points)
    for source, target in some_pairs(plane, 3):
        path = walked(router, graph, source, target)
        positive = exact.cone_of(points[source], points[target]) in family.cones
        assert path[-1] == target
        assert not list(routes.angle_bound(plane, path, positive))


def test_a_guard_that_is_too_generous_breaks_a_bound(monkeypatch):
    traps = [exact.Graph(points) for points in hard_shapes.hard_shapes()]
    router = thetasix.guard(SCORES["longest"])

    def within_bounds(graph):
        path, positive = walked(router, graph, 0, 1), exact.cone_of(*graph.points[:2]) % 2 == 0
        return path[-1] == 1 and not list(routes.angle_bound(Plane(graph.points), path, positive))

    assert all(map(within_bounds, traps))
    honest = guard.potential
    monkeypatch.setattr(guard, "potential", lambda *given: honest(*given) * Fraction(3, 2))
    assert not all(map(within_bounds, traps))


def test_the_score_is_heard_and_the_order_of_the_neighbours_is_not():
    rng = Random(3)
    graph = exact.Graph([(rng.random(), rng.random()) for _ in range(40)])
    paid = next(
        (step, target)
        for target in range(1, 40)
        for step in exact.route(graph, 0, target, "guarded").steps
        if step.case is Case.PAID
    )
    step, target = paid
    here, wanted, goal = (graph.points[v].to_floats() for v in (step.start, step.end, target))
    ring = [graph.points[q].to_floats() for q in graph.neighbours[step.start]]
    assert (
        thetasix.guard(lambda _, q, __: 0 if q == wanted else math.nan)(here, goal, ring) == wanted
    )
    assert thetasix.guard(lambda _, q, __: q == wanted)(here, goal, ring) != wanted
    indifferent = thetasix.guard(lambda *_: 0)
    assert indifferent(here, goal, ring) == indifferent(here, goal, reversed(ring))


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: thetasix.guard(3), "a score is a function"),
        (lambda: thetasix.guard(min, "yao"), "not on Yao6"),
        (lambda: thetasix.guard(min)((0, 0), (0, 5), [(0, -1)]), "not the neighbours"),
        (lambda: thetasix.guard(min)((0, 0), (0, 0), [(0, 1)]), "is the target"),
    ],
)
def test_misuse_gets_one_line(call, complaint):
    with pytest.raises(InputError, match=complaint):
        call()
