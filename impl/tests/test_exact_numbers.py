"""The reference's arithmetic, against mpmath and against cases worked out on paper."""

import math
import operator
from decimal import Decimal
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from thetasix import InputError
from thetasix.exact import SQRT3, Length, Point, Surd
from thetasix.exact.angles import field_vector, projection_sign, scaled_cos_sin
from thetasix.exact.point import as_points, first_occurrences
from thetasix.exact.surd import sign_of_products

quickly = settings(max_examples=40, derandomize=True, deadline=None, phases=[Phase.generate])
fractions = st.builds(F, st.integers(-60, 60), st.integers(1, 12))
surds = st.builds(Surd, fractions, fractions)
mp = mpmath.mp.clone()
mp.dps = 200


def real(number):
    a, b = number.a, number.b
    return mp.mpf(a.numerator) / a.denominator + mp.sqrt(3) * b.numerator / b.denominator


def tiny(power):
    """(2 - √3)^power, whose two terms nearly cancel."""
    return math.prod([2 - SQRT3] * power, start=Surd(1))


@quickly
@given(surds, surds, surds, surds)
def test_the_sign_of_two_products(a, b, c, d):
    assert sign_of_products(a, b, c, d) == (a * b + c * d).sign()
    assert sign_of_products(a, b, -b, a) == 0
    assert sign_of_products(a, b, tiny(40) - b, a) == a.sign()


@quickly
@given(surds, surds)
def test_field_operations_and_order(x, y):
    for mine, theirs in ((x + y, real(x) + real(y)), (x - y, real(x) - real(y))):
        assert abs(real(mine) - theirs) < 1e-150
    assert abs(real(x * y) - real(x) * real(y)) < 1e-150
    assert not y or x / y * y == x
    for compare in (operator.lt, operator.le, operator.gt, operator.ge, operator.eq):
        assert compare(x, y) == compare(real(x), real(y))
    assert (x < x, x <= x, x > x, x >= x) == (False, True, False, True)
    assert (x.sign(), math.floor(x), float(x)) == (
        mp.sign(real(x)),
        mp.floor(real(x)),
        float(real(x)),
    )
    assert (real(abs(x)), real(-x), bool(x)) == (abs(real(x)), -real(x), real(x) != 0)
    assert (x * x).square_root() == abs(x)


def test_surds_mix_with_rationals():
    assert (1 - SQRT3, 3 / SQRT3, 2 * SQRT3, F(1, 2) + SQRT3) == (
        Surd(1, -1), SQRT3, Surd(0, 2), Surd(F(1, 2), 1),
    )  # fmt: skip
    assert {Surd(F(1, 2)), F(1, 2), 0.5} == {0.5}
    assert len({hash(Surd(1, n)) for n in range(5)}) == 5
    assert Surd(1, 1) != 1 != Surd(2)
    assert Surd(F(1, 2), F(1, 2)) not in (Surd(1, 1), Surd(F(1, 2), 1), Surd(1, F(1, 2)))
    assert Surd() == 0
    assert (Surd(F(1, 2), F(1, 3)).a, Surd(F(1, 2), F(1, 3)).b) == (F(1, 2), F(1, 3))
    assert Surd(1, F(1, 2)).square_root() == Surd(F(1, 2), F(1, 2))
    with pytest.raises(ZeroDivisionError, match=r"^division by zero$"):
        SQRT3 / 0


@pytest.mark.parametrize("power", [1, 20, 33, 70])
def test_cancellation_loses_nothing(power):
    assert tiny(power) > 0 > -tiny(power)
    assert float(tiny(power)) == float((2 - mp.sqrt(3)) ** power)
    assert (math.floor(tiny(power)), math.floor(-tiny(power))) == (0, -1)


@pytest.mark.parametrize(
    "number", [Surd(2), Surd(-4), SQRT3, 2 + SQRT3, Surd(-4, -2), Surd(F(1, 2))]
)
def test_what_is_no_square(number):
    assert number.square_root() is None


@pytest.mark.parametrize(
    ("number", "text", "code"),
    [
        (Surd(F(-1, 2)), "-1/2", "Surd(Fraction(-1, 2))"),
        (SQRT3, "√3", "Surd(0, 1)"),
        (-SQRT3 / 2, "-√3/2", "Surd(0, Fraction(-1, 2))"),
        (Surd(5, F(-2, 7)), "5-2√3/7", "Surd(5, Fraction(-2, 7))"),
        (Surd(1, 2), "1+2√3", "Surd(1, 2)"),
    ],
)
def test_text(number, text, code):
    assert (str(number), repr(number)) == (text, code)


def test_points_take_any_real_numbers_exactly():
    rows = [(0.1, Decimal("0.1")), [np.float32(0.5), np.int64(2**62 + 1)], Point(SQRT3, Surd(1))]
    assert [tuple(p) for p in as_points(rows)] == [(F(0.1), F(1, 10)), (0.5, 2**62 + 1), (SQRT3, 1)]
    assert first_occurrences(as_points([(0, 1), (2, 3), (-0.0, 1.0), (2, 3)])) == [0, 1, 0, 1]
    p, q = Point.of(1, 2), Point.of(4, SQRT3)
    assert (str(p + q), str(q - p), (p * 3).to_floats()) == ("(5, 2+√3)", "(3, -2+√3)", (3, 6))
    assert (p.dot(q), p.cross(q), p.squared_distance(q)) == (Surd(4, 2), Surd(-8, 1), Surd(16, -4))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([(0, 0), (1, math.nan)], "row 1: nan is not a finite number"),
        ([(math.inf, 0)], "row 0: inf is not a finite number"),
        ([("1", 0)], "row 0: '1' is not a finite number"),
        ([(1, 2, 3)], "row 0: (1, 2, 3) is not a pair (x, y)"),
        ([7], "row 0: 7 is not a pair (x, y)"),
        (7, "points must be pairs (x, y), not int"),
    ],
)
def test_bad_points_are_refused_by_row(rows, message):
    with pytest.raises(InputError) as refusal:
        as_points(rows)
    assert str(refusal.value) == message


def roots(*squares):
    return Length(Surd(1) * square for square in squares)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (roots(2, 8), roots(18)),
        (roots(2, 2, 5, 5), roots(20, 8)),
        (roots(2 + SQRT3), roots(F(1, 2), F(3, 2))),
        (roots(1, 3), Length.of(1 + SQRT3)),
        (roots(0), Length.of(0)),
    ],
)
@pytest.mark.parametrize("hair", [1, F(1, 10**38), F(1, 10**77), F(1, 10**200)])
def test_equal_lengths_are_equal_and_a_hair_more_is_more(one, other, hair):
    assert one == other
    assert not one < other
    assert (one + roots(hair)).compare(other) == 1
    assert one.compare(other + roots(hair)) == -1
    assert one < other + roots(hair) != one
    assert one != 0


@quickly
@given(st.lists(surds, max_size=5), st.lists(surds, max_size=5), st.sampled_from([1, F(1, 2**125)]))
def test_lengths_against_mpmath(first, second, scale):
    lengths = [Length(abs(x) * scale for x in squares) for squares in (first, second)]
    one, other = (mp.fsum(mp.sqrt(real(x)) for x in length.squares) for length in lengths)
    assert lengths[0].compare(lengths[1]) == (
        mp.sign(one - other) if abs(one - other) > 1e-150 else 0
    )
    assert float(lengths[0]) == pytest.approx(float(one), rel=2**-52, abs=0)


def test_lengths_of_paths_and_of_numbers():
    assert Length.of_path(as_points([(0, 0), (1, 1), (3, 3)])) == roots(18)
    assert roots(8, 32).over_distance(Point.of(1, 1), Point.of(2, 2)) == Length.of(6) == roots(36)
    assert Length.of(0) == Length()


def test_lengths_at_the_ends_of_the_doubles():
    assert float(Length.of(F(5e-324))) == 5e-324
    assert float(Length.of(10**309)) == math.inf
    assert (repr(roots(2, SQRT3)), repr(Length())) == ("√(2) + √(√3)", "0")
    with pytest.raises(ValueError, match="a length cannot be -1/2"):
        Length.of(F(-1, 2))


@pytest.mark.parametrize("degrees", [F(0), F(18), F(360, 7), F(-100), F(359), F(725)])
@pytest.mark.parametrize("bits", [8, 64, 500])
def test_cosine_and_sine_keep_their_error_bound(degrees, bits):
    angle = mp.pi * degrees.numerator / degrees.denominator / 180
    cosine, sine = scaled_cos_sin(degrees, bits)
    assert abs(cosine - mp.cos(angle) * 2**bits) < 2
    assert abs(sine - mp.sin(angle) * 2**bits) < 2


@pytest.mark.parametrize("degrees", range(-30, 400, 15))
def test_multiples_of_15_degrees_are_in_the_field(degrees):
    x, y = field_vector(F(degrees))
    assert math.degrees(math.atan2(y, x)) % 360 == pytest.approx(degrees % 360)
    signs = [projection_sign(Point(x, y), F(degrees + turn)) for turn in (0, 89, 90, 91, 180)]
    assert signs == [1, 1, 0, -1, -1]


@pytest.mark.parametrize("digits", [3, 18, 19, 20, 40, 150])
@pytest.mark.parametrize("degrees", [18, 100, 250])
def test_other_directions_are_decided_however_close(digits, degrees):
    angle = mp.pi * degrees / 180
    x = -int(mp.sin(angle) * 10**digits)
    y = int(mp.floor(-x / mp.tan(angle)))
    side = 1 if degrees < 180 else -1
    assert [projection_sign(Point.of(x, y + n), F(degrees)) for n in (0, 1)] == [-side, side]
    assert projection_sign(Point.of(0, 0), F(degrees)) == 0
    assert [projection_sign(Point.of(*v), F(18)) for v in ((1, -1), (-1, 1), (0, 1))] == [1, -1, 1]


def test_a_root_that_comes_several_times_cancels_its_multiple():
    parts, whole = Length([Surd(2), Surd(8), Surd(8)]), Length([Surd(50)])
    assert parts.compare(whole) == whole.compare(parts) == 0


def test_a_plain_number_can_be_taken_from_a_surd():
    assert Surd(-2, 1) == SQRT3 - 2
    assert SQRT3 - F(1, 2) == Surd(F(-1, 2), 1)
