"""The shortest path, on the graph of a window that is large enough to hold it."""

import math

import numpy as np

from thetasix import fast
from thetasix.fast.arrays import XY, FloatRows
from thetasix.model.algorithms import SHORTEST
from thetasix.model.family import Family
from thetasix.poisson.plane import SOURCE
from thetasix.poisson.process import disc

_FIRST_GUESS = 1.2
_AREA_OF_NO_EMPTY_TRIANGLE = 50
"""A triangle of this area is empty with probability 2·10⁻²²."""


def window(key: int, target: XY, length: float) -> FloatRows:
    """The source, the target, and the points from which the two are at most `length` in all."""
    x, y = disc(key, (target[0] / 2, target[1] / 2), length / 2).T
    inside = np.hypot(x, y) + np.hypot(x - target[0], y - target[1]) <= length
    return np.vstack([SOURCE, target, np.column_stack([x[inside], y[inside]])])


def shortest_ratio(key: int, family: Family, target: XY) -> float:
    """A short path stays in an ellipse, and a margin makes the edges there the true ones."""
    distance, half_angle = math.hypot(*target), math.pi / family.k
    margin = math.sqrt(_AREA_OF_NO_EMPTY_TRIANGLE / math.tan(half_angle)) / math.cos(half_angle)
    allowed = _FIRST_GUESS * distance
    while True:
        graph = fast.Graph(window(key, target, allowed + 2 * margin), family, compiled=True)
        route = fast.route(graph, 0, 1, SHORTEST)
        if route.arrived and route.length <= allowed:
            return route.length / distance
        allowed = route.length if route.arrived else 2 * allowed + margin
