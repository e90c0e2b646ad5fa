"""Our own engines as a target."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from random import Random

from thetasix import fast
from thetasix.check.engine.experiment import Explainer
from thetasix.check.engine.oracle import Oracle
from thetasix.check.fault import Fault, Outcome
from thetasix.check.graph_kind import LargeInputs
from thetasix.check.inputs.shapes import SHAPES, as_doubles
from thetasix.check.oracles import claim_checks
from thetasix.check.settings import EXACT, GENERAL
from thetasix.claims.plane import Plane
from thetasix.exact.point import Point
from thetasix.formats.source import uncollected
from thetasix.model.family import Family

COMPANIONS = (
    Family("half", 6, "odd"),
    *(Family("theta", k) for k in (2, 3, 4, 5, 7, 12)),
    Family("half", 8),
    Family("yao", 6),
)
"""With the default family come Θ6 and these, so that every claim gets tried."""
_ROUTES = {False: 2, True: 30}
"""On a generated input, and on the user's own."""


class EnginesOracle(Oracle):
    role = "engines"
    has_limits = False

    def inputs(self, level: int, rng: Random, count: int) -> Iterator[list[Point]]:
        """Each input meets every judge, so fewer go as far. The reference takes any numbers."""
        yield from self.kind.inputs(level, rng, self.settings.inputs // 4 + 1, routed=False)
        for shape in SHAPES.values() if level == EXACT else ():
            yield from (shape(rng, 7), shape(rng, 12))

    def large_inputs(self, seed: str) -> LargeInputs:
        return iter(())

    def explainers(self, level: int) -> Sequence[Explainer]:
        return ()

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        fast.always_compile()  # that is the code which large inputs run
        outcome, plane = Outcome(), Plane(points)
        for family in self._families(points):
            with uncollected():  # exact numbers are made by the million, and form no cycle
                for engine, (claim, violations) in self._trials(plane, family):
                    outcome.tried.append(claim)
                    if not outcome.fault_of(claim) and (violation := next(iter(violations), None)):
                        level = GENERAL if self.is_focused else self.kind.closeness(points)
                        fault = Fault.of(violation, level=level)
                        outcome.faults.append(
                            replace(fault, reason=f"{family}, {engine}: {fault.reason}")
                        )
            outcome.tried = list(dict.fromkeys(outcome.tried))
        outcome.asked["graphs"] = len(self._families(points))
        return outcome

    def _families(self, points: Sequence[Point]) -> list[Family]:
        if self.settings.family != Family():
            return [self.settings.family]
        # Chosen by the input, so that a saved input meets the same ones again.
        one = Random(str(points[:2])).choice(COMPANIONS)
        return [Family(), Family("theta"), *(COMPANIONS if self.is_focused else [one])]

    def _trials(self, plane: Plane, family: Family) -> Iterator[tuple[str, claim_checks.Trial]]:
        points, rng = plane.points, Random(len(plane.points))
        vertices = plane.vertices
        ends = (
            rng.sample(vertices, 2) for _ in range(_ROUTES[self.is_focused]) if len(vertices) > 1
        )
        pairs = [(source, target) for source, target in ends]
        reference = claim_checks.build(points, family, "exact")
        bare = claim_checks.inside(reference)
        found = [
            claim_checks.graph_trials(plane, reference, rng),
            claim_checks.route_trials(plane, reference, pairs),
            claim_checks.locality_trials(plane, bare, pairs[:1]),
        ]
        if family.is_half_theta6:
            found.append(claim_checks.phase_trials(plane, bare, [p for p, _ in pairs[:3:2]]))
        if family == self.settings.family and (self.is_focused or len(points) <= 12):
            found.append(
                claim_checks.invariance_trials(Plane([points[p] for p in vertices]), family, rng)
            )
        yield from (("exact", trial) for trial in chain(*found))

        # What the reference passes, a twin with the same results passes too.
        with suppress(OverflowError):
            if (doubles := as_doubles(points)) != list(points):
                reference = claim_checks.build(doubles, family, "exact")
                pairs = [(p, q) for p, q in pairs if doubles[p] != doubles[q]]
            twin = claim_checks.build(doubles, family, "fast")
            yield from (
                ("fast", trial) for trial in claim_checks.agreement_trials(reference, twin, pairs)
            )
