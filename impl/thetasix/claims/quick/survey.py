"""What each cone of each point must hold, whoever owns the rays: O(n log n) for each cone."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

import numpy as np

from thetasix.claims.layout import Layout, Sector
from thetasix.claims.plane import Direction, direction
from thetasix.claims.quick.lines import (
    Line,
    has_rational_slope,
    line_along,
    lowest_inside,
    next_on_level,
)
from thetasix.fast.arrays import NONE, FloatRows, Floats, VertexRows, Vertices
from thetasix.fast.compass import compass_for
from thetasix.fast.jit import runnable
from thetasix.fast.threads import for_each
from thetasix.fast.yao import Side, plant, search


class Survey:
    """Of one or more doubles. The distinct ones are its *sites*, numbered leaf by leaf."""

    def __init__(self, points: FloatRows, layout: Layout, use_numba: bool) -> None:
        self.layout, self.use_numba = layout, use_numba
        self.first_occurrence = np.arange(len(points), dtype=np.int32)
        tree = plant(points, self.first_occurrence, use_numba)
        self.sites, self.vertices = tree.points, tree.vertices
        self._tree = tree._replace(vertices=np.arange(len(self.sites), dtype=np.int32))
        self.site_of = np.empty(len(points), np.int32)
        """For each vertex that is a first occurrence."""
        self.site_of[self.vertices] = self._tree.vertices
        self.unit = _in_unit_square(self.sites)
        self.extremes: list[int] = [
            int(end(self.sites[:, axis])) for end in (np.argmin, np.argmax) for axis in (0, 1)
        ]
        """Sites that have the same bounding box as all."""

        k = layout.family.k
        self._step = Fraction(90, k)
        self._start = layout.sectors[0].right.degrees % self._step
        self.compass = compass_for(k, self._start)
        towards = (direction(self._start + n * self._step) for n in range(4 * k))
        self.axes = np.array([(d.cos, d.sin) for d in towards])
        """The compass, with rows of length 1."""
        self._nearest: dict[float, VertexRows] = {}

    def number(self, towards: Direction) -> int:
        """Its row of the compass."""
        return int((towards.degrees - self._start) / self._step)

    def line(self, towards: Direction) -> Line:
        turns, number = divmod(self.number(towards), len(self.compass) // 2)
        return self._lines[number].reversed() if turns else self._lines[number]

    @cached_property
    def _lines(self) -> dict[int, Line]:
        used, by_projection = self.layout.used, self.layout.family.kind != "yao"
        wanted = [d for s in used for d in (*normals(s), *[s.bisector] * by_projection)]
        numbers = sorted({self.number(d) % (len(self.compass) // 2) for d in wanted})

        def along(number: int) -> Line:
            return line_along(self.sites, self.compass, number, self.use_numba)

        return dict(zip(numbers, for_each(along, numbers, self.use_numba), strict=True))

    def has_ties(self, towards: Direction) -> bool:
        """Whether any two sites are level."""
        return has_rational_slope(self.compass, self.number(towards)) and bool(
            self.line(towards).levels[-1] < len(self.sites) - 1
        )

    @cached_property
    def rays(self) -> list[Direction]:
        """Those on which some site has another."""
        rays = {ray for sector in self.layout.used for ray in (sector.right, sector.left)}
        return sorted((r for r in rays if self.has_ties(r.left)), key=lambda ray: ray.degrees)

    def nearest(self, margin: float) -> VertexRows:
        """Sites by site: a row for the inside of each cone in use, then one for each of `rays`.

        To count, a site must clear by the margin each of the cone's rays that it is not on.
        """
        if margin not in self._nearest:
            used = self.layout.used
            rows = np.full((len(used) + len(self.rays), len(self.sites)), NONE, np.int32)

            def fill(row: int) -> None:
                if row < len(used):
                    self._inside(used[row], margin, rows[row])
                else:
                    self._on(self.rays[row - len(used)], margin, rows[row])

            for_each(fill, range(len(rows)), self.use_numba)
            self._nearest[margin] = rows
        return self._nearest[margin]

    def _inside(self, sector: Sector, margin: float, found: Vertices) -> None:
        right, left = (self._side(normal, margin) for normal in normals(sector))
        if self.layout.family.kind == "yao":
            search(self._tree, right, left, self.compass, 0, found, self.use_numba)
        else:
            across, upwards = self.line(sector.right.left), self.line(sector.bisector)
            found[:] = lowest_inside(across, right, left, upwards, self.use_numba)

    def _on(self, ray: Direction, margin: float, found: Vertices) -> None:
        # Going along one ray of a cone leads away from the other, unless they are in line.
        k = self.layout.family.k
        depths = self._heights(ray) * direction(Fraction(360, k)).sin
        scan = runnable(next_on_level, self.use_numba)
        scan(*self.line(ray.left), depths, margin * (k > 2), found)

    def _side(self, normal: Direction, margin: float) -> Side:
        return self.line(normal).side(self._heights(normal), margin)

    def _heights(self, towards: Direction) -> Floats:
        return self.unit[:, 0] * towards.cos + self.unit[:, 1] * towards.sin


def normals(sector: Sector) -> tuple[Direction, Direction]:
    """Inwards, of its right ray and of its left."""
    return sector.right.left, sector.left.right


def _in_unit_square(points: FloatRows) -> FloatRows:
    with np.errstate(under="ignore"):
        if np.abs(points).max() > 2.0**1000:  # or a difference could overflow
            points = points / 4
        moved = points - [points[:, 0].min(), points[:, 1].min()]
        unit: FloatRows = moved / (moved.max() or 1.0)
    return unit
