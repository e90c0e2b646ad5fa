"""The random changes of the annealing. Points are complex: 0 is the source, 1 the target at zero.

Bad routes live in slivers beside the corners of canonical triangles, which a blind jitter never
hits. So moves run along the lines of ties, come at many scales, and land beside other points.
"""

import cmath
import math
from collections.abc import Sequence
from random import Random

import numpy as np

from thetasix.check.inputs.levels import compared_directions
from thetasix.claims.layout import Layout

FEW_POINTS, SOME_POINTS, MOST_POINTS = 9, 12, 32
Points = Sequence[complex]
Path = Sequence[int]


class Moves:
    def __init__(self, layout: Layout, rng: Random) -> None:
        self._rng = rng
        self.lines = [complex(axis.sin, -axis.cos) for axis in compared_directions(layout)]
        """Two points are tied when the line through them has one of these directions."""
        self._rays = [-complex(sector.right.cos, sector.right.sin) for sector in layout.sectors]
        self._gentle = [*[self._shifted] * 3, self._with_new_stop]
        self._bold = [
            *[self._shifted] * 4,
            *[self._with_earlier_start] * 3,
            *[self._with_opening_repeated] * 3,
            *[self._with_new_stop] * 3,
            self._with_cluster_shifted,
            self._tightened,
            self._with_gaps_scaled,
            self._with_one_less,
        ]

    def scattered(self) -> list[complex]:
        rng = self._rng
        others = (complex(rng.gauss(), rng.gauss()) for _ in range(FEW_POINTS - 2))
        return [cmath.rect(1, rng.uniform(0, math.tau)), 0j, *others]

    def changed(self, points: Points, path: Path, bold: bool) -> list[complex]:
        """The source stays at distance 1."""
        moves, most = (self._bold, MOST_POINTS) if bold else (self._gentle, SOME_POINTS)
        result = self._rng.choice(moves)(points, path)[:most]
        return [z / (abs(result[0]) or 1) for z in result]

    def _shifted(self, points: Points, path: Path) -> list[complex]:
        n = self._pick(points, path)
        return [*points[:n], self._beside(points[n], points), *points[n + 1 :]]

    def _with_cluster_shifted(self, points: Points, path: Path) -> list[complex]:
        centre, reach = points[self._pick(points, path)], 10 ** self._rng.uniform(-3, 0)
        shift = self._beside(centre, points) - centre
        return [z + shift if z and abs(z - centre) < reach else z for z in points]

    def _with_one_less(self, points: Points, path: Path) -> list[complex]:
        n = max(2, self._pick(points, path))
        return [*points[:n], *points[n + 1 :]]

    def _with_new_stop(self, points: Points, path: Path) -> list[complex]:
        rng = self._rng
        one, other = points[rng.choice(path)], points[rng.choice(path)]
        place = self._crossing(one, other) if rng.randrange(2) else one
        return [*self._with_room(points, path), self._beside(place, points)]

    def _with_earlier_start(self, points: Points, path: Path) -> list[complex]:
        """One or two steps more in front, each short or from a triangle's corner."""
        result = self._with_room(points, path)
        for _ in range(self._rng.randint(1, 2)):
            place = self._crossing(result[0], 0j) if self._rng.randrange(2) else result[0]
            result = [self._beside(place, result), *result[1:], result[0]]
        return result

    def _with_opening_repeated(self, points: Points, path: Path) -> list[complex]:
        """The first steps again in front, turned by one cone: what paid once may pay again."""
        rng, walk = self._rng, [points[n] for n in path[:-1]]
        turn = (self._rays[1] / self._rays[0]) ** rng.choice([1, -1])
        slack = abs(walk[0] - self._corner(walk[0], abs(walk[-1]))) * 10 ** rng.uniform(-1.5, 0.5)
        copy = [z * turn * (1 + slack) for z in walk[: rng.randint(1, 3)]]
        if rng.randrange(2):
            walk.insert(0, self._beside(walk[0], points))
        source, *others = [
            *(self._beside(z, points) if rng.randrange(3) == 0 else z for z in copy),
            *walk,
        ]
        return [source, 0j, *others]

    def _tightened(self, points: Points, path: Path) -> list[complex]:
        """All at once, towards or away from the corners of a regular polygon around the target.

        Points that pin each other cannot get there one by one.
        """
        radius, factor = (
            abs(points[self._rng.choice(path[:-1])]),
            10 ** self._rng.uniform(-0.7, 0.7),
        )
        return [(corner := self._corner(z, radius)) + (z - corner) * factor for z in points]

    def _with_gaps_scaled(self, points: Points, path: Path) -> list[complex]:
        """The least change that scales every small gap to a tie by one factor."""
        z, normals = np.array(points), 1j * np.array(self.lines)
        heights = (z / normals[:, None]).real
        order = heights.argsort()
        gaps = np.diff(np.take_along_axis(heights, order, axis=1))
        axes, places = np.nonzero(gaps < 10 ** self._rng.uniform(-4, -1))
        rows = np.zeros((len(axes), len(z)), complex)
        rows[range(len(axes)), order[axes, places + 1]] = normals[axes]
        rows[range(len(axes)), order[axes, places]] = -normals[axes]
        wanted = gaps[axes, places] * (10 ** self._rng.uniform(-1, 0.5) - 1)
        z += np.linalg.lstsq(rows.view(float), wanted, rcond=1e-9)[0].view(complex)
        return [complex(point) for point in z - z[1]]

    def _corner(self, z: complex, radius: float) -> complex:
        return min([0j, *(radius * ray for ray in self._rays)], key=lambda corner: abs(corner - z))

    def _pick(self, points: Points, path: Path) -> int:
        """Any point but the target. A route grows at its start, so often one there."""
        choices = path[:-1][:3] if self._rng.randrange(2) else [0, *range(2, len(points))]
        return self._rng.choice(choices)

    def _beside(self, place: complex, points: Points) -> complex:
        """At any distance, or at one like that to the next point; mostly near a line of ties."""
        rng = self._rng
        size = 10 ** rng.uniform(-6, 0)
        if rng.randrange(3):
            gaps = [abs(z - place) for z in points] + [abs(place - self._corner(place, 1))]
            size = min(gap for gap in [*gaps, 1] if gap > 1e-12) * 10 ** rng.uniform(-1.5, 0.7)
        if rng.randrange(3):
            askew = complex(rng.choice([1, -1]), rng.gauss() * 10 ** rng.uniform(-3, -0.5))
            return place + size * rng.choice(self.lines) * askew
        return place + cmath.rect(size, rng.uniform(0, math.tau))

    def _with_room(self, points: Points, path: Path) -> list[complex]:
        """Less one that the route does not visit, once there are enough."""
        idle = [n for n in range(2, len(points)) if n not in path]
        spare = self._rng.choice(idle) if idle and len(points) >= FEW_POINTS else None
        return [z for n, z in enumerate(points) if n != spare]

    def _crossing(self, one: complex, other: complex) -> complex:
        """Where a line of ties through one point meets one through another."""
        first, second = self._rng.choice(self.lines), self._rng.choice(self.lines)
        sine = (first / second).imag
        return one + first * ((other - one) / second).imag / sine if abs(sine) > 1e-9 else one
