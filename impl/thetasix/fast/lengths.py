"""Lengths as (value, exponent), which neither overflow nor lose bits among the subnormals."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from thetasix.fast.arrays import XY, FloatRows
from thetasix.fast.estimates import safe_scale, scaled_difference
from thetasix.fast.jit import kernel
from thetasix.fast.predicate import point_at


def relative_error(edges: int) -> float:
    """A bound for the length, and for the ratio, of a path of so many edges."""
    return (edges + 8) * 2.0**-52


@kernel
def distance(p: XY, q: XY) -> tuple[float, int]:
    scale = safe_scale(abs(p[0] - q[0]) + abs(p[1] - q[1]))
    dx, dy = scaled_difference(p[0], q[0], scale)[0], scaled_difference(p[1], q[1], scale)[0]
    return math.sqrt(dx * dx + dy * dy), 0 if scale == 1 else 600 if scale < 1 else -600


@kernel
def extended(length: float, exponent: int, p: XY, q: XY) -> tuple[float, int]:
    """A length plus the edge pq. The empty path is (0, -600)."""
    edge, edge_exponent = distance(p, q)
    if edge_exponent > exponent:
        return times_two_to(length, exponent - edge_exponent) + edge, edge_exponent
    return length + times_two_to(edge, edge_exponent - exponent), exponent


@kernel
def length_and_ratio(length: float, exponent: int, source: XY, target: XY) -> tuple[float, float]:
    direct, direct_exponent = distance(source, target)
    ratio = times_two_to(length / direct, exponent - direct_exponent) if direct else 1.0
    # No path is shorter than the straight line, whatever rounding says.
    return times_two_to(length, exponent), max(ratio, 1.0)


@kernel
def measure_path(path: FloatRows) -> tuple[float, float]:
    length, exponent = 0.0, -600
    for i in range(1, len(path)):
        length, exponent = extended(length, exponent, point_at(path, i - 1), point_at(path, i))
    return length_and_ratio(length, exponent, point_at(path, 0), point_at(path, len(path) - 1))


@kernel
def times_two_to(value: float, exponent: int) -> Any:
    return np.ldexp(value, np.int32(exponent)) if exponent else value
