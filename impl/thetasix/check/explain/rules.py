"""Another rule than the definition predicts all of a builder's answers."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from operator import methodcaller

import numpy as np

from thetasix.check.adapters.adapter import Pair
from thetasix.check.causes import Cause
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import Answers, Floats, Rounding, Rule
from thetasix.check.explain.samples import Samples
from thetasix.check.fault import WRONG_EDGES, Failure
from thetasix.check.settings import GENERAL

_FEWEST_WRONG_EDGES = 10
_MOST_POINTS = 100
_FAR_BETTER = 10
"""A rule must make so many times fewer errors than the definition does."""
_LEAST_COMMITMENT = 0.7
"""The share of given edges that it must demand: a rule that allows all explains nothing."""


def another_rule(experiment: Experiment) -> Cause | None:
    is_saved, samples, right = (
        experiment.executor.target.is_saved,
        Samples.of(experiment),
        experiment.kind.rule,
    )
    if experiment.witness.symptom != WRONG_EDGES or (
        len(experiment.figure) > _MOST_POINTS and not is_saved
    ):
        return None
    if (errors := samples.seen.errors(right)) < 3:
        return None
    backwards = "each edge is written backwards: it must begin at the point that chooses it"
    others = [*right.others(experiment.executor), (backwards, replace(right, backwards=True))]
    fitting = [
        (wrong, -_commitment(samples.seen, rule), place)
        for place, (_, rule) in enumerate(others)
        if (is_saved or not samples.own.errors(rule))
        and _FAR_BETTER * (wrong := samples.seen.errors(rule)) <= errors
    ]
    if not fitting:
        return None
    (words, rule), batches = others[min(fitting)[-1]], (samples.seen, samples.unseen)
    is_pattern = errors + samples.unseen.errors(right) >= _FEWEST_WRONG_EDGES
    if is_pattern and all(_predicts(answers, rule, right) for answers in batches):
        return Cause("another-rule", {"rule": words}, partial(_is_predicted, experiment, rule))
    return None


def _commitment(answers: Answers, rule: Rule) -> int:
    return int(answers.predict(rule).required.sum())


def _predicts(answers: Answers, rule: Rule, right: Rule) -> bool:
    is_sharp = (
        _commitment(answers, rule) >= _LEAST_COMMITMENT * (answers.given & answers.sure).sum()
    )
    return bool(is_sharp and _FAR_BETTER * answers.errors(rule) <= answers.errors(right))


def _is_predicted(experiment: Experiment, rule: Rule, failure: Failure) -> bool:
    """A fault at a tie is another one, unless the rule accounts for it by itself."""
    if failure.answer is None:
        return False
    answers, right = Samples.of(experiment).answers_to(failure), experiment.kind.rule
    if not answers.is_whole:  # in a part of the input, other points are first or nearest
        return failure.symptom == WRONG_EDGES
    if failure.symptom != WRONG_EDGES:
        is_determined = (answers.given == answers.predict(rule).required).all()
        return bool(is_determined and failure.fault.claim not in ("triangles", "repeatable"))
    p, q = next(iter(failure.fault.actual + failure.fault.expected), (-1, -1))
    named = (answers.p == p) & (answers.q == q)
    if (answers.mistakes(right) & ~answers.mistakes(rule))[named].any():
        return True
    is_shown = failure.fault.level == GENERAL or answers.undirected or answers.errors(right)
    is_shown = is_shown or failure.fault.claim != "one-edge-per-cone"
    return bool(is_shown and _FAR_BETTER * answers.errors(rule) <= answers.errors(right))


def rounding(experiment: Experiment) -> Cause | None:
    """A tolerance loses the same edges, so the rounding must foretell wrong ones that are given."""
    if experiment.witness.symptom != WRONG_EDGES or len(experiment.figure) > _MOST_POINTS:
        return None
    right, samples = experiment.kind.rule, Samples.of(experiment)
    for words, function, corner, unit in _roundings(experiment):
        rule = replace(right, rounding=function)
        if samples.own.errors(rule) or not (
            asked := samples.ask(*_at_this_grain(experiment, corner, unit))
        ):
            continue
        answers = samples.together(asked)
        foretold = (
            answers.given & answers.predict(rule).required & ~answers.predict(right).allowed
        ).sum()
        if foretold >= max(_FEWEST_WRONG_EDGES, _FAR_BETTER * answers.errors(rule)):
            name = "rounding-to-integers" if unit == 1 else "rounding"
            return Cause(name, {"how": words}, partial(_is_predicted, experiment, rule))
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


def _at_this_grain(experiment: Experiment, corner: float, unit: float) -> Iterator[list[Pair]]:
    """Points a few units apart, so that rounding changes the graph and merges none of them."""
    step = max(3, float(experiment.settings.family.radius or 0) / unit / 2)

    def number(cell: int) -> float:
        return corner + unit * (step * cell + 2 * experiment.rng.random())

    for cells in (experiment.rng.sample(range(49), 25) for _ in range(6)):
        yield [(number(cell % 7), number(cell // 7)) for cell in cells]
