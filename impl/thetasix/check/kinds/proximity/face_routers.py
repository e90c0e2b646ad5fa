"""Which of the choices of `gpsr` a router has made: those that predict all of its hops."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice, product
from random import Random

from thetasix.check.causes import Cause
from thetasix.check.coordinates import floats
from thetasix.check.engine.executor import Executor
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.steps import Route, fresh_routes, route_of, routes_on
from thetasix.check.fault import Failure
from thetasix.check.kinds.proximity.gpsr import OPTIONS, RNG, Choices, Option, steps
from thetasix.check.settings import GENERAL, Settings

_RIGHT = {name: [o for o in options if not o.mistake] for name, options in OPTIONS.items()}
_RIGHT_ROUTERS = [dict(zip(_RIGHT, chosen, strict=True)) for chosen in product(*_RIGHT.values())]
_MOST_MISTAKES = 2
_BATCHES, _INPUTS_OF_A_BATCH = 4, 12
_FEWEST_HOPS_OF_A_LIMIT = 8
_LONG_INPUTS = 8


def another_choice(experiment: Experiment) -> Cause | None:
    """The fewest wrong choices that predict every hop. If other ones would too, none is named."""
    own = [route_of(experiment, failure) for failure in (experiment.witness, experiment.original)]
    if not experiment.settings.header or not (witness := own[0]) or not own[1]:
        return None
    routes = [witness, own[1], *fresh_routes(experiment)]
    wrong = [(name, o) for name, options in OPTIONS.items() for o in options if o.mistake]
    wrong += _limit(experiment, witness)
    for count in range(1, _MOST_MISTAKES + 1):
        mistakes = (some for some in map(dict, combinations(wrong, count)) if len(some) == count)
        fitting = _fitting((right | some for some in mistakes for right in _RIGHT_ROUTERS), routes)
        for batch in range(_BATCHES):
            if len({_mistakes(choices) for choices in fitting}) > 1 or (fitting and not batch):
                level = experiment.witness.fault.level if batch % 2 else GENERAL
                more = list(
                    routes_on(experiment.executor, experiment.more(level, _INPUTS_OF_A_BATCH))
                )
                routes, fitting = routes + more, _fitting(fitting, more)
        if fitting:
            is_clear = len({_mistakes(choices) for choices in fitting}) == 1
            return _cause(experiment, fitting, witness, routes) if is_clear else None
    return None


def _cause(
    experiment: Experiment, fitting: list[Choices], witness: Route, routes: list[Route]
) -> Cause | None:
    """It is compared with the right router of its other choices that agrees longest."""
    alike = [
        right
        for right in _RIGHT_ROUTERS
        if any(
            all(o.mistake or o is right[name] for name, o in choices.items()) for choices in fitting
        )
    ]
    differences = [_difference(right, witness) for right in alike]
    if None in differences:
        return None
    hop, (due, *_) = max(filter(None, differences), key=lambda difference: difference[0])
    first, hands = experiment.settings.one_based, {choices["hand"].act for choices in fitting}
    here = witness.trace.path[hop]
    step = f"goes from {here + first} to {witness.at.index(due or 0j) + first}"
    facts = {
        "hand": "either way" if len(hands) > 1 else "counter-" * (1 in hands) + "clockwise",
        "hop": hop + 1,
        "instead": f"drops the packet at {here + first}" if due is None else step,
        "count": sum(len(route.taken) for route in routes),
    }

    def covers(failure: Failure) -> bool:
        route = route_of(experiment, failure)
        return bool(route and _fitting(fitting, [route]))

    return Cause(f"face-choice:{' '.join(_mistakes(fitting[0]))}", facts, covers)


def _limit(experiment: Experiment, witness: Route) -> list[tuple[str, Option]]:
    """A limit on hops must also end a route that has nothing to do with the witness."""
    hops = len(witness.trace.path) - 1
    if hops < _FEWEST_HOPS_OF_A_LIMIT or witness.taken[-1] is not None:
        return []
    large = islice(experiment.executor.oracle.large_inputs("limit"), _LONG_INPUTS)
    routes = routes_on(experiment.executor, (floats(make()) for _, make in large))
    longest = next((route for route in routes if len(route.trace.path) > hops), None)
    is_limit = longest and len(longest.trace.path) == hops + 1 and longest.taken[-1] is None
    return [("limit", Option(hops, f"limit={hops}"))] * bool(is_limit)


def _mistakes(choices: Choices) -> tuple[str, ...]:
    return tuple(option.mistake for option in choices.values() if option.mistake)


def _fitting(candidates: Iterable[Choices], routes: Sequence[Route]) -> list[Choices]:
    return [c for c in candidates if not any(_difference(c, route) for route in routes)]


def _difference(choices: Choices, route: Route) -> tuple[int, Sequence[complex | None]] | None:
    """After how many hops they part, and where the choices would go."""
    due: Iterator[Sequence[complex | None]] = steps(choices, route.places, route.rings)
    pairs = enumerate(zip(route.taken, due, strict=True))
    return next(
        (
            (hop, sorted(options, key=lambda q: abs(q or 0)))
            for hop, (taken, options) in pairs
            if taken not in options
        ),
        None,
    )


def conventions(executor: Executor, free: Collection[str]) -> Settings:
    """With the hand and the planarisation of the right router that agrees on the most hops."""
    inputs = executor.kind.inputs(GENERAL, Random(executor.settings.seed), _INPUTS_OF_A_BATCH, True)
    routes = list(routes_on(executor, map(floats, inputs)))

    def agreement(choices: Choices) -> int:
        return sum((_difference(choices, route) or [len(route.taken)])[0] for route in routes)

    best = max(_RIGHT_ROUTERS, key=agreement)
    found = {
        "clockwise": best["hand"].act < 0,
        "planarisation": "rng" if best["planar"] is RNG else "gabriel",
    }
    return replace(executor.settings, **{name: found[name] for name in found if name in free})
