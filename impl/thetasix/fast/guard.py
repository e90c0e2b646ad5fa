"""The guard of spec/routing.md: floating point where it is sure, and else `guard_exactly`.

Vectors are taken from the current vertex and scaled by a power of two. Every quantity is a sum of
at most 50 times the size of those vectors, after a dozen roundings, so DOUBT times that size bounds
its error. Scaling keeps the size above 2⁻⁴⁷⁵, where underflow adds less; an overflow is unsure.
"""

from __future__ import annotations

import math

from thetasix.fast.arrays import NONE, XY, FloatRows
from thetasix.fast.estimates import safe_scale, scaled_difference
from thetasix.fast.guard_exactly import HALF_WEIGHTS, THETA6_WEIGHTS, score_sign, slack_sign
from thetasix.fast.jit import inline_kernel, kernel
from thetasix.fast.phases import higher, locate
from thetasix.fast.predicate import point_at

DOUBT = 2.0**-42
HALF_ROOT3 = math.sqrt(3) / 2


@kernel
def best_allowed(
    here: XY, target: XY, candidates: FloatRows, safe: int, line: int, odd: bool, whole: bool
) -> int:
    """The row of least score. `safe` and `line` are the memoryless step's; `whole` means Θ6."""
    scale = safe_scale(abs(target[0] - here[0]) + abs(target[1] - here[1]))
    goal = vector(here, target, scale, odd)
    best = safe
    least, least_doubt = rough_score(
        vector(here, point_at(candidates, safe), scale, odd), goal, whole
    )
    for row in range(len(candidates)):
        q = point_at(candidates, row)
        score, doubt = rough_score(vector(here, q, scale, odd), goal, whole)
        rival = point_at(candidates, best)
        if score - least > doubt + least_doubt or q == rival:
            continue
        if is_paid_for(here, q, target, line, odd, whole) and (
            least - score > doubt + least_doubt or wins_closely(here, q, rival, target, odd, whole)
        ):
            best, least, least_doubt = row, score, doubt
    return best


@kernel
def is_paid_for(here: XY, there: XY, target: XY, line: int, odd: bool, whole: bool) -> bool:
    """Whether |here there| + B(there) ≤ Φ(here)."""
    scale = safe_scale(abs(target[0] - here[0]) + abs(target[1] - here[1]))
    (x, y), (dx, dy) = vector(here, target, scale, odd), vector(here, there, scale, odd)
    if line == NONE:
        funds = budget(x, y, whole)
    else:
        along = y if line == 0 else HALF_ROOT3 * x + (y if line == 1 else -y) / 2
        funds = 2 * extreme_and_middle(x, y)[0] - abs(along)
    slack = funds - budget(x - dx, y - dy, whole) - HALF_ROOT3 * math.sqrt(dx * dx + dy * dy)
    if DOUBT * (abs(x) + abs(y) + abs(dx) + abs(dy)) < abs(slack) < math.inf:
        return slack > 0
    return slack_sign((here, target), there, (line, odd, whole)) >= 0


@kernel
def wins_closely(here: XY, one: XY, other: XY, target: XY, odd: bool, whole: bool) -> bool:
    sign = score_sign((here, target), (one, other), (NONE, odd, whole))
    if sign != 0:
        return sign < 0
    colour, is_positive = locate(here, target, odd)
    return higher(other, one, colour, odd) == is_positive


@inline_kernel
def rough_score(step: XY, goal: XY, whole: bool) -> tuple[float, float]:
    """And a bound on its error, which is infinite after an overflow."""
    (dx, dy), x, y = step, goal[0] - step[0], goal[1] - step[1]
    per_step, per_left, tilt = THETA6_WEIGHTS if whole else HALF_WEIGHTS
    score = per_step * math.sqrt(dx * dx + dy * dy) + per_left * math.sqrt(x * x + y * y)
    # The score is no less than ten times either vector, so it serves as their size.
    return score + tilt * extreme_and_middle(x, y)[1], DOUBT * score


@inline_kernel
def budget(x: float, y: float, whole: bool) -> float:
    extreme, middle = extreme_and_middle(x, y)
    return 2 * extreme + (-abs(middle) if whole else middle)


@inline_kernel
def extreme_and_middle(x: float, y: float) -> tuple[float, float]:
    """Of the three rises along a vector: the greatest in size, and the middle one."""
    across = HALF_ROOT3 * abs(x)
    low, high = min(y, -across - y / 2), max(y, across - y / 2)
    return max(high, -low), -high - low


@inline_kernel
def vector(p: XY, q: XY, scale: float, odd: bool) -> XY:
    """From p to q, turned round in the odd half."""
    if scale == 1:
        x, y = q[0] - p[0], q[1] - p[1]
    else:
        x, y = scaled_difference(q[0], p[0], scale)[0], scaled_difference(q[1], p[1], scale)[0]
    return (-x, -y) if odd else (x, y)
