"""Why a router fails: it follows a rule that we know, or does but for a cone or a high degree."""

import cmath
import math
from collections.abc import Callable, Iterable

from thetasix.check.engine.executor import Cause, Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import Model
from thetasix.check.explain.features import cones_in_words
from thetasix.check.explain.hops import (
    ROUTE_CLAIMS,
    Hop,
    has_plain_hops,
    hop_from,
    plain_hops,
    steps_of,
)
from thetasix.check.graph_view import views
from thetasix.check.inputs.large import drawn, hub

Score = Callable[[complex, complex, complex], float]
"""Of a neighbour, given here, the neighbour and the target. The least is taken."""

_RULES: dict[str, Score] = {
    "greedy routing: it takes the neighbour nearest to the target": lambda u, q, t: abs(t - q),
    "greedy routing: it takes the neighbour nearest to the target by max(|dx|, |dy|)": (
        lambda u, q, t: max(abs((t - q).real), abs((t - q).imag))
    ),
    "greedy routing: it takes the neighbour nearest to the target by |dx| + |dy|": (
        lambda u, q, t: abs((t - q).real) + abs((t - q).imag)
    ),
    "compass routing: it takes the neighbour at the least angle from the target": (
        lambda u, q, t: abs(cmath.phase((q - u) / (t - u)))
    ),
    "greedy routing: it takes the neighbour that is furthest in the direction of the target": (
        lambda u, q, t: -((q - u) / (t - u)).real
    ),
    "greedy routing: it takes the neighbour that makes the least detour": (
        lambda u, q, t: abs(q - u) + abs(t - q)
    ),
}


def known_rule(experiment: Experiment) -> Cause | None:
    """One simple rule gives every step, on the witness and on other inputs."""
    if not has_plain_hops(experiment) or experiment.witness.fault.claim not in ROUTE_CLAIMS:
        return None
    hops = [
        *plain_hops(experiment),
        *(hop_from(experiment, *step) for step in steps_of(experiment, experiment.witness)),
    ]
    for words, score in {**_RULES, **_cone_rules(experiment)}.items():
        if all(_obeys(hop, score) for hop in hops):
            compared = f"all {len(hops)} steps compared agree"
            sentence = f"this is {words}, which {_consequence(experiment)} ({compared})"
            return Cause("rule", sentence, lambda other: other.fault.claim in ROUTE_CLAIMS)
    return None


def _consequence(experiment: Experiment) -> str:
    if experiment.witness.fault.claim == "arrives":
        return "can go round in a loop on this graph"
    return "does not keep the bound on this graph"


def _cone_rules(experiment: Experiment) -> dict[str, Score]:
    first, width = (
        math.radians(Model.of(experiment.settings).rays[0]),
        math.tau / experiment.settings.k,
    )

    def nearness(u: complex, q: complex, t: complex, euclidean: bool) -> float:
        cone, own = ((cmath.phase(z - u) - first) % math.tau // width for z in (t, q))
        along = ((q - u) / cmath.rect(1, first + (cone + 0.5) * width)).real
        return math.inf if cone != own else abs(q - u) if euclidean else along

    words = "plain cone routing: in the cone of the target it takes the nearest neighbour"
    return {
        words: lambda u, q, t: nearness(u, q, t, experiment.settings.kind == "yao"),
        f"{words} by Euclidean distance": lambda u, q, t: nearness(u, q, t, True),
    }


def _obeys(hop: Hop, score: Score) -> bool:
    """Whatever its rule, a router may go straight to a target that is next to it."""
    if hop.taken is None:
        return False
    scores = [score(hop.here, q, hop.target) for q in hop.ring]
    least = min(scores)
    is_best = least < math.inf and scores[hop.taken] <= least + 1e-9 * abs(least)
    return is_best or hop.ring[hop.taken] == hop.target


def faulty_cone(experiment: Experiment) -> Cause | None:
    """Where plain cone routing is proved right, a router that leaves it in one or two cones."""
    settings = experiment.settings
    if (
        not has_plain_hops(experiment)
        or settings.kind != "theta"
        or settings.k < 7
        or settings.bound
    ):
        return None
    right, rule = Model.of(settings), next(iter(_cone_rules(experiment).values()))

    def turns(hop: Hop, point: complex) -> float:
        degrees = math.degrees(cmath.phase(point - hop.here))
        return (degrees - right.rays[0]) % 360 * settings.k / 360

    def cones_left(hops: Iterable[Hop]) -> list[int]:
        """A point on a ray may be in either cone."""
        return [
            int(turns(hop, hop.target))
            for hop in hops
            if not _obeys(hop, rule)
            and all(1e-9 < turns(hop, point) % 1 < 1 - 1e-9 for point in (hop.target, *hop.ring))
        ]

    departures = cones_left(hop for _ in range(4) for hop in plain_hops(experiment))
    cones = sorted(set(departures))

    def covers(failure: Failure) -> bool:
        steps = steps_of(experiment, failure) if failure.fault.route else ()
        own = set(cones_left(hop_from(experiment, *step) for step in steps))
        return bool(own) and own <= set(cones)

    if len(departures) < 6 or len(cones) > 2 or not covers(experiment.witness):
        return None
    sentence = (
        f"it leaves plain cone routing only when the target is {cones_in_words(right, cones)}:"
        f" {len(departures)} steps there differ, and none elsewhere"
    )
    return Cause("cones", sentence, covers)


def neighbour_limit(experiment: Experiment) -> Cause | None:
    """It fails at a vertex with one neighbour more than it can cope with."""
    if not has_plain_hops(experiment):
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
    sentence = (
        f"it goes wrong at a vertex with more than {degree - 1} neighbours, and not with fewer"
    )
    return Cause("degree", sentence, lambda other: _greatest_degree(experiment, other) >= degree)


def _greatest_degree(experiment: Experiment, failure: Failure) -> int:
    visited = {*failure.fault.witness, *(p for edge in failure.fault.actual for p in edge)}
    neighbours = next(views(failure.points, experiment.settings)).neighbours
    return max((len(neighbours[p]) for p in visited), default=0)
