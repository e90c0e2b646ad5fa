"""From the points of a search to a router's coordinates.

A search sees complex points in the paper's frame, the source first and the target at zero.
"""

import cmath
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import CoordinateRange
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.settings import Settings
from thetasix.claims.plane import Plane
from thetasix.exact.point import as_points

Complexes = NDArray[np.complex128]
_SOURCE_IN_RADII, _USUAL_SIZE = 1.3, 1000


class Placement:
    def __init__(self, settings: Settings) -> None:
        self._settings, self.bounds = settings, CoordinateRange.of(settings)
        self._turn = cmath.rect(1, math.radians(settings.layout.turn))
        size = min(_USUAL_SIZE, self.bounds.width)
        ends = Plane(as_points((c, c) for c in (self._start(size), self._start(size) + size)))
        self.least_gap = size * safe_margin(ends, settings.margin)
        """Between two projections. It is wider in a range that is far from the origin."""

    def placed(self, points: Sequence[complex], grid: int | None = None) -> Complexes:
        """With `grid`, as integers that span so much."""
        z: Complexes = np.array(points) * self._turn
        z = z.conj() if self._settings.y_down else z
        z -= complex(z.real.min(), z.imag.min())
        extent = float(z.view(float).max())
        size = grid or self._size(z, extent)
        z = z * (size / extent) + self._start(size) * (1 + 1j)
        return z.round() if grid or self.bounds.integers else z

    def grids(self) -> list[int]:
        """Those that fit, coarsest first. A radius leaves no choice of scale."""
        sizes = (digit * 10**power for power in range(2, 7) for digit in (1, 3))
        return [] if self._settings.family.radius else [s for s in sizes if s <= self.bounds.width]

    def _size(self, z: Complexes, extent: float) -> float:
        """No larger than it must be, so that a limit of range does not hide the other faults."""
        if radius := self._settings.family.radius:
            return float(extent * _SOURCE_IN_RADII * radius / abs(z[0] - z[1]))
        bounds = self.bounds
        least = float(np.partition(np.abs(z - z[:, None]).ravel(), len(z))[len(z)])
        needed = 2 * bounds.finest * extent / least if least and not bounds.integers else math.inf
        return min(max(needed, _USUAL_SIZE), 0.99 * bounds.width)

    def _start(self, size: float) -> float:
        """As near to the origin as the range allows."""
        return max(self.bounds.low, min(0, self.bounds.high - 1.005 * size))


def pairs_of(z: Complexes) -> list[Pair]:
    return list(zip(z.real.tolist(), z.imag.tolist(), strict=True))
