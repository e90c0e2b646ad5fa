"""The graphs with cones in floating point, and the ways in which builders get them wrong."""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from thetasix.check.coordinates import distinct, rounded
from thetasix.check.engine.executor import Executor
from thetasix.check.explain.answers import (
    Answers,
    Flags,
    Floats,
    Numbers,
    Prediction,
    Rule,
    sample_of,
)
from thetasix.check.explain.features import Edges, Feature, fact
from thetasix.check.settings import Settings

_BLUR = 0.04
"""To which rays are measured, in degrees."""
_MOST_CONES_MEASURED = 24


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


_CHOICES: dict[str, Nearness] = {
    "the furthest point by projection": lambda v: -by_projection(v),
    "the furthest point": lambda v: -v.distance,
    "the point that comes first in the input": lambda v: v.number.astype(float),
    "the point that comes last in the input": lambda v: -v.number.astype(float),
}


@dataclass(frozen=True)
class Model(Rule):
    rays: tuple[float, ...]
    """In degrees, rising. Cone c runs from ray c to the next."""
    used: tuple[int, ...]
    nearness: Nearness = by_projection
    looks: int = 0
    """1 if only later points are seen, -1 if only earlier ones."""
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

    def in_words(self, cones: Numbers | list[int]) -> str:
        rays = [*self.rays, self.rays[0]]
        spans = (f"from {rays[c] % 360:.4g}° to {rays[c + 1] % 360:.4g}°" for c in cones)
        return f"in the cone{'s' * (len(cones) > 1)} {', '.join(spans)}"

    def cones(self, answers: Answers) -> Numbers:
        angle = (answers.geometry(self.rounding)[3] - self.rays[0]) % 360
        return np.array(self.rays).searchsorted(angle + self.rays[0], "right") - 1

    def choices(self, answers: Answers, sharp: bool) -> Prediction:
        if sharp:
            return self._choices(answers)
        turns = [self.turned(way * self.blur) for way in (1, -1)]
        one, other = (turned._choices(answers) for turned in turns)
        on_a_ray = np.not_equal(*(turned.cones(answers) for turned in turns))
        allowed = on_a_ray | self._choices(answers, ignored=on_a_ray).allowed
        return Prediction(allowed, one.required & other.required)

    def one_per_cone(self, answers: Answers) -> float:
        """The share of edges that agree in number, cone by cone. For directed answers."""
        cones = self.cones(answers)
        slots, size = answers.apex * len(self.rays) + cones, len(answers.points) * len(self.rays)
        given = answers.given[answers.reverse] if self.backwards else answers.given
        have = np.bincount(slots[given], minlength=size)
        due = np.bincount(slots[self._is_used()[cones]], minlength=size) > 0
        return float(np.minimum(have, due).sum() / max(1, np.maximum(have, due).sum()))

    def _is_used(self) -> Flags:
        return np.isin(range(len(self.rays)), self.used)

    def _choices(self, answers: Answers, ignored: Flags | np.bool_ = np.False_) -> Prediction:
        dx, dy, distance, angle = answers.geometry(self.rounding)
        slack = 1e-10 * answers.extent
        if self.closest:
            taken = answers.ranks(distance, answers.apex) <= self.closest
            last = np.zeros(len(answers.points))
            np.maximum.at(last, answers.apex[taken], distance[taken])
            level = abs(distance - last[answers.apex]) <= slack
            is_tied = np.bincount(answers.apex[level], minlength=len(last))[answers.apex] > 1
            return Prediction(taken | level, taken & ~(level & is_tied))
        cones, rays = self.cones(answers), np.array([*self.rays, self.rays[0] + 360])
        half_cone = np.radians(np.diff(rays))[cones] / 2
        aside = np.radians((angle - rays[cones] + 1e-9) % 360 - 1e-9) - half_cone
        keys = self.nearness(View(dx, dy, distance, aside, half_cone, answers.q))
        seen = self._is_used()[cones] & (distance > 0) & ((answers.q - answers.p) * self.looks >= 0)
        seen &= ~ignored
        slots = answers.apex * len(self.rays) + cones
        best = np.full(len(answers.points) * len(self.rays), np.inf)
        np.minimum.at(best, slots, np.where(seen, keys, np.inf))
        allowed = seen & (keys <= best[slots] + slack)
        required = allowed & (np.bincount(slots[allowed], minlength=len(best))[slots] == 1)
        if self.rounding:  # there is no telling what becomes of points that it merges
            merged = np.bincount(answers.apex[distance == 0], minlength=len(answers.points)) > 0
            touched = merged[answers.apex]
            return Prediction(allowed | touched, required & ~touched)
        return Prediction(allowed, required)

    def features(self, edges: Edges) -> Iterator[Feature]:
        def closer_points_if_hidden(edges: Edges) -> Numbers:
            """0 if no point of the edge's own cone is closer: a search would then go on to it."""
            answers = edges.answers
            slots = answers.apex * len(self.rays) + self.cones(answers)
            return edges.closer_points * (
                answers.ranks(answers.geometry()[2], slots)[edges.rows] > 1
            )

        words = "to a point that is not among the {:.0f} nearest"
        yield Feature("far", closer_points_if_hidden, words.format, 4)
        own = self.cones(edges.answers)[edges.rows]
        if len(cones := np.unique(own[edges.lost])) < len(np.unique(own)):
            yield fact(
                "cones",
                lambda e: np.isin(self.cones(e.answers)[e.rows], cones),
                self.in_words(cones),
            )

    def others(self, executor: Executor) -> Iterator[tuple[str, Rule]]:
        due = "Euclidean distance" if self.nearness is by_distance else "projection on the bisector"
        for words, nearness in MEASURES.items():
            yield (
                f"in each cone it takes the nearest point by {words}, not by {due}",
                replace(self, nearness=nearness),
            )
        for words, nearness in _CHOICES.items():
            yield (
                f"in each cone it takes {words}, not the nearest",
                replace(self, nearness=nearness),
            )
        for words, looks in (("later", 1), ("earlier", -1)):
            yield f"only {words} points in the input are looked at", replace(self, looks=looks)
        for count in range(1, min(2 * len(self.rays), 24) + 1):
            yield (
                f"it joins each point to its {count} nearest points, whatever their cones",
                replace(self, closest=count),
            )
        is_worth_measuring = not executor.target.is_saved and len(self.rays) <= _MOST_CONES_MEASURED
        if is_worth_measuring and (model := _with_measured_rays(executor, self)):
            yield _rays_sentence(model, self), model
            if self.nearness is by_projection:
                yield (
                    _rays_sentence(model, self),
                    replace(model, nearness=partial(_on_even_bisectors, self)),
                )


def _on_even_bisectors(right: Model, view: View) -> Floats:
    """The cone is chosen by the wrong rays, but the projection is on the right bisector."""
    width, angle = 360 / len(right.rays), np.arctan2(view.dy, view.dx)
    cone = np.floor((np.degrees(angle - view.aside) - right.rays[0]) / width)
    along: Floats = view.distance * np.cos(angle - np.radians(right.rays[0] + (cone + 0.5) * width))
    return along


def _with_measured_rays(executor: Executor, right: Model) -> Model | None:
    """A point goes round the apex, and hides a further one until it has crossed the ray."""
    reach = 144 / len(right.rays)

    def joined(start: float, degrees: float) -> set[int]:
        figure = 0j, cmath.rect(9e4, math.radians(start)), cmath.rect(1e4, math.radians(degrees))
        pairs = executor.bounds.placed(rounded([(z.real, z.imag) for z in figure]))
        answer = executor.examine(distinct(pairs)).answer or []
        edges = sample_of(pairs, answer, executor.settings.one_based).edges
        return {p + q for p, q in edges if p == 0 or (q == 0 and executor.settings.undirected)}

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
