"""Θ-graphs, their halves and Yao graphs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING

import numpy as np

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.coordinates import extent
from thetasix.check.engine.experiment import Explainer
from thetasix.check.explain import changes, common, features, steps
from thetasix.check.fault import Fault, Outcome
from thetasix.check.graph_kind import GraphKind, LargeInputs
from thetasix.check.graph_view import GraphView
from thetasix.check.inputs import levels
from thetasix.check.inputs.large import large_inputs
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.kinds.cones import inputs, ties
from thetasix.check.kinds.cones import rules as cone_rules
from thetasix.check.kinds.cones import steps as cone_steps
from thetasix.check.kinds.cones.judge import CONE_CLAIMS, CONSEQUENCES, cone_faults, tie_faults
from thetasix.check.kinds.cones.model import Model
from thetasix.check.kinds.cones.probe import ConeProbe
from thetasix.check.kinds.cones.view import ConeView
from thetasix.check.settings import EXACT, GENERAL, TIES, Settings
from thetasix.claims.cone_edges import ray_assignments
from thetasix.claims.judge import AllPairsJudge
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Direction, Plane
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point

if TYPE_CHECKING:
    from thetasix.draw import Sketch

_FEW_POINTS = 12
"""Among more, a tie is likely to have nothing to do with the fault."""
_MISS_AS_A_DISTANCE = 1000
"""A tolerance that hides a miss of a tie would merge points this many times further apart."""


class ConeKind(GraphKind):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.can_be_routed = settings.kind != "half" or settings.k == 6
        self.is_directed = not settings.undirected
        self._flipped: dict[Direction, bool] = {}
        """The rays whose owner earlier answers have settled."""

    def inputs(self, level: int, rng: Random, count: int, routed: bool) -> Iterator[list[Point]]:
        return inputs.generated(replace(self.settings, inputs=count), level, rng)

    def large_inputs(self, seed: str, routed: bool) -> LargeInputs:
        return large_inputs(self.settings, seed)

    def hard_routes(self, rng: Random) -> Iterator[list[Point]]:
        return inputs.hard_for_routers(self.settings, rng)

    def closeness(self, points: Sequence[Point]) -> int:
        return levels.level_of(Plane(points), self.settings.layout, self.settings.margin)

    def grade(self, points: Sequence[Point], fault: Fault, routed: bool) -> int:
        if len(points) > _FEW_POINTS:
            return fault.level
        level, layout, plane = self.closeness(points), self.settings.layout, Plane(points)
        if level != GENERAL and routed:  # a router also asks which cone holds the target
            rays = [sector.right.left for sector in layout.sectors]
            gaps = np.diff(np.sort([plane.projections(ray) for ray in rays]))
            if level == EXACT or gaps.min() < self.settings.margin:
                return fault.level if fault.witness else level
        if level != GENERAL:
            margin = safe_margin(plane, self.settings.margin)
            level = levels.decisive_level(Cones(plane, layout, margin), margin)
        return level if routed else max(level, fault.level)

    def clearance(self, pairs: Sequence[Pair]) -> float:
        return levels.clearance(pairs, self.settings.layout)

    def finest_detail(self, pairs: Sequence[Pair]) -> float:
        gap = self.clearance(pairs) if len(pairs) <= _FEW_POINTS else 0
        is_clear = gap > self.settings.margin * extent(pairs)
        return _MISS_AS_A_DISTANCE * gap if is_clear else super().finest_detail(pairs)

    def edges(self, points: Sequence[Point]) -> list[Edge]:
        return Cones(Plane(points), self.settings.layout).edges()

    def forget(self) -> None:
        self._flipped.clear()

    def judge(self, plane: Plane, edges: list[Edge]) -> Outcome:
        settings = self.settings
        margin = safe_margin(plane, settings.margin)
        judge = AllPairsJudge(plane, settings.layout, edges, margin, not settings.undirected)
        outcome, rays = Outcome(list(CONE_CLAIMS)), judge.tied_rays
        known = [(ray, self._flipped[ray]) for ray in rays if ray in self._flipped]
        ways = [way for way in ray_assignments(judge) if all((r in way) == f for r, f in known)]
        if known:
            outcome.tried.append("fixed-rays")

        def nearly_fits(way: frozenset[Direction]) -> bool:
            """A slip at a near-tie can look just like another owner of a ray."""
            return judge.fits([TiePolicy(way, 0, margin)])

        if fitting := [way for way in ways if judge.fits([TiePolicy(way, 0)])]:
            possible = [way for way in ways if way in fitting or nearly_fits(way)]
            for ray in rays:
                if len({ray in way for way in possible}) == 1:
                    self._flipped[ray] = ray in possible[0]
            if settings.family.is_half_theta6:
                outcome.tried += CONSEQUENCES
                outcome.faults += tie_faults(judge, settings.one_based)
        elif faults := cone_faults(judge, margin, settings.one_based):
            outcome.faults += faults
        else:
            angles = " or ".join(f"{float(ray.degrees):g}°" for ray, _ in known)
            reason = (
                f"the answer is right only if the ray at {angles} belongs to one cone here,"
                " and to the other in an earlier input"
            )
            level = EXACT if any(map(nearly_fits, ways)) else TIES
            outcome.faults.append(Fault("fixed-rays", reason, level, actual=tuple(edges)))
        return outcome

    def views(self, points: Sequence[Point]) -> Iterator[GraphView]:
        """Each is connected, so none can excuse a drop. In general position there is just one."""
        cones = Cones(Plane(points), self.settings.layout)
        yield ConeView(cones, TiePolicy(), self.settings)
        ours = cones.edges()
        for flipped in ray_assignments(cones):
            for winner in (1, -1):
                if flipped or cones.edges(TiePolicy(winner=winner)) != ours:
                    view = ConeView(cones, TiePolicy(flipped, winner), self.settings)
                    if len(view.components[0]) == len(cones.plane.vertices):
                        yield view

    def probe(self, target: Adapter, positive: bool) -> ConeProbe:
        return ConeProbe(target, self.settings, positive)

    @cached_property
    def rule(self) -> Model:
        return Model.of(self.settings)

    def explainers(self, routed: bool, level: int) -> Sequence[Explainer]:
        if level > GENERAL:
            return changes.repeats, ties.at_a_tie
        if routed:
            return (
                cone_steps.known_rule,
                cone_steps.faulty_cone,
                steps.neighbour_limit,
                *common.COORDINATES,
                changes.too_small,
                cone_steps.departure,
            )
        return (
            *common.ANOTHER_GRAPH,
            *common.COORDINATES,
            features.lost_edges,
            cone_rules.placeholder_edges,
            cone_rules.faulty_cones,
            changes.too_small,
            ties.imprecise,
            cone_rules.mixed_distances,
            *common.LAST_RESORTS,
        )

    def draw(self, sketch: "Sketch", fault: Fault, name: Callable[[int], str]) -> None:
        if fault.claim not in CONSEQUENCES:
            sketch.cones(fault.witness[0])
        if fault.triangle and self.settings.kind != "yao":
            sketch.triangle(*fault.triangle)
