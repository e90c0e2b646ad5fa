"""How close a point set comes to a tie: not at all, exactly, or within rounding."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial

import numpy as np
from numpy.typing import NDArray

from thetasix.check.adapters.adapter import Pair
from thetasix.check.settings import EXACT, GENERAL, TIES
from thetasix.claims.cone_edges import ray_assignments
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import ROUNDOFF, Direction, Plane, direction
from thetasix.exact.point import Point

SINGLE_PRECISION_MARGIN = 1e-6
_ORDINARY_SIZES = Fraction(1, 2**100), 2**100
"""Beyond these, a right program may overflow or underflow when it multiplies coordinates."""


def level_of(plane: Plane, layout: Layout, margin: float) -> int:
    if not _ORDINARY_SIZES[0] < plane.extent < _ORDINARY_SIZES[1]:
        return EXACT
    level = GENERAL
    for _, closeness in _close_calls(plane, layout, margin):
        if closeness == EXACT:
            return EXACT
        level = TIES
    return level


def decisive_level(cones: Cones, margin: float) -> int:
    """The level, counting only the ties that can change the graph. `cones` allows the margin."""
    if not _ORDINARY_SIZES[0] < cones.plane.extent < _ORDINARY_SIZES[1]:
        return EXACT
    exactly = cones.slots(TiePolicy(None, 0))
    if cones.slots(TiePolicy(None, 0, margin)) != exactly:
        return EXACT
    rules = (TiePolicy(way, winner) for way in ray_assignments(cones) for winner in (1, -1))
    ours = cones.edges()
    return TIES if any(cones.edges(rule) != ours for rule in rules) else GENERAL


def clearance(pairs: Sequence[Pair], layout: Layout) -> float:
    """By how much the closest comparison of projections misses a tie."""
    axes = np.array([(axis.cos, axis.sin) for axis in compared_directions(layout)])
    return float(np.diff(np.sort(axes @ np.array(pairs).T)).min())


def thinned(points: Sequence[Point], layout: Layout, margin: float, level: int) -> list[Point]:
    """The distinct points, without those that would lift the set above `level`."""
    kept = list(dict.fromkeys(points))
    while level < EXACT:
        calls = _close_calls(Plane(kept), layout, margin)
        unwanted = {vertex for vertex, closeness in calls if closeness > level}
        if not unwanted:
            break
        kept = [point for vertex, point in enumerate(kept) if vertex not in unwanted]
    return kept


def safe_margin(plane: Plane, margin: float) -> float:
    """The margin, widened for data far from the origin, where floating point is coarse."""
    offset = max(abs(plane.corner.x), abs(plane.corner.y)) / plane.extent
    trusted = 2 ** (44 if margin < SINGLE_PRECISION_MARGIN else 18)  # 53 or 24 bits, less a few
    return max(margin, float(offset / trusted)) if offset < trusted else 1.0


def compared_directions(layout: Layout) -> list[Direction]:
    """A builder or router compares projections on these."""
    found = {axis for s in layout.sectors for axis in (s.right.left, s.bisector)}
    if layout.family.k == 6:
        found |= {sector.right for sector in layout.sectors}  # the sizes of the corner triangles
    return [direction(degrees) for degrees in sorted({axis.degrees % 180 for axis in found})]


def _close_calls(plane: Plane, layout: Layout, margin: float) -> Iterator[tuple[int, int]]:
    """For each comparison within the margin: one of its vertices, and TIES or EXACT."""
    slack = safe_margin(plane, margin) + ROUNDOFF

    def neighbours_in_order(
        values: NDArray[np.float64], sign: Callable[[int, int], int]
    ) -> Iterator[tuple[int, int]]:
        order = values.argsort()
        for place in np.flatnonzero(np.diff(values[order]) < slack):
            p, q = plane.vertices[order[place]], plane.vertices[order[place + 1]]
            yield max(p, q), EXACT if sign(p, q) else TIES

    for axis in compared_directions(layout):
        yield from neighbours_in_order(plane.projections(axis), partial(plane.along, towards=axis))
    if layout.family.kind == "yao":
        x, y = plane.projections(direction(0)), plane.projections(direction(90))
        for n, apex in enumerate(plane.vertices):
            distances = np.hypot(x - x[n], y - y[n])
            yield from neighbours_in_order(distances, partial(plane.further, apex=apex))
