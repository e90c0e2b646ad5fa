"""What the edges that a builder loses have in common, and the edges that it keeps do not.

One experiment for many mistakes: each feature of an edge is tried with its best threshold.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from thetasix.check.engine.executor import WRONG_EDGES, Cause, Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import Answers, Flags, Floats, Model, Numbers, Sample
from thetasix.check.inputs.large import drawn, scatter, well_spread

_LEAST_RECALL, _LEAST_PRECISION = 0.95, 0.45
_FEWEST_INPUTS = 3


class _Edges:
    """The edges of the right graph, in some answers."""

    def __init__(self, answers: Answers, right: Model) -> None:
        self.answers, self.right = answers, right
        self.rows: Flags = answers.directed(right).required & answers.sure
        self.lost: Flags = ~answers.given[self.rows]
        self.p, self.q, self.sample, self.extent = (
            column[self.rows] for column in (answers.p, answers.q, answers.sample, answers.extent)
        )
        self.last = answers.counts[self.sample] - 1
        self.dx, self.dy, self.length, self.angle = (c[self.rows] for c in answers.geometry())

    def chosen(self, values: Floats, threshold: float) -> Flags:
        """An undirected edge is lost only if each of its owners loses it."""
        chosen = values >= threshold
        if self.answers.undirected:
            spared = np.zeros(len(self.rows), bool)
            spared[self.rows] = ~chosen
            chosen &= ~spared[self.answers.reverse][self.rows]
        return chosen

    def extreme(self, sign: int) -> Flags:
        """Whether each is the longest of its graph (1), or the shortest (-1)."""
        best = np.full(len(self.answers.counts), -np.inf)
        np.maximum.at(best, self.sample, sign * self.length)
        return np.array(sign * self.length == best[self.sample])

    def has_end(self, name: str, sides: list[str]) -> Flags:
        end = 0 if name == "first" else self.last
        return np.array((self.p == end) & ("from" in sides) | (self.q == end) & ("to" in sides))

    def places_apart(self, axis: int) -> Numbers:
        answers = self.answers
        groups = np.repeat(range(len(answers.counts)), answers.counts)
        places = answers.ranks(answers.points[:, axis], groups)
        return np.array(abs(places[answers.apex] - places[answers.other])[self.rows])

    @cached_property
    def closer_points(self) -> Numbers:
        return self.answers.ranks(self.answers.geometry()[2], self.answers.apex)[self.rows] - 1

    @cached_property
    def closer_points_if_rivalled(self) -> Numbers:
        """0 if no point of the edge's own cone is closer: a search would then go on to it."""
        answers = self.answers
        slots = answers.apex * len(self.right.rays) + answers.cones(self.right)
        return self.closer_points * (answers.ranks(answers.geometry()[2], slots)[self.rows] > 1)

    @cached_property
    def cone(self) -> Numbers:
        return self.answers.cones(self.right)[self.rows]


@dataclass(frozen=True)
class _Feature:
    key: str
    values: Callable[[_Edges], Floats | Numbers | Flags]
    """Edges are lost from some value up."""
    words: Callable[[float], str]
    least: float = -math.inf
    """A lower threshold is none of this mistake."""


def _fact(key: str, holds: Callable[[_Edges], Flags], words: str) -> _Feature:
    return _Feature(key, holds, lambda _: words, 1)


def _level(axis: str, part: float) -> str:
    line = "column" if axis == "x" else "row"
    if not part:
        return f"whose ends have the same {axis}, in one {line}"
    width = f"about 1/{-1 / part:.0f} of the extent"
    return f"whose ends are in one {line}, with {axis} closer than {width}"


def _numbered(which: str, first: int) -> Callable[[float], str]:
    def words(number: float) -> str:
        bits = int(number).bit_length() - 1
        hint = f" (past {bits} bits)" if number == 2**bits >= 128 else ""
        return f"{which} point number {number + first:.0f} or later{hint}"

    return words


def _features(edges: _Edges, first: int) -> Iterator[_Feature]:
    """Of two that do equally well, the earlier is named."""
    yield _Feature("x", lambda e: -abs(e.dx) / e.extent, partial(_level, "x"), -0.02)
    yield _Feature("y", lambda e: -abs(e.dy) / e.extent, partial(_level, "y"), -0.02)
    yield _Feature(
        "x",
        lambda e: -abs(e.dx),
        lambda v: f"whose ends differ in x by about {-v:.2g} or less, as in one column",
    )
    yield _Feature(
        "y",
        lambda e: -abs(e.dy),
        lambda v: f"whose ends differ in y by about {-v:.2g} or less, as in one row",
    )
    yield _fact("diagonal", lambda e: abs(e.dx) == abs(e.dy), "with |dx| = |dy|")
    yield _Feature("long", lambda e: e.length, lambda v: f"longer than about {v:.2g}")
    yield _Feature("short", lambda e: -e.length, lambda v: f"shorter than about {-v:.2g}")
    yield _Feature(
        "long",
        lambda e: e.length / e.extent,
        lambda v: f"longer than about {v:.2g} of the extent",
        0.05,
    )
    yield _Feature(
        "short",
        lambda e: -e.length / e.extent,
        lambda v: f"shorter than about {-v:.1g} of the extent",
        -0.05,
    )
    yield _fact("shortest", lambda e: e.extreme(-1), "that are the shortest of their graph")
    yield _fact("longest", lambda e: e.extreme(1), "that are the longest of their graph")
    for name in ("first", "last"):
        for words in ("from", "to", "from or to"):
            holds = partial(_Edges.has_end, name=name, sides=words.split())
            yield _fact(name, holds, f"{words} the {name} point of the input")
    yield _fact("earlier", lambda e: e.q < e.p, "to a point that comes earlier in the input")
    yield _fact("later", lambda e: e.q > e.p, "to a point that comes later in the input")
    yield _Feature("number", lambda e: e.q, _numbered("to", first), 4)
    yield _Feature("number", lambda e: e.p, _numbered("from", first), 4)
    yield _Feature("number", lambda e: np.maximum(e.p, e.q), _numbered("from or to", first), 4)
    for values in (lambda e: e.closer_points, lambda e: e.closer_points_if_rivalled):
        yield _Feature(
            "far", values, lambda v: f"to a point that is not among the {v:.0f} nearest", 4
        )
    yield _Feature(
        "window",
        lambda e: abs(e.q - e.p),
        lambda v: f"whose ends are {v:.0f} or more places apart in the input",
        4,
    )
    for axis, name in enumerate("xy"):
        yield _Feature(
            "window", partial(_Edges.places_apart, axis=axis), partial(_apart_in, name), 4
        )
    cones = np.unique(edges.cone[edges.lost])
    if len(cones) < len(np.unique(edges.cone)):
        yield _fact("cones", lambda e: np.isin(e.cone, cones), cones_in_words(edges.right, cones))
    angles = np.sort(edges.angle[edges.lost] % 360)
    gaps = np.diff(angles, append=angles[0] + 360)
    start, width = angles[(gaps.argmax() + 1) % len(angles)], 360 - gaps.max()
    if 3 < width < 270:
        words = f"whose direction is between about {start:.0f}° and {(start + width) % 360:.0f}°"
        margin = 0.02 * width + 1e-9
        yield _fact(
            "direction", lambda e: (e.angle - start + margin) % 360 <= width + 2 * margin, words
        )


def _apart_in(axis: str, places: float) -> str:
    return f"whose ends are {places:.0f} or more places apart in the order of {axis}"


def cones_in_words(right: Model, cones: Numbers | list[int]) -> str:
    rays = [*right.rays, right.rays[0]]
    spans = (f"from {rays[c] % 360:.4g}° to {rays[c + 1] % 360:.4g}°" for c in cones)
    return f"in the cone{'s' * (len(cones) > 1)} {', '.join(spans)}"


def lost_edges(experiment: Experiment) -> Cause | None:
    if experiment.witness.symptom != WRONG_EDGES or len(experiment.figure) > 400:
        return None
    right = Model.of(experiment.settings)
    own, seen = (
        _Edges(experiment.answers_to(experiment.witness), right),
        _Edges(experiment.seen, right),
    )
    if not own.lost.any() or len(set(seen.sample[seen.lost])) < _FEWEST_INPUTS:
        return None
    guesses = [_best_threshold(seen, f) for f in _features(seen, experiment.settings.one_based)]
    score, threshold, feature = max(guesses, key=lambda guess: round(guess[0], 2))
    if not score:
        return None
    both = _Edges(
        Answers(
            [*experiment.seen.samples, *experiment.unseen.samples[1:]],
            experiment.settings.undirected,
        ),
        right,
    )
    # The threshold may move a little, but the feature must stand.
    score, threshold, _ = _best_threshold(both, feature)
    chosen = both.chosen(feature.values(both).astype(float), threshold)
    if feature.key == "number" and len(experiment.figure) > threshold + 3:
        return None  # fewer points would have shown it
    if feature.key in ("x", "y") and not _are_level(both, feature.key):
        return None  # they may be lost for being short
    if not score or not _holds_elsewhere(experiment, feature, threshold, right, score):
        return None
    sentence = (
        f"it loses edges {feature.words(threshold)}: {(chosen & both.lost).sum()} of"
        f" {chosen.sum()} such edges in the experiment, and {(~chosen & both.lost).sum()} of"
        f" {(~chosen).sum()} others"
    )
    return Cause(
        f"loses-{feature.key}", sentence, partial(_covers, experiment, right, feature, threshold)
    )


def _best_threshold(edges: _Edges, feature: _Feature) -> tuple[float, float, _Feature]:
    values = feature.values(edges).astype(float)
    best = 0.0, 0.0, feature
    lost = np.sort(values[edges.lost])
    for threshold in np.unique(lost[: 1 + int(len(lost) * (1 - _LEAST_RECALL))]):
        chosen = edges.chosen(values, threshold)
        hits = (chosen & edges.lost).sum()
        recall, precision = hits / len(lost), hits / max(1, chosen.sum())
        others = (~chosen).sum()
        is_telling = threshold >= feature.least and others >= 50
        is_telling = is_telling and 10 * (len(lost) - hits) <= precision * others
        if is_telling and recall >= _LEAST_RECALL and precision >= _LEAST_PRECISION:
            best = max(best, (recall * precision, threshold, feature), key=lambda guess: guess[0])
    return best


def _holds_elsewhere(
    experiment: Experiment, feature: _Feature, threshold: float, right: Model, score: float
) -> bool:
    """Copies of the witness share much by chance. Inputs that owe it nothing must agree."""
    samples: list[Sample] = []
    small = (4, 6, 9, 14, 20, 30, min(2 * len(experiment.figure), 400))
    # The crowds are asked only if the small inputs have too few such edges.
    for draw, sizes in ((well_spread, small), (partial(drawn, scatter), (80, 120))):
        samples += [
            s
            for n in sizes
            if (s := experiment.sample(draw(experiment.settings, experiment.rng, n)))
        ]
        if samples:
            edges = _Edges(Answers(samples, experiment.settings.undirected), right)
            chosen = edges.chosen(feature.values(edges).astype(float), threshold)
            if chosen.sum() >= 4:
                is_sharp = feature.key == "far" and _is_sharp(experiment, threshold)
                return bool(edges.lost[chosen].mean() >= 0.3 or is_sharp)
    return score >= 0.8 and feature.key != "direction"


def _are_level(edges: _Edges, axis: str) -> bool:
    """Whether many of the lost edges are far longer than they are wide in this axis."""
    across = abs(edges.dx if axis == "x" else edges.dy)[edges.lost]
    return bool((edges.length[edges.lost] > 10 * across).mean() > 0.25)


def _is_sharp(experiment: Experiment, threshold: float) -> bool:
    """The witness holds just the points that it takes to reach the threshold."""
    return len(experiment.figure) == threshold + 2


def _covers(
    experiment: Experiment, right: Model, feature: _Feature, threshold: float, failure: Failure
) -> bool:
    if failure.symptom != WRONG_EDGES:
        return False
    answers = experiment.answers_to(failure)
    if not answers.is_whole:  # numbers and ranks mean nothing in a part of the input
        return feature.key in ("number", "first", "last", "shortest", "longest", "window", "far")
    edges = _Edges(answers, right)
    for _ in range(5):  # ties hide which edge is lost, and a nudge may mend it
        if not edges.lost.any() and (untied := experiment.sample(experiment.shaken(failure.pairs))):
            edges = _Edges(Answers([untied], experiment.settings.undirected), right)
    values = feature.values(edges).astype(float)
    is_measured = feature.key in ("x", "y", "long", "short", "far", "window")  # ranks may be tied
    lowered = threshold - abs(threshold) * (3 if threshold < 0 else 0.3) * is_measured
    # Another edge of the same answer may be lost to rounding.
    p, q = next(iter(failure.fault.expected), (-1, -1))
    named = edges.lost & (edges.p == p) & (edges.q == q)
    lost = named if named.any() else edges.lost
    return bool(lost.any() and (values >= lowered)[lost].all())
