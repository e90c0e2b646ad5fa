"""The k-nearest-neighbour graph has an edge from each point to the k others nearest to it.

Of points that are equally far, ours takes the least in (x, y) order.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from thetasix.proximity.kind import Edge, EdgeVerdict, Kind
from thetasix.proximity.sites import SCIPY_FROM, Sites, sign


def _nearest(sites: Sites, p: int, count: int) -> list[int]:
    """So many other points, or all of them, the nearest first."""
    place, last = sites.unit[p], min(count, len(sites) - 1)
    if len(sites) < SCIPY_FROM:
        reach = np.sort(sites.distances(place))[last]
    else:
        (reach,), _ = sites.tree.query(place, [last + 1])
    rivals = sites.within(place, reach)
    return sorted(rivals, key=lambda q: (sites.squared(p, q), sites.xy[q]))[1 : count + 1]


def _edges(k: int, sites: Sites) -> Iterator[Edge]:
    return ((p, q) for p in range(len(sites)) for q in _nearest(sites, p, k))


def _verdict(k: int, sites: Sites, p: int, q: int) -> EdgeVerdict:
    """Without q, some point would be the k-th nearest. The edge must be there if q is nearer."""
    others = [r for r in _nearest(sites, p, k + 1) if r != q]
    length = math.dist(sites.unit[p], sites.unit[q])
    if len(others) < k:
        return EdgeVerdict(1, max(length, math.ulp(0)), f"there are no more than {k + 1} points")
    rival = others[k - 1]
    found = sign(sites.squared(p, rival) - sites.squared(p, q))
    lead = abs(math.dist(sites.unit[p], sites.unit[rival]) - length)
    nearest = "the nearest point" if k == 1 else f"one of the {k} nearest points"
    nearer = "{2} is" if k == 1 else f"{k} points, of which {{2}} is the furthest, are"
    because = (
        "{1} and {2} are equally far from {0}",
        f"{{1}} is {nearest} to {{0}}, and nearer than {{2}}",
        f"{nearer} nearer to {{0}} than {{1}} is",
    )[found]
    gap = max(min(lead, length), math.ulp(0)) if found else 0.0
    return EdgeVerdict(found, gap, because, (rival,))


def with_k(k: int) -> Kind:
    return Kind(
        partial(_edges, k),
        partial(_verdict, k),
        disks=lambda p, q, *_: [(p, abs(q - p))],
        is_connected=False,
        out_degree=lambda sites: max(min(k, len(sites) - 1), 0),
    )
