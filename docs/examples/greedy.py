"""A router that looks right and is not: go to the neighbour that is closest to the target."""

import math


def route(here, target, neighbours):
    return min(neighbours, key=lambda point: math.dist(point, target))
