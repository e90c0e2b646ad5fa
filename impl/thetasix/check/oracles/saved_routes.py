"""Judging routes that were saved in a file."""

from dataclasses import replace
from itertools import groupby

from thetasix.check.adapters.plain import SavedPaths
from thetasix.check.engine.oracle import Outcome
from thetasix.check.fault import Fault
from thetasix.check.graph_view import GraphView
from thetasix.check.oracles.router import RouterOracle
from thetasix.claims.routes import along_edges


class SavedPathsOracle(RouterOracle):
    """A saved path is taken to end at its target."""

    def _examine(self, view: GraphView, thorough: bool) -> Outcome:
        assert isinstance(self.target, SavedPaths)
        outcome, first = Outcome(["well-formed"]), view.plane.first_occurrence
        for number, written in enumerate(self.target.paths, start=1):
            path = [vertex - self.settings.one_based for vertex in written]
            if not all(0 <= vertex < len(first) for vertex in path):
                reason = f"path {number} names a vertex that is not among the {len(first)} points"
                return Outcome(["well-formed"], [Fault("well-formed", reason)])
            path = [vertex for vertex, _ in groupby(first[vertex] for vertex in path)]
            jumps = list(along_edges(view.neighbours, path))
            faults = self._judge(view, path, path[-1], jumps, outcome.tried)
            named = [replace(fault, reason=f"path {number}: {fault.reason}") for fault in faults]
            if jump := next((j for j in jumps if not view.can_be_edge(*j.actual[0])), None):
                fault = Fault.of(jump, self.settings.one_based)
                return Outcome(
                    outcome.tried, [replace(fault, reason=f"path {number}: {fault.reason}")]
                )
            self._note(outcome, view, named, path, path[-1])
        return outcome
