"""Wrong routers, each a right one with one slip. Like a user's, they use only public names."""

from functools import partial

from thetasix.exact import routers
from thetasix.prove import (
    Case,
    Move,
    corner_is_empty,
    corners_by_size,
    forward_step,
    locate,
    other_colours,
    side_step,
)


def reading(here, target, neighbours, both="larger", neither="smaller", is_empty=corner_is_empty):
    """`memoryless`, with the side to take when both corners are empty, and when neither is."""
    cone, is_positive = locate(here, target)
    if is_positive:
        return Move(forward_step(here, neighbours, cone), Case.FORWARD)
    by_size = corners_by_size(here, target, cone)
    # Case 2 looks into the cone just clockwise of the target's.
    names = "smaller", "larger", "case 2", "case 3"
    sides = dict(zip(names, by_size + other_colours(cone), strict=True))
    empty = [colour for colour in by_size if is_empty(here, target, neighbours, colour)]
    if not empty:
        return Move(forward_step(here, neighbours, sides[neither]), Case.INTO_SMALLER)
    line, case = (sides[both], Case.BOTH_EMPTY) if len(empty) == 2 else (empty[0], Case.ONE_EMPTY)
    return Move(side_step(here, neighbours, line, target, cone), case, line)


def _empty_or_level(here, target, neighbours, colour):
    successor = forward_step(here, neighbours, colour)
    return (
        successor is None
        or successor[colour] > target[colour]
        or successor[colour].level == target[colour].level
    )


def stays_seven_above(here, target, neighbours):
    if here.point.y == target.point.y + 7:
        return Move(here, Case.FORWARD)
    return routers.memoryless(here, target, neighbours)


def forgets_the_half(here, target, neighbours, source=None):
    return routers.positive_on_theta6(here, target, neighbours, here)


SMALLER_EMPTY = partial(reading, both="smaller")
CASE_2_FIRST = partial(reading, both="case 2")
CASE_3_FIRST = partial(reading, both="case 3")
LARGER_NON_EMPTY = partial(reading, neither="larger")
IGNORES_THE_TIE_RULE = partial(reading, is_empty=_empty_or_level)
