"""The builder follows another rule than the definition: one that predicts all of its answers."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from thetasix.check.coordinates import distinct
from thetasix.check.engine.executor import WRONG_EDGES, Cause, Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import (
    MEASURES,
    Answers,
    Floats,
    Model,
    Nearness,
    View,
    by_projection,
    sample_of,
)
from thetasix.check.settings import TIES

_FEWEST_TO_MAKE_A_PATTERN = 5
_BLUR = 0.04
"""To which rays are measured, in degrees."""
_CHOICES: dict[str, Nearness] = {
    "the furthest point by projection": lambda v: -by_projection(v),
    "the furthest point": lambda v: -v.distance,
    "the point that comes first in the input": lambda v: v.number.astype(float),
    "the point that comes last in the input": lambda v: -v.number.astype(float),
}


def another_rule(experiment: Experiment) -> Cause | None:
    if experiment.witness.symptom != WRONG_EDGES or (
        len(experiment.figure) > 100 and not _is_saved(experiment)
    ):
        return None
    right = Model.of(experiment.settings)
    if experiment.seen.errors(right) < 3:
        return None
    own = experiment.answers_to(experiment.witness)
    fitting = [
        (experiment.seen.errors(model), -_commitment(experiment.seen, model), key, sentence, model)
        for key, sentence, model in _rivals(experiment, right)
        if _is_saved(experiment) or not own.errors(model)
    ]
    for *_, key, sentence, model in sorted(fitting, key=lambda entry: entry[:2])[:1]:
        batches = experiment.seen, experiment.unseen
        is_pattern = (
            sum(answers.errors(right) for answers in batches) >= 2 * _FEWEST_TO_MAKE_A_PATTERN
        )
        if is_pattern and all(_predicts(answers, model, right) for answers in batches):
            return Cause(key, sentence, partial(is_predicted, experiment, model))
    return None


def mixed_distances(experiment: Experiment) -> Cause | None:
    """No rule is found, but every wrong choice errs the same way."""
    if (
        experiment.witness.fault.claim != "empty-triangle"
        or experiment.settings.undirected
        or len(experiment.figure) > 3
    ):
        return None
    right, count = Model.of(experiment.settings), 0
    for answers in (experiment.seen, experiment.unseen):
        wrong, distance = answers.mistakes(right), answers.geometry()[2]
        slots = answers.apex * experiment.settings.k + answers.cones(right)
        due = dict(
            zip(slots[wrong & ~answers.given], distance[wrong & ~answers.given], strict=True)
        )
        taken = dict(
            zip(slots[wrong & answers.given], distance[wrong & answers.given], strict=True)
        )
        if due.keys() != taken.keys() or any(taken[slot] >= due[slot] for slot in due):
            return None
        count += len(due)
    if count < 4 * _FEWEST_TO_MAKE_A_PATTERN:
        return None
    sentence = (
        f"distance is mixed with the projection: all {count} wrong edges"
        " are shorter than the right ones"
    )
    return Cause("mixed-distances", sentence)


def _is_saved(experiment: Experiment) -> bool:
    return experiment.executor.oracle.target.is_saved


def _rivals(experiment: Experiment, right: Model) -> Iterator[tuple[str, str, Model]]:
    due = (
        "Euclidean distance" if experiment.settings.kind == "yao" else "projection on the bisector"
    )
    for words, nearness in MEASURES.items():
        sentence = f"in each cone it takes the nearest point by {words}, not by {due}"
        yield "nearness", sentence, replace(right, nearness=nearness)
    for words, nearness in _CHOICES.items():
        yield (
            "nearness",
            f"in each cone it takes {words}, not the nearest",
            replace(right, nearness=nearness),
        )
    for words, looks in (("later", 1), ("earlier", -1)):
        yield (
            "one-way",
            f"only {words} points in the input are looked at",
            replace(right, looks=looks),
        )
    sentence = "each edge is written backwards: the apex of the cone must come first"
    yield "backwards", sentence, replace(right, backwards=True)
    for count in range(1, min(2 * experiment.settings.k, 24) + 1):
        sentence = f"it joins each point to its {count} nearest points, whatever their cones"
        yield "no-cones", sentence, replace(right, closest=count)
    is_worth_measuring = not _is_saved(experiment) and experiment.settings.k <= 24
    if is_worth_measuring and (model := _with_measured_rays(experiment, right)):
        yield "rays", _rays_sentence(model, right), model
        if right.nearness is by_projection:
            mixed = replace(model, nearness=partial(_on_even_bisectors, right))
            yield "rays", _rays_sentence(model, right), mixed


def _on_even_bisectors(right: Model, view: View) -> Floats:
    """The cone is chosen by the wrong rays, but the projection is on the right bisector."""
    width, angle = 360 / len(right.rays), np.arctan2(view.dy, view.dx)
    cone = np.floor((np.degrees(angle - view.aside) - right.rays[0]) / width)
    along: Floats = view.distance * np.cos(angle - np.radians(right.rays[0] + (cone + 0.5) * width))
    return along


def _with_measured_rays(experiment: Experiment, right: Model) -> Model | None:
    """A point goes round the apex, and hides a further one until it has crossed the ray."""
    reach = 144 / len(right.rays)

    def joined(start: float, degrees: float) -> set[int]:
        figure = 0j, cmath.rect(9e4, math.radians(start)), cmath.rect(1e4, math.radians(degrees))
        pairs = experiment.executor.bounds.placed(
            experiment.allowed([(z.real, z.imag) for z in figure])
        )
        answer = experiment.executor.examine(distinct(pairs)).answer or []
        edges = sample_of(pairs, answer, experiment.settings.one_based).edges
        return {p + q for p, q in edges if p == 0 or (q == 0 and experiment.settings.undirected)}

    rays = []
    for ray in right.rays:
        start = low = ray - reach
        high, before = ray + reach, joined(start, start + _BLUR)
        if joined(start, high) == before:
            return None
        if joined(start, ray - _BLUR) == before != joined(start, ray + _BLUR):
            low = high = ray
        while high - low > _BLUR:
            middle = (low + high) / 2
            low, high = (middle, high) if joined(start, middle) == before else (low, middle)
        rays.append((low + high) / 2)
    return None if tuple(rays) == right.rays else replace(right, rays=tuple(rays), blur=_BLUR)


def _rays_sentence(model: Model, right: Model) -> str:
    moved = [(was, now) for was, now in zip(right.rays, model.rays, strict=True) if now != was]
    places = ", ".join(f"{now % 360:.1f}° for {was % 360:.1f}°" for was, now in moved[:8])
    return f"its cones are not the equal ones asked for: it has rays at {places}"


def _commitment(answers: Answers, model: Model) -> int:
    """A rule that allows nearly anything explains nothing."""
    return int(answers.predict(model).required.sum())


def _predicts(answers: Answers, model: Model, right: Model) -> bool:
    is_sharp = _commitment(answers, model) >= 0.7 * (answers.given & answers.sure).sum()
    return bool(is_sharp and 10 * answers.errors(model) <= answers.errors(right))


def is_predicted(experiment: Experiment, model: Model, failure: Failure) -> bool:
    if failure.fault.claim in ("planar", "connected"):  # unless its own rule left it a choice
        answers = experiment.answers_to(failure)
        return bool((answers.given == answers.predict(model).required).all())
    if failure.symptom != WRONG_EDGES:
        return False
    # A rule that only chooses otherwise leaves no point on a ray without an edge.
    at_a_ray = failure.fault.level == TIES and failure.fault.claim == "one-edge-per-cone"
    if at_a_ray and model == replace(Model.of(experiment.settings), nearness=model.nearness):
        return experiment.settings.undirected
    return not experiment.answers_to(failure).errors(replace(model, blur=2 * model.blur))
