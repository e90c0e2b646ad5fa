"""Yao's search on trees of many leaves, and its predicate, against the reference."""

from random import Random

import numpy as np
import pytest

from properties.differential import SHAPES, TINIEST, YAO, both_graphs
from thetasix import exact, fast
from thetasix.bench import shapes
from thetasix.exact import angles
from thetasix.exact.point import Point
from thetasix.exact.surd import Surd, sign_of_products
from thetasix.fast import distances, yao
from thetasix.fast.jit import runnable
from thetasix.model.family import Family

HARD = ("equal_distances", "range_ends", "any_bits", "circle", "square_lattice")


@pytest.mark.parametrize("shape", SHAPES)
def test_trees_of_several_leaves(shape):
    rng = Random(shape)
    family = rng.choice(YAO)
    both_graphs(SHAPES[shape](rng, 75, family.k), family)


def test_the_interpreter_searches_a_tree_too():
    both_graphs(SHAPES["square_lattice"](Random(0), 70, 3), Family("yao", 3), compiled=False)


@pytest.mark.parametrize("shape", shapes.SHAPES)
def test_a_large_set_on_threads(shape):
    points = shapes.make_points(shape, 70_000)
    graph = fast.Graph(points, Family("yao", 6), compiled=True)
    theta = fast.Graph(points, Family("theta", 6), compiled=True)
    assert np.array_equal(graph.successors < 0, theta.successors < 0)
    for p in range(0, len(points), 14_000):
        vectors = points - points[p]
        lengths, angles = np.hypot(*vectors.T), np.degrees(np.arctan2(*vectors.T[::-1]))
        for cone, ours in enumerate(graph.successors[:, p]):
            # Floating point keeps all that may be in the cone and as near, for the reference.
            may_hold = np.abs((angles - 90 - 60 * cone + 180) % 360 - 180) < 30.001
            near = np.flatnonzero(may_hold & (lengths <= lengths[ours] * (1 + 1e-9)))
            if ours >= 0 and len(near) < 60:
                few = [p, *near]
                reference = exact.Graph(points[few].tolist(), graph.family)
                assert few[reference.successors[0][cone]] == ours


def questions():
    yield (TINIEST, 0.0), (0.3, 0.4), (0.4, 0.3)  # all that differs underflows
    rng = Random(0)
    for shape in HARD:
        for _ in range(150):
            points = SHAPES[shape](rng, 4, 4)
            yield points[0], rng.choice(points), rng.choice(points)


def wrong_signs(compiled):
    sign, terms = runnable(distances.distance_sign, compiled), np.empty(distances.TERMS)
    for question in questions():
        apex, q, r = (Point.of(*point) for point in question)
        if sign(*question, terms) != (apex.squared_distance(q) - apex.squared_distance(r)).sign():
            yield question


@pytest.mark.parametrize("compiled", [False, True])
def test_the_predicate_is_the_exact_sign(compiled):
    assert list(wrong_signs(compiled)) == []


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("SQUARE_ERROR", 0.0),
        ("SMALLEST_PART", 0.0),
        ("expanded_sign", lambda *_: 0),
        ("exact_distance_sign", lambda *_: 0),
    ],
    ids=lambda argument: argument if isinstance(argument, str) else "",
)
def test_the_predicate_fails_without_a_safeguard(monkeypatch, name, value):
    monkeypatch.setattr(distances, name, value)
    assert any(wrong_signs(compiled=False))


def test_the_comparison_fails_without_the_tie_rule(monkeypatch):
    monkeypatch.setattr(yao, "beyond", lambda *_: False)
    with pytest.raises(AssertionError, match="differ"):
        both_graphs([(0, 0), (-3, 4), (3, 4)], Family("yao", 2), compiled=False)


@pytest.mark.parametrize("step", [(0, 1), (1, 0), (1, 1)])
def test_the_reference_is_not_quadratic_on_a_strip(monkeypatch, step):
    products, multiply, rng = [], Surd.__mul__, Random(0)
    monkeypatch.setattr(Surd, "__mul__", lambda a, b: products.append(1) or multiply(a, b))
    monkeypatch.setattr(
        angles, "sign_of_products", lambda *four: products.append(1) or sign_of_products(*four)
    )
    counts = []
    for count in (100, 400):
        products.clear()
        points = [[100 * n * s + rng.randrange(100) for s in step] for n in range(count)]
        exact.Graph(points, Family("yao", 6))
        counts.append(len(products))
    assert counts[1] < 6 * counts[0]
