"""What is known about a finite point set of any size.

A few of its points have names. A fact about all points is handed to z3 once for each named point.
That is sound, since it only forgets what the fact says of the others. It is also complete: in a
model, the named points alone are a set of which every fact is true.
"""

import z3

from proofs.symbolic.sites import blocks, differ, seen_from, site_at, site_named
from proofs.symbolic.solver import Solver, prove

ANY = site_at(z3.Var(0, z3.RealSort()), z3.Var(1, z3.RealSort()))
"""The bound variable of "for all points" and "there is a point"."""


def instance(formula, site):
    """A formula about ANY, said of `site`."""
    return z3.substitute_vars(formula, site.point.wide_x, site.point.y)


class PointSet:
    def __init__(self, named=(), facts=(), universal=(), prefix=""):
        self.named, self.facts, self._universal = tuple(named), facts, universal
        self._prefix = prefix
        self._solver, self._facts_told = None, 0

    def copy(self):
        return PointSet(self.named, self.facts, self._universal, self._prefix)

    def point(self, name):
        """Some point of the set. It may coincide with any other."""
        site = site_named(f"{self._prefix}{name}{len(self.named)}")
        self.named += (site,)
        self.assume(*(instance(formula, site) for formula in self._universal))
        return site

    def assume(self, *formulas):
        self.facts += formulas

    def assume_of_all(self, formula):
        self._universal += (formula,)
        self.assume(*(instance(formula, site) for site in self.named))

    def exists(self, formula):
        """Whether `formula` holds of some point: names one that satisfies it, if any does."""
        found = instance(formula, self.point("witness"))
        self.assume_of_all(z3.Implies(formula, found))
        return found

    def lowest(self, colour, formula, odd=False):
        """The point lowest in `colour` among those that satisfy `formula`, if any does."""
        best = self.point("lowest")
        no_higher = seen_from(odd, best)[colour] <= seen_from(odd, ANY)[colour]
        is_best = z3.And(instance(formula, best), no_higher)
        self.assume_of_all(z3.Implies(formula, is_best))
        return best

    def adjacent(self, p, q, odd=False):
        """Whether an edge of the even half, or of the odd one, joins p and q."""
        blocked = self.exists(blocks(*(seen_from(odd, site) for site in (ANY, p, q))))
        return z3.And(differ(p, q), z3.Not(blocked))

    def model(self, *formulas):
        self._solver = self._solver or Solver()
        self._solver.add(*self.facts[self._facts_told :])
        self._facts_told = len(self.facts)
        return self._solver.model(*formulas)

    def allows(self, formula):
        return self.model(formula) is not None

    def prove(self, conclusion):
        prove(self.facts, conclusion)

    def points_in(self, model):
        """The exact points of a model, with repeats."""
        return [site.point.in_model(model) for site in self.named]
