"""Why a router fails on a graph with cones: it leaves the right step in one cone or case."""

import cmath
import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from thetasix.check.adapters.walker import Ending, Node, Trace, walk
from thetasix.check.causes import Cause
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain import steps
from thetasix.check.explain.steps import ROUTE_CLAIMS, Hop, Score, fresh_routes, obeys, route_of
from thetasix.check.fault import Failure, Misbehaviour
from thetasix.check.kinds.cones.model import Model
from thetasix.check.oracles.paper_steps import allowed_steps
from thetasix.check.settings import Settings
from thetasix.claims.routes import within_bound
from thetasix.exact.heights import Site, locate, other_colours
from thetasix.exact.point import Point
from thetasix.model.route import Packet

_FEWEST_CONES_PROVED = 7
_FEWEST_DEPARTURES, _MOST_FAULTY_CONES = 6, 2
_HOPS_COMPARED, _MOST_DEPARTING = 120, 0.3
_ENTERS = "it enters a corner triangle that is empty, as if it held a point"
_SKIRTS = "it walks along a corner triangle that holds a point, as if it were empty"


def known_rule(experiment: Experiment) -> Cause | None:
    return steps.known_rule(experiment, steps.RULES | _cone_rules(experiment.settings))


def _cone_rules(settings: Settings) -> dict[str, Score]:
    first, width = math.radians(Model.of(settings).rays[0]), math.tau / settings.k

    def nearness(u: complex, q: complex, euclidean: bool) -> float:
        cone, own = ((cmath.phase(z - u) - first) % math.tau // width for z in (0, q))
        along = ((q - u) / cmath.rect(1, first + (cone + 0.5) * width)).real
        return math.inf if cone != own else abs(q - u) if euclidean else along

    words = "plain cone routing: in the cone of the target it takes the nearest neighbour"
    return {
        words: partial(nearness, euclidean=settings.kind == "yao"),
        f"{words} by Euclidean distance": partial(nearness, euclidean=True),
    }


def faulty_cone(experiment: Experiment) -> Cause | None:
    """Where plain cone routing is proved right, a router that leaves it in one or two cones."""
    settings = experiment.settings
    if settings.kind != "theta" or settings.k < _FEWEST_CONES_PROVED or settings.bound:
        return None
    right, rule = Model.of(settings), next(iter(_cone_rules(settings).values()))

    def turns(hop: Hop, point: complex) -> float:
        return (
            (math.degrees(cmath.phase(point - hop.here)) - right.rays[0]) % 360 * settings.k / 360
        )

    def cones_left(hops: Iterable[Hop]) -> list[int]:
        """A point on a ray may be in either cone."""
        return [
            int(turns(hop, 0))
            for hop in hops
            if not obeys(hop, rule)
            and all(1e-9 < turns(hop, q) % 1 < 1 - 1e-9 for q in (0, *hop.ring))
        ]

    def covers(failure: Failure) -> bool:
        own = set(cones_left(route.hops if (route := route_of(experiment, failure)) else ()))
        return bool(own) and own <= set(cones)

    departures = cones_left(hop for route in fresh_routes(experiment) for hop in route.hops)
    cones = sorted(set(departures))
    if (
        len(departures) < _FEWEST_DEPARTURES
        or len(cones) > _MOST_FAULTY_CONES
        or not covers(experiment.witness)
    ):
        return None
    return Cause(
        "leaves-cone-routing", {"where": right.in_words(cones), "count": len(departures)}, covers
    )


def departure(experiment: Experiment) -> Cause | None:
    """On half-Θ6: with the paper's step in place of one kind of its own, the route is right."""
    settings, route = experiment.settings, route_of(experiment, experiment.witness)
    if not (route and settings.family.is_half_theta6) or settings.header or settings.whole_route:
        return None
    hops = [hop for fresh in fresh_routes(experiment) for hop in fresh.hops][:_HOPS_COMPARED]
    if sum(_how_it_departs(settings, hop) is not None for hop in hops) > _MOST_DEPARTING * len(
        hops
    ):
        return None
    for here, hop in zip(route.trace.path, route.hops, strict=False):
        if (how := _how_it_departs(settings, hop)) and _is_mended(
            experiment, [how], experiment.witness
        ):
            # A wrong test of emptiness errs both ways.
            alike = [_ENTERS, _SKIRTS] if how in (_ENTERS, _SKIRTS) else [how]
            facts = {"here": here + settings.one_based, "how": how}
            return Cause(f"paper-step:{alike[0]}", facts, partial(_is_mended, experiment, alike))
    return None


def _paper_steps(settings: Settings, hop: Hop) -> tuple[list[int], list[Point]]:
    here, target, *ring = points = [Point.of(z.real, z.imag) for z in (hop.here, 0j, *hop.ring)]
    return allowed_steps("memoryless", settings, here, target, Packet(here), ring)[0], points


def _how_it_departs(settings: Settings, hop: Hop) -> str | None:
    if hop.taken is None:
        return "it gives no step"
    (allowed, points), layout = _paper_steps(settings, hop), settings.layout
    if (place := hop.ring.index(hop.taken)) in allowed or hop.taken == 0:
        return None
    u, t, *sites = (Site.at(layout.to_paper(p), layout.family.parity) for p in points)
    colour, is_positive = locate(u, t)
    if is_positive:
        return "the target is in a positive cone, and it does not take that cone's edge"
    taken = sites[place]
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


def _is_mended(experiment: Experiment, departures: list[str], failure: Failure) -> bool:
    def forward(
        here: Node, target: Node, ring: Sequence[Node], packet: Packet[Node]
    ) -> tuple[int | None, dict[str, Any]]:
        place = None
        with suppress(Misbehaviour):
            place, _ = experiment.executor.target.forward(here, target, ring, packet)
        u, *others = (complex(*p) - complex(*target) for p in (here, *ring))
        hop = Hop(u, others, None if place is None else others[place])
        is_replaced = _how_it_departs(experiment.settings, hop) in departures
        return _paper_steps(experiment.settings, hop)[0][0] if is_replaced else place, {}

    if failure.fault.route is None or failure.fault.claim not in ROUTE_CLAIMS:
        return False
    view, (source, target) = experiment.kind.view(failure.points), failure.fault.route
    walk(trace := Trace(target, [source]), forward, False, view, len(failure.points))
    bound = view.bound(source, target)
    return trace.ending is Ending.ARRIVED and not (
        bound and any(within_bound(view.plane, trace.path, bound))
    )
