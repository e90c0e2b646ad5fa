"""The answer changes under a change that leaves the right graph as it is."""

import cmath
import math
from collections.abc import Iterator
from itertools import islice

from thetasix.check.adapters.adapter import Pair
from thetasix.check.causes import Cause
from thetasix.check.coordinates import extent
from thetasix.check.engine.experiment import Experiment
from thetasix.check.settings import GENERAL
from thetasix.exact.point import as_points

_TRIES, _FEW_POINTS = 6, 12
_FRESH_INPUTS, _FEWEST_CHANGED = 10, 2
Image = dict[Pair, Pair]
"""Each new point, in the new order, with the point that it stands for."""


def broken_symmetry(experiment: Experiment) -> Cause | None:
    """Away from ties only. It must show on the witness and on fresh inputs."""

    def edges(image: Image) -> set[object] | None:
        points, executor = as_points(list(image)), experiment.executor
        if not executor.may_be_asked(list(image)) or experiment.kind.closeness(points) != GENERAL:
            return None
        answer, at = (
            executor.examine(points).answer,
            dict(enumerate(image.values(), experiment.settings.one_based)),
        )
        edge = tuple if experiment.kind.is_directed else frozenset
        return None if answer is None else {edge(map(at.get, ends)) for ends in answer}

    def changes(name: str, pairs: list[Pair]) -> bool:
        usual = edges(dict(zip(pairs, pairs, strict=True)))
        others = map(edges, islice(_images(experiment, name, pairs), _TRIES))
        return usual is not None and any(other not in (None, usual) for other in others)

    for name in ("order", "place", "direction") * (len(experiment.figure) <= _FEW_POINTS):
        if changes(name, experiment.figure):
            changed = (pairs for pairs in experiment.fresh[-_FRESH_INPUTS:] if changes(name, pairs))
            if len(list(islice(changed, _FEWEST_CHANGED))) == _FEWEST_CHANGED:
                return Cause(name)
    return None


def _images(experiment: Experiment, name: str, pairs: list[Pair]) -> Iterator[Image]:
    rng, size, centre = experiment.rng, extent(pairs), complex(*pairs[0])
    while name == "order":
        yield {pair: pair for pair in rng.sample(pairs, len(pairs))}
    while name == "place" or not experiment.settings.integers:
        shift = complex(
            *experiment.allowed([(size * rng.uniform(-2, 2), size * rng.uniform(-2, 2))])[0]
        )
        cones = len(experiment.settings.family.cones)
        turn = cmath.rect(1, math.tau * (rng.randrange(cones) / cones if cones else rng.random()))
        moved = (
            z + shift if name == "place" else centre + (z - centre) * turn
            for z in (complex(*p) for p in pairs)
        )
        yield {(z.real, z.imag): pair for z, pair in zip(moved, pairs, strict=True)}
