"""The Delaunay triangulation joins p and q when some circle through both has no point inside.

Where more than three points lie on an empty circle, ours fans out from the least in (x, y) order.
Points on one line are joined in a chain.
"""

import math
from contextlib import suppress
from itertools import combinations, pairwise
from typing import Any

from thetasix.proximity.kind import Edge, EdgeVerdict, Kind
from thetasix.proximity.sites import SCIPY_FROM, Sites, sign

Apexes = dict[Edge, int]
"""For each directed edge that has a triangle on its left, the third corner."""


def triangulation(sites: Sites) -> tuple[list[Edge], Apexes]:
    order = sorted(range(len(sites)), key=sites.xy.__getitem__)
    apex = _proposal(sites) if len(sites) >= SCIPY_FROM else {}
    if _tiles_the_hull(sites, apex):
        _flip(sites, apex, [(p, q) for p, q in apex if p < q])
    else:
        apex = _refilled(sites, order)
    return [(p, q) for p, q in apex if p < q or (q, p) not in apex] or list(pairwise(order)), apex


def _proposal(sites: Sites) -> Apexes:
    from scipy.spatial import Delaunay, QhullError

    apex: Apexes = {}
    with suppress(QhullError):  # too few points, or too flat for it
        for p, q, r in Delaunay(sites.unit - 0.5).simplices.tolist():
            if (p, q) in apex or (q, r) in apex or (r, p) in apex:
                return {}
            _add(apex, p, q, r)
    return apex


def _add(apex: Apexes, p: int, q: int, r: int) -> None:
    apex[p, q], apex[q, r], apex[r, p] = r, p, q


def _tiles_the_hull(sites: Sites, apex: Apexes) -> bool:
    """Counter-clockwise triangles cover a place as often as their rim winds around it.

    So they tile the hull if they use every point, and their rim is convex and goes round once.
    """
    if len({p for p, _ in apex}) < len(sites):
        return False
    if any(sites.cross(p, q, r) <= 0 for (p, q), r in apex.items() if p < q and p < r):
        return False
    rim = [(p, q) for p, q in apex if (q, p) not in apex]
    after, xy = dict(rim), sites.xy
    corners = [(p, q, after[q]) for p, q in rim]
    return (
        len(after) == len(rim)
        and all((sites.cross(p, q, r) or -sites.dot(q, p, r)) > 0 for p, q, r in corners)
        and sum(xy[p] > xy[q] < xy[r] for p, q, r in corners) == 1
    )


def _flip(sites: Sites, apex: Apexes, doubted: list[Edge]) -> None:
    """Lawson's repair: an edge whose circle holds the opposite corner gives way to the other."""
    while doubted:
        p, q = doubted.pop()
        if (p, q) in apex and (q, p) in apex:
            a, b = apex[p, q], apex[q, p]
            clearance = _clearance(sites, p, q, a, b)
            least = None if clearance else min((p, q, a, b), key=sites.xy.__getitem__)
            if clearance < 0 or least in (a, b):
                del apex[p, q], apex[q, p]
                _add(apex, a, p, b)
                _add(apex, b, q, a)
                doubted += (a, p), (p, b), (b, q), (q, a)


def _refilled(sites: Sites, order: list[int]) -> Apexes:
    """Without a sound proposal, each point in turn is joined to the rim it sees."""
    apex: Apexes = {}
    lower: list[int] = []
    upper: list[int] = []
    for r in order:
        covered = []
        for rim, way in ((lower, -1), (upper, 1)):
            while len(rim) > 1 and way * sites.cross(rim[-2], rim[-1], r) > 0:
                p, q = rim[-2:][::way]
                _add(apex, p, q, r)
                covered.append((p, q))
                rim.pop()
            rim.append(r)
        _flip(sites, apex, covered)
    return apex


def _clearance(sites: Sites, p: int, q: int, a: int, b: int) -> Any:
    """With a left of pq and b right of it: positive if b is outside the circle of p, q and a."""
    return sites.dot(b, p, q) * sites.cross(a, p, q) - sites.dot(a, p, q) * sites.cross(b, p, q)


def _verdict(sites: Sites, p: int, q: int) -> EdgeVerdict:
    """On each side, the point that sees pq under the widest angle is the first to matter."""
    widest: dict[int, tuple[Any, Any, int]] = {}
    for r in range(len(sites)):
        dot, cross = sites.dot(r, p, q), sites.cross(r, p, q)
        if not cross and dot < 0:
            return EdgeVerdict(-1, 0.0, "{2} lies between them", (r,))
        best = widest.get(sign(cross))
        if cross and (best is None or dot * best[1] < best[0] * abs(cross)):
            widest[sign(cross)] = dot, abs(cross), r
    near = tuple(r for _, (_, _, r) in sorted(widest.items(), reverse=True))
    ends = [complex(*sites.unit[r]) for r in (p, q, *near)]
    gaps = [abs(ends[1] - ends[0]), *(_from_segment(r, *ends[:2]) for r in ends[2:])]
    if len(near) < 2:
        return EdgeVerdict(1, max(min(gaps), math.ulp(0)), "they are neighbours on the convex hull")
    clearance = _clearance(sites, p, q, *near)
    sides = max(abs((a - b) * (b - c) * (c - a)) for a, b, c in combinations(ends, 3))
    gaps.append(abs(sites.relative(clearance, 4)) / sides if sides else 0.0)
    gap = max(min(gaps), math.ulp(0)) if clearance else 0.0
    if clearance < 0:
        return EdgeVerdict(-1, gap, "every circle through both holds {2} or {3}", near)
    return EdgeVerdict(sign(clearance), gap, "their circle through {2} holds no point", near[:1])


def _from_segment(r: complex, p: complex, q: complex) -> float:
    along = ((r - p) / (q - p)).real if p != q else 0
    return abs(r - p - (q - p) * min(max(along, 0), 1))


def _circle(p: complex, q: complex, *others: complex) -> list[tuple[complex, float]]:
    """Through p, q and the first witness, if there is one and they are not in line."""
    w = (others[0] - p) / (q - p) if others and p != q else 0j
    if abs(w.imag) < 1e-6:
        return []
    centre = p + (q - p) * (w - abs(w) ** 2) / (2j * w.imag)
    return [(centre, abs(centre - p))]


KIND = Kind(lambda sites: triangulation(sites)[0], _verdict, _circle, is_triangulation=True)
