"""Vertices and cones that have the wrong number of edges."""

from collections.abc import Callable
from functools import partial

import numpy as np

from thetasix.check.engine.executor import WRONG_EDGES, Cause, Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import Answers, Flags, Model, Numbers
from thetasix.check.explain.features import cones_in_words
from thetasix.check.inputs.large import drawn, hub, well_spread


def degree_cap(experiment: Experiment) -> Cause | None:
    """No vertex has more than so many edges, also where many more are due."""
    if experiment.witness.symptom != WRONG_EDGES or len(experiment.figure) < 5:
        return None
    right, own = Model.of(experiment.settings), experiment.answers_to(experiment.witness)
    kinds = {"edges": _all_edges} if own.undirected else _DEGREES
    for words, degrees in kinds.items():
        cap = int(degrees(own, own.given).max())
        if degrees(own, own.predict(right).required).max() <= cap:
            continue
        figures = (
            drawn(hub, experiment.settings, experiment.rng, cap + 14),
            well_spread(experiment.settings, experiment.rng, 50),
        )
        if samples := list(filter(None, map(experiment.sample, figures))):
            answers = Answers(samples, own.undirected)
            due = degrees(answers, answers.predict(right).required)
            if degrees(answers, answers.given).max() == cap and (due - cap).clip(0).sum() >= 5:
                sentence = f"a cap on the degree: no vertex gets more than {cap} {words}"
                return Cause(
                    "degree-cap", sentence, partial(_is_over, experiment, right, degrees, cap)
                )
    return None


_Degrees = Callable[[Answers, Flags], Numbers]


def _all_edges(answers: Answers, edges: Flags) -> Numbers:
    return np.bincount(answers.apex[edges | edges[answers.reverse]], minlength=len(answers.points))


_DEGREES: dict[str, _Degrees] = {
    "in-edges": lambda a, edges: np.bincount(a.other[edges], minlength=len(a.points)),
    "out-edges": lambda a, edges: np.bincount(a.apex[edges], minlength=len(a.points)),
    "edges": _all_edges,
}


def _is_over(
    experiment: Experiment, right: Model, degrees: _Degrees, cap: int, failure: Failure
) -> bool:
    if failure.symptom != WRONG_EDGES:
        return False
    answers = experiment.answers_to(failure)
    is_full, wrong = degrees(answers, answers.predict(right).allowed) > cap, answers.mistakes(right)
    return bool((is_full[answers.apex] | is_full[answers.other])[wrong].all())


def placeholder_edges(experiment: Experiment) -> Cause | None:
    """An empty cone gets an edge all the same, to whatever stood for "none"."""
    if (
        experiment.witness.symptom != WRONG_EDGES
        or len(experiment.figure) > 6
        or experiment.settings.undirected
    ):
        return None
    right = Model.of(experiment.settings)
    for name in ("first", "last"):
        count = 0
        for answers in (experiment.seen, experiment.unseen):
            allowed, required = answers.predict(right)
            has_room = np.bincount(answers.apex[required], minlength=len(answers.points)) < len(
                right.used
            )
            end = answers.q == (0 if name == "first" else answers.counts[answers.sample] - 1)
            expected = end & has_room[answers.apex] & ~allowed
            count += (
                expected.sum()
                if (expected == answers.mistakes(right)).mean() > 0.9995
                else -(10**6)
            )
        if count >= 20:
            return Cause(
                "placeholder", f"a cone that is empty gets an edge to the {name} point of the input"
            )
    return None


def faulty_cones(experiment: Experiment) -> Cause | None:
    """All mistakes lie in a few cones, also on inputs that owe nothing to the witness."""
    if (
        experiment.witness.symptom != WRONG_EDGES
        or len(experiment.figure) > 6
        or experiment.settings.undirected
    ):
        return None
    right = Model.of(experiment.settings)
    samples = [
        s
        for _ in range(6)
        if (s := experiment.sample(well_spread(experiment.settings, experiment.rng, 30)))
    ]
    answers = Answers(
        [*experiment.answers_to(experiment.witness).samples, *samples], undirected=False
    )
    wrong = answers.mistakes(right)
    cones, count = np.unique(answers.cones(right)[wrong]), wrong.sum()
    if count < 20 * len(cones) or not 0 < 2 * len(cones) <= len(right.used):
        return None
    extra = ", each an edge too many," if answers.given[wrong].all() else ""
    where = cones_in_words(right, cones)
    sentence = f"it errs only {where}: {count} mistakes there{extra} and none elsewhere"

    def covers(failure: Failure) -> bool:
        others = experiment.answers_to(failure)
        is_inside = np.isin(others.cones(right)[others.mistakes(right)], cones)
        return failure.symptom == WRONG_EDGES and bool(is_inside.all())

    return Cause("loses-cones", sentence, covers)
