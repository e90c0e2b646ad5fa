"""The base and the step of the induction along a walk.

The potential starts within the budget, pays for each step and is 0 at the target, so the walk
costs at most the budget. It falls strictly, so no vertex comes twice and the walk ends.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import z3

from thetasix.exact import Neighbourhood, Point, Site
from thetasix.exact.routers import Move
from thetasix.model.family import Family
from thetasix.model.route import Case, Colour
from thetasix.prove.neighbours import runs
from thetasix.prove.pointset import PointSet
from thetasix.prove.potential import Potential, State, state_in
from thetasix.prove.run import Run
from thetasix.prove.solver import FALSE, TRUE, Formula, Term, all_of, any_of, negation
from thetasix.prove.symbols import TURNED, site_of, spot_of
from thetasix.prove.terms import Spot, coincide, cost, differ, length, rise


@dataclass(frozen=True)
class Theorem:
    """Between any two points that it `accepts`, the router arrives within the `budget`."""

    router: Callable[..., object]
    potential: Potential
    budget: Callable[[Spot, Spot], Term]
    accepts: Callable[[Spot, Spot], Formula] = differ
    on_theta6: bool = False
    either_parity: bool = False
    """Whether the odd half is meant too. It differs only for code that reads coordinates."""
    remembers_source: bool = False
    scores: Collection[object] = ()


class Path(NamedTuple):
    """One way through a router's code."""

    run: Run
    before: State
    end: Spot | None
    """None if the router gives no site."""
    failed: dict[str, Formula]
    """The obligations that have a counter-model."""

    @property
    def case(self) -> Case | None:
        return self.run.result.case if isinstance(self.run.result, Move) else None


class Example(NamedTuple):
    points: list[Point]
    """The source, the current vertex, the target, and the others."""
    family: Family
    end: Point | None


def prove_base(theorem: Theorem) -> None:
    """At the source, the invariant holds and the potential is within the budget."""
    points = PointSet()
    source, target = points.point("source"), points.point("target")
    points.assume(theorem.accepts(source, target))
    start = state_in(points, theorem.potential, source, source, target)
    end = state_in(points, theorem.potential, source, target, target)
    within_budget = start.potential <= theorem.budget(source, target)
    points.prove(all_of([start.invariant, within_budget, end.potential == 0]))


def steps(theorem: Theorem) -> Iterator[tuple[Run, State]]:
    """Every way through the router at a vertex where the invariant holds, and the state there."""
    points = PointSet()
    spots = source, here, target = [points.point(name) for name in ("source", "here", "target")]
    before = state_in(points, theorem.potential, source, here, target)
    points.assume(theorem.accepts(source, target), differ(here, target), before.invariant)
    points.assume(TRUE if theorem.either_parity else negation(TURNED))
    s, u, t = (site_of(spot, False) for spot in spots)

    def arguments(neighbours: Neighbourhood) -> list[object]:
        return [u, t, neighbours, s] if theorem.remembers_source else [u, t, neighbours]

    halves = (False, True) if theorem.on_theta6 else (False,)
    for run in runs(theorem.router, arguments, points, here, halves, theorem.scores):
        yield run, before


def paths(theorem: Theorem) -> Iterator[Path]:
    """The step of the induction holds if none of these has a failed obligation."""
    for run, before in steps(theorem):
        yield judged(theorem, run, before)


def judged(theorem: Theorem, run: Run, before: State) -> Path:
    end = end_of(run)
    goals = _obligations(theorem, run, before, end) if end else {"exists": FALSE}
    if not run.points.allows(negation(all_of(goals.values()))):
        return Path(run, before, end, {})
    failed = {name: goal for name, goal in goals.items() if run.points.allows(negation(goal))}
    return Path(run, before, end, failed)


def end_of(run: Run) -> Spot | None:
    site = run.result.to if isinstance(run.result, Move) else run.result
    return spot_of(site) if isinstance(site, Site) else None


def is_edge(run: Run, end: Spot) -> Formula:
    if end in run.answers:
        return TRUE
    adjacent = [run.points.adjacent(run.here, end, odd) for odd in run.halves]
    return any_of([*adjacent, *(coincide(end, answer) for answer in run.answers)])


def _obligations(theorem: Theorem, run: Run, before: State, end: Spot) -> dict[str, Formula]:
    source, here, target = run.points.named[:3]
    after = state_in(run.points, theorem.potential, source, end, target)
    price = cost(here, end)
    if theorem.scores:
        # All that z3 is told of a true length; proofs/test_lengths.py proves both.
        run.points.assume(length(here, end) <= price, price <= 2 * length(here, end))
        price = length(here, end)
    return {
        "edge": is_edge(run, end),
        "paid": after.potential + price <= before.potential,
        "kept": any_of([coincide(end, target), after.invariant]),
        "falls": after.potential < before.potential,
    }


def example(theorem: Theorem, path: Path) -> Example | None:
    """A point set on which the real code goes this way, and breaks the first failed obligation."""
    run, end = path.run, path.end
    wishes = [negation(goal) for goal in list(path.failed.values())[:1]]
    wishes += [run.truly_answered(q, run.points.named) for q in run.queries if not q.is_local]
    if theorem.scores and end:
        # A true length is never more than the cost, and along the ray of a cone it is no less.
        wishes.append(length(run.here, end) == cost(run.here, end))
        if path.failed:
            wishes.append(any_of(rise(run.here, end, colour) == 0 for colour in Colour))
    model = run.points.model(*wishes)
    if model is None:
        return None
    sign = -1 if z3.is_true(model.eval(TURNED)) else 1
    kind, parity = "theta" if theorem.on_theta6 else "half", "even" if sign > 0 else "odd"
    points = [point * sign for point in run.points.points_in(model)]
    return Example(points, Family(kind, 6, parity), end.in_model(model) * sign if end else None)
