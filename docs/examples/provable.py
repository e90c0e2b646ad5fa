"""Routers for `thetasix prove`."""

from thetasix.prove import corner_is_empty, corners_by_size, forward_step, locate, side_step


def eager(here, target, neighbours):
    """The paper's memoryless router, but it goes straight to a target that is a neighbour."""
    cone, is_positive = locate(here, target)
    if neighbours.lowest(cone, where=lambda q: q == target):
        return target
    if is_positive:
        return forward_step(here, neighbours, cone)
    smaller, larger = corners_by_size(here, target, cone)
    for line in (larger, smaller):
        if corner_is_empty(here, target, neighbours, line):
            return side_step(here, neighbours, line, target, cone)
    return forward_step(here, neighbours, smaller)
