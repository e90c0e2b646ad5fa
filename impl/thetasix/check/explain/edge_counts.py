"""A builder that gives no vertex more than so many edges, also where many more are due."""

from collections.abc import Callable
from functools import partial

import numpy as np

from thetasix.check.causes import Cause
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import Answers, Flags, Numbers
from thetasix.check.explain.samples import Samples
from thetasix.check.fault import WRONG_EDGES, Failure
from thetasix.check.inputs.large import drawn, hub, well_spread

_FEWEST_POINTS = _FEWEST_EDGES_OVER = 5


def degree_cap(experiment: Experiment) -> Cause | None:
    if experiment.witness.symptom != WRONG_EDGES or len(experiment.figure) < _FEWEST_POINTS:
        return None
    right, samples, seed = (
        experiment.kind.rule,
        Samples.of(experiment),
        (experiment.settings, experiment.rng),
    )
    own = samples.own
    for words, degrees in ({"edges": _all_edges} if own.undirected else _DEGREES).items():
        cap = int(degrees(own, own.given).max())
        if not 0 < cap < degrees(own, own.predict(right).required).max():
            continue
        if asked := samples.ask(drawn(hub, *seed, cap + 14), well_spread(*seed, 50)):
            answers = samples.together(asked)
            over = (degrees(answers, answers.predict(right).required) - cap).clip(0).sum()
            if degrees(answers, answers.given).max() == cap and over >= _FEWEST_EDGES_OVER:
                covers = partial(_is_over, experiment, degrees, cap)
                return Cause("degree-cap", {"cap": cap, "edges": words}, covers)
    return None


_Degrees = Callable[[Answers, Flags], Numbers]


def _all_edges(answers: Answers, edges: Flags) -> Numbers:
    return np.bincount(answers.apex[edges | edges[answers.reverse]], minlength=len(answers.points))


_DEGREES: dict[str, _Degrees] = {
    "in-edges": lambda a, edges: np.bincount(a.other[edges], minlength=len(a.points)),
    "out-edges": lambda a, edges: np.bincount(a.apex[edges], minlength=len(a.points)),
    "edges": _all_edges,
}


def _is_over(experiment: Experiment, degrees: _Degrees, cap: int, failure: Failure) -> bool:
    if failure.symptom != WRONG_EDGES:
        return False
    answers, right = Samples.of(experiment).answers_to(failure), experiment.kind.rule
    is_full, wrong = degrees(answers, answers.predict(right).allowed) > cap, answers.mistakes(right)
    return bool((is_full[answers.apex] | is_full[answers.other])[wrong].all())
