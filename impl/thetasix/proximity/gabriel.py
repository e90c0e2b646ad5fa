"""The Gabriel graph joins p and q when no other point is in the disk with the diameter pq.

Our disk is closed. The open one keeps both diagonals of a square, and so is not plane.
"""

import math
from collections.abc import Iterator

from thetasix.proximity.delaunay import triangulation
from thetasix.proximity.kind import Edge, EdgeVerdict, Kind
from thetasix.proximity.sites import Sites


def edges(sites: Sites) -> Iterator[Edge]:
    """If any point is in the disk of a Delaunay edge, then the apex on its side is."""
    links, apex = triangulation(sites)
    for p, q in links:
        if all(sites.dot(apex[side], p, q) > 0 for side in ((p, q), (q, p)) if side in apex):
            yield p, q


def _verdict(sites: Sites, p: int, q: int) -> EdgeVerdict:
    a, b = sites.unit[p], sites.unit[q]
    depths = math.dist(a, b) / 2 - sites.distances((a + b) / 2)
    sign, gap, witnesses = sites.intruder(p, q, depths, lambda r: -sites.dot(r, p, q))
    who = "{2}" if witnesses else "no other point"
    return EdgeVerdict(sign, gap, f"{who} is in the disk that has them as diameter", witnesses)


KIND = Kind(edges, _verdict, disks=lambda p, q, *_: [((p + q) / 2, abs(q - p) / 2)])
