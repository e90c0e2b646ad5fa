"""Why a half-Θ6 router fails: it leaves the paper's algorithm in one kind of step."""

from collections.abc import Iterator
from functools import partial

from thetasix.check.engine.executor import Cause, Failure
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.hops import (
    ROUTE_CLAIMS,
    Hop,
    has_plain_hops,
    hop_from,
    plain_hops,
    steps_of,
)
from thetasix.check.graph_view import views
from thetasix.check.oracles.paper_steps import allowed_steps
from thetasix.claims.routes import within_bound
from thetasix.exact.heights import Site, locate, other_colours
from thetasix.exact.point import Point
from thetasix.model.route import Packet


def departure(experiment: Experiment) -> Cause | None:
    """On half-Θ6: with the paper's step in place of one kind of its own, the route is right."""
    if not has_plain_hops(experiment) or not experiment.settings.family.is_half_theta6:
        return None
    hops = plain_hops(experiment)
    if 10 * sum(_how_it_departs(experiment, hop) is not None for hop in hops) > 3 * len(hops):
        return None
    for here, words in _departures(experiment, experiment.witness):
        if _is_mended(experiment, experiment.witness, words):
            sentence = (
                f"at {here + experiment.settings.one_based} {words}; with the step of"
                " memoryless in that case, the route is right"
            )
            return Cause(f"step {words}", sentence, partial(_is_mended_alike, experiment, words))
    return None


_ENTERS = "it enters a corner triangle that is empty, as if it held a point"
_SKIRTS = "it walks along a corner triangle that holds a point, as if it were empty"


def _is_mended_alike(experiment: Experiment, words: str, failure: Failure) -> bool:
    """A wrong test of emptiness errs both ways."""
    both = [f"{_ENTERS}|{_SKIRTS}"] * (words in (_ENTERS, _SKIRTS))
    return any(_is_mended(experiment, failure, kinds) for kinds in (words, *both))


def _departures(experiment: Experiment, failure: Failure) -> Iterator[tuple[int, str]]:
    for view, source, here, target in steps_of(experiment, failure):
        if words := _how_it_departs(experiment, hop_from(experiment, view, source, here, target)):
            yield here, words


def _how_it_departs(experiment: Experiment, hop: Hop) -> str | None:
    if hop.taken is None:
        return "it gives no step"
    layout = experiment.settings.layout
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


def _is_mended(experiment: Experiment, failure: Failure, kinds: str) -> bool:
    if failure.fault.route is None or failure.fault.claim not in ROUTE_CLAIMS:
        return False
    view, (source, target) = next(views(failure.points, experiment.settings)), failure.fault.route
    path, at = [source], view.plane.points
    while path[-1] != target:
        here, ring = path[-1], view.neighbours[path[-1]]
        hop = hop_from(experiment, view, source, here, target)
        taken = hop.taken
        if _how_it_departs(experiment, hop) in kinds.split("|"):
            seen = at[here], at[target], Packet(at[here]), [at[q] for q in ring]
            taken = allowed_steps("memoryless", experiment.settings.layout, *seen)[0][0]
        if taken is None or ring[taken] in path:
            return False
        path.append(ring[taken])
    bound = view.bound(source, target)
    return not bound or not any(within_bound(view.plane, path, bound))
