"""The strategies give what their names promise."""

from itertools import pairwise
from random import Random

import pytest
from hypothesis import find, given

from thetasix import InputError
from thetasix.check.coordinates import CoordinateRange, floats
from thetasix.check.inputs.levels import compared_directions, level_of
from thetasix.check.kinds.cones import inputs as generation
from thetasix.check.settings import EXACT, GENERAL, TIES, Settings
from thetasix.claims.layout import Layout
from thetasix.claims.plane import Plane
from thetasix.strategies import exact_point_sets, point_sets


def level(points, margin=1e-9):
    return level_of(Plane(points), Layout(), margin)


@given(exact_point_sets("general_position"))
def test_general_position_has_no_tie(points):
    assert level(points, 1e-12) == GENERAL


@given(exact_point_sets("on_boundaries", min_size=2, unique=True))
def test_points_on_boundaries_are_tied(points):
    assert level_of(Plane(points), Settings(k=12).layout, 1e-9) >= TIES


@given(point_sets(min_size=3, max_size=5, unique=True))
def test_sizes_and_types(points):
    assert 3 <= len(set(points)) == len(points) <= 5
    assert {type(c) for point in points for c in point} == {float}


@pytest.mark.parametrize(
    ("shape", "promise"),
    [
        ("triangular_lattice", lambda points: any(p.y.b for p in points) and level(points) == TIES),
        ("square_lattice", lambda points: level(points) == TIES),
        ("rounded_lattice", lambda points: level(points, 1e-12) == EXACT),
        ("off_boundaries", lambda points: level(points, 1e-12) == EXACT),
        ("collinear", lambda points: len(set(points)) > 2 == len({p.y for p in points}) + 1),
        ("extreme_scales", lambda points: any(0 < abs(float(p.x)) < 1e-308 for p in points)),
        ("extreme_scales", lambda points: any(abs(float(p.x)) > 1e307 for p in points)),
        ("clusters", lambda points: len(points) > 1 and float(Plane(points).extent) < 1e-6),
        ("circle", lambda points: len(set(points)) < len(points)),
    ],
)
def test_each_shape_can_keep_its_promise(shape, promise):
    assert promise(find(exact_point_sets(shape), promise, random=Random(0)))


def test_an_unknown_shape_is_refused():
    with pytest.raises(InputError, match="unknown shape 'hexagon'"):
        point_sets("hexagon")


@pytest.mark.parametrize(
    "options", [{}, {"margin": 1e-6}, {"integers": True}, {"kind": "yao", "k": 5, "first_ray": "7"}]
)
def test_general_inputs_keep_the_margin_and_come_near_it(options):
    settings = Settings(**options)
    generated = [
        p for seed in (1, 2) for p in generation.generated(settings, GENERAL, Random(seed))
    ]
    gaps = []
    for points in generated:
        xs, ys = zip(*(point.to_floats() for point in points), strict=True)
        extent = max(max(xs) - min(xs), max(ys) - min(ys))
        for axis in compared_directions(settings.layout):
            heights = sorted(x * axis.cos + y * axis.sin for x, y in zip(xs, ys, strict=True))
            gaps.append(min(b - a for a, b in pairwise(heights)) / extent)
    assert len(generated) == 2 * settings.inputs
    assert settings.margin <= min(gaps) < 5 * settings.margin
    assert max(map(len, generated)) >= 200


@pytest.mark.parametrize("wanted", [TIES, EXACT])
@pytest.mark.parametrize("integers", [False, True])
def test_the_other_levels_are_really_reached(wanted, integers):
    generated = list(
        generation.generated(Settings(inputs=20, integers=integers), wanted, Random(1))
    )
    # Two shapes of the ten are of level exact for their size alone.
    others = [points for points in generated if level(points) != wanted]
    assert len(generated) == 20
    assert len(others) <= 10 * (wanted == EXACT)
    assert not any(
        CoordinateRange.of(Settings(integers=integers)).suits(floats(ps)) for ps in others
    )
    assert all(len(set(points)) == len(points) for points in generated)
    assert not integers or all(c.a.denominator == 1 for ps in generated for p in ps for c in p)
