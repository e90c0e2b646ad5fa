"""For each router, what holds at every vertex of its walk, and how much length may remain.

A potential is in units of 2/√3, and is 0 at the target. Nothing here is trusted: a wrong
invariant or potential can only make a proof fail.
"""

from functools import cache, partial

import z3

from thetasix import Colour
from thetasix.exact.heights import other_colours
from thetasix.prove.pointset import ANY
from thetasix.prove.potential import State
from thetasix.prove.terms import (
    first_of,
    greatest,
    in_corner,
    in_negative_cone,
    in_positive_cone,
    is_positive,
    least,
    rise,
)

ORDERS = [(i, *pair) for i in Colour for pair in (other_colours(i), other_colours(i)[::-1])]
"""The six ways to name the colours i, j and k."""


@cache
def budget(here, target):
    """A + max(a, b) to a positive target and 2A + min(a, b) to a negative one."""
    return _table(here, target, dict.fromkeys(Colour, z3.BoolVal(False)))


@cache
def theta6_budget(here, target):
    """A + max(a, b) to any target."""
    return least(budget(here, target), budget(*_flipped(here, target)))


def memoryless(exists, source, here, target):
    return State(z3.BoolVal(True), _table(here, target, _empty_corners(exists, here, target)))


def theta6_memoryless(exists, source, here, target):
    """The lesser of the two halves' potentials. Only the negative half has corner triangles."""
    odd = is_positive(here, target)
    empty = _empty_corners_in_half(odd, exists, here, target)
    negative = _in_half(odd, partial(_table, empty=empty), here, target)
    return State(z3.BoolVal(True), least(negative, theta6_budget(here, target)))


def positive(exists, source, here, target):
    return _two_phases(source, here, target, _empty_corners(exists, here, target))


def positive_on_theta6(exists, source, here, target):
    odd = z3.Not(is_positive(source, target))
    empty = _empty_corners_in_half(odd, exists, here, target)
    in_odd = _two_phases(*_flipped(source, here, target), empty)
    in_even = _two_phases(source, here, target, empty)
    return State(*(z3.If(odd, *parts) for parts in zip(in_odd, in_even, strict=True)))


def constant_memory(exists, source, here, target):
    """While neither corner is empty, the walk is on the side path of the source's line j."""
    empty = _empty_corners(exists, here, target)
    on_path = _empty_corners(exists, here, source)
    stuck, first_phase = [], []
    for i, j, k in ORDERS:
        neither_empty = z3.And(in_negative_cone(here, target, i), z3.Not(z3.Or(empty[j], empty[k])))
        following = z3.And(
            neither_empty,
            in_negative_cone(source, target, i),
            target[k] - source[k] < target[j] - source[j],
            here[i] <= source[i],
            here[j] <= source[j],
            on_path[j],
        )
        stuck.append(neither_empty)
        first_phase.append((following, _along(here, target, j, k) + rise(target, source, i)))
    invariant = z3.Implies(z3.Or(*stuck), z3.Or(*(holds for holds, _ in first_phase)))
    return State(invariant, first_of(first_phase, _table(here, target, empty)))


def none_below(exists, here, anchor, colour):
    """Whether `here` has no successor of this colour on the positive side of the anchor's line."""
    return z3.Not(exists(in_corner(here, anchor, ANY, colour)))


def _empty_corners(exists, here, anchor):
    return {colour: none_below(exists, here, anchor, colour) for colour in Colour}


def _empty_corners_in_half(odd, exists, here, target):
    inside = {c: _in_half(odd, partial(in_corner, colour=c), here, target, ANY) for c in Colour}
    return {colour: z3.Not(exists(inside[colour])) for colour in Colour}


def _two_phases(source, here, target, empty):
    """The target stays in the cone k, until a line j is crossed whose corner is then empty."""
    phases = []
    for i, j, k in ORDERS:
        began_in_k = in_positive_cone(source, target, k)
        forward = z3.And(began_in_k, in_positive_cone(here, target, k))
        side = z3.And(began_in_k, in_negative_cone(here, target, i), empty[j])
        phases += [(forward, budget(here, target)), (side, _along(here, target, j, k))]
    return State(z3.Or(*(holds for holds, _ in phases)), first_of(phases, z3.RealVal(0)))


def _table(here, target, empty):
    rows = []
    for i in Colour:
        j, k = other_colours(i)
        a, b = rise(here, target, j), rise(here, target, k)
        by_emptiness = [
            (z3.And(empty[j], empty[k]), a + b + least(a, b)),
            (empty[j], _along(here, target, j, k)),
            (empty[k], _along(here, target, k, j)),
        ]
        rows += [
            (in_positive_cone(here, target, i), -a - b + greatest(-a, -b)),
            (in_negative_cone(here, target, i), first_of(by_emptiness, 2 * (a + b) + least(a, b))),
        ]
    return first_of(rows, z3.RealVal(0))


@cache
def _along(here, target, j, k):
    """For a side phase along j: A plus the size of the other corner."""
    return rise(here, target, j) + 2 * rise(here, target, k)


def _in_half(odd, function, *spots):
    """`function(*spots)` in the odd half where the formula `odd` holds, else in the even half."""
    return z3.If(odd, function(*_flipped(*spots)), function(*spots))


def _flipped(*spots):
    return [spot.turned for spot in spots]
