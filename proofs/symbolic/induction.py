"""The base and the step of the induction along a walk, for the reference's own routers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import z3

from proofs.symbolic import potentials
from proofs.symbolic.forking import deciding, scripts
from proofs.symbolic.pointset import PointSet
from proofs.symbolic.run import Neighbours, Run
from proofs.symbolic.sites import coincide, cost, differ, is_positive
from thetasix.exact import Graph, routers
from thetasix.exact.walk import next_step
from thetasix.model.family import Family

HALF, THETA6 = Family("half"), Family("theta")


@dataclass(frozen=True)
class Theorem:
    algorithm: str
    family: Family
    function: str
    """Its name in thetasix.exact.routers."""
    state: Callable
    remembers_source: bool = False

    def __str__(self):
        return f"{self.algorithm}-{self.family.kind}"

    def accepts(self, source, target):
        needs_positive = self.algorithm == "positive" and self.family == HALF
        return is_positive(source, target) if needs_positive else differ(source, target)

    def budget(self, source, target):
        budget = potentials.budget if self.family == HALF else potentials.theta6_budget
        return budget(source, target)


MEMORYLESS = Theorem("memoryless", HALF, "memoryless", potentials.memoryless)
CONSTANT_MEMORY = Theorem(
    "constant-memory", HALF, "constant_memory", potentials.constant_memory, True
)
BOSE = Theorem("bose", HALF, "bose", potentials.memoryless)
POSITIVE = Theorem("positive", HALF, "positive", potentials.positive, True)
POSITIVE_ON_THETA6 = Theorem(
    "positive", THETA6, "positive_on_theta6", potentials.positive_on_theta6, True
)
THETA6_MEMORYLESS = Theorem(
    "theta6-memoryless", THETA6, "theta6_memoryless", potentials.theta6_memoryless
)
THEOREMS = MEMORYLESS, CONSTANT_MEMORY, BOSE, POSITIVE, POSITIVE_ON_THETA6, THETA6_MEMORYLESS


class Path(NamedTuple):
    """One way through a router's code, and a point set on which it is taken."""

    case: str | None
    """None if the router raises."""
    is_local: bool
    failed: list[str]
    """The obligations that have a counter-model. `points` is one for the first of them."""
    points: list | None
    """The source, the current vertex, the target, and the others."""
    end: object
    """The point stepped to."""


def prove_base(theorem):
    """At the source, the invariant holds and the potential is within the budget."""
    points = PointSet()
    source, target = points.point("source"), points.point("target")
    points.assume(theorem.accepts(source, target))
    start = theorem.state(points, source, source, target)
    end = theorem.state(points, source, target, target)
    within_budget = start.potential <= theorem.budget(source, target)
    points.prove(z3.And(start.invariant, within_budget, end.potential == 0))


def paths(theorem):
    """Every way through the router at a vertex where the invariant holds."""
    points = PointSet()
    source, here, target = (points.point(name) for name in ("source", "here", "target"))
    before = theorem.state(points, source, here, target)
    points.assume(theorem.accepts(source, target), differ(here, target), before.invariant)
    for script in scripts():
        yield _path(theorem, Run(script, points.copy()), before)


def _path(theorem, run, before):
    points = run.points
    source, here, target = points.named[:3]
    neighbours = Neighbours(run, here, both_halves=theorem.family == THETA6)
    memory = [source] if theorem.remembers_source else []
    try:
        with deciding(run.decide):
            move = getattr(routers, theorem.function)(here, target, neighbours, *memory)
    except ValueError:
        return _judged(run, None, here, {"exists": z3.BoolVal(False)})
    # On Θ6 the router may hand back the site as the odd half sees it.
    end = next(site for site in points.named if site.point is move.to.point)
    after = theorem.state(points, source, end, target)
    obligations = {
        "edge": z3.BoolVal(any(end is answer for answer in run.answers)),
        "paid": after.potential + cost(here, end) <= before.potential,
        "kept": z3.Or(coincide(end, target), after.invariant),
        "falls": after.potential < before.potential,
    }
    return _judged(run, move.case, end, obligations)


def _judged(run, case, end, obligations):
    failed = []
    if run.points.allows(z3.Not(z3.And(*obligations.values()))):
        failed = [name for name, goal in obligations.items() if run.points.allows(z3.Not(goal))]
    model = run.example(*(z3.Not(obligations[name]) for name in failed[:1]))
    if model is None:
        return Path(case, not run.open_queries, failed, None, None)
    points = run.points.points_in(model)
    return Path(case, not run.open_queries, failed, points, end.point.in_model(model))


def replay(theorem, points):
    """The case and the end of the step that the exact engine takes on a path's points."""
    graph = Graph(points, theorem.family)
    source, here, target = graph.first_occurrence[:3]
    step = next_step(graph, theorem.algorithm, source, here, target, graph.neighbours[here])
    return step.case, graph.points[step.end]
