"""The kernels of the graphs without cones, and `gfg` on them, against the reference."""

import math
from fractions import Fraction
from random import Random

import numpy as np
import pytest

from properties.differential import SHAPES, compare_routes
from thetasix import fast, proximity
from thetasix.bench import shapes
from thetasix.exact.point import Point
from thetasix.fast import kdtree
from thetasix.fast.jit import runnable
from thetasix.fast.proximity import delaunay, disk, knn, lunes, signs
from thetasix.model.algorithms import algorithms_for
from thetasix.model.errors import InputError
from thetasix.model.family import PROXIMITY_KINDS, Family


def family_for(kind, points, rng):
    """A radius is the distance of some near pair, as a double or as a decimal, so that it ties."""
    record = PROXIMITY_KINDS[kind]
    if record.takes_k:
        return Family(kind, rng.choice([1, 2, 6, 40]))
    if not record.takes_radius or (not record.usual_radius and rng.random() < 0.6):
        return Family(kind)
    p = rng.choice(points)
    radius = rng.choice(sorted(math.dist(p, q) for q in points)[:12])
    radius = min(max(radius, 2e-100), 5e99)
    return Family(kind, radius=Fraction(rng.choice([radius, repr(radius)])))


def both_graphs(points, family, compiled=True):
    reference = proximity.Graph(points, family)
    ours = fast.Graph(fast.as_doubles(points), family, compiled)
    assert ours.first_occurrence.tolist() == reference.first_occurrence, "repeats differ"
    assert list(map(tuple, ours.edges.tolist())) == reference.edges, f"edges differ on {points}"
    return reference, ours


def compare(kind, shape, sizes, seed=0, compiled=True):
    rng = Random(f"{kind} {shape} {seed}")
    for size in sizes:
        points = SHAPES[shape](rng, size, 4)
        graphs = both_graphs(points, family := family_for(kind, points, rng), compiled)
        pairs = [(rng.randrange(len(points)), rng.randrange(len(points))) for _ in range(2)]
        if size < 20:
            compare_routes(*graphs, pairs, algorithms_for(family))


@pytest.mark.claim("proximity-graphs")
@pytest.mark.parametrize("kind", PROXIMITY_KINDS)
@pytest.mark.parametrize("shape", SHAPES)
def test_edges_and_routes_are_the_references(kind, shape):
    compare(kind, shape, [3, 4, 7, 12, 33, 70])


@pytest.mark.long
@pytest.mark.parametrize("kind", PROXIMITY_KINDS)
@pytest.mark.parametrize("shape", SHAPES)
def test_many_more_sets(kind, shape):
    compare(kind, shape, [*range(3, 16)] * 10 + [33, 64, 65, 97, 130], seed=1)


@pytest.mark.parametrize("kind", PROXIMITY_KINDS)
def test_the_interpreter_gives_the_same(kind):
    compare(kind, "square_lattice", [9, 40], compiled=False)
    compare(kind, "range_ends", [6], compiled=False)
    for points in ([], [(1, 2)], [(1, 2), (1, 2)], [(1, 2), (1, 3)]):
        both_graphs(points, Family(kind), compiled=False)


@pytest.mark.parametrize("kind", PROXIMITY_KINDS)
@pytest.mark.parametrize("shape", [*shapes.SHAPES, "outlier"])
def test_many_jobs_on_threads(monkeypatch, kind, shape):
    for module, name in ((delaunay, "LEAVES"), (disk, "LEAVES"), (lunes, "ROWS"), (knn, "PLACES")):
        monkeypatch.setattr(module, f"{name}_PER_JOB", 2 if name == "LEAVES" else 200)
    points = shapes.make_points(shape.replace("outlier", "uniform"), 300).tolist()
    points += [[1e20, 1e20]] * (shape == "outlier")
    both_graphs(points, family_for(kind, points, Random(shape)))


def test_gfg_walks_round_voids_as_the_reference_does():
    points = np.random.default_rng(0).integers(30, size=(250, 2)).tolist()
    reference, ours = both_graphs(points, Family("unit-disk", radius=Fraction(5, 2)))
    pairs = [(p, p + 1) for p in range(0, 40, 2)]
    compare_routes(reference, ours, pairs, ["gfg"])
    routes = [fast.route(ours, *pair) for pair in pairs]
    assert {route.arrived for route in routes} == {False, True}
    assert any(step.header for route in routes if route.arrived for step in route.steps)


def quadruples():
    rng = Random(0)
    for shape in ("equal_distances", "range_ends", "any_bits", "circle", "rounded_rays"):
        yield from (rng.choices(SHAPES[shape](rng, 6, 6), k=4) for _ in range(100))
    for _ in range(100):
        yield [(x, x / 3) for x in (rng.random() ** 3 for _ in range(4))]


def wrong_signs(compiled):
    turn, circle = (runnable(sign, compiled) for sign in (signs.turn, signs.circle_sign))
    terms = np.empty(signs.TERMS)
    for four in quadruples():
        *others, last = (Point.of(*point) for point in four)
        u, v, w = (point - last for point in others)
        lifted = u.dot(u) * v.cross(w) + v.dot(v) * w.cross(u) + w.dot(w) * u.cross(v)
        expected = u.cross(v).sign(), -lifted.sign()
        if (turn(four[3], *four[:2], terms), circle(*four, terms)) != expected:
            yield four


@pytest.mark.parametrize("compiled", [False, True])
def test_the_predicates_are_the_exact_signs(compiled):
    assert list(wrong_signs(compiled)) == []


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("ROUGH_ERROR", 0.0),
        ("CIRCLE_ERROR", 0.0),
        ("is_moderate", lambda *_: True),
        ("leading_sign", lambda *_: 0),
        ("exact_dot_sign", lambda *_: 0),
        ("exact_circle_sign", lambda *_: 0),
    ],
    ids=lambda argument: argument if isinstance(argument, str) else "",
)
def test_the_predicates_fail_without_a_safeguard(monkeypatch, name, value):
    monkeypatch.setattr(signs, name, value)
    assert any(wrong_signs(compiled=False))


def test_the_comparison_fails_without_the_tie_rule(monkeypatch):
    monkeypatch.setattr(delaunay, "is_inside", lambda *four: signs.circle_sign(*four) < 0)
    with pytest.raises(AssertionError, match="differ"):
        both_graphs([(x, y) for x in range(3) for y in range(3)], Family("delaunay"), False)


def overstated_distances():
    rng = np.random.default_rng(0)
    points = np.outer(rng.random(100), [0.3, -0.7]) + 0.1
    tree = fast.yao.plant(points, np.arange(100, dtype=np.int32), False)
    assert tree.boxes[:, kdtree.LENGTH].all()
    for p in points[:40] + np.outer(10.0 ** rng.integers(-9, 9, 40), [0.7, 0.3]):
        if kdtree.square_to_node(tree.boxes, 0, p) > ((points - p) ** 2).sum(axis=1).min():
            yield p


def test_a_slant_never_overstates_a_distance_thanks_to_its_margin(monkeypatch):
    assert not list(overstated_distances())
    monkeypatch.setattr(kdtree, "SLANT_ERROR", 0.0)
    assert list(overstated_distances())


def test_too_many_pairs_in_range_are_refused_before_any_is_listed(monkeypatch):
    monkeypatch.setattr("thetasix.model.memory.memory_limit", lambda: 2**30)
    monkeypatch.setattr(disk, "for_each", None)
    with pytest.raises(InputError, match=r"20,000 points needs about 7\.\d GiB.*smaller radius$"):
        fast.Graph(shapes.make_points("uniform", 20_000), Family("unit-disk", radius=2), True)
