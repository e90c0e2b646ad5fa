"""One run of the reference's code at a vertex of a point set of any size."""

from functools import cache

import z3

from proofs.symbolic.forking import formula_of
from proofs.symbolic.pointset import ANY, PointSet, instance
from proofs.symbolic.sites import blocks, differ, seen_from


class Run:
    """Branches that no point set can take are left out. `scripts` supplies all the others."""

    def __init__(self, script, points):
        self.script, self.points = script, points
        self.answers = []
        """The sites that queries returned, all of them neighbours."""
        self.open_queries = []
        """(here, colour, formula, answer) where the whole set's answer may not be a neighbour."""

    def decide(self, formula):
        truth = self.script.choose(lambda: self._possible_truths(formula))
        self.points.assume(formula if truth else z3.Not(formula))
        return truth

    def _possible_truths(self, formula):
        if not self.points.allows(formula):
            return [False]
        return [True, False] if self.points.allows(z3.Not(formula)) else [True]

    def example(self, *formulas):
        """A model whose named points make the reference take this very run, or None."""
        return self.points.model(*formulas, *(self._truly_answered(*q) for q in self.open_queries))

    def _truly_answered(self, here, colour, formula, answer):
        named = self.points.named
        blocked = z3.Or(*(blocks(q, here, ANY) for q in named))
        candidate = z3.And(formula, differ(here, ANY), z3.Not(blocked))
        if answer is None:
            return z3.Not(z3.Or(*(instance(candidate, q) for q in named)))
        no_lower = z3.Implies(candidate, answer[colour] <= ANY[colour])
        return z3.And(instance(candidate, answer), *(instance(no_lower, q) for q in named))


class Neighbours:
    """Stands in for the `Neighbourhood` of `here`, in half-Θ6 or, with `both_halves`, in Θ6.

    If z3 proves that the whole set's answer to a query is a neighbour, it is the neighbours'
    answer too. If not, nothing is assumed: the answer is None, or any point that satisfies `where`.
    """

    def __init__(self, run, here, *, both_halves=False, odd=False):
        self._run, self._here, self._both_halves, self._odd = run, here, both_halves, odd

    def in_other_half(self):
        if not self._both_halves:
            raise TypeError("half-Θ6 lacks the edges of the other half")
        return Neighbours(self._run, self._here, both_halves=True, odd=not self._odd)

    def lowest(self, colour, where):
        run, formula = self._run, formula_of(where, seen_from(self._odd, ANY))
        query = self._here, self._odd, colour, formula
        if run.script.choose(lambda: [_always_local(*query) or _is_local(run.points, *query)]):
            answer = run.points.lowest(colour, formula, self._odd)
            found = run.decide(instance(formula, answer))
        else:
            answer = run.points.point("answer")
            found = run.decide(z3.And(z3.FreshBool(), instance(formula, answer)))
            run.open_queries.append((self._here, colour, formula, answer if found else None))
        if not found:
            return None
        run.answers.append(answer)
        return seen_from(self._odd, answer)


def _is_local(points, here, odd, colour, formula):
    """Whether the whole set's answer, if there is one, must be a neighbour in the half asked."""
    points = points.copy()
    answer = points.lowest(colour, formula, odd)
    adjacent = points.adjacent(here, answer, odd)
    return not points.allows(z3.And(instance(formula, answer), z3.Not(adjacent)))


@cache
def _always_local(here, *query):
    """The same, knowing nothing else of the set. So it is for every forward step."""
    return _is_local(PointSet([here], prefix="other."), here, *query)
