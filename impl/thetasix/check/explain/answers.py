"""Guesses at what a builder computes, scored in floating point against what it answered.

They only propose: no verdict rests on them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import extent
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Numbers = NDArray[np.intp]
_MOST_POINTS_OF_A_SAMPLE = 1200


class Sample(NamedTuple):
    pairs: Sequence[Pair]
    edges: Sequence[Edge]
    """Counted from 0."""
    unsure: frozenset[int] = frozenset()
    """The points whose edges may leave the sample."""


def sample_of(pairs: Sequence[Pair], edges: Sequence[Edge], first: int, near: int = 0) -> Sample:
    """Edges that name no point are left out. Of a large answer, the part `near` one point."""
    if len(pairs) > _MOST_POINTS_OF_A_SAMPLE:
        return patch(whole_of(pairs, edges, first), near, 300)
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


class View(NamedTuple):
    """Each ordered pair of points, as its apex sees it."""

    dx: Floats
    dy: Floats
    distance: Floats
    aside: Floats
    """The angle from the bisector of its cone, in radians."""
    half_cone: Floats
    number: Numbers


Nearness = Callable[[View], Floats]
Rounding = Callable[[Floats], Floats]


def by_projection(view: View) -> Floats:
    return view.distance * np.cos(view.aside)


def by_distance(view: View) -> Floats:
    return view.distance


MEASURES: dict[str, Nearness] = {
    "Euclidean distance, as in a Yao graph": by_distance,
    "projection on the bisector, as in a Θ-graph": by_projection,
    "max(|dx|, |dy|), the Chebyshev distance": lambda v: np.maximum(np.abs(v.dx), np.abs(v.dy)),
    "|dx| + |dy|, the Manhattan distance": lambda v: np.abs(v.dx) + np.abs(v.dy),
    "|dx| alone": lambda v: abs(v.dx),
    "|dy| alone": lambda v: abs(v.dy),
    "projection on its clockwise ray": lambda v: v.distance * np.cos(v.aside + v.half_cone),
    "projection on its counter-clockwise ray": lambda v: v.distance * np.cos(v.aside - v.half_cone),
    "distance from the bisector": lambda v: v.distance * abs(np.sin(v.aside)),
    "angle from the bisector": lambda v: abs(v.aside),
    "distance divided by the cosine of the angle from the bisector": (
        lambda v: v.distance / np.cos(v.aside)
    ),
}


@dataclass(frozen=True)
class Model:
    rays: tuple[float, ...]
    """In degrees, rising. Cone c runs from ray c to the next."""
    used: tuple[int, ...]
    nearness: Nearness = by_projection
    rounding: Rounding | None = None
    looks: int = 0
    """1 if only later points are seen, -1 if only earlier ones."""
    backwards: bool = False
    closest: int = 0
    """If above 0, the cones are ignored and this many points are taken."""
    blur: float = 1e-6
    """How well the rays are known, in degrees."""

    @classmethod
    def even(cls, kind: str, k: int, ray: float, parity: int = 0) -> "Model":
        used = range(parity, k, 2) if kind == "half" else range(k)
        rays = tuple(ray + 360 * cone / k for cone in range(k))
        return cls(rays, tuple(used), by_distance if kind == "yao" else by_projection)

    @classmethod
    def of(cls, settings: Settings) -> "Model":
        ray = float(settings.layout.used[0].right.degrees)
        return cls.even(settings.kind, settings.k, ray)

    def turned(self, degrees: float) -> "Model":
        return replace(self, rays=tuple(ray + degrees for ray in self.rays))


class Prediction(NamedTuple):
    allowed: Flags
    required: Flags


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
        self._geometry: dict[Rounding | None, tuple[Floats, ...]] = {}

    def geometry(self, rounding: Rounding | None = None) -> tuple[Floats, ...]:
        """dx, dy, the distance and the angle in degrees."""
        if rounding not in self._geometry:
            points = rounding(self.points) if rounding else self.points
            with np.errstate(over="ignore"):
                dx, dy = (points[self.other] - points[self.apex]).T
                self._geometry[rounding] = dx, dy, np.hypot(dx, dy), np.degrees(np.arctan2(dy, dx))
        return self._geometry[rounding]

    def cones(self, model: Model) -> Numbers:
        angle = (self.geometry(model.rounding)[3] - model.rays[0]) % 360
        return np.array(model.rays).searchsorted(angle + model.rays[0], "right") - 1

    def ranks(self, values: Floats, groups: Numbers) -> Numbers:
        """From 1, within each group."""
        order = np.lexsort((values, groups))
        ranks = np.empty_like(order)
        ranks[order] = np.arange(len(order)) - groups[order].searchsorted(groups[order]) + 1
        return ranks

    def directed(self, model: Model, sharp: bool = False) -> Prediction:
        """Unless `sharp`, with policy for points on the rays."""
        with np.errstate(all="ignore"):
            if sharp:
                return self._choices(model)
            one, other = (self._choices(model.turned(way * model.blur)) for way in (1, -1))
            turns = (self.cones(model.turned(way * model.blur)) for way in (1, -1))
            on_a_ray = np.not_equal(*turns)
            allowed = on_a_ray | self._choices(model, ignored=on_a_ray).allowed
        return Prediction(allowed, one.required & other.required)

    def predict(self, model: Model, sharp: bool = False) -> Prediction:
        both = self.directed(model, sharp)
        if self.undirected:
            return Prediction(*(flags | flags[self.reverse] for flags in both))
        return Prediction(*(flags[self.reverse] for flags in both)) if model.backwards else both

    def mistakes(self, model: Model, sharp: bool = False) -> Flags:
        allowed, required = self.predict(model, sharp)
        wrong: Flags = np.where(self.given, ~allowed, required) & self.sure
        return wrong

    def errors(self, model: Model, sharp: bool = False) -> int:
        return int(self.mistakes(model, sharp).sum()) // (1 + self.undirected)

    def fit(self, model: Model, sharp: bool = False) -> float:
        """The share of edges, given or due, on which the answers and the model agree."""
        allowed, required = self.predict(model, sharp)
        agreed = (self.given & allowed & self.sure).sum()
        return float(agreed / max(1, ((self.given | required) & self.sure).sum()))

    def one_per_cone(self, model: Model) -> float:
        """The same for how many edges each cone has, wherever they go. For directed answers."""
        cones = self.cones(model)
        slots, size = self.apex * len(model.rays) + cones, len(self.points) * len(model.rays)
        given = self.given[self.reverse] if model.backwards else self.given
        have = np.bincount(slots[given], minlength=size)
        due = np.bincount(slots[self._is_used(model)[cones]], minlength=size) > 0
        return float(np.minimum(have, due).sum() / max(1, np.maximum(have, due).sum()))

    @cached_property
    def is_whole(self) -> bool:
        return bool(self.sure.all())

    def _is_used(self, model: Model) -> Flags:
        is_used = np.zeros(len(model.rays), bool)
        is_used[list(model.used)] = True
        return is_used

    def _choices(self, model: Model, ignored: Flags | np.bool_ = np.False_) -> Prediction:
        dx, dy, distance, angle = self.geometry(model.rounding)
        slack = 1e-10 * self.extent
        if model.closest:
            taken = self.ranks(distance, self.apex) <= model.closest
            last = np.zeros(len(self.points))
            np.maximum.at(last, self.apex[taken], distance[taken])
            level = abs(distance - last[self.apex]) <= slack
            is_tied = np.bincount(self.apex[level], minlength=len(last))[self.apex] > 1
            return Prediction(taken | level, taken & ~(level & is_tied))
        cones, rays = self.cones(model), np.array([*model.rays, model.rays[0] + 360])
        half_cone = np.radians(np.diff(rays))[cones] / 2
        aside = np.radians((angle - rays[cones] + 1e-9) % 360 - 1e-9) - half_cone
        keys = model.nearness(View(dx, dy, distance, aside, half_cone, self.q))
        seen = self._is_used(model)[cones] & (distance > 0) & ((self.q - self.p) * model.looks >= 0)
        seen &= ~ignored
        slots = self.apex * len(model.rays) + cones
        best = np.full(len(self.points) * len(model.rays), np.inf)
        np.minimum.at(best, slots, np.where(seen, keys, np.inf))
        allowed = seen & (keys <= best[slots] + slack)
        required = allowed & (np.bincount(slots[allowed], minlength=len(best))[slots] == 1)
        if model.rounding:  # there is no telling what becomes of points that it merges
            merged = np.bincount(self.apex[distance == 0], minlength=len(self.points)) > 0
            touched = merged[self.apex]
            return Prediction(allowed | touched, required & ~touched)
        return Prediction(allowed, required)


def _rows(sample: Sample, end: int) -> tuple[Numbers, Numbers, Numbers, Flags, Flags]:
    count = len(sample.pairs)
    p, q = np.nonzero(~np.eye(count, dtype=bool))
    given, sure = np.zeros((count, count), bool), np.ones(count, bool)
    given[tuple(np.array(sample.edges, np.intp).reshape(-1, 2).T)] = True
    sure[list(sample.unsure)] = False
    reverse = end - len(p) + q * (count - 1) + p - (p > q)
    return p, q, reverse, given[p, q], sure[p] & sure[q]
