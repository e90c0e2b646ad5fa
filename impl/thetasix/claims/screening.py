"""Ruling out, in floating point, the points that are clearly not the nearest in a cone."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from thetasix.claims.layout import Sector
from thetasix.claims.plane import Plane

_COMPARISONS_AT_ONCE = 2**16
_APEXES_AT_ONCE = 128


def contenders(
    plane: Plane, sector: Sector, by_distance: bool, slack: float
) -> Iterator[tuple[int, int, bool]]:
    """(p, q, whether q is the only contender in that cone of p, and is clearly inside it).

    No point is nearer than its projection on the bisector says. So each apex is compared with the
    others in that order, until the rest are out of reach.
    """
    normals = (sector.right.left, sector.left.right, sector.bisector, sector.bisector.left)
    order = plane.projections(sector.bisector).argsort()
    right, left, height, across = (plane.projections(normal)[order] for normal in normals)
    vertices, count = np.array(plane.vertices, np.int64)[order], len(order)
    # Up to `slack` outside both rays, a point is at most this far below the apex.
    behind = (
        2 * slack / math.sin(math.radians((sector.left.degrees - sector.bisector.degrees) % 360))
    )

    def compared(apexes: NDArray[np.intp], window: slice) -> Iterator[tuple[int, int, bool]]:
        rows = apexes[:, None]
        depth = np.minimum(right[window] - right[rows], left[window] - left[rows])
        distance = height[window] - height[rows]
        if by_distance:
            distance = np.sqrt(distance**2 + (across[window] - across[rows]) ** 2)
        reach = np.where(depth > slack, distance, np.inf).min(axis=1) + slack
        is_done = (height[window.stop - 1] - height[apexes] > reach + slack) | (
            window.stop == count
        )
        waiting[apexes[is_done]] = False
        contending = (depth >= -slack) & (distance <= np.where(is_done, reach, -np.inf)[:, None])
        contending[np.arange(len(apexes)), apexes - window.start] = False
        row, column = contending.nonzero()
        alone = (np.bincount(row, minlength=len(apexes)) == 1) & np.isfinite(reach)
        ends = vertices[apexes[row]].tolist(), vertices[window][column].tolist()
        return zip(*ends, alone[row].tolist(), strict=True)

    waiting = np.ones(count, bool)
    for start in range(0, count, _APEXES_AT_ONCE):
        lowest, width = int(height.searchsorted(height[start] - behind)), _APEXES_AT_ONCE
        while len(apexes := start + np.flatnonzero(waiting[start : start + _APEXES_AT_ONCE])):
            width *= 3
            window = slice(lowest, min(start + width, count))
            block = _COMPARISONS_AT_ONCE // (window.stop - lowest) + 1
            for first in range(0, len(apexes), block):
                yield from compared(apexes[first : first + block], window)
