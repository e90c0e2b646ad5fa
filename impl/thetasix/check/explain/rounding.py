"""The builder rounds its input: it gives just the graph of the rounded points."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from operator import methodcaller

import numpy as np

from thetasix.check.engine.executor import WRONG_EDGES, Cause
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import Answers, Floats, Model, Rounding
from thetasix.check.kinds.cones.rules import is_predicted

_FEWEST_WRONG_EDGES = 10


def rounding(experiment: Experiment) -> Cause | None:
    """A tolerance loses the same edges, so the rounding must foretell wrong ones that are given."""
    if experiment.witness.symptom != WRONG_EDGES or len(experiment.figure) > 100:
        return None
    right, own = Model.of(experiment.settings), experiment.answers_to(experiment.witness)
    for words, function, corner, unit in _roundings(experiment):
        model = replace(right, rounding=function)
        if own.errors(model) or not (answers := _at_this_grain(experiment, corner, unit)):
            continue
        foretold = answers.given & answers.predict(model).required & ~answers.predict(right).allowed
        if foretold.sum() >= _FEWEST_WRONG_EDGES and 10 * answers.errors(model) <= foretold.sum():
            key = "fractions" if "integers" in words else "precision"
            sentence = f"it rounds the coordinates {words}"
            return Cause(key, sentence, partial(is_predicted, experiment, model))
    return None


def _roundings(experiment: Experiment) -> Iterator[tuple[str, Rounding, float, float]]:
    """Each with a place where it shows, and the unit that it rounds to there."""
    bounds = experiment.executor.bounds
    far = 0.9 * bounds.high + 0.1 * bounds.low
    with np.errstate(all="ignore"):
        unit = abs(float(np.spacing(np.float32(far))))
    yield "to single precision (float32)", _single, far, unit
    near = -9.0 if bounds.low < -9 and bounds.high > 99 else bounds.low
    yield "to the nearest integers", np.round, near, 1
    yield "to integers, towards zero", np.trunc, near, 1
    yield "down to integers", np.floor, near, 1
    for places in range(1, 5):
        yield f"to {places} decimal places", methodcaller("round", places), near, 10.0**-places


def _single(numbers: Floats) -> Floats:
    with np.errstate(all="ignore"):
        return numbers.astype(np.float32).astype(float)


def _at_this_grain(experiment: Experiment, corner: float, unit: float) -> Answers | None:
    """Points a few units apart, so that rounding changes the graph and merges none of them."""

    def number(cell: int) -> float:
        return corner + unit * (3 * cell + 2 * experiment.rng.random())

    cells = (experiment.rng.sample(range(49), 25) for _ in range(6))
    figures = ([(number(cell % 7), number(cell // 7)) for cell in some] for some in cells)
    samples = list(filter(None, map(experiment.sample, figures)))
    return Answers(samples, experiment.settings.undirected) if samples else None
