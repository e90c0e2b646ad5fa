"""The two routers that others are compared with. Each can lose a packet (spec/routing.md)."""

from collections.abc import Sequence

from thetasix.exact.point import Point
from thetasix.model.route import Case

__all__ = ["compass", "greedy"]
Hop = tuple[Point, Case] | None


def greedy(here: Point, target: Point, neighbours: Sequence[Point], *_: object) -> Hop:
    """To the neighbour that is closest to the target, if that gains ground."""
    distance = target.squared_distance
    closest = min(neighbours, key=lambda q: (distance(q), q), default=here)
    return (closest, Case.GREEDY) if distance(closest) < distance(here) else None


def compass(here: Point, target: Point, neighbours: Sequence[Point], *_: object) -> Hop:
    """Along the edge that makes the least angle with the line to the target."""

    def deviation(q: Point) -> tuple[object, ...]:
        """The cosine falls as the angle grows, and so does its square if it keeps its sign."""
        along = (target - here).dot(q - here)
        return -along * abs(along) / here.squared_distance(q), target.squared_distance(q), q

    return (min(neighbours, key=deviation), Case.COMPASS) if neighbours else None
