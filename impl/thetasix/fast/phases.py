"""The bare steps, on plain coordinates. Each returns a row of `candidates`, or NONE.

Colours are 0, 1 and 2, and `odd` picks the half. The candidates may be the neighbours or any larger
set of the points, `here` included.
"""

from __future__ import annotations

from thetasix.fast.arrays import NONE, XY, Compass, FloatRows
from thetasix.fast.compass import compass_for, cone_directions, wrapped
from thetasix.fast.jit import inline_kernel, kernel
from thetasix.fast.predicate import beyond, point_at

SIX = compass_for(6)


@inline_kernel
def upwards(colour: int, odd: bool) -> int:
    """The direction of SIX in which a colour's height grows."""
    return wrapped(6 + 8 * colour + (12 if odd else 0), 6)


@kernel
def higher(p: XY, q: XY, colour: int, odd: bool) -> bool:
    return beyond(p, q, SIX, upwards(colour, odd))


@kernel
def locate(here: XY, target: XY, odd: bool) -> tuple[int, bool]:
    """The colour of the cone that holds the target, and whether that cone is positive."""
    blue, red = higher(target, here, 0, odd), higher(target, here, 1, odd)
    if blue == red:
        return 2, not blue
    if higher(target, here, 2, odd) == red:
        return 0, blue
    return 1, red


@kernel
def forward_step(here: XY, candidates: FloatRows, colour: int, odd: bool) -> int:
    """To the successor in a colour."""
    return successor_in(here, candidates, SIX, (2 * colour + (3 if odd else 0)) % 6)


@kernel
def side_step(here: XY, anchor: XY, candidates: FloatRows, line: int, away: int, odd: bool) -> int:
    """Along the level line of colour `line` through the anchor, away from the colour `away`."""
    behind, across, third = upwards(away, odd), upwards(line, odd), upwards(3 - line - away, odd)
    best = NONE
    for row in range(len(candidates)):
        q = point_at(candidates, row)
        allowed = beyond(here, q, SIX, behind) & (not beyond(q, anchor, SIX, across))
        if allowed and (best == NONE or beyond(point_at(candidates, best), q, SIX, third)):
            best = row
    return best


@kernel
def theta_step(here: XY, target: XY, candidates: FloatRows, compass: Compass) -> int:
    """Θ_k-routing, with `compass_for(k)`: to the successor in the cone that holds the target."""
    cone = cone_holding(here, target, compass)
    return NONE if cone == NONE else successor_in(here, candidates, compass, cone)


@kernel
def cone_holding(here: XY, target: XY, compass: Compass) -> int:
    """NONE if the two points are one."""
    k = len(compass) // 4
    for cone in range(k):
        _, right, left = cone_directions(k, cone)
        if beyond(target, here, compass, right) and beyond(target, here, compass, left):
            return cone
    return NONE


@kernel
def successor_in(here: XY, candidates: FloatRows, compass: Compass, cone: int) -> int:
    bisector, right, left = cone_directions(len(compass) // 4, cone)
    best = NONE
    for row in range(len(candidates)):
        q = point_at(candidates, row)
        # Asking both costs less than a branch that goes either way.
        inside = beyond(q, here, compass, right) & beyond(q, here, compass, left)
        if inside and (best == NONE or beyond(point_at(candidates, best), q, compass, bisector)):
            best = row
    return best
