"""The graphs without cones against their definitions, and `gfg` on them."""

from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from thetasix import exact, proximity
from thetasix.check.inputs.shapes import SHAPES
from thetasix.check.kinds.proximity import shapes as network_shapes
from thetasix.claims.plane import Plane
from thetasix.claims.structure import connected, planar
from thetasix.exact.point import as_points
from thetasix.model.family import Family
from thetasix.proximity import delaunay, knn, sites

SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]
cells = st.lists(st.tuples(*[st.integers(0, 7)] * 2), min_size=2, max_size=14, unique=True)
radii = st.sampled_from([1, Fraction(3, 2), 2, Fraction(9, 4), 3, 5])


@st.composite
def shaped(draw):
    shape = draw(st.sampled_from(list(SHAPES.values())))
    return shape(Random(draw(st.integers(0, 10**6))), draw(st.integers(2, 14)))


@st.composite
def voids(draw):
    """In tenths of the radius."""
    shape = draw(
        st.sampled_from([network_shapes.horseshoe, network_shapes.bays, network_shapes.moat])
    )
    figure = shape(Random(draw(st.integers(0, 10**6))), draw(st.integers(5, 10)))
    return [(round(10 * point.real), round(10 * point.imag)) for point in figure]


def distinct(points):
    return list(dict.fromkeys(as_points(points)))


def links(points, kind, radius=None):
    graph = proximity.Graph(points, Family(kind, radius=radius))
    assert {(q, p) for p, q in graph.edges} == set(graph.edges)
    return {(p, q) for p, q in graph.edges if p < q}


def blocks(kind, p, q, r):
    if kind == "gabriel":
        return (p - r).dot(q - r) <= 0
    return kind == "rng" and max(map(r.squared_distance, (p, q))) < p.squared_distance(q)


@pytest.mark.claim("proximity-graphs")
@pytest.mark.parametrize("kind", ["unit-disk", "gabriel", "rng"])
@given(points=cells | shaped(), radius=st.none() | radii)
def test_a_graph_has_the_edges_of_its_definition(kind, points, radius):
    points, family = distinct(points), Family(kind, radius=radius)
    expected = {
        (i, j)
        for (i, p), (j, q) in combinations(enumerate(points), 2)
        if family.radius is None or p.squared_distance(q) <= family.radius**2
        if not any(blocks(kind, p, q, r) for r in points if r not in (p, q))
    }
    assert links(points, kind, radius) == expected


@pytest.mark.claim("proximity-graphs")
@given(points=cells | shaped(), k=st.integers(1, 5))
def test_knn_has_the_nearest_points_and_its_judge_agrees(points, k):
    points, family = distinct(points), Family("knn", k)
    edges, held = proximity.Graph(points, family).edges, proximity.Sites(points)
    for i, p in enumerate(points):
        ranked = sorted((p.squared_distance(q), q, j) for j, q in enumerate(points) if j != i)
        assert {j for start, j in edges if start == i} == {j for *_, j in ranked[:k]}
        for square, _, j in ranked:
            nearer = sum(other < square for other, *_ in ranked)
            as_near = sum(other <= square for other, *_ in ranked)
            expected = 1 if as_near <= k else -1 if nearer >= k else 0
            assert proximity.edge_verdict(held, family, i, j).sign == expected


@pytest.mark.parametrize("kind", ["unit-disk", "rng", "delaunay", "knn"])
@given(points=cells | shaped())
def test_scipy_proposes_the_edges_that_are_found_without_it(kind, points):
    edges = proximity.Graph(points, Family(kind)).edges
    with pytest.MonkeyPatch.context() as patch:
        for module in (delaunay, knn, sites):
            patch.setattr(module, "SCIPY_FROM", 0)
        assert proximity.Graph(points, Family(kind)).edges == edges


def test_one_far_point_does_not_put_all_others_in_range():
    row = [(x, 0) for x in range(3300)]
    assert links([*row, (1e20, 1e20)], "unit-disk") == {(x, x + 1) for x in range(3299)}


def has_empty_circle(points, p, q):
    """The circles through p and q that leave out r have their centres on one side of a limit."""
    least, most = [], []
    for r in (r for r in points if r not in (p, q)):
        power, side = (p - r).dot(q - r), (q - p).cross(r - p)
        if side:
            (most if side > 0 else least).append(power / side)
        elif power < 0:
            return False
    return not least or not most or max(least) <= min(most)


@pytest.mark.claim("proximity-graphs")
@given(points=cells | shaped())
@example(points=SQUARE)
@example(points=[(0, 0), (1, 1), (2, 2)])
def test_delaunay_is_a_triangulation_with_empty_circles_whatever_the_order(points):
    points = distinct(points)
    edges, plane, last = links(points, "delaunay"), Plane(points), len(points) - 1
    allowed = [
        (i, j)
        for (i, p), (j, q) in combinations(enumerate(points), 2)
        if has_empty_circle(points, p, q)
    ]
    assert edges <= set(allowed)
    assert not [*planar(plane, edges), *connected(plane, edges)]
    assert all(any(planar(plane, [*edges, edge])) for edge in allowed if edge not in edges)
    assert {(last - q, last - p) for p, q in links(points[::-1], "delaunay")} == edges


@pytest.mark.parametrize("kind", ["unit-disk", "gabriel", "rng", "delaunay"])
@given(points=cells | shaped(), radius=st.none() | radii)
def test_the_judge_of_a_pair_agrees_with_the_construction(kind, points, radius):
    points, family = distinct(points), Family(kind, radius=None if kind == "delaunay" else radius)
    sites, edges = proximity.Sites(points, family.radius), links(points, kind, family.radius)
    for pair in combinations(range(len(points)), 2):
        found = proximity.edge_verdict(sites, family, *pair)
        assert found.sign != (-1 if pair in edges else 1)
        assert found.sign or not found.gap


@pytest.mark.parametrize(
    "triangles",
    [
        [],
        [(0, 1, 2), (0, 2, 3)],  # leaves out a point
        [(0, 1, 4), (1, 2, 4), (2, 3, 4)],  # a dent
        [(0, 1, 4), (1, 2, 4), (2, 3, 4), (0, 3, 4)],  # one is upside down
        [(0, 1, 2), (0, 2, 3), (0, 1, 4)],  # they overlap
        [(0, 1, 3), (1, 2, 4), (2, 3, 4), (3, 1, 4)],  # a triangulation, but not Delaunay's
    ],
)
def test_a_wrong_proposal_is_repaired(monkeypatch, triangles):
    def proposal(_):
        apex = {}
        for triangle in triangles:
            delaunay._add(apex, *triangle)
        return apex

    points = [(0, 0), (10, 0), (10, 10), (0, 10), (6, 5)]
    right = links(points, "delaunay")
    monkeypatch.setattr(delaunay, "_proposal", proposal)
    monkeypatch.setattr(delaunay, "SCIPY_FROM", 0)
    assert (
        links(points, "delaunay")
        == right
        == {(0, 1), (1, 2), (2, 3), (0, 3), *((p, 4) for p in range(4))}
    )


def undelivered(graph):
    """The pairs for which `gfg` arrives though there is no path, or the reverse; or never drops."""
    for source, target in permutations(graph.vertices, 2):
        route = exact.route(graph, source, target, "gfg")
        is_reachable = exact.route(graph, source, target, "shortest").arrived
        hops = [(step.start, step.end, repr(step.header)) for step in route.steps]
        if route.arrived != is_reachable or len(set(hops)) < len(hops):
            yield source, target


@pytest.mark.claim("gfg-delivers")
@given(
    case=st.tuples(cells.map(lambda points: points[:9]), radii) | st.tuples(voids(), st.just(10))
)
def test_gfg_delivers_on_a_unit_disk_graph_or_drops_what_it_cannot(case):
    points, radius = case
    assert list(undelivered(proximity.Graph(points, Family("unit-disk", radius=radius)))) == []


@pytest.mark.claim("gfg-delivers")
@given(points=cells | voids() | shaped(), kind=st.sampled_from(["gabriel", "rng", "delaunay"]))
def test_gfg_always_delivers_on_the_plane_graphs(points, kind):
    assert list(undelivered(proximity.Graph(points[:8], Family(kind)))) == []


@pytest.mark.parametrize(
    ("points", "path"),
    [
        ([(8, 1), (2, 26), (24, 23), (0, 0), (20, 5)], [0, 3, 0, 4, 2, 1]),
        ([(0, 1), (20, 25), (8, 0), (2, 5), (24, 18)], [0, 3, 0, 2, 4, 1]),
        ([(1, 25), (10, 0), (24, 23), (0, 24), (16, 1)], [0, 3, 0, 2, 4, 1]),
    ],
)
def test_gfg_takes_the_known_walks(points, path):
    assert exact.route(proximity.Graph(points, Family("unit-disk", radius=25)), 0, 1).path == path


def test_the_property_of_delivery_rejects_a_router_that_does_not_planarise(monkeypatch):
    monkeypatch.setattr("thetasix.exact.gfg.is_gabriel", lambda *_: True)
    points = [(8, 1), (2, 26), (24, 23), (0, 0), (20, 5)]
    assert (0, 1) in undelivered(proximity.Graph(points, Family("unit-disk", radius=25)))
