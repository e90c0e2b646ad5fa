"""Finds a potential for a router, and proves what ratios it gives.

An integer program picks the cheapest table that pays for the steps seen so far. z3 then finds steps
that it does not pay for, or there are none. The search is not trusted: its table goes through the
same induction as a potential written by hand.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

import z3

from thetasix.exact import Graph
from thetasix.prove import induction
from thetasix.prove.chooser import Chooser
from thetasix.prove.forking import Unsupported
from thetasix.prove.induction import Theorem
from thetasix.prove.routes import walk
from thetasix.prove.solver import TRUE, Formula, Term
from thetasix.prove.states import (
    SITUATIONS,
    Situation,
    Table,
    potential_of,
    prove_ratio,
    reading,
    squared_ratio,
)
from thetasix.prove.step import Step, filling_of
from thetasix.prove.terms import Spot, first_of, greatest, is_positive

MAX_ROUNDS = 100


def find_table(steps: Sequence[Step]) -> Table:
    """The best table that pays for all these steps. It is empty if none gives any bound."""
    chooser = Chooser()
    tried: list[Table] = []
    while (table := chooser.choose()) not in tried and len(tried) < MAX_ROUNDS:
        if not any(_covers(table, sign) for sign in (True, False)):
            break
        filling = filling_of(table)
        unpaid = [(s, model) for s in steps if (model := s.counter_model(filling)) is not None]
        if not unpaid:
            return table
        tried.append(table)
        for step, model in unpaid:
            chooser.learn(step, model)
    return {}


def proved_squares(router: Callable[..., object], table: Table) -> dict[bool, Fraction]:
    """The squares of the ratios that the table proves, by whether the target is positive."""
    theorem = Theorem(router, potential_of(table), partial(_budget, table))
    if not table or not all(_holds(theorem, path) for path in induction.paths(theorem)):
        return {}
    squares = {}
    for sign in (True, False):
        if _covers(table, sign):
            induction.prove_base(replace(theorem, accepts=partial(_has_sign, sign)))
            rows = [row for row in table.items() if row[0].is_positive == sign]
            squares[sign] = max(squared_ratio(*row) for row in rows)
            for row in rows:
                prove_ratio(*row, squares[sign])
    return squares


def _holds(theorem: Theorem, path: induction.Path) -> bool:
    """The code must also go this way on real points, as a check of how it was modelled."""
    if not path.failed and (example := induction.example(theorem, path)):
        graph = Graph(example.points)
        walked, _ = walk(theorem.router, graph, *graph.first_occurrence[1:3])
        if [graph.points[vertex] for vertex in walked[1:2]] != [example.end]:
            raise Unsupported("it takes another step on real points than on unknown ones")
    return not path.failed


def _covers(table: Table, sign: bool) -> bool:
    return all(key in table for key in SITUATIONS if key.is_positive == sign)


def _has_sign(sign: bool, source: Spot, target: Spot) -> Formula:
    return is_positive(source, target) if sign else is_positive(target, source)


def _budget(table: Table, source: Spot, target: Spot) -> Term:
    """The greatest potential that the source can have, whichever of its corners are empty."""
    at = reading(lambda _: TRUE, source, target)
    rows = []
    for plain in {Situation(*key[:2]): None for key in table}:
        alike = (x * at.a + y * at.b for key, (x, y) in table.items() if key[:2] == plain[:2])
        rows.append((at.holds[plain], greatest(*alike)))
    return first_of(rows, z3.RealVal(0))
