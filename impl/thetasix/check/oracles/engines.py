"""Our own engines as a target."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from random import Random

from thetasix import fast
from thetasix.check.engine.oracle import Oracle, Outcome
from thetasix.check.fault import Fault
from thetasix.check.inputs.shapes import as_doubles
from thetasix.check.oracles import claim_checks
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


class EnginesOracle(Oracle):
    role = "engines"
    _routes = 2
    _every_family = False

    def focus(self) -> None:
        self._routes, self._every_family = 30, True

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        fast.always_compile()  # that is the code which large inputs run
        outcome, plane = Outcome(), Plane(points)
        for family in self._families(points):
            with uncollected():  # exact numbers are made by the million, and form no cycle
                for engine, (claim, violations) in self._trials(plane, family):
                    outcome.tried.append(claim)
                    if not outcome.fault_of(claim) and (violation := next(iter(violations), None)):
                        fault = Fault.of(violation)
                        outcome.faults.append(
                            replace(fault, reason=f"{family}, {engine}: {fault.reason}")
                        )
            outcome.tried = list(dict.fromkeys(outcome.tried))
        return outcome

    def _families(self, points: Sequence[Point]) -> list[Family]:
        if self.settings.family != Family():
            return [self.settings.family]
        # Chosen by the input, so that a saved input meets the same ones again.
        one = Random(str(points[:2])).choice(COMPANIONS)
        return [Family(), Family("theta"), *(COMPANIONS if self._every_family else [one])]

    def _trials(self, plane: Plane, family: Family) -> Iterator[tuple[str, claim_checks.Trial]]:
        points, rng = plane.points, Random(len(plane.points))
        vertices = plane.vertices
        ends = (rng.sample(vertices, 2) for _ in range(self._routes) if len(vertices) > 1)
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
        if family == self.settings.family and (self._every_family or len(points) <= 12):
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
