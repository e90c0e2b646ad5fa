"""Faults that happen only outside the ordinary range of coordinates."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from thetasix.check.diagnosis.lab import Lab
from thetasix.check.diagnosis.subject import Cause, Failure, Subject
from thetasix.check.inputs.canvas import ORDINARY_SIZE, Canvas, extent, least_distance, scaled
from thetasix.check.inputs.levels import clearance
from thetasix.check.targets.target import Pair

LIMIT = "a limit of range"
_FEW_POINTS = 12


def way_out_of_range(subject: Subject, pairs: Sequence[Pair]) -> str | None:
    """Whether the input is too large, too small or too far off for the ordinary range."""
    if not subject.examiner.is_scale_free:
        return None
    home = _home(subject)
    if not home.contains(pairs):
        return "large" if extent(pairs) > home.width / 2 else "far"
    return "small" if _finest_detail(subject, pairs) < home.finest else None


def brought_into_range(subject: Subject, pairs: Sequence[Pair]) -> list[Pair]:
    """Changed as little as will do. If it is scaled only, it keeps its place among the axes."""
    home = _home(subject)
    if (detail := _finest_detail(subject, pairs)) < home.finest:
        doublings = math.ceil(math.log2(home.finest) - math.log2(detail))
        room = math.floor(math.log2(home.width / 2) - math.log2(min(extent(pairs), 1e308)))
        if math.log2(max(abs(c) for pair in pairs for c in pair)) + min(doublings, room) < 1000:
            pairs = scaled(pairs, min(doublings, room))
    elif way_out_of_range(subject, pairs) == "large":
        largest = max(abs(c) for pair in pairs for c in pair)
        if home.suits(smaller := scaled(pairs, math.floor(math.log2(home.width / 2 / largest)))):
            return smaller
    return list(dict.fromkeys(home.placed(list(dict.fromkeys(pairs)))))


def limit_of_range(lab: Lab) -> Cause:
    """For a witness that passes once it is brought into the range."""
    subject, figure = lab.subject, lab.figure
    way, inside = way_out_of_range(subject, figure), brought_into_range(subject, figure)
    if way == "far":
        place = max(abs(c) for pair in figure for c in pair)
        reach = f"near the origin, but not {place:.2g} from it"
    else:
        size = _last_right_size(lab, figure, math.log2(extent(inside) or 1))
        reach = f"{'up' if way == 'large' else 'down'} to about {size:.2g} across"
    sentence = f"{LIMIT}: the same input is right {'at sizes ' * (way != 'far')}{reach}"
    mended = lab.is_mended_by(partial(brought_into_range, subject))
    return Cause(f"range {way}", sentence, partial(_covers, subject, way, mended))


def _covers(
    subject: Subject, way: str | None, mended: Callable[[Failure], bool], failure: Failure
) -> bool:
    return way_out_of_range(subject, failure.question) == way and mended(failure)


def _last_right_size(lab: Lab, figure: Sequence[Pair], right: float) -> float:
    """By bisection on the logarithm."""
    start = wrong = math.log2(min(extent(figure), 1e308))
    while abs(wrong - right) > 0.05:
        middle = (wrong + right) / 2
        whole = math.floor(middle - start)
        factor = 2 ** (middle - start - whole)
        pairs = lab.allowed([(x * factor, y * factor) for x, y in scaled(figure, whole)])
        right, wrong = (middle, wrong) if lab.passes(pairs) else (right, middle)
    return 2**right


def _home(subject: Subject) -> Canvas:
    """The part of the canvas that is ordinary; all of it, if that is next to nothing."""
    canvas = subject.canvas
    common = replace(
        canvas, low=max(canvas.low, -ORDINARY_SIZE), high=min(canvas.high, ORDINARY_SIZE)
    )
    return common if common.width >= min(canvas.width, 1000) else canvas


def _finest_detail(subject: Subject, pairs: Sequence[Pair]) -> float:
    """The least distance. A miss of a tie counts as a distance 1,000 times its size."""
    detail, settings = least_distance(pairs), subject.settings
    if settings.family.has_cones and len(pairs) <= _FEW_POINTS and extent(pairs) < ORDINARY_SIZE:
        gap = clearance(pairs, settings.layout)
        if gap > settings.margin * extent(pairs):
            return min(detail, 1000 * gap)
    return detail
