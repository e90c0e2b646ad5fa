"""The unit-disk graph joins two points that are at most the radius apart."""

import math

from thetasix.model.errors import InputError
from thetasix.proximity.kind import Edge, EdgeVerdict, Kind
from thetasix.proximity.sites import Sites

MOST_EDGES = 5_000_000


def _edges(sites: Sites) -> list[Edge]:
    if len(sites) ** 2 > 2 * MOST_EDGES:
        pairs = (sites.tree.count_neighbors(sites.tree, sites.reach) - len(sites)) // 2
        if pairs > MOST_EDGES:
            raise InputError(
                f"about {pairs:,} pairs may be in range, and the limit is {MOST_EDGES:,}:"
                " choose a smaller radius"
            )
    near = (sites.within(place, sites.reach) for place in sites.unit)
    return [(p, q) for p, others in enumerate(near) for q in others if p < q]


def by_range(sites: Sites, p: int, q: int) -> EdgeVerdict:
    sign = sites.range_sign(p, q)
    gap = max(abs(sites.reach - math.dist(sites.unit[p], sites.unit[q])), math.ulp(0))
    where = ("exactly the radius apart", "in range", "out of range")[sign]
    return EdgeVerdict(sign, gap if sign else 0.0, f"they are {where}")


KIND = Kind(_edges, by_range, disks=lambda *_: [])
