"""One way through a router, at any vertex at all, and what a table of potentials makes of it."""

from collections.abc import Callable, Iterator

import z3

from thetasix.exact import Point
from thetasix.prove import induction
from thetasix.prove.induction import Theorem, end_of, is_edge
from thetasix.prove.potential import State
from thetasix.prove.run import Run
from thetasix.prove.solver import FALSE, TRUE, Formula, Model, Term, all_of, any_of, negation
from thetasix.prove.states import SITUATIONS, Reading, Table, reading
from thetasix.prove.terms import coincide, cost

# Filling a table into a formula is far quicker than building the formula for each table.
_FACTORS = {key: z3.Reals(f"table{n}.a table{n}.b") for n, key in enumerate(SITUATIONS)}
_IS_LISTED = {key: z3.Bool(f"table{n}.listed") for n, key in enumerate(SITUATIONS)}
Filling = list[tuple[Term, Term]]


def filling_of(table: Table) -> Filling:
    pairs = [(_IS_LISTED[key], TRUE if key in table else FALSE) for key in SITUATIONS]
    for key, unknowns in _FACTORS.items():
        pairs += zip(unknowns, map(z3.RealVal, table.get(key, (0, 0))), strict=True)
    return pairs


class Step:
    """One way through the router, and the situations before and after it."""

    def __init__(self, run: Run) -> None:
        _, here, target = run.points.named[:3]
        self._run, end = run, end_of(run)
        self.is_edge = is_edge(run, end) if end else FALSE
        end = end or here
        self.before, self.after = (reading(run.points.exists, p, target) for p in (here, end))
        self.cost = cost(here, end)
        before, after = _state(self.before), _state(self.after)
        kept = any_of([coincide(end, target), after.invariant])
        is_good = all_of([self.is_edge, kept, after.potential + self.cost <= before.potential])
        self._is_unpaid = all_of([before.invariant, negation(is_good)])

    def counter_model(self, filling: Filling) -> Model | None:
        return self._run.points.model(self._under(filling))

    def examples(self, filling: Filling) -> Iterator[list[Point]]:
        """Point sets where it is no edge, or is unpaid. Its vertex and target come first."""
        run, points = self._run, self._run.points
        answered = [run.truly_answered(query, points.named) for query in run.queries]
        for fault in (negation(self.is_edge), self._under(filling)):
            if (model := points.model(fault, *answered)) is not None:
                source, *others = points.points_in(model)
                yield list(dict.fromkeys([*others, source]))

    def _under(self, filling: Filling) -> Formula:
        return z3.substitute(self._is_unpaid, filling)


def steps_of(router: Callable[..., object]) -> list[Step]:
    return [Step(run) for run, _ in induction.steps(Theorem(router, _nothing, cost))]


def _state(at: Reading) -> State:
    holds = {key: all_of([at.holds[key], _IS_LISTED[key]]) for key in SITUATIONS}
    return at._replace(holds=holds).state(_FACTORS)


def _nothing(*_: object) -> State:
    return State(TRUE, z3.RealVal(0))
