"""Large seeded point sets. They are shuffled, since no builder may count on a helpful order."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from thetasix.fast.arrays import FloatRows

SHAPES = ("uniform", "grid", "lattice", "line", "circle", "strip", "clusters")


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
