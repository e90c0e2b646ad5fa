"""Why a router fails, on any kind of graph: a simple rule predicts all of its routes."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice, pairwise
from typing import NamedTuple, cast

from thetasix.check.adapters.adapter import Pair
from thetasix.check.adapters.walker import Ending, Trace
from thetasix.check.causes import Cause
from thetasix.check.engine.executor import Executor
from thetasix.check.engine.experiment import Experiment
from thetasix.check.fault import Failure
from thetasix.check.graph_view import GraphView
from thetasix.check.inputs.large import drawn, hub
from thetasix.exact.point import as_points

ROUTE_CLAIMS = (
    "arrives",
    "drops-unreachable",
    "positive-bound",
    "negative-bound",
    "theta-bound",
    "own-bound",
)
_FRESH_ROUTES, _MOST_HOPS_COMPARED = 300, 600
_FEWEST_HOPS, _FEWEST_FAILURES = 40, 3


class Hop(NamedTuple):
    """The target is at 0."""

    here: complex
    ring: list[complex]
    taken: complex | None


class Route:
    """A trace, with every point taken relative to its target."""

    def __init__(self, view: GraphView, trace: Trace) -> None:
        self.view, self.trace, goal = view, trace, complex(*view.pairs[trace.target])
        self.at = at = [complex(*pair) - goal for pair in view.pairs]
        onward = [*(at[p] for p in trace.path[1:]), *[None] * (trace.ending is Ending.DROPPED)]
        self.taken: list[complex | None] = onward[:_MOST_HOPS_COMPARED]
        asked = trace.path[: len(self.taken)]
        self.places, self.rings = (
            [at[p] for p in asked],
            [[at[q] for q in view.neighbours[p]] for p in asked],
        )
        self.hops = list(map(Hop, self.places, self.rings, self.taken))


def route_of(experiment: Experiment, failure: Failure) -> Route | None:
    if failure.fault.route is None:
        return None
    view, (source, target) = experiment.kind.view(failure.points), failure.fault.route
    trace = experiment.executor.target.route(
        view, source, target, len(view.components[source]), True
    )
    return None if trace.problem else Route(view, trace)


def routes_on(executor: Executor, inputs: Iterable[list[Pair]]) -> Iterator[Route]:
    for view in (executor.kind.view(as_points(pairs)) for pairs in inputs):
        yield from (
            Route(view, trace) for trace in executor.oracle.traces(view) if not trace.problem
        )


def fresh_routes(experiment: Experiment) -> list[Route]:
    if Route not in experiment.shared:
        routes = routes_on(experiment.executor, experiment.fresh[::-1])
        experiment.shared[Route] = list(islice(routes, _FRESH_ROUTES))
    return cast(list[Route], experiment.shared[Route])


Score = Callable[[complex, complex], float]
"""Of a neighbour, given here and the neighbour. The least is taken."""
_NEAREST = "greedy routing: it takes the neighbour nearest to the target"
_DISTANCES: dict[str, Score] = {
    _NEAREST: lambda u, q: abs(q),
    f"{_NEAREST} by max(|dx|, |dy|)": lambda u, q: max(abs(q.real), abs(q.imag)),
    f"{_NEAREST} by |dx| + |dy|": lambda u, q: abs(q.real) + abs(q.imag),
    "greedy routing: it takes the neighbour furthest in the direction of the target": lambda u, q: (
        (q / u).real
    ),
}
RULES = _DISTANCES | {
    "compass routing: it takes the neighbour at the least angle from the target": lambda u, q: abs(
        cmath.phase((u - q) / u)
    ),
    "greedy routing: it takes the neighbour that makes the least detour": lambda u, q: (
        abs(q - u) + abs(q)
    ),
}


def known_rule(experiment: Experiment, rules: dict[str, Score] = RULES) -> Cause | None:
    """One simple rule gives every step, on the witness and on other inputs."""

    def covers(score: Score, failure: Failure) -> bool:
        route = failure.fault.claim in ROUTE_CLAIMS and route_of(experiment, failure)
        return bool(route and route.hops and all(obeys(hop, score) for hop in route.hops))

    fault = experiment.witness.fault
    for words, score in rules.items():
        if not covers(score, experiment.witness):
            continue
        hops = [hop for route in fresh_routes(experiment) for hop in route.hops]
        if sum(hop.taken is not None for hop in hops) >= _FEWEST_HOPS and all(
            obeys(h, score) for h in hops
        ):
            how = "can go round in a loop" if fault.loop else "can be stuck"
            how = "does not keep the bound" if "bound" in fault.claim else how
            facts = {"rule": words, "consequence": f"{how} on this graph", "count": len(hops)}
            return Cause("step-rule", facts, partial(covers, score))
    return None


def obeys(hop: Hop, score: Score) -> bool:
    """Any router may go straight to the target, and drop where its rule gains nothing."""
    scores = {q: score(hop.here, q) for q in hop.ring}
    least = min(scores.values(), default=math.inf)
    best = [q for q in hop.ring if scores[q] <= least + 1e-9 * abs(least) < math.inf]
    if hop.taken is not None:
        return hop.taken in best or hop.taken == 0
    is_stuck = score in _DISTANCES.values() and least >= score(hop.here, hop.here)
    return is_stuck or not hop.ring or any(abs(q) >= abs(hop.here) for q in best)


def whole_routes(experiment: Experiment) -> Cause | None:
    """The usual slips of a function that returns a whole route."""

    def jumps_back(route: Route) -> list[bool]:
        path, rings = route.trace.path, route.view.neighbours
        hops = enumerate(pairwise(path))
        return [
            any(q in rings[earlier] for earlier in path[:n])
            for n, (p, q) in hops
            if q not in rings[p]
        ]

    def gives_up_if_stuck(route: Route) -> list[bool]:
        here, target, view = route.trace.path[0], route.trace.target, route.view
        while nearer := view.nearer(here, target):
            here = min(nearer, key=lambda q: abs(route.at[q]))
        is_lost = route.trace.ending is Ending.DROPPED
        return (
            [is_lost and here != target]
            if view.reaches(here, target) and (is_lost or here != target)
            else []
        )

    def covers(test: Callable[[Route], list[bool]], failure: Failure) -> bool:
        route = route_of(experiment, failure)
        return bool(route and (found := test(route)) and all(found))

    for name, test in (("backtracking", jumps_back), ("greedy-alone", gives_up_if_stuck)):
        if experiment.settings.whole_route and covers(test, experiment.witness):
            found = [holds for route in fresh_routes(experiment) for holds in test(route)]
            if len(found) >= _FEWEST_FAILURES and all(found):
                return Cause(name, {"count": len(found)}, partial(covers, test))
    return None


def neighbour_limit(experiment: Experiment) -> Cause | None:
    """It fails at a vertex with one neighbour more than it can cope with."""
    if not experiment.witness.fault.route:
        return None
    degree = _greatest_degree(experiment, experiment.witness)
    if degree < 7 or len(experiment.figure) > degree + 3:
        return None

    def failures(count: int) -> int:
        return sum(
            not experiment.passes(drawn(hub, experiment.settings, experiment.rng, count))
            for _ in range(12)
        )

    if (
        failures(degree) or failures(3 * degree) < 2
    ):  # a hub of n points has n - 1 neighbours at most
        return None
    return Cause(
        "neighbour-limit", {"most": degree - 1}, lambda f: _greatest_degree(experiment, f) >= degree
    )


def _greatest_degree(experiment: Experiment, failure: Failure) -> int:
    visited = {*failure.fault.witness, *(p for edge in failure.fault.actual for p in edge)}
    neighbours = experiment.kind.view(failure.points).neighbours
    return max((len(neighbours[p]) for p in visited), default=0)
