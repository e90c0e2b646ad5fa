"""Why a half-Θ6 router fails: it leaves the paper's algorithm in one kind of step."""

from collections.abc import Iterator
from functools import partial

from thetasix.check.diagnosis.hops import (
    ROUTE_CLAIMS,
    Hop,
    has_plain_hops,
    hop_from,
    steps_of,
    tame_hops,
)
from thetasix.check.diagnosis.lab import Lab
from thetasix.check.diagnosis.subject import Cause, Failure
from thetasix.check.examiners.paper_steps import allowed_steps
from thetasix.check.examiners.terrain import terrains
from thetasix.claims.routes import within_bound
from thetasix.exact.heights import Site, locate, other_colours
from thetasix.exact.point import Point
from thetasix.model.route import Packet


def departure(lab: Lab) -> Cause | None:
    """On half-Θ6: with the paper's step in place of one kind of its own, the route is right."""
    if not has_plain_hops(lab) or not lab.settings.family.is_half_theta6:
        return None
    hops = tame_hops(lab)
    if 10 * sum(_how_it_departs(lab, hop) is not None for hop in hops) > 3 * len(hops):
        return None
    for here, words in _departures(lab, lab.witness):
        if _is_mended(lab, lab.witness, words):
            sentence = (
                f"at {here + lab.settings.one_based} {words}; with the step of memoryless in that"
                " case, the route is right"
            )
            return Cause(f"step {words}", sentence, partial(_is_mended_alike, lab, words))
    return None


_ENTERS = "it enters a corner triangle that is empty, as if it held a point"
_SKIRTS = "it walks along a corner triangle that holds a point, as if it were empty"


def _is_mended_alike(lab: Lab, words: str, failure: Failure) -> bool:
    """A wrong test of emptiness errs both ways."""
    both = [f"{_ENTERS}|{_SKIRTS}"] * (words in (_ENTERS, _SKIRTS))
    return any(_is_mended(lab, failure, kinds) for kinds in (words, *both))


def _departures(lab: Lab, failure: Failure) -> Iterator[tuple[int, str]]:
    for terrain, source, here, target in steps_of(lab, failure):
        if words := _how_it_departs(lab, hop_from(lab, terrain, source, here, target)):
            yield here, words


def _how_it_departs(lab: Lab, hop: Hop) -> str | None:
    if hop.taken is None:
        return "it gives no step"
    layout = lab.settings.layout
    here, target, *ring = (Point.of(z.real, z.imag) for z in (hop.here, hop.target, *hop.ring))
    allowed, _ = allowed_steps("memoryless", layout, here, target, Packet(here), ring)
    if hop.taken in allowed or ring[hop.taken] == target:
        return None
    u, t, *sites = (
        Site.at(layout.to_paper(p), layout.family.parity) for p in (here, target, *ring)
    )
    colour, is_positive = locate(u, t)
    if is_positive:
        return "the target is in a positive cone, and it does not take that cone's edge"
    taken = sites[hop.taken]
    smaller, larger = sorted(other_colours(colour), key=lambda c: t[c].level - u[c].level)
    successors = {
        c: min((q for q in sites if locate(u, q) == (c, True)), key=lambda q: q[c], default=None)
        for c in (smaller, larger)
    }
    empty = [c for c, q in successors.items() if q is None or q[c] > t[c]]
    entered = next((c for c, q in successors.items() if q is taken), None)
    if entered in empty:
        return _ENTERS
    if not empty and entered == larger:
        return "neither corner triangle is empty, and it enters the larger instead of the smaller"
    if not empty:
        return (
            _SKIRTS
            if entered is None and not _is_inside(u, t, taken)
            else "neither corner triangle is empty, and it does not enter the smaller"
        )
    if len(empty) == 2:
        return "both corner triangles are empty, and it does not walk along the larger"
    return "just one corner triangle is empty, and it does not walk along that one"


def _is_inside(u: Site, t: Site, q: Site) -> bool:
    return all(u[c] < q[c] <= t[c] for c in other_colours(locate(u, t)[0]))


def _is_mended(lab: Lab, failure: Failure, kinds: str) -> bool:
    if failure.fault.route is None or failure.fault.claim not in ROUTE_CLAIMS:
        return False
    terrain, (source, target) = next(terrains(failure.points, lab.settings)), failure.fault.route
    path, at = [source], terrain.plane.points
    while path[-1] != target:
        here, ring = path[-1], terrain.neighbours[path[-1]]
        hop = hop_from(lab, terrain, source, here, target)
        taken = hop.taken
        if _how_it_departs(lab, hop) in kinds.split("|"):
            view = at[here], at[target], Packet(at[here]), [at[q] for q in ring]
            taken = allowed_steps("memoryless", lab.settings.layout, *view)[0][0]
        if taken is None or ring[taken] in path:
            return False
        path.append(ring[taken])
    bound = terrain.bound(source, target)
    return not bound or not any(within_bound(terrain.plane, path, bound))
