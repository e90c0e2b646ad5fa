"""How close points come to a tie of a graph without cones, or of a router on one.

The ties are: a distance equal to the radius, two points equally far from a third, a right angle
(a point on a Gabriel circle), and three points in line.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from thetasix.check.inputs.levels import safe_margin
from thetasix.check.settings import EXACT, GENERAL, TIES, Settings
from thetasix.claims.plane import ROUNDOFF, Plane
from thetasix.proximity import EdgeVerdict, Sites, edge_verdict, edges_of, kind_of

_ORDINARY_SIZES = Fraction(1, 2**100), 2**100
MOST_COMPARED = 200
"""Of more points, every triple is too many, and one of them is bound to be near a tie."""


class Gauge:
    """Measures on distinct points, with the margin of the whole input."""

    def __init__(self, plane: Plane, settings: Settings) -> None:
        self._family = settings.family
        self.sites = Sites([plane.points[p] for p in plane.vertices], self._family.radius)
        self._slack = safe_margin(plane, settings.margin) + ROUNDOFF
        is_ordinary = _ORDINARY_SIZES[0] < plane.extent < _ORDINARY_SIZES[1]
        self._least = GENERAL if is_ordinary else EXACT

    def among(self, vertices: Sequence[int], apexes: int | None = None) -> int:
        """The level of what the first `apexes` of these distinct vertices see of the others."""
        level = self._least
        for is_tie in self._close_calls(vertices, len(vertices) if apexes is None else apexes):
            if not is_tie:
                return EXACT
            level = max(level, TIES)
        return level

    def of(self, found: EdgeVerdict) -> int:
        """The level of one pair's verdict."""
        level = GENERAL if found.gap > self._slack else EXACT if found.gap else TIES
        return max(level, self._least)

    def whole(self) -> int:
        sites, family = self.sites, self._family
        if len(sites) > MOST_COMPARED:
            crowds = sites.tree.query(sites.unit, 6)[1].tolist()
            return max(self.among(crowd, 1) for crowd in crowds)
        level = self.among(range(len(sites)))
        if level < EXACT and kind_of(family).is_triangulation:  # four on a circle
            edges = edges_of(sites, family)
            return max([level, *(self.of(edge_verdict(sites, family, *edge)) for edge in edges)])
        return level

    def _close_calls(self, vertices: Sequence[int], apexes: int) -> Iterator[bool]:
        """For each comparison within the margin, whether it is an exact tie."""
        sites, group = self.sites, np.array(vertices)
        if len(group) < 2:
            return
        rows, places = np.arange(apexes)[:, None], np.arange(len(group) - 1)
        others = group[places + (places >= rows)]
        x, y = np.moveaxis(sites.unit[others] - sites.unit[group[rows]], 2, 0)
        lengths = np.hypot(x, y)
        if lengths.min() < self._slack:
            yield False
        for row, place in np.argwhere(abs(lengths - sites.reach) < self._slack).tolist():
            yield sites.range_sign(vertices[row], others[row, place]) == 0
        if len(group) < 3:
            return

        order = lengths.argsort()
        ranked = others[rows, order].tolist()
        for row, place in np.argwhere(np.diff(lengths[rows, order]) < self._slack).tolist():
            p, q = ranked[row][place : place + 2]
            yield sites.squared(vertices[row], p) == sites.squared(vertices[row], q)

        # Up to quarter turns, a straight line and a right angle are both two equal directions.
        angles = np.arctan2(y, x) % (math.pi / 2)
        order = angles.argsort()
        ranked, angles, lengths = (
            others[rows, order].tolist(),
            angles[rows, order],
            lengths[rows, order],
        )
        gaps = np.diff(angles, prepend=angles[:, -1:] - math.pi / 2)
        shifts = gaps * np.minimum(lengths, lengths[:, places - 1])
        for row, place in np.argwhere(shifts < self._slack).tolist():
            corner = vertices[row], ranked[row][place - 1], ranked[row][place]
            yield not sites.cross(*corner) or not sites.dot(*corner)
