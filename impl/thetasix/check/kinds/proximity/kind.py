"""Judging builders and routers of the graphs without cones."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, permutations, zip_longest
from random import Random

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.engine.oracle import Oracle, Outcome
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.graph_view import GraphView
from thetasix.check.inputs import network_sketches, networks
from thetasix.check.inputs.network_levels import MOST_COMPARED, Gauge, level_of
from thetasix.check.oracles.builder import BuilderOracle, renumbered
from thetasix.check.oracles.router import Hop, RouterOracle
from thetasix.check.settings import GENERAL, TIES, Settings
from thetasix.claims.plane import Plane
from thetasix.claims.structure import connected, planar
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.point import Point
from thetasix.proximity import edge_verdict, edges_of, kind_of

_TARGETS_SURVEYED = 16
_HOPS_ASKED_AGAIN = 4


class _OnNetworks(Oracle):
    def __init__(self, target: Adapter, settings: Settings) -> None:
        super().__init__(target, settings)
        self.is_scale_free = settings.family.radius is None

    def inputs(self, level: int, rng: Random) -> Iterator[list[Point]]:
        return networks.generated(self.settings, level, rng, self.role)

    def large_inputs(self, seed: str) -> Iterator[tuple[int, Callable[[], list[Point]]]]:
        return networks.large_inputs(self.settings, seed, self.role)

    def closeness(self, points: Sequence[Point]) -> int:
        return level_of(points, self.settings)

    def simpler(self, points: list[Point]) -> Iterator[list[Point]]:
        radius = self.settings.family.radius
        return network_sketches.simpler(points, float(radius)) if radius else iter(())


class NetworkRouterOracle(_OnNetworks, RouterOracle):
    """Most routes are greedy all the way, and show nothing. The effort goes to the others."""

    _dwells = False

    def focus(self) -> None:
        self._dwells = True

    def _allowance(self, view: GraphView) -> float:
        return 50_000 if self._dwells else 10 + 4 * min(len(view.pairs), 150)

    def _asked_again(self, hops: list[Hop]) -> list[Hop]:
        return hops[:: 1 if self._dwells else len(hops) // _HOPS_ASKED_AGAIN + 1]

    def _pairs(self, view: GraphView, thorough: bool) -> Iterator[Edge]:
        count, rng = len(view.pairs), Random(0)
        if count < 2:
            return
        yield 0, 1
        if not thorough:
            return
        targets = rng.sample(range(count), min(count, _TARGETS_SURVEYED * (1 + 9 * self._dwells)))
        stuck = [(source, target) for target in targets for source in _stuck(view, target)]
        rng.shuffle(stuck)
        hard = [pair for pair in stuck if view.reaches(*pair)]
        lost = [pair for pair in stuck if not view.reaches(*pair)]
        plain = [
            (source, target)
            for source, target in permutations(targets, 2)
            if view.reaches(source, target)
        ]
        rng.shuffle(plain)
        if not self._dwells and self.settings.family.radius:
            plain, lost = plain[: 2 + count // 8], lost[: 3 + count // 8]
        turns = chain.from_iterable(zip_longest(hard[::2], plain, hard[1::2], lost))
        yield from (pair for pair in dict.fromkeys(turns) if pair and pair != (0, 1))


def _stuck(view: GraphView, target: int) -> Iterator[int]:
    """The sources from which greedy routing ends at a void."""
    away = [math.dist(pair, view.pairs[target]) for pair in view.pairs]
    is_stuck = {target: False}
    for p in sorted(range(len(away)), key=away.__getitem__):
        if p != target and (ring := view.neighbours[p]):
            best = min(ring, key=away.__getitem__)
            is_stuck[p] = away[best] >= away[p] or is_stuck[best]
            if is_stuck[p]:
                yield p


class NetworkBuilderOracle(_OnNetworks, BuilderOracle):
    """An edge may be given in either direction, or in both. A tied pair may go either way."""

    _is_generated = True

    def focus(self) -> None:
        super().focus()
        self._is_generated = False

    def grade(self, points: Sequence[Point], fault: Fault) -> int:
        return fault.level if fault.witness else max(fault.level, self.closeness(points))

    def _judge(self, points: Sequence[Point], answer: list[Edge]) -> Outcome:
        settings, plane = replace(self.settings, undirected=True), Plane(points)
        try:
            edges = renumbered(answer, plane, settings)
        except Misbehaviour as problem:
            return Outcome(["well-formed"], [problem.fault])
        gauge, kind = Gauge(plane, settings), kind_of(settings.family)
        site = {vertex: site for site, vertex in enumerate(plane.vertices)}
        theirs = {(site[min(edge)], site[max(edge)]) for edge in edges}
        ours = set(edges_of(gauge.sites, settings.family))
        outcome = Outcome(["well-formed", "no-edge-missing", "no-edge-extra"])
        for pairs, sign in ((ours - theirs, 1), (theirs - ours, -1)):
            outcome.faults += self._clearest(plane, gauge, sorted(pairs), sign)
        if kind.is_triangulation and outcome.faults and self._is_generated:
            # One wrong sign can spoil a triangulation far from the points that it was about.
            least = gauge.whole() if len(points) <= MOST_COMPARED else GENERAL
            outcome.faults = [replace(f, level=max(f.level, least)) for f in outcome.faults]
        if settings.family.radius is None:
            outcome.tried += ["connected", *["triangulates"] * kind.is_triangulation]
            if theirs != ours and not outcome.faults:
                edges = [(plane.vertices[p], plane.vertices[q]) for p, q in sorted(theirs)]
                missing = [(plane.vertices[p], plane.vertices[q]) for p, q in sorted(ours - theirs)]
                found = (
                    _untriangulated(plane, edges, len(ours), missing)
                    if kind.is_triangulation
                    else ()
                )
                for violation in islice(chain(connected(plane, edges), found), 1):
                    fault = Fault.of(violation, settings.one_based, TIES)
                    note = "though each pair by itself is right for some way of settling the ties"
                    outcome.faults.append(replace(fault, reason=f"{fault.reason}, {note}"))
        return outcome

    def _clearest(self, plane: Plane, gauge: Gauge, pairs: list[Edge], sign: int) -> list[Fault]:
        """Of the pairs in which the answer differs from ours, one that the definition condemns."""
        found: list[Fault] = []
        for p, q in pairs:
            ends = plane.vertices[p], plane.vertices[q]
            if p == q:
                violation = Violation("no-edge-extra", "{0} has an edge to itself", ends[:1])
                return [Fault.of(violation, self.settings.one_based)]
            verdict = edge_verdict(gauge.sites, self.settings.family, p, q)
            level = gauge.of(verdict)
            if verdict.sign != sign or (found and found[0].level <= level):
                continue
            witness = (*ends, *(plane.vertices[r] for r in verdict.witnesses))
            if sign > 0:
                template = f"{{0}} and {{1}} are not joined, though {verdict.because}"
                violation = Violation("no-edge-missing", template, witness, expected=(ends,))
            else:
                template = f"{{0}} and {{1}} are joined, though {verdict.because}"
                violation = Violation("no-edge-extra", template, witness, actual=(ends,))
            found = [Fault.of(violation, self.settings.one_based, level)]
            if level == GENERAL:
                break
        return found


def _untriangulated(
    plane: Plane, edges: list[Edge], needed: int, missing: list[Edge]
) -> Iterator[Violation]:
    """Every triangulation of a set has as many edges as any other."""
    yield from (replace(crossing, claim="triangulates") for crossing in planar(plane, edges))
    if len(edges) < needed:
        template = f"there are {len(edges)} edges, and a triangulation of these points has {needed}"
        yield Violation("triangulates", template, expected=tuple(missing))
