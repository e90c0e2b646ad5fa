"""One decision of each router of spec/routing.md, on plain coordinates."""

from __future__ import annotations

from thetasix.fast.arrays import NONE, XY, Compass, FloatRows
from thetasix.fast.compass import cone_directions
from thetasix.fast.guard import best_allowed
from thetasix.fast.jit import kernel
from thetasix.fast.phases import (
    SIX,
    cone_holding,
    forward_step,
    higher,
    locate,
    side_step,
    successor_in,
    theta_step,
    upwards,
)
from thetasix.fast.predicate import beyond, point_at
from thetasix.model.algorithms import RECORDS
from thetasix.model.family import Family
from thetasix.model.route import Case

KERNELS = (
    "memoryless", "constant-memory", "bose", "positive", "theta6-positive", "theta6-memoryless",
    "theta", "theta4", "guarded", "theta6-guarded",
)  # fmt: skip
MEMORYLESS = KERNELS.index("memoryless")
CONSTANT_MEMORY = KERNELS.index("constant-memory")
BOSE = KERNELS.index("bose")
POSITIVE = KERNELS.index("positive")
POSITIVE_ON_THETA6 = KERNELS.index("theta6-positive")
THETA6_MEMORYLESS = KERNELS.index("theta6-memoryless")
THETA = KERNELS.index("theta")
THETA4 = KERNELS.index("theta4")
GUARDED = KERNELS.index("guarded")
GUARDED_ON_THETA6 = KERNELS.index("theta6-guarded")

CASES = tuple(Case)
FORWARD = CASES.index(Case.FORWARD)
ONE_EMPTY = CASES.index(Case.ONE_EMPTY)
BOTH_EMPTY = CASES.index(Case.BOTH_EMPTY)
INTO_SMALLER = CASES.index(Case.INTO_SMALLER)
SOURCE_LINE = CASES.index(Case.SOURCE_LINE)
CROSSED_BOUNDARY = CASES.index(Case.CROSSED_BOUNDARY)
SHORTCUT = CASES.index(Case.SHORTCUT)
GREEDY = CASES.index(Case.GREEDY)
SWEEP = CASES.index(Case.SWEEP)
PAID = CASES.index(Case.PAID)


def router_code(family: Family, algorithm: str) -> int:
    """The `router` argument of `decide`."""
    return KERNELS.index(RECORDS[algorithm].on(family).fast)


@kernel
def decide(
    router: int,
    here: XY,
    target: XY,
    source: XY,
    candidates: FloatRows,
    compass: Compass,
    odd: bool,
) -> tuple[int, int, int]:
    """The chosen row or NONE, the case as an index of CASES, and a side step's line or NONE.

    `here` differs from the target. A router whose rule `needs_edges` must be shown just its
    neighbours; the others choose the same point from any larger set.
    """
    if router == THETA:
        return theta_step(here, target, candidates, compass), FORWARD, NONE
    if router == THETA4:
        return theta4(here, target, source, candidates, compass)
    if router in (POSITIVE, POSITIVE_ON_THETA6):
        return positive(here, target, source, candidates, odd, router == POSITIVE_ON_THETA6)
    if router not in (GUARDED, GUARDED_ON_THETA6):
        return by_corners(router, here, target, source, candidates, odd)
    whole = router == GUARDED_ON_THETA6
    plain = THETA6_MEMORYLESS if whole else MEMORYLESS
    safe, case, line = by_corners(plain, here, target, source, candidates, odd)
    best = NONE if safe == NONE else best_allowed(here, target, candidates, safe, line, odd, whole)
    return (safe, case, line) if best == safe else (best, PAID, NONE)


@kernel
def by_corners(
    router: int, here: XY, target: XY, source: XY, candidates: FloatRows, odd: bool
) -> tuple[int, int, int]:
    """The routers that look at the corner triangles."""
    i, is_positive = locate(here, target, odd)
    if is_positive:
        if router != THETA6_MEMORYLESS:
            return forward_step(here, candidates, i, odd), FORWARD, NONE
        odd = not odd

    larger = larger_corner(here, target, i, odd)
    smaller = 3 - i - larger
    in_larger = corner_successor(here, target, candidates, larger, odd)
    in_smaller = corner_successor(here, target, candidates, smaller, odd)
    if in_larger == NONE or in_smaller == NONE:
        line = larger if in_larger == NONE else smaller
        case = BOTH_EMPTY if in_larger == in_smaller else ONE_EMPTY
        return side_step(here, target, candidates, line, i, odd), case, line

    if router == THETA6_MEMORYLESS:
        return forward_step(here, candidates, i, not odd), FORWARD, NONE
    if router == CONSTANT_MEMORY:
        line = larger_corner(source, target, i, odd)
        return side_step(here, source, candidates, line, i, odd), SOURCE_LINE, line
    if router == BOSE:
        chosen = shortcut(here, target, candidates, i, odd)
        if chosen != NONE:
            return chosen, SHORTCUT, NONE
    return in_smaller, INTO_SMALLER, NONE


@kernel
def positive(
    here: XY, target: XY, source: XY, candidates: FloatRows, odd: bool, either_half: bool
) -> tuple[int, int, int]:
    colour, positive_at_source = locate(source, target, odd)
    if not positive_at_source:
        if not either_half:
            return NONE, FORWARD, NONE
        odd = not odd
    i, is_positive = locate(here, target, odd)
    if is_positive:
        return forward_step(here, candidates, i, odd), FORWARD, NONE
    if i == colour:  # past the target, where no walk from this source comes
        return NONE, CROSSED_BOUNDARY, NONE
    line = 3 - colour - i
    return side_step(here, target, candidates, line, i, odd), CROSSED_BOUNDARY, line


@kernel
def theta4(
    here: XY, target: XY, source: XY, candidates: FloatRows, compass: Compass
) -> tuple[int, int, int]:
    facing = 1 - cone_holding(source, target, compass) % 2
    if beyond(here, target, compass, cone_directions(4, facing)[0]):
        facing += 2
    row = successor_in(here, candidates, compass, facing)
    bisector = cone_directions(4, facing)[0]
    if row != NONE and beyond(target, point_at(candidates, row), compass, bisector):
        return row, SWEEP, NONE
    return theta_step(here, target, candidates, compass), GREEDY, NONE


@kernel
def larger_corner(apex: XY, target: XY, i: int, odd: bool) -> int:
    """For j = i + 1 and k = i + 2, h[j] - h[k] grows in the direction 30° clockwise of j's."""
    j, k = (i + 1) % 3, (i + 2) % 3
    return j if beyond(target, apex, SIX, upwards(j, odd) - 2) else k


@kernel
def corner_successor(here: XY, target: XY, candidates: FloatRows, colour: int, odd: bool) -> int:
    """The successor in a colour, or NONE if that corner triangle is empty."""
    row = forward_step(here, candidates, colour, odd)
    if row == NONE or higher(point_at(candidates, row), target, colour, odd):
        return NONE
    return row


@kernel
def shortcut(here: XY, target: XY, candidates: FloatRows, i: int, odd: bool) -> int:
    """The lowest in i of the candidates between here and the target in both other colours."""
    j, k = (i + 1) % 3, (i + 2) % 3
    best = NONE
    for row in range(len(candidates)):
        q = point_at(candidates, row)
        if (
            higher(q, here, j, odd)
            and higher(q, here, k, odd)
            and not (higher(q, target, j, odd) or higher(q, target, k, odd))
            and (best == NONE or higher(point_at(candidates, best), q, i, odd))
        ):
            best = row
    return best
