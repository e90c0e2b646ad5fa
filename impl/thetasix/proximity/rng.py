"""The relative neighbourhood graph joins p and q when no point is closer to both of them.

For us, closer means strictly. Otherwise the two long sides of an isosceles triangle both go.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from thetasix.proximity import gabriel
from thetasix.proximity.kind import Edge, EdgeVerdict, Kind
from thetasix.proximity.sites import Sites


def _edges(sites: Sites) -> Iterator[Edge]:
    """The lune of pq holds its Gabriel disk, and lies within √3/2·|pq| of its middle."""
    candidates = [edge for edge in gabriel.edges(sites) if sites.range_sign(*edge) >= 0]
    starts, ends = sites.unit[np.array(candidates, int).reshape(-1, 2).T]
    reaches = 0.87 * np.hypot(*(ends - starts).T)
    for (p, q), middle, reach in zip(candidates, (starts + ends) / 2, reaches, strict=True):
        if not any(_inside(sites, p, q, r) > 0 for r in sites.within(middle, reach)):
            yield p, q


def _inside(sites: Sites, p: int, q: int, r: int) -> Any:
    return sites.squared(p, q) - max(sites.squared(p, r), sites.squared(q, r))


def _verdict(sites: Sites, p: int, q: int) -> EdgeVerdict:
    from_p, from_q = sites.distances(sites.unit[p]), sites.distances(sites.unit[q])
    depths = from_p[q] - np.maximum(from_p, from_q)
    sign, gap, witnesses = sites.intruder(p, q, depths, partial(_inside, sites, p, q))
    who = "{2}" if witnesses else "no point"
    return EdgeVerdict(sign, gap, f"{who} is closer to both than they are to each other", witnesses)


KIND = Kind(_edges, _verdict, disks=lambda p, q, *_: [(p, abs(q - p)), (q, abs(q - p))])
