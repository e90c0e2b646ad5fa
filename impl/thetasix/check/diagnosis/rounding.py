"""The builder rounds its input: it gives just the graph of the rounded points."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from operator import methodcaller

import numpy as np

from thetasix.check.diagnosis.lab import Lab
from thetasix.check.diagnosis.models import Answers, Floats, Model, Rounding
from thetasix.check.diagnosis.other_rules import is_predicted
from thetasix.check.diagnosis.subject import WRONG_EDGES, Cause

_FEWEST_WRONG_EDGES = 10


def rounding(lab: Lab) -> Cause | None:
    """A tolerance loses the same edges, so the rounding must foretell wrong ones that are given."""
    if lab.witness.symptom != WRONG_EDGES or len(lab.figure) > 100:
        return None
    right, own = Model.of(lab.settings), lab.answers_to(lab.witness)
    for words, function, corner, unit in _roundings(lab):
        model = replace(right, rounding=function)
        if own.errors(model) or not (answers := _at_this_grain(lab, corner, unit)):
            continue
        foretold = answers.given & answers.predict(model).required & ~answers.predict(right).allowed
        if foretold.sum() >= _FEWEST_WRONG_EDGES and 10 * answers.errors(model) <= foretold.sum():
            key = "fractions" if "integers" in words else "precision"
            sentence = f"it rounds the coordinates {words}"
            return Cause(key, sentence, partial(is_predicted, lab, model))
    return None


def _roundings(lab: Lab) -> Iterator[tuple[str, Rounding, float, float]]:
    """Each with a place where it shows, and the unit that it rounds to there."""
    canvas = lab.subject.canvas
    far = 0.9 * canvas.high + 0.1 * canvas.low
    with np.errstate(all="ignore"):
        unit = abs(float(np.spacing(np.float32(far))))
    yield "to single precision (float32)", _single, far, unit
    near = -9.0 if canvas.low < -9 and canvas.high > 99 else canvas.low
    yield "to the nearest integers", np.round, near, 1
    yield "to integers, towards zero", np.trunc, near, 1
    yield "down to integers", np.floor, near, 1
    for places in range(1, 5):
        yield f"to {places} decimal places", methodcaller("round", places), near, 10.0**-places


def _single(numbers: Floats) -> Floats:
    with np.errstate(all="ignore"):
        return numbers.astype(np.float32).astype(float)


def _at_this_grain(lab: Lab, corner: float, unit: float) -> Answers | None:
    """Points a few units apart, so that rounding changes the graph and merges none of them."""

    def number(cell: int) -> float:
        return corner + unit * (3 * cell + 2 * lab.rng.random())

    cells = (lab.rng.sample(range(49), 25) for _ in range(6))
    figures = ([(number(cell % 7), number(cell // 7)) for cell in some] for some in cells)
    samples = list(filter(None, map(lab.sample, figures)))
    return Answers(samples, lab.settings.undirected) if samples else None
