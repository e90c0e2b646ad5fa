"""The guard's two questions in unbounded integers, for when its filters are unsure."""

from __future__ import annotations

from typing import TypeAlias

from thetasix.exact.length import Length
from thetasix.exact.point import Point
from thetasix.exact.surd import SQRT3, Surd
from thetasix.fast.arrays import NONE, XY, Segment
from thetasix.fast.jit import compiled_as

Ground: TypeAlias = tuple[int, bool, bool]
"""The line of the memoryless step or NONE, whether the half is odd, and whether it is all Θ6."""

HALF_WEIGHTS, THETA6_WEIGHTS = (10, 11, 1), (20, 21, 0)
"""Of the step, of the distance left, and of the middle rise."""


@compiled_as("sign_from_python")
def slack_sign(ends: Segment, there: XY, ground: Ground) -> int:
    """The sign of Φ(u) - B(q) - |uq|, where `ends` are u and the target."""
    line, odd, whole = ground
    u, t, q = (Point.of(*p) for p in (*ends, there))
    rises = _rises(u, t, odd)
    funds = _budget(rises, whole) if line == NONE else 2 * max(map(abs, rises)) - abs(rises[line])
    room = funds - _budget(_rises(q, t, odd), whole)
    return (4 * room * abs(room) - 3 * u.squared_distance(q)).sign()


@compiled_as("sign_from_python")
def score_sign(ends: Segment, rivals: Segment, ground: Ground) -> int:
    """The sign of the score of the first of two neighbours less that of the second."""
    _, odd, whole = ground
    u, t, p, q = (Point.of(*xy) for xy in (*ends, *rivals))
    step, left, tilt = THETA6_WEIGHTS if whole else HALF_WEIGHTS
    first, second = (
        [step**2 * u.squared_distance(v), left**2 * v.squared_distance(t)] for v in (p, q)
    )
    gap = tilt * (sorted(_rises(p, t, odd))[1] - sorted(_rises(q, t, odd))[1])
    if first == second:  # mirror images, which a grid is full of
        return gap.sign()
    (first if gap > 0 else second).append(gap * gap)
    return Length(first).compare(Length(second))


def _rises(p: Point, q: Point, odd: bool) -> list[Surd]:
    x, y = p - q if odd else q - p
    red = (SQRT3 * x + y) / -2
    return [y, red, -red - y]


def _budget(rises: list[Surd], whole: bool) -> Surd:
    low, middle, high = sorted(rises)
    return 2 * max(high, -low) + (-abs(middle) if whole else middle)
