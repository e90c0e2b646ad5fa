"""Patterns in a builder's mistakes that only cones have."""

import numpy as np

from thetasix.check.causes import Cause
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.samples import Samples
from thetasix.check.fault import WRONG_EDGES, Failure
from thetasix.check.inputs.large import well_spread
from thetasix.check.kinds.cones.model import Model

_FEW_POINTS = 6
_A_PATTERN = 20
"""So many mistakes of one sort, and no other."""


def _is_small_and_directed(experiment: Experiment) -> bool:
    is_small = experiment.witness.symptom == WRONG_EDGES and len(experiment.figure) <= _FEW_POINTS
    return is_small and experiment.kind.is_directed


def placeholder_edges(experiment: Experiment) -> Cause | None:
    """An empty cone gets an edge all the same, to whatever stood for "none"."""
    right, samples = Model.of(experiment.settings), Samples.of(experiment)
    for name in ("first", "last") * _is_small_and_directed(experiment):
        answers = samples.together([*samples.seen.samples, *samples.unseen.samples])
        allowed, required = answers.predict(right)
        has_room = np.bincount(answers.apex[required], minlength=len(answers.points)) < len(
            right.used
        )
        end = answers.q == (0 if name == "first" else answers.counts[answers.sample] - 1)
        expected = end & has_room[answers.apex] & ~allowed
        if expected.sum() >= max(_A_PATTERN, 10 * (expected != answers.mistakes(right)).sum()):
            return Cause("placeholder", {"which": name})
    return None


def faulty_cones(experiment: Experiment) -> Cause | None:
    """All mistakes lie in a few cones, also on inputs that owe nothing to the witness."""
    if not _is_small_and_directed(experiment):
        return None
    right, samples = Model.of(experiment.settings), Samples.of(experiment)
    fresh = samples.ask(*(well_spread(experiment.settings, experiment.rng, 30) for _ in range(6)))
    answers = samples.together([*samples.own.samples, *fresh])
    wrong = answers.mistakes(right)
    cones, count = np.unique(right.cones(answers)[wrong]), wrong.sum()
    if count < _A_PATTERN * len(cones) or not 0 < 2 * len(cones) <= len(right.used):
        return None

    def covers(failure: Failure) -> bool:
        others = samples.answers_to(failure)
        is_inside = np.isin(right.cones(others)[others.mistakes(right)], cones)
        return failure.symptom == WRONG_EDGES and bool(is_inside.all())

    extra = ", each an edge too many," * bool(answers.given[wrong].all())
    return Cause(
        "faulty-cones", {"where": right.in_words(cones), "count": count, "extra": extra}, covers
    )


def mixed_distances(experiment: Experiment) -> Cause | None:
    """No rule is found, but every wrong choice errs the same way."""
    if not _is_small_and_directed(experiment) or len(experiment.figure) > 3:
        return None
    right, samples = Model.of(experiment.settings), Samples.of(experiment)
    answers = samples.together([*samples.seen.samples, *samples.unseen.samples])
    wrong, distance = answers.mistakes(right), answers.geometry()[2]
    slots = answers.apex * experiment.settings.k + right.cones(answers)
    due, taken = (
        dict(zip(slots[rows], distance[rows], strict=True))
        for rows in (wrong & ~answers.given, wrong & answers.given)
    )
    is_pattern = due.keys() == taken.keys() and all(taken[slot] < due[slot] for slot in due)
    return (
        Cause("mixed-distances", {"count": len(due)})
        if is_pattern and len(due) >= _A_PATTERN
        else None
    )
