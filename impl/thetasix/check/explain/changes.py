"""What an input needs for the fault to show: one small change mends it, and others do not."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import (
    are_whole,
    at_origin,
    extent,
    least_distance,
    rounded,
    scaled,
)
from thetasix.check.engine.executor import WRONG_EDGES, Cause, Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.check.inputs.large import drawn, scatter, well_spread

_TRIES = range(3)
_FEWEST_POINTS_OF_A_SIZE_FAULT = 8


def memory(experiment: Experiment) -> Cause | None:
    """For a function in our own process, which no restart can make forget."""
    if len(experiment.figure) > 60 or not experiment.executor.oracle.target.remembers:
        return None
    for way in (1, -1):
        fresh = experiment.shaken(experiment.figure)[::way]
        if not experiment.passes(fresh) or experiment.passes([*fresh[1:], fresh[0]]):
            return None
        again = experiment.shaken([*fresh[1:], fresh[0]])
        if not experiment.passes(again):
            return None
    return Cause("state", "it keeps state: it is wrong after the same points in another order")


def shared_coordinate(experiment: Experiment) -> Cause | None:
    if len(experiment.figure) > 8:  # among many points, a nudge breaks other ties too
        return None
    for axis, name in enumerate("xy"):
        along, across = (
            partial(experiment.shaken, x=1 - axis, y=axis),
            partial(experiment.shaken, x=axis, y=1 - axis),
        )
        if (
            _shares(experiment.figure, axis)
            and all(experiment.passes(along(experiment.figure)) for _ in _TRIES)
            and all(experiment.fails(across(experiment.figure)) for _ in _TRIES)
        ):
            sentence = (
                f"it goes wrong when two points have the same {name}: any nudge in {name} mends it"
            )
            mended = experiment.is_mended_by(along)
            return Cause(f"loses-{name}", sentence, partial(_is_shared, axis, mended))
    return None


def _shares(pairs: Sequence[Pair], axis: int) -> bool:
    return len({pair[axis] for pair in pairs}) < len(pairs)


def _is_shared(axis: int, mended: Callable[[Failure], bool], failure: Failure) -> bool:
    return _shares(failure.pairs, axis) and mended(failure)


def too_large(experiment: Experiment) -> Cause | None:
    """It is right on the same input at every smaller scale that is tried, and wrong at larger."""
    figure, whole = experiment.figure, are_whole(experiment.figure)

    def at(factor: float, pairs: Sequence[Pair] = figure) -> list[Pair]:
        resized = [(x * factor, y * factor) for x, y in pairs]
        return rounded(resized) if are_whole(pairs) else resized

    if extent(figure) < 50 or len(figure) > 12:
        return None
    factors = [
        f for f in (2.0**-n for n in range(1, 14)) if not whole or least_distance(figure) * f >= 4
    ]
    passing = [factor for factor in factors if experiment.passes(at(factor))]
    if len(passing) < 2 or passing != factors[-len(passing) :]:
        return None
    if not experiment.fails(at(1, [(x + 3, y + 1) for x, y in figure])) and not experiment.fails(
        at(1.01)
    ):
        return None  # any change mends it
    # Rounding has changed the shape, so a figure that passes must fail when it is exactly enlarged.
    if not any(experiment.fails(at(1 / factor, at(factor))) for factor in passing[:3]):
        return None
    low, high = passing[0], 2 * passing[0]
    for _ in range(16):
        low, high = (
            ((low + high) / 2, high)
            if experiment.passes(at((low + high) / 2))
            else (low, (low + high) / 2)
        )
    size = extent(figure) * low
    safe = size / 4

    def mend(pairs: list[Pair]) -> list[Pair]:
        return list(dict.fromkeys(at(min(1, safe / extent(pairs)), at_origin(pairs))))

    if (
        sum(
            experiment.passes(mend(well_spread(experiment.settings, experiment.rng, 4)))
            for _ in range(4)
        )
        < 4 - whole
    ):
        return None  # small inputs fail too, so its size is not what this one fails by
    sentence = f"it is right on the same input scaled down to {size:.0f} across, and wrong above"
    mended = experiment.is_mended_by(mend)
    return Cause(
        "too-large",
        sentence + _what_overflows(at(low), at(high)),
        lambda f: extent(f.pairs) > safe and mended(f),
    )


def _what_overflows(right: Sequence[Pair], wrong: Sequence[Pair]) -> str:
    """A quantity that passes a power of two or ten just where the answer turns wrong."""
    limits = {2.0**n: f"2^{n}, an overflow of {n + n % 2} bits" for n in (15, 16, 31, 32)}
    limits |= {10.0**n: f"1e{n}, as if that stood for infinity" for n in range(2, 13)}
    for (name, before), (_, after) in zip(_quantities(right), _quantities(wrong), strict=True):
        for limit, words in limits.items():
            if before * 0.9999 - 1 <= limit <= after * 1.0001:
                return f", where {name} passes {words}"
    return ""


def _quantities(pairs: Sequence[Pair]) -> Iterator[tuple[str, float]]:
    for p, q in combinations(pairs, 2):
        yield "a distance", math.dist(p, q)
        yield "a squared distance", math.dist(p, q) ** 2
    yield from (("a coordinate", abs(c)) for pair in pairs for c in pair)


def too_small(experiment: Experiment) -> Cause | None:
    figure, bounds = experiment.figure, experiment.executor.bounds
    room = math.floor(math.log2(bounds.width / 2 / extent(figure)))
    if len(figure) > 12 or room < 6:
        return None

    def enlarged(doublings: int, pairs: Sequence[Pair]) -> list[Pair]:
        return bounds.placed(scaled(pairs, doublings))

    most = min(room, 24)
    enough = 1 + next(
        (n for n in range(most, 0, -1) if not experiment.passes(enlarged(n, figure))), 0
    )
    if enough > most - 3:
        return None
    # At this scale other inputs must fail too, or it was luck.
    others = (
        experiment.allowed(
            [
                (x * extent(figure) / 1000, y * extent(figure) / 1000)
                for x, y in well_spread(experiment.settings, experiment.rng, 12)
            ]
        )
        for _ in range(4)
    )
    if not (experiment.fails(experiment.shaken(figure)) or any(map(experiment.fails, others))):
        return None
    sentence = (
        f"it is right on the same input scaled up {2**enough} times or more:"
        " it has a fixed tolerance, or rounds to a fixed unit"
    )
    mended = experiment.is_mended_by(lambda pairs: bounds.placed(pairs, fill=True))
    return Cause("precision", sentence, mended)


def fractions(experiment: Experiment) -> Cause | None:
    """Only fractions fail: whole numbers do not, at the same scale or at any other."""
    if are_whole(experiment.figure) or len(experiment.figure) > 12:
        return None

    def small(rng_range: int, offset: float) -> list[Pair]:
        xs, ys = (experiment.rng.sample(range(rng_range), 8) for _ in "xy")
        return [
            (x + offset * experiment.rng.random(), y + offset * experiment.rng.random())
            for x, y in zip(xs, ys, strict=True)
        ]

    wholes = [small(size, 0) for size in (9, 9, 9, 12, 12, 12, 30, 1000)]
    if (
        not all(map(experiment.passes, wholes))
        or sum(experiment.fails(small(9, 1)) for _ in range(6)) < 4
    ):
        return None

    def mend(pairs: list[Pair]) -> list[Pair]:
        return list(
            dict.fromkeys(
                rounded(scaled(at_origin(pairs), max(0, 12 - math.frexp(extent(pairs))[1])))
            )
        )

    mended = experiment.is_mended_by(mend)
    sentence = (
        "it mishandles fractions: it is right on small integer coordinates, and wrong between them"
    )
    return Cause(
        "fractions",
        sentence,
        lambda f: not are_whole(f.pairs) and (extent(f.pairs) > 4096 or mended(f)),
    )


def place(experiment: Experiment) -> Cause | None:
    """The same figure is right wherever else it is put."""
    figure = experiment.figure
    size, corner = math.ceil(extent(figure)), at_origin(figure)

    def moved(pairs: Sequence[Pair], by: float) -> list[Pair]:
        return [(x + by, y + by) for x, y in pairs]

    if len(figure) > 12 or not all(
        experiment.passes(moved(corner, n * size + 1)) for n in (0, 1, 3)
    ):
        return None
    mended = experiment.is_mended_by(lambda pairs: moved(at_origin(pairs), 1))
    numbers = [c for pair in figure for c in pair]
    below = (moved(corner, -n * size - 1) for n in (1, 2, 5, 9))
    shifts = (
        1 + 2 * size,
        -1 - 2 * size,
        7 + 5 * size,
        experiment.settings.integers or size / 1000,
    )
    if min(numbers) < 0 and sum(map(experiment.fails, below)) >= 2:
        key, where, elsewhere = "negative", "on negative coordinates", "to positive ones"
    elif (
        0 in numbers
        and all(experiment.passes(moved(figure, shift)) for shift in shifts)
        and all(experiment.fails(scaled(figure, doublings)) for doublings in (1, 4))
    ):
        key, where, elsewhere = "zero", "when a coordinate is 0", "off the axes"
    elif max(map(abs, numbers)) > 30 * size and experiment.fails(moved(figure, size)):
        key, where, elsewhere = "precision", "far from the origin", "close to it"
        mended = partial(_is_for_being_far, experiment, mended)
    else:
        return None
    return Cause(key, f"it goes wrong {where}: moved {elsewhere}, the same figure is right", mended)


def _is_for_being_far(
    experiment: Experiment, mended: Callable[[Failure], bool], failure: Failure
) -> bool:
    """A wide input cannot all be close to the origin, but the points of its fault may be."""
    involved = [failure.pairs[p] for p in dict.fromkeys(failure.fault.witness)]
    is_local = experiment.fails(involved) and experiment.passes(
        [(x + 1, y + 1) for x, y in at_origin(involved)]
    )
    return is_local or mended(failure)


def number_of_points(experiment: Experiment) -> Cause | None:
    """Unrelated inputs fail from the same number of points on, and none below it."""
    count, settings = len(experiment.figure), experiment.settings
    if count < _FEWEST_POINTS_OF_A_SIZE_FAULT or not settings.family.has_cones:
        return None
    tries = range(3 if count <= 400 else 1)
    if not all(
        experiment.fails(drawn(scatter, settings, experiment.rng, count + n)) for n in tries
    ):
        return None
    for fewer in (count - 1 - count // 50, count * 7 // 8):  # shrinking may have run out of time
        if all(experiment.passes(drawn(scatter, settings, experiment.rng, fewer)) for _ in tries):
            break
    else:
        return None
    is_deep = "Recursion" in experiment.witness.symptom
    sentence = f"it goes wrong on {count} points and not on {fewer}, wherever they are"
    sentence += ": its recursion goes as deep as there are points" if is_deep else ""
    symptom = experiment.witness.symptom
    return Cause("loses-number", sentence, lambda f: len(f.points) > fewer and f.symptom == symptom)


def order(experiment: Experiment) -> Cause | None:
    if experiment.executor.oracle.role != "builder" or len(experiment.figure) > 6:
        return None
    orders = [
        experiment.figure[::-1],
        *(experiment.rng.sample(experiment.figure, len(experiment.figure)) for _ in range(6)),
    ]
    if not any(map(experiment.passes, orders)):
        return None
    return Cause(
        "order",
        "the answer depends on the order of the points: in another order these get the right one",
    )


def bystanders(experiment: Experiment) -> Cause | None:
    """The few points of the wrong edge are right by themselves."""
    witness = experiment.witness
    involved = [experiment.figure[p] for p in sorted(set(witness.fault.witness))]
    if (
        witness.symptom != WRONG_EDGES
        or not witness.fault.expected
        or experiment.settings.undirected
    ):
        return None
    if len(experiment.figure) < len(involved) + 1 or not experiment.passes(involved):
        return None
    (p, q), first = witness.fault.expected[0], experiment.settings.one_based
    sentence = (
        f"its search from {p + first} misses {q + first} only when other points are there, which"
        f" cannot change that edge: on the {len(involved)} points alone it is right"
    )
    return Cause("bystanders", sentence)
