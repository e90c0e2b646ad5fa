"""Compass routing, which has no bound by itself, and the optimal one once it is guarded."""

import cmath

import thetasix


def deviation(here, neighbour, target):
    """The angle between the edge and the straight line to the target."""
    u, q, t = complex(*here), complex(*neighbour), complex(*target)
    return abs(cmath.phase((q - u) / (t - u)))


route = thetasix.guard(deviation)
