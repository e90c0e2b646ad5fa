"""Large seeded point sets. They are shuffled, since no builder may count on a helpful order."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import TYPE_CHECKING

from thetasix.model.errors import InputError

if TYPE_CHECKING:
    from thetasix.check.settings import Settings
    from thetasix.fast.arrays import FloatRows

SHAPES = ("uniform", "grid", "lattice", "line", "circle", "strip", "clusters")
IN_RANGE = 8
"""Neighbours of the typical point, at every size: a fixed area would give n² edges."""
_LEAST_DISTINCT = 0.9


def make_points(shape: str, count: int, seed: int = 0) -> FloatRows:
    """`lattice` is triangular and `line` runs along a ray of Θ6, both as rounding leaves them.

    `strip` stands upright, and is about as wide as the gaps between its points.
    """
    import numpy as np

    rng = np.random.default_rng(seed)
    if shape == "uniform":
        return rng.random((count, 2))
    if shape == "strip":
        return rng.random((count, 2)) * [1 / count, 1]
    if shape == "clusters":
        return rng.random((100, 2))[rng.integers(100, size=count)] + rng.normal(0, 1e-7, (count, 2))
    place = rng.permutation(count).astype(float)
    row, column = np.divmod(place, math.isqrt(count))
    if shape == "grid":
        return np.column_stack([column, row])
    if shape == "lattice":
        return np.column_stack([column + row % 2 / 2, row * math.sqrt(3) / 2])
    if shape == "line":
        return np.column_stack([place, place * math.sqrt(3)])
    angle = place * math.tau / count
    return np.column_stack([np.cos(angle), np.sin(angle)])


@lru_cache(1)
def points_for(shape: str, count: int, settings: Settings) -> FloatRows:
    """Scaled to the radius, and then brought within --range and --integers."""
    import numpy as np

    from thetasix.check.coordinates import CoordinateRange

    points, span = make_points(shape, count, settings.seed), CoordinateRange.of(settings)
    if radius := settings.family.radius:
        from scipy.spatial import KDTree

        distances, _ = KDTree(points).query(points[:1000], [min(IN_RANGE + 1, count)])
        points *= float(radius) / np.median(distances)
    if settings.range or (settings.integers and not radius):
        factor = min(span.width / np.ptp(points), 1 if radius else math.inf)
        points = np.minimum(span.low + (points - points.min()) * factor, span.high)
    if settings.integers:
        points = np.array(list(dict.fromkeys(map(tuple, np.rint(points).tolist()))))
        if len(points) < _LEAST_DISTINCT * count:
            raise InputError("as integers, too many points coincide: widen --range or --radius")
    return points


def pairs_for(shape: str, count: int, settings: Settings) -> list[tuple[float, float]]:
    return list(zip(*points_for(shape, count, settings).T.tolist(), strict=True))
