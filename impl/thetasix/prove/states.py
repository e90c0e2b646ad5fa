"""The potentials that are searched: in each of ten states, a whole multiple of a and one of b.

a and b are the two smaller differences in height between the vertex and the target, in absolute
value: those of the colours that follow the cone's own, in order.
"""

from collections.abc import Mapping
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

import z3

from thetasix.exact.heights import other_colours
from thetasix.model.route import Colour
from thetasix.prove.pointset import ANY
from thetasix.prove.potential import Exists, Potential, State
from thetasix.prove.solver import Formula, Model, Term, all_of, any_of, negation, prove
from thetasix.prove.terms import Spot, first_of, in_corner, in_negative_cone, in_positive_cone, rise


class Situation(NamedTuple):
    is_positive: bool
    a_is_larger: bool
    a_is_empty: bool = False
    b_is_empty: bool = False


SITUATIONS = [
    *(Situation(True, a_is_larger) for a_is_larger in (True, False)),
    *(Situation(False, *rest) for rest in product((True, False), repeat=3)),
]
Table = Mapping[Situation, tuple[int, int]]
"""The factors of a and b. A situation that is left out must never come up."""


class Reading(NamedTuple):
    """Which situation holds at a vertex, and its a and b."""

    holds: dict[Situation, Formula]
    a: Term
    b: Term

    def state(self, table: Table) -> State:
        rows = [(self.holds[key], x * self.a + y * self.b) for key, (x, y) in table.items()]
        return State(any_of(holds for holds, _ in rows), first_of(rows, z3.RealVal(0)))

    def in_model(self, model: Model) -> tuple[Situation | None, Any, Any]:
        """None at the target itself."""
        keys = (key for key, holds in self.holds.items() if z3.is_true(model.eval(holds, True)))
        a, b = (model.eval(size, True).as_fraction() for size in (self.a, self.b))
        return next(keys, None), a, b


def reading(exists: Exists, here: Spot, target: Spot) -> Reading:
    empty = {c: negation(exists(in_corner(here, target, ANY, c))) for c in Colour}
    ways: dict[Situation, list[Formula]] = {key: [] for key in SITUATIONS}
    sizes: tuple[list[tuple[Formula, Term]], ...] = [], []
    for cone in Colour:
        j, k = other_colours(cone)
        positive = in_positive_cone(here, target, cone)
        negative = in_negative_cone(here, target, cone)
        k_rises_less = target[k] - here[k] < target[j] - here[j]
        for key in SITUATIONS:
            corners = [_as(empty[j], key.a_is_empty), _as(empty[k], key.b_is_empty)]
            larger = _as(k_rises_less, key.a_is_larger != key.is_positive)
            ways[key].append(
                all_of([larger, *([positive] if key.is_positive else [negative, *corners])])
            )
        for rows, colour in zip(sizes, (j, k), strict=True):
            rows += [
                (positive, -rise(here, target, colour)),
                (negative, rise(here, target, colour)),
            ]
    a, b = (first_of(rows, z3.RealVal(0)) for rows in sizes)
    return Reading({key: any_of(formulas) for key, formulas in ways.items()}, a, b)


def potential_of(table: Table) -> Potential:
    return lambda exists, source, here, target: reading(exists, here, target).state(table)


def squared_ratio(key: Situation, factors: tuple[int, int]) -> Fraction:
    """The square of the most that a potential can be over |st|, which is 2/√3·√(a² + ab + b²)."""
    x, y = factors if key.a_is_larger else reversed(factors)
    peaks_within = 0 <= 2 * y - x <= 2 * x - y
    peak = Fraction(4 * (x * x - x * y + y * y), 3) if peaks_within else 0
    return max(Fraction(x * x), Fraction((x + y) ** 2, 3), Fraction(peak))


def prove_ratio(key: Situation, factors: tuple[int, int], square: Fraction) -> None:
    a, b = z3.Reals("a b")
    potential = factors[0] * a + factors[1] * b
    hypotheses = [a >= 0, b >= 0, a >= b if key.a_is_larger else b >= a]
    bound = z3.RealVal(square) * (a * a + a * b + b * b)
    prove(hypotheses, potential * potential <= bound, linear=False)


def _as(formula: Formula, truth: bool) -> Formula:
    return formula if truth else negation(formula)
