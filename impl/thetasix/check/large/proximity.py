"""A large answer for a graph without cones: from the quick judge's pairs to faults."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from thetasix.check.fault import Fault, Outcome
from thetasix.check.kinds.proximity.judge import claims_of, wrong_pair
from thetasix.check.kinds.proximity.levels import Gauge
from thetasix.check.settings import TIES, Settings
from thetasix.claims.plane import Plane
from thetasix.claims.quick.proximity import judge_edges
from thetasix.claims.violation import Violation
from thetasix.exact.point import Point, as_points
from thetasix.fast.arrays import NONE, FloatRows, IntRows
from thetasix.model.family import Family, as_radius
from thetasix.proximity import EdgeVerdict, Sites, edge_verdict

_PAIRS_CONFIRMED = 16
"""So many are tried on the numbers as written, before all of those are judged."""


class ProximityReading:
    def __init__(self, doubles: FloatRows, edges: IntRows, settings: Settings) -> None:
        self._doubles, self._settings = doubles, settings
        self._found = judge_edges(doubles, edges, settings.family, not settings.undirected)
        corners = doubles.min(axis=0), doubles.max(axis=0)
        self._gauge = Gauge(Plane(as_points(corners)), settings)

    def outcome(self) -> Outcome:
        outcome, one_based = Outcome(claims_of(self._settings.family)), self._settings.one_based
        for sign in (1, -1):
            level, vertices = next(self._gravest(sign), (None, []))
            if level is not None:
                outcome.faults.append(Fault.of(self._violation(sign, vertices), one_based, level))
        if self._found.whole:
            outcome.faults.append(Fault.of(self._found.whole, one_based, TIES))
        return outcome

    def fails_on(self, point: Callable[[int], Point], level: int) -> bool:
        """Whether some pair is wrong at this level on these points, and the radius as written."""
        family = self._settings.family
        family = replace(family, radius=as_radius(self._settings.radius) or family.radius)
        return any(
            found <= level and _verdict(family, [*map(point, vertices)]).sign == sign
            for sign in (1, -1)
            for found, vertices in self._gravest(sign)
        )

    def _gravest(self, sign: int) -> Iterator[tuple[int, list[int]]]:
        """Some wrong pairs, each with its level, and followed by the points that decide it."""
        pairs, gaps, witnesses = self._found.missing if sign > 0 else self._found.extra
        # A point exactly between the two has no gap, and comes last.
        rows = [*range(len(pairs))[:_PAIRS_CONFIRMED], *range(len(pairs))[-1:]]
        levels = {row: self._gauge.of(EdgeVerdict(sign, gaps[row], "")) for row in rows}
        for row in sorted(levels, key=levels.__getitem__):
            vertices = [*pairs[row].tolist(), *witnesses[row][witnesses[row] != NONE].tolist()]
            if self._settings.family.takes_k:  # also all that are nearer than the witness
                with np.errstate(over="ignore"):
                    away = np.hypot(*(self._doubles - self._doubles[vertices[0]]).T)
                reach = away[vertices[2]] * (1 + 1e-9) if vertices[2:] else np.inf
                near = np.flatnonzero(away <= reach)
                near = near[np.unique(self._doubles[near], axis=0, return_index=True)[1]]
                vertices += (vertex for vertex in near.tolist() if vertex not in vertices)
            yield levels[row], vertices

    def _violation(self, sign: int, vertices: list[int]) -> Violation:
        verdict = _verdict(self._settings.family, as_points(self._doubles[vertices]))
        assert verdict.sign == sign, "the quick judge and the reference disagree"
        return wrong_pair(verdict, (0, 1), vertices, not self._settings.undirected)


def _verdict(family: Family, points: list[Point]) -> EdgeVerdict:
    if points[0] == points[1]:
        return EdgeVerdict(-1, 1.0, "they are one point")
    return edge_verdict(Sites(points, family.radius), family, 0, 1)
