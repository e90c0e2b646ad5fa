"""The graphs that are defined pair by pair. `thetasix.proximity` has the geometry of each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations
from random import Random
from typing import TYPE_CHECKING

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.coordinates import least_distance
from thetasix.check.engine.experiment import Explainer
from thetasix.check.explain import changes, common, features, steps
from thetasix.check.fault import Fault, Outcome
from thetasix.check.graph_kind import GraphKind, LargeInputs
from thetasix.check.graph_view import GraphView
from thetasix.check.kinds.proximity import face_routers, inputs, simpler
from thetasix.check.kinds.proximity.judge import judged
from thetasix.check.kinds.proximity.levels import Gauge
from thetasix.check.kinds.proximity.model import Model
from thetasix.check.kinds.proximity.view import ProximityView
from thetasix.check.search.probe import ExactProbe
from thetasix.check.settings import GENERAL, Settings
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point
from thetasix.proximity import Sites, edges_of, kind_of

if TYPE_CHECKING:
    from thetasix.draw import Sketch


class ProximityKind(GraphKind):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        family = settings.family
        self._geometry = kind_of(family)
        self.is_scale_free = family.radius is None
        self.is_directed = family.is_directed and not settings.undirected
        self.least_points = family.k + 1 if family.takes_k else 2

    def inputs(self, level: int, rng: Random, count: int, routed: bool) -> Iterator[list[Point]]:
        settings = replace(self.settings, inputs=count)
        return inputs.generated(settings, level, rng, routed, self.least_points)

    def large_inputs(self, seed: str, routed: bool) -> LargeInputs:
        return inputs.large_inputs(self.settings, seed, routed)

    def simpler(self, points: list[Point]) -> Iterator[list[Point]]:
        radius = self.settings.family.radius
        return simpler.simpler(points, float(radius)) if radius else iter(())

    def closeness(self, points: Sequence[Point]) -> int:
        return Gauge(Plane(points), self.settings).whole()

    def grade(self, points: Sequence[Point], fault: Fault, routed: bool) -> int:
        return fault.level if fault.witness or routed else max(fault.level, self.closeness(points))

    def clearance(self, pairs: Sequence[Pair]) -> float:
        """The least height of a triangle, among few points. Of more, some are always in line."""
        triples = combinations((complex(*pair) for pair in pairs), 3) if len(pairs) <= 5 else ()
        heights = (
            abs(((q - p).conjugate() * (r - p)).imag)
            / max(abs(p - q), abs(q - r), abs(r - p), 1e-300)
            for p, q, r in triples
        )
        return min(heights, default=least_distance(pairs))

    def edges(self, points: Sequence[Point]) -> list[Edge]:
        vertices, family = Plane(points).vertices, self.settings.family
        links = edges_of(Sites([points[p] for p in vertices], family.radius), family)
        return [(vertices[p], vertices[q]) for p, q in links]

    def judge(self, plane: Plane, edges: list[Edge]) -> Outcome:
        return judged(plane, edges, self.settings, self.is_directed)

    def may_refuse(self, plane: Plane) -> bool:
        """Points in one line have no triangle."""
        p, q, *others = (plane.points[vertex] for vertex in plane.vertices * 2)
        return self._geometry.is_triangulation and not any((q - p).cross(r - p) for r in others)

    def views(self, points: Sequence[Point]) -> Iterator[GraphView]:
        """A router is told its neighbours, so it must be right on the graph as defined."""
        gauge = Gauge(plane := Plane(points), self.settings)
        yield ProximityView(
            plane, gauge, edges_of(gauge.sites, self.settings.family), self.settings
        )

    def probe(self, target: Adapter, positive: bool) -> ExactProbe:
        return ExactProbe(target, self)

    @cached_property
    def rule(self) -> Model:
        return Model.of(self.settings.family)

    def explainers(self, routed: bool, level: int) -> Sequence[Explainer]:
        if level > GENERAL:
            return (face_routers.another_choice if routed else changes.repeats,)
        coordinates = *common.COORDINATES, changes.too_small
        if routed:
            rules = steps.known_rule, steps.whole_routes, face_routers.another_choice
            return *rules, steps.neighbour_limit, *coordinates
        return *common.ANOTHER_GRAPH, *coordinates, features.lost_edges, *common.LAST_RESORTS

    def draw(self, sketch: "Sketch", fault: Fault, name: Callable[[int], str]) -> None:
        from thetasix.draw import styles

        sketch.radio_range(fault.witness[0], f"the range of {name(fault.witness[0])}")
        if fault.claim.startswith("no-edge") and len(fault.witness) > 1:
            places = (complex(*sketch.positions[place]) for place in fault.witness)
            for centre, radius in self._geometry.disks(*places):
                sketch.disk((centre.real, centre.imag), radius, styles.DISK, "what decides")
