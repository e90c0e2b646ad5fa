"""Results that were saved in a file. They meet the same judges as live ones."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

from thetasix.check.adapters.plain import SavedPaths
from thetasix.check.adapters.walker import Ending, Trace
from thetasix.check.coordinates import floats
from thetasix.check.engine.experiment import Explainer
from thetasix.check.explain.rules import another_rule
from thetasix.check.fault import Fault, Misbehaviour, Outcome
from thetasix.check.graph_view import GraphView
from thetasix.check.inputs.shapes import as_doubles
from thetasix.check.oracles.builder import BuilderOracle
from thetasix.check.oracles.router import RouterOracle
from thetasix.check.settings import GENERAL
from thetasix.exact.point import Point
from thetasix.formats.paths import SavedRoute
from thetasix.model.errors import InputError


class SavedEdgesOracle(BuilderOracle):
    def explainers(self, level: int) -> Sequence[Explainer]:
        """It cannot be asked about other inputs."""
        return [another_rule] * (level == GENERAL)

    def examine(self, points: Sequence[Point], *, thorough: bool = True) -> Outcome:
        """Whoever made the file may have read the decimals as written, or as doubles."""
        doubles: Sequence[Point] = []
        with suppress(OverflowError):
            doubles = as_doubles(points)
        outcome = self._judge(points, answer := self.target.build(floats(doubles)))
        if outcome.faults and doubles and doubles != points:
            self.kind.forget()
            outcome = max(outcome, self._judge(doubles, answer), key=Outcome.level)
        return replace(outcome, answer=answer)


class SavedPathsOracle(RouterOracle):
    def explainers(self, level: int) -> Sequence[Explainer]:
        return ()

    def _examine(self, view: GraphView, thorough: bool) -> Outcome:
        assert isinstance(self.target, SavedPaths)
        outcome = Outcome(["well-formed"])
        for number, route in enumerate(self.target.routes(), start=1):
            try:
                trace = self._trace_of(view, route, f"path {number}")
            except Misbehaviour as problem:
                return Outcome([problem.fault.claim], [problem.fault])
            faults = self.faults(view, trace, outcome)
            named = [replace(fault, reason=f"path {number}: {fault.reason}") for fault in faults]
            self._note(outcome, view, named, trace)
        return outcome

    def _trace_of(self, view: GraphView, route: SavedRoute, name: str) -> Trace:
        """Unless it says otherwise, it ends at its target."""
        first = view.plane.first_occurrence

        def vertex(written: int) -> int:
            if not 0 <= written - self.settings.one_based < len(first):
                reason = f"{name} names a vertex that is not among the {len(first)} points"
                raise Misbehaviour(Fault("well-formed", reason))
            return first[written - self.settings.one_based]

        source = [] if route.source is None else [route.source]
        path = [p for p, _ in groupby(map(vertex, [*source, *route.path]))]
        if route.target is None and route.arrived is False:
            if len(view.components[path[0]]) < len(view.plane.vertices):
                raise InputError(f"{name} did not arrive, and cannot be judged without its target")
            raise Misbehaviour(Fault("arrives", f"{name} says that it did not arrive"))
        target = path[-1] if route.target is None else vertex(route.target)
        if route.arrived is (path[-1] != target):
            claim = f"it {'arrived' if route.arrived else 'did not arrive'}"
            raise Misbehaviour(
                Fault("well-formed", f"{name} says that {claim}, unlike its last vertex")
            )
        return Trace(target, path, ending=Ending.ARRIVED if path[-1] == target else Ending.DROPPED)
