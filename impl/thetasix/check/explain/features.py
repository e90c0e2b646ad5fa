"""What the edges that a builder loses have in common, and the edges that it keeps do not.

One experiment for many mistakes: each feature of an edge is tried with its best threshold.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from thetasix.check.causes import Cause
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import Answers, Flags, Floats, Numbers, Rule, Sample
from thetasix.check.explain.samples import Samples
from thetasix.check.fault import WRONG_EDGES, Failure
from thetasix.check.inputs.large import drawn, scatter, well_spread

_LEAST_RECALL, _LEAST_PRECISION = 0.95, 0.45
_FEWEST_INPUTS, _MANY_LOST = 3, 30


class Edges:
    """The edges of the right graph, in some answers."""

    def __init__(self, answers: Answers, right: Rule) -> None:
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


@dataclass(frozen=True)
class Feature:
    key: str
    values: Callable[[Edges], Floats | Numbers | Flags]
    """Edges are lost from some value up."""
    words: Callable[[float], str]
    least: float = -math.inf
    """A lower threshold is none of this mistake."""
    is_necessary_only: bool = False
    """Whether an edge is lost only now and then, even with this feature."""


def fact(key: str, holds: Callable[[Edges], Flags], words: str) -> Feature:
    return Feature(key, holds, lambda _: words, 1)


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


def _features(edges: Edges, first: int) -> Iterator[Feature]:
    """Of two that do equally well, the earlier is named."""
    yield Feature("x", lambda e: -abs(e.dx) / e.extent, partial(_level, "x"), -0.02)
    yield Feature("y", lambda e: -abs(e.dy) / e.extent, partial(_level, "y"), -0.02)
    yield Feature(
        "x",
        lambda e: -abs(e.dx),
        lambda v: f"whose ends differ in x by about {-v:.2g} or less, as in one column",
    )
    yield Feature(
        "y",
        lambda e: -abs(e.dy),
        lambda v: f"whose ends differ in y by about {-v:.2g} or less, as in one row",
    )
    yield fact("diagonal", lambda e: abs(e.dx) == abs(e.dy), "with |dx| = |dy|")
    yield Feature("long", lambda e: e.length, lambda v: f"longer than about {v:.2g}")
    yield Feature("short", lambda e: -e.length, lambda v: f"shorter than about {-v:.2g}")
    yield Feature(
        "long",
        lambda e: e.length / e.extent,
        lambda v: f"longer than about {v:.2g} of the extent",
        0.05,
    )
    yield Feature(
        "short",
        lambda e: -e.length / e.extent,
        lambda v: f"shorter than about {-v:.1g} of the extent",
        -0.05,
    )
    yield fact("shortest", lambda e: e.extreme(-1), "that are the shortest of their graph")
    yield fact("longest", lambda e: e.extreme(1), "that are the longest of their graph")
    for name in ("first", "last"):
        for words in ("from", "to", "from or to"):
            holds = partial(Edges.has_end, name=name, sides=words.split())
            yield fact(name, holds, f"{words} the {name} point of the input")
    yield fact("next", lambda e: abs(e.q - e.p) == 1, "whose ends follow each other in the input")
    yield fact("nearest", lambda e: e.closer_points == 0, "from a point to its nearest neighbour")
    yield fact("earlier", lambda e: e.q < e.p, "to a point that comes earlier in the input")
    yield fact("later", lambda e: e.q > e.p, "to a point that comes later in the input")
    yield Feature("number", lambda e: e.q, _numbered("to", first), 4)
    yield Feature("number", lambda e: e.p, _numbered("from", first), 4)
    yield Feature("number", lambda e: np.maximum(e.p, e.q), _numbered("from or to", first), 4)
    yield Feature(
        "far",
        lambda e: e.closer_points,
        "to a point that is not among the {:.0f} nearest".format,
        4,
    )
    yield Feature(
        "window",
        lambda e: abs(e.q - e.p),
        lambda v: f"whose ends are {v:.0f} or more places apart in the input",
        4,
    )
    for axis, name in enumerate("xy"):
        yield Feature("window", partial(Edges.places_apart, axis=axis), partial(_apart_in, name), 4)
    yield from edges.right.features(edges)
    turn = 180 if edges.answers.undirected else 360
    angles = np.sort(edges.angle[edges.lost] % turn)
    gaps = np.diff(angles, append=angles[0] + turn)
    start, width = angles[(gaps.argmax() + 1) % len(angles)], turn - gaps.max()
    if 3 < width < 0.75 * turn:
        words = f"whose direction is between about {start:.0f}° and {(start + width) % turn:.0f}°"
        margin = 0.05 * width + 1e-9
        within = fact(
            "direction", lambda e: (e.angle - start + margin) % turn <= width + 2 * margin, words
        )
        yield replace(within, is_necessary_only=len(angles) >= _MANY_LOST)


def _apart_in(axis: str, places: float) -> str:
    return f"whose ends are {places:.0f} or more places apart in the order of {axis}"


def lost_edges(experiment: Experiment) -> Cause | None:
    right, samples = experiment.kind.rule, Samples.of(experiment)
    if experiment.witness.symptom != WRONG_EDGES or len(experiment.figure) > min(
        400, right.most_points
    ):
        return None
    if not Edges(samples.own, right).lost.any():
        return None
    seen = Edges(samples.seen, right)
    if len(set(seen.sample[seen.lost])) < _FEWEST_INPUTS:
        return None
    guesses = [_best_threshold(seen, f) for f in _features(seen, experiment.settings.one_based)]
    score, threshold, feature = max(guesses, key=lambda guess: round(guess[0], 2))
    if not score:
        return None
    both = Edges(samples.together([*samples.seen.samples, *samples.unseen.samples[1:]]), right)
    # The threshold may move a little, but the feature must stand.
    score, threshold, _ = _best_threshold(both, feature)
    chosen = both.chosen(feature.values(both).astype(float), threshold)
    if feature.key == "number" and len(experiment.figure) > threshold + 3:
        return None  # fewer points would have shown it
    if feature.key in ("x", "y") and not _are_level(both, feature.key):
        return None  # they may be lost for being short
    if not score or not _holds_elsewhere(experiment, feature, threshold, right, score):
        return None
    facts = {"which": feature.words(threshold), "chosen": chosen.sum(), "others": (~chosen).sum()}
    facts |= {"hits": (chosen & both.lost).sum(), "misses": (~chosen & both.lost).sum()}
    return Cause(
        f"lost-edges:{feature.key}", facts, partial(_covers, experiment, right, feature, threshold)
    )


def _best_threshold(edges: Edges, feature: Feature) -> tuple[float, float, Feature]:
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
        if (
            is_telling
            and recall >= _LEAST_RECALL
            and precision >= _LEAST_PRECISION / (1 + 2 * feature.is_necessary_only)
        ):
            best = max(best, (recall * precision, threshold, feature), key=lambda guess: guess[0])
    return best


def _holds_elsewhere(
    experiment: Experiment, feature: Feature, threshold: float, right: Rule, score: float
) -> bool:
    """Copies of the witness share much by chance. Inputs that owe it nothing must agree."""
    samples: list[Sample] = []
    small = (4, 6, 9, 14, 20, 30, min(2 * len(experiment.figure), 400))
    # The crowds are asked only if the small inputs have too few such edges.
    for draw, sizes in ((well_spread, small), (partial(drawn, scatter), (80, 120))):
        samples += Samples.of(experiment).ask(
            *(draw(experiment.settings, experiment.rng, n) for n in sizes)
        )
        if samples:
            edges = Edges(Samples.of(experiment).together(samples), right)
            chosen = edges.chosen(feature.values(edges).astype(float), threshold)
            if (edges.lost & ~chosen).sum() > 2 + edges.lost.sum() / 4:
                return False
            if chosen.sum() >= 4:
                is_sharp = feature.key == "far" and _is_sharp(experiment, threshold)
                is_sharp |= feature.is_necessary_only
                return bool(edges.lost[chosen].mean() >= 0.3 or is_sharp)
    return score >= 0.8 and feature.key != "direction"


def _are_level(edges: Edges, axis: str) -> bool:
    """Whether many of the lost edges are far longer than they are wide in this axis."""
    across = abs(edges.dx if axis == "x" else edges.dy)[edges.lost]
    return bool((edges.length[edges.lost] > 10 * across).mean() > 0.25)


def _is_sharp(experiment: Experiment, threshold: float) -> bool:
    """The witness holds just the points that it takes to reach the threshold."""
    return len(experiment.figure) == threshold + 2


def _covers(
    experiment: Experiment, right: Rule, feature: Feature, threshold: float, failure: Failure
) -> bool:
    if failure.symptom != WRONG_EDGES:
        return False
    samples = Samples.of(experiment)
    answers = samples.answers_to(failure)
    if not answers.is_whole:  # numbers and ranks mean nothing in a part of the input
        return "hull" in feature.key or feature.key in (
            "number",
            "first",
            "last",
            "shortest",
            "longest",
            "window",
            "far",
        )
    edges = Edges(answers, right)
    for _ in range(5):  # ties hide which edge is lost, and a nudge may mend it
        if not edges.lost.any() and (untied := samples.ask(experiment.shaken(failure.pairs))):
            edges = Edges(samples.together(untied), right)
    values = feature.values(edges).astype(float)
    is_measured = feature.key in (
        "x",
        "y",
        "long",
        "short",
        "far",
        "window",
        "hull",
    )  # ranks may be tied
    lowered = threshold - abs(threshold) * (3 if threshold < 0 else 0.3) * is_measured
    lowered = min(lowered, max(feature.least, threshold / 10)) if feature.key == "hull" else lowered
    # Another edge of the same answer may be lost to rounding.
    p, q = next(iter(failure.fault.expected), (-1, -1))
    named = edges.lost & (edges.p == p) & (edges.q == q)
    lost = named if named.any() else edges.lost
    return bool(lost.any() and (values >= lowered)[lost].all())
