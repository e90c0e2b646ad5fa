"""The graphs without cones in floating point, and the ways in which builders get them wrong."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar

import numpy as np

from thetasix.check.coordinates import distinct, extent
from thetasix.check.engine.executor import Executor
from thetasix.check.explain.answers import Answers, Flags, Floats, Prediction, Rule
from thetasix.check.explain.features import Edges, Feature, fact
from thetasix.model.family import PROXIMITY_KINDS, Family

_NORMS = {
    1: "|dx| + |dy|, the Manhattan distance",
    math.inf: "max(|dx|, |dy|), the Chebyshev distance",
}
_ENDS = {
    "lower": "the earlier end of a pair",
    "either": "either end, whichever keeps the edge",
    "both": "each end",
}
_MOST_NEAREST = 24
_SLACK = 1e-9
"""As a part of the extent, or in radians. Within it, a pair may go either way."""
_Blockers = Callable[[Floats, Floats, Floats], Flags]
"""From the numbers of p, of every q (a column) and of every r (a row): whether r is tried."""
_BY_NUMBER: dict[str, _Blockers] = {
    "that come after the earlier end of a pair in the input": lambda p, q, r: r > np.minimum(p, q),
    "that come after both ends of a pair in the input": lambda p, q, r: r > np.maximum(p, q),
    "that come before the later end of a pair in the input": lambda p, q, r: r < np.maximum(p, q),
    "that come before both ends of a pair in the input": lambda p, q, r: r < np.minimum(p, q),
    "other than the first of the input": lambda p, q, r: r > 0,
    "other than the last of the input": lambda p, q, r: r < r.max(),
}


@dataclass(frozen=True)
class Model(Rule):
    kind: str
    k: int = Family.k
    radius: float = math.inf
    norm: float = 2
    disk: float = 1
    """The radius of a Gabriel disk, in halves of the pair's distance."""
    is_union: bool = False
    """Whether a lune is taken for the union of its two disks."""
    nearest: int = 0
    """If above 0, only so many points near `end` are tried as blockers."""
    end: str = "either"
    blockers: str | None = None
    normalises: bool = False
    most_points: ClassVar[int] = 200

    @classmethod
    def of(cls, family: Family) -> "Model":
        return cls(family.kind, family.k, float(family.radius or math.inf))

    def choices(self, answers: Answers, sharp: bool) -> Prediction:
        margins = []
        for sample in answers.samples:
            at = np.array(sample.pairs, float)
            at = self.rounding(at) if self.rounding else at
            size = extent(sample.pairs)
            margin = self._margins(
                (at - at[0]) * (size / np.ptp(at, axis=0) if self.normalises else 1), size
            )
            if self.end != "either":
                lower = np.where(np.tri(len(at), dtype=bool), margin.T, margin)
                margin = lower if self.end == "lower" else np.minimum(margin, margin.T)
            margins.append(margin[~np.eye(len(at), dtype=bool)])
        margin = np.concatenate(margins)
        return Prediction(~(margin < -_SLACK), margin > _SLACK)

    def _margins(self, at: Floats, size: float) -> Floats:
        """For each ordered pair, by how much it is an edge."""
        count, lengths = len(at), np.linalg.norm(at[:, None] - at, self.norm, axis=2) / size
        margin: Floats = self.radius / size - lengths
        ranked = np.sort(np.c_[lengths, np.full((count, self.k + self.nearest + 1), np.inf)])
        if self.kind == "knn":
            last, following = ranked[:, [self.k]], ranked[:, [self.k + 1]]
            return np.asarray(np.where(lengths > last, last, following) - lengths)
        if self.kind == "unit-disk":
            return margin
        numbers = np.arange(count, dtype=float)
        for p in range(count):
            pq, pr = lengths[p, :, None], lengths[p]
            is_tried = (numbers != p) & ~np.eye(count, dtype=bool)
            if self.nearest:
                is_tried &= pr < ranked[p, self.nearest + 1] - _SLACK
            if self.blockers:
                is_tried &= _BY_NUMBER[self.blockers](numbers[p], numbers[:, None], numbers)
            if self.kind == "delaunay":
                left, right = _widest_angles(at, p, is_tried)
                margin[p] = math.pi - left - right
                continue
            if self.kind == "gabriel":
                room = np.hypot(pr, lengths) - pq * math.sqrt((1 + self.disk**2) / 2)
            else:
                room = (np.minimum if self.is_union else np.maximum)(pr, lengths) - pq
            margin[p] = np.minimum(margin[p], np.where(is_tried, room, np.inf).min(axis=1))
        return margin

    def others(self, executor: Executor) -> Iterator[tuple[str, Rule]]:
        reach = self.radius if executor.target.is_saved else measured_radius(executor)
        reach = self.radius if math.isclose(reach, self.radius, rel_tol=1e-4) else reach
        for family in families(reach, range(1, 2 * self.k + 2)):
            yield f"it builds exactly the {family}", Model.of(family)
        for norm, words in _NORMS.items():
            yield f"it measures by {words}", replace(self, norm=norm)
        yield "it scales x and y to the same extent first", replace(self, normalises=True)
        if self.kind == "knn":
            yield (
                "it joins two points only if each is among the nearest of the other",
                replace(self, end="both"),
            )
        if self.kind == "gabriel":
            for disk in (2, 2**0.5, 2**-0.5, 0.5):
                yield (
                    f"the disk on a pair has {disk:.2g} times the right radius",
                    replace(self, disk=disk),
                )
        if self.kind == "rng":
            yield (
                "a point that is nearer to either end blocks a pair, not only one nearer to both",
                replace(self, is_union=True),
            )
        if self.kind not in ("knn", "unit-disk"):
            tries = "as blockers it tries only the"
            for words in _BY_NUMBER:
                yield f"{tries} points {words}", replace(self, blockers=words)
            for count in range(1, _MOST_NEAREST):
                for end, words in _ENDS.items():
                    yield (
                        f"{tries} {count} nearest points of {words}",
                        replace(self, nearest=count, end=end),
                    )

    def features(self, edges: Edges) -> Iterator[Feature]:
        on_hull = fact("on-hull", lambda e: _widest(e).min(axis=0) == 0, "of the convex hull")
        yield replace(on_hull, is_necessary_only=True)
        if self.kind == "delaunay":
            words = (
                "of thin triangles at the hull, with a circumradius of over {:.2g} times the"
                " extent, as when a bounding triangle is too small"
            )
            yield Feature(
                "hull", _least_circumradii, words.format, least=0.7, is_necessary_only=True
            )


def _widest_angles(at: Floats, p: int, is_tried: Flags) -> tuple[Floats, Floats]:
    """For each q: the widest angle under which a point on the left, and on the right, sees pq."""
    z = at[:, 0] + 1j * at[:, 1]
    angles = np.where(is_tried, np.angle((z[:, None] - z) * (z[p] - z).conj()), 0)
    return angles.max(axis=1), -angles.min(axis=1)


def _widest(edges: Edges) -> Floats:
    """The same for each edge, in two rows."""
    angles = []
    for at in (np.array(sample.pairs, float) for sample in edges.answers.samples):
        others = ~np.eye(len(at), dtype=bool)
        angles += [
            np.array(_widest_angles(at, p, others & others[p]))[:, others[p]]
            for p in range(len(at))
        ]
    return np.concatenate(angles, axis=1)[:, edges.rows]


def _least_circumradii(edges: Edges) -> Floats:
    """Of the one or two triangles on each edge, as parts of the extent."""
    radii: Floats = (
        edges.length / 2 / np.sin(_widest(edges)).max(axis=0).clip(_SLACK) / edges.extent
    )
    return radii


def families(radius: float, ks: range) -> Iterator[Family]:
    """Every kind that can have this radius, which is infinite for none."""
    for kind, record in PROXIMITY_KINDS.items():
        if radius and (record.takes_radius if radius < math.inf else not record.usual_radius):
            reach = Fraction(repr(radius)) if radius < math.inf else None
            yield from (
                Family(kind, k, radius=reach) for k in (ks if record.takes_k else [Family.k])
            )


def measured_radius(executor: Executor) -> float:
    """How far apart it joins two points, by bisection. Infinite if always, and 0 if never."""
    bounds, first = executor.bounds, executor.settings.one_based
    start, far = max(bounds.low, min(0, bounds.high - bounds.width / 2)), bounds.width / 2
    others = [
        (start + far * (0.9 - n / 30) // 1, start + far * (0.9 - n * n / 900) // 1)
        for n in range(max(3, executor.least_points) - 2)
    ]

    def joins(length: float) -> bool:
        pairs = [
            (start, start),
            (start + (round(length) if bounds.integers else length), start),
            *others,
        ]
        answer = executor.examine(distinct(pairs)).answer
        return answer is None or any({*edge} == {first + 0, first + 1} for edge in answer)

    near, far = max(bounds.finest, bounds.integers), far / 4
    if (is_unbounded := joins(far)) or not joins(near):
        return math.inf if is_unbounded else 0
    while far > near * (1 + 1e-12) + bounds.integers / 4:
        middle = math.sqrt(near * far)
        near, far = (middle, far) if joins(middle) else (near, middle)
    if bounds.integers:
        return float(round(near - 0.25))
    shortest = (float(f"{near:.{digits}g}") for digits in range(1, 13))
    return next(
        r for r in shortest if math.isclose(r, near, rel_tol=1e-7 if len(repr(r)) < 7 else 1e-11)
    )
