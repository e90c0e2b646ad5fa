"""A router's single hops, on a failure and on unrelated inputs, for experiments to compare."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import distinct
from thetasix.check.engine.executor import Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.check.fault import Misbehaviour
from thetasix.check.graph_view import GraphView, views
from thetasix.check.inputs.large import well_spread

ROUTE_CLAIMS = ("arrives", "positive-bound", "negative-bound", "theta-bound", "own-bound")


class Hop(NamedTuple):
    here: complex
    target: complex
    ring: list[complex]
    taken: int | None


def has_plain_hops(experiment: Experiment) -> bool:
    settings = experiment.settings
    is_plain = settings.family.has_cones and not settings.header
    return (
        is_plain
        and experiment.witness.fault.route is not None
        and experiment.witness.fault.claim != "follows-algorithm"
    )


def steps_of(experiment: Experiment, failure: Failure) -> Iterator[tuple[GraphView, int, int, int]]:
    assert failure.fault.route is not None
    view, (source, target) = next(views(failure.points, experiment.settings)), failure.fault.route
    return ((view, source, here, target) for here, _ in failure.fault.actual)


def plain_hops(experiment: Experiment) -> list[Hop]:
    view = next(
        views(distinct(well_spread(experiment.settings, experiment.rng, 30)), experiment.settings)
    )
    order = experiment.rng.choices(range(len(view.pairs)), k=121)
    return [
        hop_from(experiment, view, here, here, target)
        for here, target in pairwise(order)
        if here != target
    ]


def hop_from(experiment: Experiment, view: GraphView, source: int, here: int, target: int) -> Hop:
    at = view.pairs
    ring: Sequence[Pair] = [at[q] for q in view.neighbours[here]]
    try:
        taken = experiment.executor.oracle.target.step(at[here], at[target], ring, at[source])
    except Misbehaviour:
        taken = None
    return Hop(complex(*at[here]), complex(*at[target]), [complex(*q) for q in ring], taken)
