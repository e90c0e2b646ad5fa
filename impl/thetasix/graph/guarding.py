"""`thetasix.guard`: a user's heuristic, held to the optimal worst case."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from thetasix.exact.guard import guarded, guarded_on_theta6
from thetasix.exact.heights import Neighbourhood, Site
from thetasix.exact.point import as_points
from thetasix.model.errors import InputError
from thetasix.model.family import Family

Score = Callable[[Any, Any, Any], Any]
Router = Callable[[Any, Any, Iterable[Any]], Any]


def guard(score: Score, kind: str = "half", parity: str = "even") -> Router:
    """A router `route(here, target, neighbours)` for half-Θ6 or, with the kind `theta`, for Θ6.

    Of the neighbours that the proved bounds allow, it returns the one with the least
    `score(here, neighbour, target)`. NaN and None come last. Points are pairs (x, y), and reach the
    score as they were given.
    """
    family = Family(kind, 6, parity)
    if not (family.is_half_theta6 or family.is_theta6):
        raise InputError(f"the guard's bounds hold on half-Θ6 and Θ6, not on {family}")
    if not callable(score):
        raise InputError(f"a score is a function of here, neighbour and target, not {score!r:.60}")

    def route(here: Any, target: Any, neighbours: Iterable[Any]) -> Any:
        ring = list(neighbours)
        allowed = (ring[place] for place in _allowed(family, [here, target, *ring]))
        return min(allowed, key=lambda q: _sortable(score(here, q, target)))

    return route


def _sortable(value: Any) -> tuple[bool, Any]:
    return (True, 0) if value is None or value != value else (False, value)


def _allowed(family: Family, given: Sequence[Any]) -> list[int]:
    """Places among the neighbours, by their coordinates: their order must not settle a tie."""
    points = as_points(given)
    here, target, *ring = (Site.at(point, family.parity) for point in points)
    if here == target:
        raise InputError("there is no step to take: this vertex is the target")
    offered: list[Site] = []

    def note(_here: Site, there: Site, _target: Site) -> int:
        offered.append(there)
        return 0

    try:
        (guarded_on_theta6 if family.is_theta6 else guarded)(
            here, target, Neighbourhood(ring), note
        )
    except ValueError:
        raise InputError(f"these are not the neighbours of {here.point} in {family}") from None
    return sorted(map(ring.index, offered), key=lambda place: ring[place].point)
