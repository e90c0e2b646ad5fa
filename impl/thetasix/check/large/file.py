"""The points of a large file as one array, and which files count as large."""

import re
from dataclasses import dataclass

import numpy as np

from thetasix.claims.layout import Layout
from thetasix.exact.point import Point
from thetasix.fast.arrays import FloatRows, Ints, Vertices
from thetasix.fast.compass import compass_for
from thetasix.fast.ordering import sort_points
from thetasix.formats import PointFile
from thetasix.model.family import Family

MOST_FOR_ALL_PAIRS = 50_000
"""Where nothing else will do."""
LARGE_ABOVE = 10_000
_LARGE_WITHOUT_CONES = 2000
"""There the all-pairs judges scan every point for each tie."""
_NEVER_LARGE = 500
_MOST_IN_LINE = 100
"""For each point. The all-pairs judges weigh every one that lies along a ray."""
_BARE_DECIMALS = re.compile(r"[-+.0-9 ]*")


@dataclass(frozen=True)
class LargeFile:
    doubles: FloatRows
    """For a builder, without repeats."""
    written: PointFile | None = None
    """For a saved graph, which may be right for the decimals and not for their doubles."""

    def __len__(self) -> int:
        return len(self.doubles)

    def point(self, vertex: int) -> Point:
        return self.written.point(vertex) if self.written else Point.of(*self.doubles[vertex])

    def as_integers(self) -> tuple[FloatRows, int] | None:
        """What is written, times a power of ten, if doubles can hold that; and the power."""
        if not self.written:
            return None
        text = " ".join(map(str, (cell for column in self.written.columns for cell in column)))
        if not _BARE_DECIMALS.fullmatch(text):
            return None
        for places in range(16):
            if not re.search(rf"\.[0-9]{{{places}}}0*+[1-9]", text):
                scaled: FloatRows = np.rint(self.doubles * 10.0**places)
                return (scaled, 10**places) if np.abs(scaled).max() < 2**50 else None
        return None


def large_above(family: Family) -> int:
    return LARGE_ABOVE if family.has_cones else min(LARGE_ABOVE, _LARGE_WITHOUT_CONES)


def is_large(doubles: FloatRows, layout: Layout, margin: float) -> bool:
    """By their number, or because so many lie along the rays of others."""
    if not layout.family.has_cones or not _NEVER_LARGE < len(doubles) <= LARGE_ABOVE:
        return len(doubles) > large_above(layout.family)
    moved = doubles / 4 - doubles.min(axis=0) / 4
    for normal in {sector.right.left for sector in layout.sectors}:
        heights = np.sort(moved @ [normal.cos, normal.sin])
        in_line = heights.searchsorted(heights + margin * moved.max(), "right")
        if (in_line - np.arange(len(moved))).mean() > _MOST_IN_LINE:
            return True
    return False


def first_occurrences(doubles: FloatRows) -> Vertices:
    first = np.arange(len(doubles), dtype=np.int32)
    sort_points(doubles, compass_for(1), 0, first, use_numba=True)
    return first


def repeats_among(doubles: FloatRows) -> Ints:
    """The points that equal an earlier one."""
    return np.flatnonzero(first_occurrences(doubles) != np.arange(len(doubles)))
