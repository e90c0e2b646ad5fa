"""A router's single hops, on a failure and on unrelated inputs, for experiments to compare."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from thetasix.check.diagnosis.lab import Lab
from thetasix.check.diagnosis.subject import Failure
from thetasix.check.examiners.terrain import Terrain, terrains
from thetasix.check.fault import Misbehaviour
from thetasix.check.inputs.canvas import distinct
from thetasix.check.inputs.large import tame
from thetasix.check.targets.target import Pair

ROUTE_CLAIMS = ("arrives", "positive-bound", "negative-bound", "theta-bound", "own-bound")


class Hop(NamedTuple):
    here: complex
    target: complex
    ring: list[complex]
    taken: int | None


def has_plain_hops(lab: Lab) -> bool:
    settings = lab.settings
    is_plain = settings.family.has_cones and not settings.header
    return (
        is_plain
        and lab.witness.fault.route is not None
        and lab.witness.fault.claim != "follows-algorithm"
    )


def steps_of(lab: Lab, failure: Failure) -> Iterator[tuple[Terrain, int, int, int]]:
    assert failure.fault.route is not None
    terrain, (source, target) = next(terrains(failure.points, lab.settings)), failure.fault.route
    return ((terrain, source, here, target) for here, _ in failure.fault.actual)


def tame_hops(lab: Lab) -> list[Hop]:
    terrain = next(terrains(distinct(tame(lab.settings, lab.rng, 30)), lab.settings))
    order = lab.rng.choices(range(len(terrain.pairs)), k=121)
    return [
        hop_from(lab, terrain, here, here, target)
        for here, target in pairwise(order)
        if here != target
    ]


def hop_from(lab: Lab, terrain: Terrain, source: int, here: int, target: int) -> Hop:
    at = terrain.pairs
    ring: Sequence[Pair] = [at[q] for q in terrain.neighbours[here]]
    try:
        taken = lab.subject.examiner.target.step(at[here], at[target], ring, at[source])
    except Misbehaviour:
        taken = None
    return Hop(complex(*at[here]), complex(*at[target]), [complex(*q) for q in ring], taken)
