"""Guesses at what a builder computes, scored in floating point against what it answered.

They only propose: no verdict rests on them.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import extent
from thetasix.claims.violation import Edge

if TYPE_CHECKING:
    from thetasix.check.engine.executor import Executor
    from thetasix.check.explain.features import Edges, Feature

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Numbers = NDArray[np.intp]
Rounding = Callable[[Floats], Floats]
_MOST_POINTS_OF_A_SAMPLE = 1200


class Sample(NamedTuple):
    pairs: Sequence[Pair]
    edges: Sequence[Edge]
    """Counted from 0."""
    unsure: frozenset[int] = frozenset()
    """The points whose edges may leave the sample."""


def sample_of(
    pairs: Sequence[Pair],
    edges: Sequence[Edge],
    first: int,
    near: int = 0,
    most: int = _MOST_POINTS_OF_A_SAMPLE,
) -> Sample:
    """Edges that name no point are left out. Of a large answer, the part `near` one point."""
    if len(pairs) > most:
        return patch(whole_of(pairs, edges, first), near, min(most // 2, 300))
    ends = range(first, len(pairs) + first)
    return Sample(pairs, [(p - first, q - first) for p, q in edges if p in ends and q in ends])


def whole_of(pairs: Any, edges: Any, first: int) -> Sample:
    """The same for any size, from lists or arrays, and only to be cut into patches."""
    ends = np.asarray(edges, None if isinstance(edges, np.ndarray) else object).reshape(-1, 2)
    if len(ends) and not first <= ends.min() <= ends.max() < len(pairs) + first:
        ends = ends[((first <= ends) & (ends < len(pairs) + first)).all(axis=1)]
    arrays: Any = np.asarray(pairs), ends.astype(np.intp) - first
    return Sample(*arrays)


def patch(sample: Sample, near: int, count: int) -> Sample:
    at, ends = np.asarray(sample.pairs), np.asarray(sample.edges, np.intp).reshape(-1, 2)
    kept = np.sort(np.hypot(*(at - at[near]).T).argpartition(min(count, len(at) - 1))[:count])
    place = np.full(len(at), -1)
    place[kept] = range(len(kept))
    touches = (place >= 0)[ends]
    edges = place[ends[touches[:, 0] | touches[:, 1]]]
    inside = (edges >= 0).all(axis=1)
    unsure = frozenset(edges[~inside].ravel().tolist()) - {-1}
    pairs = list(map(tuple, at[kept].tolist()))
    return Sample(pairs, list(map(tuple, edges[inside].tolist())), unsure)


def saved_samples(pairs: Sequence[Pair], edges: Sequence[Edge], first: int) -> list[Sample]:
    if len(pairs) <= 100:
        return [sample_of(pairs, np.asarray(edges, object).tolist(), first)]
    whole = whole_of(pairs, edges, first)
    return [patch(whole, len(pairs) * n // 5, 70) for n in (1, 3, 2, 4)]


class Prediction(NamedTuple):
    allowed: Flags
    required: Flags


@dataclass(frozen=True, kw_only=True)
class Rule(ABC):
    """A graph, as it is defined or as someone may have built it."""

    rounding: Rounding | None = None
    backwards: bool = False
    most_points: ClassVar[int] = _MOST_POINTS_OF_A_SAMPLE

    @abstractmethod
    def choices(self, answers: "Answers", sharp: bool) -> Prediction:
        """For each ordered pair. Unless `sharp`, what is nearly a tie may go either way."""

    @abstractmethod
    def others(self, executor: "Executor") -> Iterator[tuple[str, "Rule"]]:
        """What a wrong builder may follow in place of this rule, in words and as a rule."""

    @abstractmethod
    def features(self, edges: "Edges") -> Iterator["Feature"]:
        """What lost edges may share, besides what they may in any graph."""


class Answers:
    """A row for each ordered pair of points of each sample, and whether it was given as an edge."""

    def __init__(self, samples: Sequence[Sample], undirected: bool) -> None:
        self.samples, self.undirected = samples, undirected
        self.counts = np.array([len(sample.pairs) for sample in samples])
        columns = zip(*map(_rows, samples, np.cumsum(self.counts * (self.counts - 1))), strict=True)
        self.p, self.q, self.reverse, given, self.sure = map(np.concatenate, columns)
        self.given: Flags = given | given[self.reverse] if undirected else given
        self.sample = np.repeat(range(len(samples)), self.counts * (self.counts - 1))
        first = (np.cumsum(self.counts) - self.counts)[self.sample]
        self.apex, self.other = self.p + first, self.q + first
        self.points = np.concatenate([sample.pairs for sample in samples]).astype(float)
        self.extent = np.array([extent(sample.pairs) for sample in samples])[self.sample]
        self.loops = sum(p == q for sample in samples for p, q in sample.edges)
        self._last: tuple[object, Any] = None, None
        self._geometry: dict[Rounding | None, tuple[Floats, ...]] = {}

    def geometry(self, rounding: Rounding | None = None) -> tuple[Floats, ...]:
        """dx, dy, the distance and the angle in degrees."""
        if rounding not in self._geometry:
            points = rounding(self.points) if rounding else self.points
            with np.errstate(over="ignore"):
                dx, dy = (points[self.other] - points[self.apex]).T
                self._geometry[rounding] = dx, dy, np.hypot(dx, dy), np.degrees(np.arctan2(dy, dx))
        return self._geometry[rounding]

    def ranks(self, values: Floats, groups: Numbers) -> Numbers:
        """From 1, within each group."""
        order = np.lexsort((values, groups))
        ranks = np.empty_like(order)
        ranks[order] = np.arange(len(order)) - groups[order].searchsorted(groups[order]) + 1
        return ranks

    def directed(self, model: Rule, sharp: bool = False) -> Prediction:
        if (model, sharp) != self._last[0]:
            with np.errstate(all="ignore"):
                self._last = (model, sharp), model.choices(self, sharp)
        prediction: Prediction = self._last[1]
        return prediction

    def predict(self, model: Rule, sharp: bool = False) -> Prediction:
        both = self.directed(model, sharp)
        if self.undirected:
            return Prediction(*(flags | flags[self.reverse] for flags in both))
        return Prediction(*(flags[self.reverse] for flags in both)) if model.backwards else both

    def mistakes(self, model: Rule, sharp: bool = False) -> Flags:
        allowed, required = self.predict(model, sharp)
        wrong: Flags = np.where(self.given, ~allowed, required) & self.sure
        return wrong

    def errors(self, model: Rule, sharp: bool = False) -> int:
        return int(self.mistakes(model, sharp).sum()) // (1 + self.undirected)

    def fit(self, model: Rule, sharp: bool = False) -> float:
        """The share of edges, given or due, on which the answers and the model agree."""
        allowed, required = self.predict(model, sharp)
        agreed = (self.given & allowed & self.sure).sum()
        return float(agreed / max(1, ((self.given | required) & self.sure).sum()))

    @cached_property
    def is_whole(self) -> bool:
        return bool(self.sure.all())


def _rows(sample: Sample, end: int) -> tuple[Numbers, Numbers, Numbers, Flags, Flags]:
    count = len(sample.pairs)
    p, q = np.nonzero(~np.eye(count, dtype=bool))
    given, sure = np.zeros((count, count), bool), np.ones(count, bool)
    given[tuple(np.array(sample.edges, np.intp).reshape(-1, 2).T)] = True
    sure[list(sample.unsure)] = False
    reverse = end - len(p) + q * (count - 1) + p - (p > q)
    return p, q, reverse, given[p, q], sure[p] & sure[q]
