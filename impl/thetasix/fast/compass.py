"""The directions that k cones need: 4k of them, 90°/k apart, numbered from the +x axis."""

from __future__ import annotations

from fractions import Fraction
from functools import cache

import numpy as np

from thetasix.exact.angles import scaled_cos_sin
from thetasix.fast.arrays import Compass
from thetasix.fast.jit import inline_kernel

BITS = 160

_made: list[tuple[int, Fraction]] = []


@cache
def compass_for(k: int, start: Fraction = Fraction(0)) -> Compass:
    """A row for each direction: its cosine and sine as doubles, then what they fall short by.

    Direction 0 is at `start` degrees, less than 90/k. The axes and the diagonals are written with
    0 and ±1, which is exact. Only signs and the order of projections are used, so the length of a
    row does not matter. The last column has the compass's own number, for `degrees_of`.
    """
    _made.append((k, start))
    number = _made.index((k, start))
    quadrant = [_row(start + Fraction(90 * step, k)) for step in range(k)]
    rows = []
    for _ in range(4):
        rows += [(*row, number) for row in quadrant]
        quadrant = [(-sin, cos, -sin_rest, cos_rest) for cos, sin, cos_rest, sin_rest in quadrant]
    compass = np.array(rows)
    compass.flags.writeable = False
    return compass


def degrees_of(direction: int, compass_number: int) -> Fraction:
    k, start = _made[compass_number]
    return start + Fraction(90 * direction, k)


def _row(degrees: Fraction) -> tuple[float, float, float, float]:
    if degrees in (0, 45):
        return 1.0, float(degrees == 45), 0.0, 0.0
    bits = BITS + degrees.denominator.bit_length()  # close to an axis, one of the two is tiny
    cos, sin = (Fraction(scaled, 2**bits) for scaled in scaled_cos_sin(degrees, bits))
    cos_rest, sin_rest = (float(x - Fraction(float(x))) for x in (cos, sin))
    return float(cos), float(sin), cos_rest, sin_rest


@inline_kernel
def cone_directions(k: int, cone: int) -> tuple[int, int, int]:
    """The bisector of a cone, and the inward normals of its clockwise and its other ray."""
    bisector = k + 4 * cone
    return wrapped(bisector, k), wrapped(bisector - 2 + k, k), wrapped(bisector + 2 - k, k)


@inline_kernel
def wrapped(direction: int, k: int) -> int:
    """From less than two turns to less than one, without the cost of a division."""
    return direction if direction < 4 * k else direction - 4 * k
