"""Everything that right code may answer on a witness, whatever its tie rule."""

import math
from collections.abc import Iterator
from itertools import combinations, permutations, product
from typing import Any

from thetasix.check.adapters.walker import Ending, Trace
from thetasix.check.graph_view import GraphView
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.kinds import kind_for
from thetasix.check.kinds.proximity.levels import Gauge
from thetasix.check.oracles.following import has_a_route
from thetasix.check.oracles.traces import bad_ending
from thetasix.check.report import Finding
from thetasix.check.settings import GENERAL, Settings
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge
from thetasix.model.errors import InputError
from thetasix.proximity import edge_verdict

_MOST_GRAPHS = 4096
"""Each is judged, and listed in the test."""
_ROUNDING = 1e-12
"""Of a route's length, which the test adds up in doubles."""


def right_graphs(finding: Finding, settings: Settings) -> Iterator[set[Edge]]:
    """Those that the judge passes at the level of the finding, numbered as the code numbers."""
    kind, plane, first = kind_for(settings), Plane(finding.points), settings.one_based
    if finding.fault.claim == "fixed-rays":
        raise InputError("each answer by itself is right, so no test is written: export it as .md")
    choices = list(_choices(plane, settings))
    if math.prod(map(len, choices)) > _MOST_GRAPHS:
        raise InputError("these points have too many ties for a test to list the right graphs")
    for edges in (list(filter(None, chosen)) for chosen in product(*choices)):
        kind.forget()
        if kind.judge(plane, edges).level() > finding.fault.level:
            ordered = (edge if kind.is_directed else sorted(edge) for edge in edges)
            yield {(p + first, q + first) for p, q in ordered}
    if kind.may_refuse(plane):
        yield set()


def _choices(plane: Plane, settings: Settings) -> Iterator[list[Edge | None]]:
    """For each cone or each pair, the edges that it may have."""
    family = settings.family
    if family.has_cones:
        policy = TiePolicy(None, 0, safe_margin(plane, settings.margin))
        for (p, _), slot in Cones(plane, settings.layout, policy.margin).slots(policy).items():
            yield [*((p, q) for q in slot.allowed), *[None] * (slot.nearest is None)]
        return
    gauge, at = Gauge(plane, settings), plane.vertices
    for p, q in (permutations if family.is_directed else combinations)(range(len(at)), 2):
        verdict = edge_verdict(gauge.sites, family, p, q)
        if (is_tied := gauge.of(verdict) != GENERAL) or verdict.sign > 0:
            yield [(at[p], at[q]), *[None] * is_tied]


def right_routes(finding: Finding, settings: Settings) -> Iterator[Any]:
    """For the graph of each tie rule: its neighbours, and what must hold of each route."""
    fault, first = finding.fault, settings.one_based
    views = list(kind_for(settings).views(finding.points))
    departure = fault.actual if fault.claim == "follows-algorithm" and fault.expected else ()
    if fault.route is None or (departure and settings.header):
        raise InputError("no test can be written of this finding: export it as .md")
    takes_others = len(views) > 1 or fault.claim == "repeatable"
    for view in views:
        routes = []
        for s, t in dict.fromkeys([fault.route, *(view.ends(False) if takes_others else ())]):
            ends = [v + first for v in range(len(view.pairs)) if _may_end(view, s, v, t, settings)]
            bound, distance = view.bound(s, t), math.dist(view.pairs[s], view.pairs[t])
            route = {"source": s + first, "target": t + first, "may_end_at": ends}
            steps = [(p + first, q + first) for p, q in departure if (s, t) == fault.route]
            longest = bound and float(bound.value) * distance * (1 + _ROUNDING)
            if has_a_route(view, s, t, settings):
                routes.append(route | {"longest": longest, "wrong_steps": steps})
        yield (
            {p: [q + first for q in ring] for p, ring in enumerate(view.neighbours, first)},
            routes,
        )


def _may_end(view: GraphView, source: int, end: int, target: int, settings: Settings) -> bool:
    drop = Trace(target, list(dict.fromkeys([source, end])), ending=Ending.DROPPED)
    return end == target or not any(bad_ending(view, drop, settings, False))
