"""What is known about a finite point set of any size.

A few of its points have names. A fact about all points is handed to z3 once for each named point.
That is sound, since it only forgets what the fact says of the others. It is also complete: in a
model, the named points alone are a set of which every fact is true.
"""

from __future__ import annotations

import copy

import z3

from thetasix.exact import Point
from thetasix.model.route import Colour
from thetasix.prove.solver import Formula, Model, Solver, all_of, any_of, negation, prove
from thetasix.prove.terms import Spot, blocks, differ, seen_from, spot_named

ANY = Spot(z3.Var(0, z3.RealSort()), z3.Var(1, z3.RealSort()))
"""The bound variable of "for all points" and "there is a point"."""


def instance(formula: Formula, spot: Spot) -> Formula:
    """A formula about ANY, said of `spot`."""
    terms = (z3.Ast * 2)(spot.wide_x.ast, spot.y.ast)
    return z3.BoolRef(z3.Z3_substitute_vars(formula.ctx.ref(), formula.ast, 2, terms), formula.ctx)


class PointSet:
    def __init__(self, named: tuple[Spot, ...] = (), prefix: str = "") -> None:
        self.named = named
        self.facts: tuple[Formula, ...] = ()
        self._universal: tuple[Formula, ...] = ()
        self._prefix = prefix
        self._solver: Solver | None = None
        self._facts_told = 0

    def copy(self) -> PointSet:
        twin = copy.copy(self)
        twin._solver, twin._facts_told = None, 0
        return twin

    def point(self, name: str) -> Spot:
        """Some point of the set. It may coincide with any other."""
        spot = spot_named(f"{self._prefix}{name}{len(self.named)}")
        self.named += (spot,)
        self.assume(*(instance(formula, spot) for formula in self._universal))
        return spot

    def assume(self, *formulas: Formula) -> None:
        self.facts += formulas

    def _assume_of_all(self, condition: Formula, consequence: Formula) -> None:
        formula = any_of([negation(condition), consequence])
        self._universal += (formula,)
        self.assume(*(instance(formula, spot) for spot in self.named))

    def exists(self, formula: Formula) -> Formula:
        """Whether `formula` holds of some point: names one that satisfies it, if any does."""
        found = instance(formula, self.point("witness"))
        self._assume_of_all(formula, found)
        return found

    def lowest(self, colour: Colour, formula: Formula, odd: bool = False) -> Spot:
        """The point lowest in `colour` among those that satisfy `formula`, if any does."""
        best = self.point("lowest")
        no_higher = seen_from(odd, best)[colour] <= seen_from(odd, ANY)[colour]
        self._assume_of_all(formula, all_of([instance(formula, best), no_higher]))
        return best

    def adjacent(self, p: Spot, q: Spot, odd: bool = False) -> Formula:
        """Whether an edge of the even half, or of the odd one, joins p and q."""
        blocked = self.exists(blocks(*(seen_from(odd, spot) for spot in (ANY, p, q))))
        return all_of([differ(p, q), negation(blocked)])

    def model(self, *formulas: Formula) -> Model | None:
        self._solver = self._solver or Solver()
        self._solver.add(*self.facts[self._facts_told :])
        self._facts_told = len(self.facts)
        return self._solver.model(*formulas)

    def allows(self, formula: Formula) -> bool:
        return self.model(formula) is not None

    def prove(self, conclusion: Formula) -> None:
        prove(self.facts, conclusion)

    def points_in(self, model: Model) -> list[Point]:
        """The exact points of a model, with repeats."""
        return [spot.in_model(model) for spot in self.named]
