"""Theorem 9 and the two functions of ξ, derived by sympy from the lines that the phases follow."""

from functools import cache
from typing import NamedTuple

import sympy as sp

from proofs.analysis.phases import forward_ratio, side_ratio

PHI, XI = sp.symbols("phi xi", positive=True)
ANGLES = sp.Interval(sp.pi / 3, sp.pi / 2)


def direction(degrees):
    return sp.Matrix([sp.cos(sp.rad(degrees)), sp.sin(sp.rad(degrees))])


class Plan(NamedTuple):
    """The headings of a route's two phases, in degrees. The lower end of st is the origin."""

    upwards: bool
    first: int
    second: int


PLANS = {
    # Up the bisector of the blue cone, then along the side of the target's cone that this meets.
    "positive": Plan(upwards=True, first=90, second=60),
    "theta": Plan(upwards=True, first=90, second=60),
    # Along the green cone's lower ray, or its bisector; then down the near side of T_ts.
    "constant-memory": Plan(upwards=False, first=300, second=240),
    "memoryless": Plan(upwards=False, first=330, second=240),
}


def ends(algorithm):
    low, high = sp.zeros(2, 1), sp.Matrix([sp.cos(PHI), sp.sin(PHI)])
    return (low, high) if PLANS[algorithm].upwards else (high, low)


@cache
def legs(algorithm):
    """How far each phase goes."""
    (source, target), plan = ends(algorithm), PLANS[algorithm]
    headings = sp.Matrix.hstack(direction(plan.first), direction(plan.second))
    return tuple(sp.expand(headings.inv() * (target - source)))


def splitting_point(algorithm):
    return ends(algorithm)[0] + legs(algorithm)[0] * direction(PLANS[algorithm].first)


@cache
def curve(algorithm):
    """A phase that follows a bisector is a forward phase, and one that follows a ray a side phase.

    Θ6-routing follows a ray by forward steps in the two cones beside it (Remark 7).
    """
    along_ray = forward_ratio(sp.pi / 6) if algorithm == "theta" else side_ratio()
    ratios = (forward_ratio() if heading % 60 else along_ray for heading in PLANS[algorithm][1:])
    return sp.expand(sum(ratio * leg for ratio, leg in zip(ratios, legs(algorithm), strict=True)))


def mean(algorithm):
    return sp.integrate(curve(algorithm), (PHI, ANGLES.start, ANGLES.end)) / ANGLES.measure


def extreme(choose, wave):
    """The angle in ANGLES at which a·sin φ + b·cos φ is greatest (`max`) or least (`min`)."""
    a, b = wave.subs(PHI, sp.pi / 2), wave.subs(PHI, 0)
    if sp.expand(wave - a * sp.sin(PHI) - b * sp.cos(PHI)) != 0:
        raise ValueError(f"{wave} is not a wave")
    # The derivative vanishes where (cos φ, sin φ) is parallel to (b, a).
    stationary = (sp.atan2(sign * a.factor(), sign * b.factor()) for sign in (1, -1))
    candidates = [angle for angle in (ANGLES.start, ANGLES.end, *stationary) if angle in ANGLES]
    return choose(candidates, key=lambda angle: sp.expand(wave.subs(PHI, angle)))


def stretch(weight):
    """(weight·|apex w| + |w end|) / |apex end|, with the end at ξ from a unit triangle's corner w.

    The weight is 1 in Lemma 3, whose apex is s, and 2 in Lemma 4, whose apex is t.
    """
    corner = direction(60)
    end = corner + XI * direction(180)
    return (weight * corner.norm() + XI) / sp.sqrt(sp.expand(end.dot(end)))


def maximum(function, low, high):
    """The ξ from `low` to `high` at which a smooth function is greatest, and its value there."""
    stationary = sp.solve(sp.numer(sp.together(sp.diff(function, XI))), XI)
    candidates = [low, high, *(xi for xi in stationary if low < xi < high)]
    best = max(candidates, key=lambda xi: function.subs(XI, xi))
    return best, function.subs(XI, best)
