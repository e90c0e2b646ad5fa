"""One call of a router at a vertex of a point set of any size."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from thetasix.model.route import Colour
from thetasix.prove.forking import Script
from thetasix.prove.pointset import ANY, PointSet, instance
from thetasix.prove.solver import Formula, all_of, any_of, negation
from thetasix.prove.terms import Spot, blocks, differ, seen_from


class Query(NamedTuple):
    """A question to the neighbours, and its answer in one run."""

    odd: bool
    colour: Colour | None
    """None where any neighbour that meets the condition may be the answer."""
    condition: Formula
    is_local: bool
    """Whether the whole set's answer is proved to be a neighbour."""
    answer: Spot | None


class Run:
    """Branches that no point set can take are left out. `runs` supplies all the others."""

    def __init__(
        self, script: Script, points: PointSet, here: Spot, halves: Sequence[bool]
    ) -> None:
        self.script, self.points, self.here = script, points, here
        self.halves = halves
        """Those of the graph, each as whether it is the odd one."""
        self.queries: list[Query] = []
        self.result: object = None
        """What the router returned, or the exception that it raised."""
        self.is_asking = False

    @property
    def answers(self) -> list[Spot]:
        """The points that queries returned, all of them neighbours."""
        return [query.answer for query in self.queries if query.answer]

    def branch(self, formula: Formula) -> bool:
        truth = self.script.choose(lambda: self._possible_truths(formula))
        self.points.assume(formula if truth else negation(formula))
        return truth

    def _possible_truths(self, formula: Formula) -> list[bool]:
        if not self.points.allows(formula):
            return [False]
        return [True, False] if self.points.allows(negation(formula)) else [True]

    def is_neighbour(self, spot: Spot, among: Sequence[Spot]) -> Formula:
        """In the graph of just the points `among`."""
        blocked = all_of(
            any_of(blocks(*(seen_from(odd, p) for p in (q, self.here, spot))) for q in among)
            for odd in self.halves
        )
        return all_of([differ(self.here, spot), negation(blocked)])

    def truly_answered(self, query: Query, among: Sequence[Spot]) -> Formula:
        """That the graph of just the points `among` gives this answer."""
        odd, colour, candidate, _, answer = query
        if not query.is_local:
            candidate = all_of([candidate, self.is_neighbour(ANY, among)])
        if answer is None:
            return negation(any_of(instance(candidate, q) for q in among))
        if colour is None:
            return instance(candidate, answer)
        better = all_of([candidate, seen_from(odd, ANY)[colour] < seen_from(odd, answer)[colour]])
        rivals = any_of(instance(better, q) for q in among)
        return all_of([instance(candidate, answer), negation(rivals)])


def is_local(
    points: PointSet, here: Spot, half: bool, odd: bool, colour: Colour, condition: Formula
) -> bool:
    """Whether the whole set's answer, if there is one, must be a neighbour in this half."""
    points = points.copy()
    answer = points.lowest(colour, condition, odd)
    adjacent = points.adjacent(here, answer, half)
    return not points.allows(all_of([instance(condition, answer), negation(adjacent)]))


_known_local: dict[tuple[object, ...], tuple[Formula, bool]] = {}


def always_local(here: Spot, half: bool, odd: bool, colour: Colour, condition: Formula) -> bool:
    """The same, knowing nothing else of the set. So it is for every forward step."""
    key = here, half, odd, colour, condition.get_id()
    if key not in _known_local:
        alone = PointSet((here,), prefix="other.")
        _known_local[key] = condition, is_local(alone, here, half, odd, colour, condition)
    return _known_local[key][1]
