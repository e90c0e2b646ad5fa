"""Each judge rejects a wrong input, with the right witness, and accepts what just holds."""

from fractions import Fraction as F
from itertools import pairwise
from random import Random

import pytest

from properties.cases import CASES
from thetasix import Colour, exact
from thetasix.claims import phases, routes, structure
from thetasix.claims.delaunay import td_delaunay
from thetasix.claims.invariance import invariance
from thetasix.claims.layout import Layout
from thetasix.claims.plane import Direction, Plane, direction
from thetasix.claims.violation import Violation
from thetasix.exact import SQRT3, Point, Surd
from thetasix.exact.point import as_points
from thetasix.model.family import Family

HAIR = F(1, 10**30)
SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 1)]


def plane(*points):
    return Plane(as_points(points))


def told(violations):
    return [(v.claim, v.reason(), v.expected, v.actual) for v in violations]


@pytest.mark.parametrize("scale", [1, F(1, 10**400), 10**400])
@pytest.mark.parametrize("miss", [-HAIR, 0, HAIR, F(1, 10**14), F(-1, 10**12), F(1, 2)])
def test_predicates_are_exact_at_any_scale(scale, miss):
    sign = (miss > 0) - (miss < 0)
    points = as_points([(0, 0), (1, SQRT3), (3, 3 * SQRT3 + miss), (-2 - miss, 0)])
    p = Plane([(point + Point.of(7, -9)) * scale for point in points])
    assert (p.along(0, 2, direction(150)), p.along(2, 0, direction(-210))) == (sign, -sign)
    assert (p.turn(0, 1, 2), p.turn(1, 0, 2), p.turn(2, 0, 1)) == (sign, -sign, sign)
    assert (p.further(1, 3, 0), p.further(3, 1, 0)) == (sign, -sign)
    assert p.ahead(0, 2, direction(150)) == (sign >= 0)
    assert (min(x for x, _ in p.unit), min(y for _, y in p.unit), max(map(max, p.unit))) == (
        0,
        0,
        1,
    )


def test_layouts_turn_and_mirror_the_cones():
    def angles(layout):
        return [(s.right.degrees, s.bisector.degrees, s.left.degrees) for s in layout.used]

    assert angles(Layout(Family("half", 4, "odd"))) == [(135, 180, 225), (315, 0, 45)]
    layout = Layout(Family("half", 4), F(10), y_down=True)
    assert angles(layout) == [(260, 305, 350), (80, 125, 170)]
    for other in (layout, Layout(first_ray=F(0)), Layout(y_down=True), Layout()):
        moved = Point.of(*other.from_paper(1, 5))
        assert other.sector_of(plane((0, 0), moved), 0, 1).number == 0
        assert other.from_paper(3, 4) != other.from_paper(6, 8)
        back = other.to_paper(moved)
        assert back.y > 0
        assert float(back.x / back.y) == pytest.approx(1 / 5)


def test_a_violation_counts_from_any_number():
    assert Violation("c", "{0} and {1}", (0, 4)).reason(1) == "1 and 5"


@pytest.mark.parametrize(
    ("edges", "meet"),
    [
        ([(0, 2), (3, 1)], True),
        ([(0, 2), (1, 4)], True),
        ([(0, 2), (0, 4)], True),
        ([(0, 4), (4, 2)], False),
        ([(0, 4), (1, 2)], False),
        ([(0, 1), (1, 0)], False),
        ([(0, 2), (2, 3)], False),
    ],
)
def test_planar(edges, meet):
    one, other = sorted(edges)
    reason = "the edges between {} and {} and between {} and {} cross".format(*one, *other)
    expected = [("planar", reason, (), (one, other))] if meet else []
    assert told(structure.planar(plane(*SQUARE), edges)) == expected


@pytest.mark.parametrize("turns", range(4))
@pytest.mark.parametrize("order", [[0, 1, 2, 3], [2, 3, 0, 1]])
@pytest.mark.parametrize(("gap", "count"), [(0, 1), (HAIR, 0), (-HAIR, 1)])
def test_planar_sees_a_touch_but_not_a_near_miss(turns, order, gap, count):
    points = [(0, 0), (F(1, 2), 0), (F(1, 4), gap), (F(1, 4), 1)]
    for _ in range(turns):
        points = [(-y, x) for x, y in points]
    assert (
        len(list(structure.planar(plane(*(points[n] for n in order)), [(0, 1), (2, 3)]))) == count
    )


def test_planar_lets_collinear_edges_be_apart():
    line = plane((0, 0), (1, 1), (1 + HAIR, 1 + HAIR), (3, 3))
    assert list(structure.planar(line, [(0, 1), (2, 3)])) == []


def test_connected():
    assert told(structure.connected(plane(*SQUARE), [(0, 1), (4, 1), (2, 3)])) == [
        ("connected", "no path leads from 0 to 2", (), ())
    ]
    assert told(structure.connected(plane((0, 0), (0, 1)), []))[0][1] == "no path leads from 0 to 1"


def test_triangular_faces():
    ring = [(0, 1), (1, 2), (2, 3), (3, 0)]
    (violation,) = structure.triangular_faces(plane(*SQUARE), ring)
    p, q, *_ = face = violation.witness
    assert (violation.claim, sorted(face)) == ("triangular-faces", [0, 1, 2, 3])
    assert violation.reason() == f"the inner face at {p} and {q} has 4 sides"
    assert sorted(violation.actual) == ring
    assert not list(structure.triangular_faces(plane(*SQUARE), [*ring, (0, 2)]))
    assert structure.inner_faces(plane(*SQUARE), ring[:3]) == []


def test_td_delaunay():
    case = CASES["square-grid"]
    grid, name = plane(*case["points"]), "the TD-Delaunay triangulation"
    assert told(td_delaunay(grid, [(1, 0), *case["edges"][1:]], "even")) == [
        ("td-delaunay", f"the edge from 0 to 1 is not in {name}", (), ((0, 1),)),
        ("td-delaunay", f"the edge from 0 to 2 is only in {name}", ((0, 2),), ()),
    ]
    case = CASES["three-negative-paths"]
    assert list(td_delaunay(plane(*case["points"]), case["edges"], "odd"))


def test_union_and_chain():
    assert told(structure.union_of_halves([(0, 1)], [(0, 1)], [(1, 0)])) == [
        ("union-of-halves", "the edge from 1 to 0 is only in the two halves", ((1, 0),), ())
    ]
    assert told(
        structure.theta2_chain(plane((0, 0), (1, 2), (5, 1)), [(0, 2), (2, 0), (2, 1)])
    ) == [("theta2-chain", "the edge from 1 to 2 is only in the vertical chain", ((1, 2),), ())]


@pytest.mark.parametrize(("excess", "count"), [(0, 0), (HAIR, 1)])
def test_spanner(excess, count):
    detour = plane((0, 0), (1, SQRT3 + excess), (2, 0))
    found = ("spanner", "no path from 0 to 2 is within twice their distance", (), ((0, 1), (1, 2)))
    assert told(structure.spanner(detour, [(0, 1), (1, 2)], [0])) == [found] * count
    assert len(list(structure.spanner(detour, [(0, 1)], [0]))) == 1


@pytest.mark.parametrize(("excess", "count"), [(0, 0), (HAIR, 2)])
def test_phase_lengths(excess, count):
    reason = "the forward path from 0 to 2 is over 2/√3 times its projection"
    zigzag = plane((0, 0), (1, SQRT3), (-excess, 2 * SQRT3))
    found = told(phases.forward_length(zigzag, [0, 1, 2], direction(90)))
    assert found[1:] == [("forward-length", reason, (), ((0, 1), (1, 2)))][: count // 2]
    assert len(found) == count
    reason = "the side path from 1 to 2 is over twice its projection on the line"
    zigzag = plane((0, 0), (1, -SQRT3), (2, excess))
    found = told(phases.side_length(zigzag, [0, 1, 2], phases.Line(0, Colour.BLUE)))
    assert found[:1] == [("side-length", reason, (), ((1, 2),))][: count // 2]
    assert len(found) == count


def test_side_colours_and_successors():
    points, line = plane((0, 0), (1, -9), (2, -1), (3, 7)), phases.Line(0, Colour.BLUE)
    assert told(phases.side_colours(points, [0, 1], line)) == [
        (
            "side-colours",
            "the side edge from 0 to 1 is blue, but its slope says green",
            (),
            ((0, 1),),
        )
    ]
    assert told(phases.side_successor(points, [(1, 2), (2, 3)], [1, 2], line)) == [
        ("side-successor", "1 has its blue successor 2 on its own side of the line", (), ((1, 2),))
    ]


def test_side_boundary():
    points = plane((0, 0), (3, -4), (7, -1), (3, -2), (3, 5))
    graph, line = exact.Graph(points.points), phases.Line(0, Colour.BLUE)

    def judged(path):
        return told(phases.side_boundary(points, graph.edges, graph.faces(), path, line))

    name = "the boundary of the crossed faces"
    assert judged([0, 3, 2]) == judged([2, 3, 0]) == []
    assert judged([0, 3]) == [
        ("side-boundary", f"the edge from 3 to 2 is only in {name}", ((3, 2),), ())
    ]
    above_all = phases.side_boundary(
        points, graph.edges, graph.faces(), [0, 3], phases.Line(4, Colour.BLUE)
    )
    assert told(above_all)[0][1] == f"the edge from 0 to 3 is not in {name}"
    for p, q in ((0, 2), (0, 4)):
        reason = f"the side step from {p} to {q} is no edge on the positive side"
        assert judged([p, q])[0] == ("side-boundary", reason, (), ((p, q),))


def test_arrival_edges_and_locality():
    assert told(routes.arrives([0, 2, 3, 2], 1)) == [
        ("arrives", "the route from 0 to 1 comes back to 2", (), ((0, 2), (2, 3), (3, 2)))
    ]
    assert told(routes.arrives([0, 2, 3], 1))[0][1] == "the route from 0 to 1 stops at 3"
    assert told(routes.arrives([0, 2, 0], 1))[0][1] == "the route from 0 to 1 comes back to 0"
    assert told(routes.along_edges([[1], [0], []], [0, 1, 2])) == [
        ("along-edges", "the route steps from 1 to 2, which is not a neighbour", (), ((1, 2),))
    ]
    reason = "from 1 the router goes to 2, but to 5 when it sees every point"
    assert told(routes.local([0, 1, 2], {0: 1, 1: 5}.get)) == [
        ("local", reason, ((1, 5),), ((1, 2),))
    ]


@pytest.mark.parametrize("excess", [0, HAIR, F(1, 10**10), F(1, 10**7)])
@pytest.mark.parametrize("far", [2, 10**9, 10**20])
def test_bounds_are_decided_exactly(excess, far):
    positive = plane((0, 0), (1, SQRT3), (-1 - excess, SQRT3), (-far, -far))
    negative = plane((0, SQRT3), (0, 0), (-1 - excess, SQRT3), (1, SQRT3), (far, far))
    for points, path, bound in (
        (positive, [0, 2, 1], routes.POSITIVE_BOUND),
        (negative, [0, 2, 3, 1], routes.NEGATIVE_BOUND),
    ):
        found = list(routes.within_bound(points, path, bound))
        by_angle = list(routes.angle_bound(points, path, points is positive))
        assert len(found) == len(by_angle) == bool(excess)
    if excess == HAIR:
        edges = tuple(pairwise(path))
        reason = "the route from 0 to 1 has ratio 2.88675135, over 5/√3"
        assert (told(found), found[0].triangle) == ([("negative-bound", reason, (), edges)], (0, 1))
        reason = "the route from 0 to 1 is longer than its angle allows"
        assert told(by_angle) == [("angle-bound", reason, (), edges)]


def test_the_negative_bound_falls_with_the_angle():
    points = plane((F(1, 2), SQRT3), (0, 0), (1, SQRT3), (-1, SQRT3), (1 + HAIR, SQRT3))
    assert [len(list(routes.angle_bound(points, [0, n, 3, 1], False))) for n in (2, 4)] == [0, 1]


@pytest.mark.parametrize(
    ("family", "algorithm", "positive", "name"),
    [
        (Family(), None, True, "2"),
        (Family(), None, False, "5/√3"),
        (Family("theta"), None, False, "2"),
        (Family("theta"), "positive", False, "2"),
        (Family("theta"), "theta6-memoryless", False, "2"),
        (Family("theta"), "bose", False, "5/√3"),
        (Family("theta"), "theta", True, None),
        (Family("theta", 4), "theta4", True, "17"),
        (Family("theta", 5), None, True, None),
        (Family("theta", 7), "theta", True, "1/(1 - 2 sin(π/7))"),
        (Family("half", 8), None, True, None),
    ],
)
def test_which_bound_is_claimed(family, algorithm, positive, name):
    bound = routes.claimed_bound(Layout(family), algorithm, positive)
    assert (bound and bound.name) == name


def test_the_theta_bound_errs_upwards_and_barely():
    bound = routes.theta_bound(10)
    twice_sine = 1 - 1 / bound.value  # 2 sin 18° is the positive root of x² + x - 1
    assert bound.claim == "theta-bound"
    assert 0 < twice_sine * twice_sine + twice_sine - 1 < Surd(F(1, 2**250))


def lowest(points):
    return min(range(len(points)), key=lambda p: points[p].y)


@pytest.mark.parametrize(
    ("choose", "change"),
    [
        (lambda points: len(points) - 1, "the same points in another order"),
        (lambda points: min(range(5), key=lambda p: points[p].dot(points[p])), "translated points"),
        (
            lambda points: points.index((min if Plane(points).extent == 10 else max)(points)),
            "scaled points",
        ),
        (lowest, "points turned by 120°"),
    ],
)
@pytest.mark.parametrize("in_paths", [False, True])
def test_invariance(choose, change, in_paths):
    points = as_points([(1, 1), (4, -3), (-2, 0), (3, 5), (0, 7)])

    def solve(points, source, target):
        path = [source, choose(points), target]
        return ([], [[source], path]) if in_paths else (list(pairwise(path)), [])

    found = list(invariance(points, solve, Random(3), 6))
    assert {v.claim for v in found} == {"invariance"}
    assert found[0].reason().endswith(f"is not in the result on {change}")
    assert bool(list(invariance(points, solve, Random(3), 5))) == (choose is not lowest)


def test_invariance_tries_real_similarities():
    points, seen = as_points([(0, 0), (2, 0)]), []

    def solve(changed, source, target):
        seen.append((changed[source], changed[target] - changed[source]))
        return [], []

    assert not list(invariance(points, solve, Random(0), 6))
    original, reordered, (moved, same), (_, scaled), (_, turned) = seen
    assert original == reordered == (points[0], same)
    assert (moved.x.a.denominator, bool(moved.y.b)) == (7, True)
    assert (scaled.x != 2, scaled.y, turned) == (True, 0, Point.of(-1, SQRT3))


def test_directions():
    up = Direction(F(90))
    assert (up.degrees, up.left.degrees, up.right.degrees) == (90, 180, 0)
    assert (up.cos, up.sin) == pytest.approx((0, 1))


def test_one_point_has_an_extent_and_a_tiny_face_is_a_face():
    assert plane((5, 5)).extent == 1
    assert (
        len(structure.inner_faces(plane((0, 0), (HAIR, 0), (0, HAIR)), [(0, 1), (1, 2), (2, 0)]))
        == 1
    )


def test_a_far_detour_does_not_pass_for_the_distance():
    points = plane((0, 0), (1, 0), (-3, 0), (F(3, 2), 0))
    assert list(routes.within_bound(points, [0, 3, 1], routes.Bound("own", "1.9", Surd(F(19, 10)))))
    assert list(routes.within_bound(points, [0, 2, 1], routes.Bound("own", "6", Surd(6))))
    assert told(routes.arrives([0, 2, 2], 1))[0][1] == "the route from 0 to 1 comes back to 2"


def test_a_large_bound_is_broken_by_a_hair_too():
    for excess in (0, HAIR):
        points = plane((0, 0), (1, 0), (9 + excess, 0))
        assert bool(list(routes.within_bound(points, [0, 2, 1], routes.THETA4_BOUND))) == bool(
            excess
        )
