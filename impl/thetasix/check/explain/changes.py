"""One change mends the witness, and every fresh failure too."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, combinations, islice

from thetasix.check.adapters.adapter import Pair
from thetasix.check.causes import Cause
from thetasix.check.coordinates import at_origin, extent, least_distance, scaled
from thetasix.check.engine.experiment import Change, Experiment
from thetasix.check.fault import Failure
from thetasix.check.inputs.large import drawn, scatter
from thetasix.check.settings import GENERAL

_FEWEST_FAILURES = 8
"""If the change made no difference, so many would all come before it once in 2⁸ times."""
_MOST_PROVOKED = 24
_FAR = 30
"""In extents from the origin."""
_ROOMY, _CRAMPED = 2**13, 8
"""A least distance that no tolerance reaches, and an extent that no product overflows on."""
_FEWEST_POINTS_OF_A_SIZE_FAULT = 8
_FEW_POINTS = 12


def _confirmed(
    experiment: Experiment,
    name: str,
    covers: Callable[[Failure], bool],
    mend: Change,
    provoke: Change,
    only_provoked: bool = False,
) -> Cause | None:
    """Fresh inputs, as they are and provoked, must fail, and none once it has been mended.

    Where failures are too rare, shaken copies of the witness are provoked too.
    """
    if not covers(experiment.witness):
        return None
    fresh, count = experiment.fresh[-_MOST_PROVOKED:], 0
    copies = (provoke(experiment.shaken(experiment.figure)) for _ in range(2 * _FEWEST_FAILURES))
    more = map(provoke, islice(experiment.more(GENERAL, _MOST_PROVOKED * 4), _MOST_PROVOKED * 4))
    inputs = chain(*zip(fresh, map(provoke, fresh), strict=True), copies, more)
    if only_provoked:
        inputs = chain(*zip(map(provoke, experiment.fresh), copies, strict=False))
    for pairs in inputs:
        before, after = (
            [
                f
                for f in experiment.failures(some, True) or []
                if f.symptom == experiment.witness.symptom
            ][:1]
            for some in (pairs, mend(pairs))
        )
        if not all(map(covers, before + after)):
            return None
        if (count := count + len(before) - len(after)) >= _FEWEST_FAILURES:
            return Cause(name, covers=covers)
    return None


def _mended(
    experiment: Experiment, has: Callable[[list[Pair]], bool], change: Change
) -> Callable[[Failure], bool]:
    return lambda failure: has(failure.pairs) and experiment.is_mended(change, failure)


def _moved(pairs: Sequence[Pair], by: float) -> list[Pair]:
    return [(x + by, y + by) for x, y in pairs]


def _least(pairs: Sequence[Pair]) -> float:
    return min(map(min, pairs))


def repeats(experiment: Experiment) -> Cause | None:
    covers = _mended(experiment, lambda p: len(set(p)) < len(p), lambda p: list(dict.fromkeys(p)))
    return Cause("repeats", covers=covers) if covers(experiment.witness) else None


def shared_coordinate(experiment: Experiment, axis: int) -> Cause | None:
    def shares(pairs: list[Pair]) -> bool:
        return len({pair[axis] for pair in pairs}) < len(pairs)

    def provoke(pairs: list[Pair]) -> list[Pair]:
        """The two that are closest in this coordinate come to share it."""
        p, q = min(combinations(pairs, 2), key=lambda two: abs(two[0][axis] - two[1][axis]))
        return [((q[0], p[1]) if axis else (p[0], q[1])) if pair == q else pair for pair in pairs]

    if len(experiment.figure) > _FEW_POINTS:  # among many points, a nudge breaks other ties too
        return None
    nudge = partial(experiment.shaken, x=1 - axis, y=axis)
    return _confirmed(
        experiment, f"same-{'xy'[axis]}", _mended(experiment, shares, nudge), nudge, provoke
    )


def negative(experiment: Experiment) -> Cause | None:
    def across(pairs: list[Pair]) -> list[Pair]:
        """As far to the other side, so that they come no nearer to the origin."""
        return _moved(pairs, max(0, 1 - 2 * math.floor(_least(pairs))))

    covers = _mended(experiment, lambda pairs: _least(pairs) < 0, across)
    return _confirmed(
        experiment,
        "negative",
        covers,
        across,
        lambda p: _moved(at_origin(p), -math.ceil(extent(p)) - 1),
    )


def zero(experiment: Experiment) -> Cause | None:
    def off_the_axes(pairs: list[Pair]) -> list[Pair]:
        return _moved(pairs, experiment.settings.integers or least_distance(pairs) / 777)

    covers = _mended(experiment, lambda pairs: any(0 in pair for pair in pairs), off_the_axes)
    return _confirmed(experiment, "zero", covers, off_the_axes, at_origin)


def far(experiment: Experiment) -> Cause | None:
    def is_mended(pairs: list[Pair]) -> bool:
        is_far = max(abs(c) for pair in pairs for c in pair) > _FAR * extent(pairs)
        return is_far and experiment.passes(at_origin(pairs))

    def covers(failure: Failure) -> bool:
        """A wide input cannot all be close to the origin, but the points of its fault may be."""
        involved = [failure.pairs[p] for p in dict.fromkeys(failure.fault.witness)]
        return is_mended(failure.question) or (experiment.fails(involved) and is_mended(involved))

    def provoke(pairs: list[Pair]) -> list[Pair]:
        pairs = (
            _resized(2 * extent(experiment.figure), pairs)
            if experiment.kind.is_scale_free
            else pairs
        )
        return _moved(at_origin(pairs), max(experiment.figure[0], key=math.fabs) // 1)

    return _confirmed(experiment, "far", covers, at_origin, provoke)


def _resized(size: float, pairs: list[Pair]) -> list[Pair]:
    """By a power of two and about the origin, which leaves every rounding error as it is."""
    return scaled(pairs, math.floor(math.log2(size / extent(pairs))))


def too_large(experiment: Experiment) -> Cause | None:
    """Other inputs may turn wrong a little sooner, so they get half the size that mends this."""
    figure = experiment.figure

    def down_to(size: float, pairs: list[Pair]) -> list[Pair]:
        return experiment.allowed(_resized(size, pairs))

    sizes = (extent(figure) / 2**n for n in range(1, 20) if experiment.kind.is_scale_free)
    passing = (s for s in sizes if s > _CRAMPED and experiment.passes(down_to(s, figure)))
    if not (size := next(passing, 0) / 2):
        return None

    def provoke(pairs: list[Pair]) -> list[Pair]:
        """Rounded first, if need be, so that mending it changes nothing but its scale."""
        return _resized(8 * extent(figure), down_to(size, pairs))

    covers = _mended(experiment, lambda pairs: extent(pairs) > size + 1, partial(down_to, size))
    # Much smaller inputs may show another fault, such as rounding to integers.
    cause = _confirmed(
        experiment, "too-large", covers, partial(down_to, size), provoke, only_provoked=True
    )
    return cause and Cause(cause.id, {"overflow": _what_overflows(experiment, size)}, covers)


def too_small(experiment: Experiment) -> Cause | None:
    def enlarged(pairs: list[Pair]) -> list[Pair]:
        largest, room = max(abs(c) for pair in pairs for c in pair), experiment.executor.bounds.high
        doublings = max(3, math.ceil(math.log2(_ROOMY / least_distance(pairs))))
        is_confined = experiment.settings.range or experiment.settings.integers
        return scaled(
            pairs, min(doublings, int(math.log2(room / largest))) if is_confined else doublings
        )

    if not experiment.kind.is_scale_free:
        return None

    provoke = partial(_resized, 2 * extent(experiment.figure))
    covers = _mended(experiment, lambda pairs: least_distance(pairs) < _ROOMY, enlarged)
    return _confirmed(experiment, "too-small", covers, enlarged, provoke)


def _what_overflows(experiment: Experiment, size: float) -> str:
    """A quantity that passes a power of two or ten just where the witness turns wrong."""

    def at(factor: float) -> list[Pair]:
        return experiment.allowed([(x * factor, y * factor) for x, y in experiment.figure])

    if len(experiment.figure) > _FEW_POINTS:
        return ""
    low, high = size / extent(experiment.figure), 1.0
    for _ in range(28):
        middle = (low + high) / 2
        low, high = (middle, high) if experiment.passes(at(middle)) else (low, middle)
    right, wrong = at(low), at(high)
    limits = {2.0**n: f"2^{n}, an overflow of {n + n % 2} bits" for n in (15, 16, 31, 32)}
    limits |= {10.0**n: f"1e{n}, as if that stood for infinity" for n in range(2, 13)}
    for (name, before), (_, after) in zip(_quantities(right), _quantities(wrong), strict=True):
        for limit, words in limits.items():
            if before * 0.9999 - 1 <= limit <= after * 1.0001:
                return f": these turn wrong where {name} passes {words}"
    return ""


def _quantities(pairs: Sequence[Pair]) -> Iterator[tuple[str, float]]:
    for p, q in combinations(pairs, 2):
        yield "a distance", math.dist(p, q)
        yield "a squared distance", math.dist(p, q) ** 2
    yield from (("a coordinate", abs(c)) for pair in pairs for c in pair)


def memory(experiment: Experiment) -> Cause | None:
    """For a function in our own process, which no restart can make forget."""
    if len(experiment.figure) > 60 or not experiment.executor.target.remembers:
        return None
    for way in (1, -1):
        fresh = experiment.shaken(experiment.figure)[::way]
        if not experiment.passes(fresh) or experiment.passes([*fresh[1:], fresh[0]]):
            return None
        again = experiment.shaken([*fresh[1:], fresh[0]])
        if not experiment.passes(again):
            return None
    return Cause("state", {"what": "the same points in another order"})


def number_of_points(experiment: Experiment) -> Cause | None:
    """Unrelated inputs fail from the same number of points on, and none below it."""
    count, settings = len(experiment.figure), experiment.settings
    if count < _FEWEST_POINTS_OF_A_SIZE_FAULT:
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
    symptom = experiment.witness.symptom
    why = ": its recursion goes as deep as there are points" * ("Recursion" in symptom)
    facts = {"count": count, "fewer": fewer, "why": why}
    return Cause(
        "number-of-points", facts, lambda f: len(f.points) > fewer and f.symptom == symptom
    )
