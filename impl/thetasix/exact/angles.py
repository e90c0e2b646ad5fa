"""The exact sign of a projection on a direction that is given in degrees from the +x axis."""

from fractions import Fraction
from functools import cache

from thetasix.exact.point import Point
from thetasix.exact.surd import SQRT3, Surd, sign_of_products

_TANGENTS = (Surd(0), 2 - SQRT3, SQRT3 / 3, Surd(1), SQRT3, 2 + SQRT3)  # of 0°, 15°, ..., 75°


@cache
def field_vector(degrees: Fraction) -> Point | None:
    """A vector (not of unit length) in this direction, if Q(√3) has one.

    The tangent of a rational angle lies in the field exactly at the multiples of 15°.
    """
    if degrees % 15:
        return None
    quarter_turns, rest = divmod(degrees % 360, 90)
    vector = Point(Surd(1), _TANGENTS[rest // 15])
    for _ in range(quarter_turns):
        vector = Point(-vector.y, vector.x)
    return vector


def projection_sign(vector: Point, degrees: Fraction) -> int:
    """1, 0 or -1 as `vector` points along, square to or against the direction."""
    x, y, bits = vector.x, vector.y, 64
    while True:
        corners = _corners(degrees.as_integer_ratio(), bits)
        sign = sign_of_products(x, corners[0].x, y, corners[0].y)
        for corner in corners[1:]:
            if sign_of_products(x, corner.x, y, corner.y) != sign:
                break
        else:
            return sign
        # No vector of the field but zero is square to this direction, so refining ends.
        bits *= 2


@cache
def _corners(degrees: tuple[int, int], bits: int) -> tuple[Point, ...]:
    """Of a box around a vector in this direction; or that vector alone, if the field has one."""
    if (direction := field_vector(Fraction(*degrees))) is not None:
        return (direction,)
    cosine, sine = scaled_cos_sin(Fraction(*degrees), bits)
    return tuple(Point.of(cosine + dx, sine + dy) for dx in (-2, 2) for dy in (-2, 2))


@cache
def scaled_cos_sin(degrees: Fraction, bits: int) -> tuple[int, int]:
    """The cosine and the sine times 2^bits, each less than 2 away from the true value."""
    # The series have O(bits) terms, and each roundoff grows by less than e^(2π) < 2^10.
    guard = 32 + 2 * bits.bit_length()
    one = 1 << (bits + guard)
    pi = 16 * _arctan_of_inverse(5, one) - 4 * _arctan_of_inverse(239, one)  # Machin's formula
    angle = pi * (degrees % 360) // 180
    sums = [0, 0, 0, 0]  # the terms of exp(i·angle) that carry 1, i, -1 and -i
    term, power = one, 0
    while term:
        sums[power % 4] += term
        power += 1
        term = term * angle // (one * power)
    return (sums[0] - sums[2]) >> guard, (sums[1] - sums[3]) >> guard


def _arctan_of_inverse(n: int, one: int) -> int:
    """arctan(1/n) in fixed point, by its series."""
    total, power, divisor = 0, one // n, 1
    while power:
        total += power // divisor if divisor % 4 == 1 else -(power // divisor)
        power //= n * n
        divisor += 2
    return total
