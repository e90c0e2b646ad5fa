"""The guard's two questions in unbounded integers, for when its filters are unsure."""

from __future__ import annotations

from thetasix.exact.length import Length
from thetasix.exact.point import Point
from thetasix.exact.surd import SQRT3, Surd
from thetasix.fast.arrays import NONE, XY
from thetasix.fast.jit import kernel

HALF_WEIGHTS, THETA6_WEIGHTS = (10, 11, 1), (20, 21, 0)
"""Of the step, of the distance left, and of the middle rise."""


@kernel
def slack_sign(here: XY, there: XY, target: XY, line: int, odd: bool, whole: bool) -> int:
    """The sign of Φ(here) - B(there) - |here there|. `line` is that of the memoryless step."""
    u, q, t = (Point.of(*p) for p in (here, there, target))
    rises = _rises(u, t, odd)
    funds = _budget(rises, whole) if line == NONE else 2 * max(map(abs, rises)) - abs(rises[line])
    room = funds - _budget(_rises(q, t, odd), whole)
    return (4 * room * abs(room) - 3 * u.squared_distance(q)).sign()


@kernel
def score_sign(here: XY, one: XY, other: XY, target: XY, odd: bool, whole: bool) -> int:
    """The sign of the score of `one` less that of `other`."""
    u, p, q, t = (Point.of(*xy) for xy in (here, one, other, target))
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
