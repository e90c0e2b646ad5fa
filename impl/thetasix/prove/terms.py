"""Unknown points, and the terms of spec/definitions.md as formulas about them.

This is the prover's side: code under proof sees none of it, only the values of `symbols`.
A position is (√3·x, y), which makes every height linear with rational coefficients.
proofs/test_heights.py proves that all of this agrees with the reference and with the plane.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property, reduce

import z3

from thetasix.exact import SQRT3, Point
from thetasix.exact.heights import other_colours
from thetasix.model.route import Colour
from thetasix.prove.solver import Formula, Model, Term, all_of, any_of, negation

LENGTH = z3.Function("length", *[z3.RealSort()] * 5)


@dataclass(frozen=True, eq=False)
class Pair:
    """A `Height` of terms. Its comparisons are formulas."""

    level: Term
    tilt: Term

    def __sub__(self, other: Pair) -> Pair:
        return Pair(self.level - other.level, self.tilt - other.tilt)

    def __neg__(self) -> Pair:
        return Pair(-self.level, -self.tilt)

    def __lt__(self, other: Pair) -> Formula:
        return _lower(self, other)

    def __le__(self, other: Pair) -> Formula:
        return negation(other < self)

    def equals(self, other: Pair) -> Formula:
        return all_of([self.level == other.level, self.tilt == other.tilt])


# Building a formula takes longer than solving it, hence the caches in this package.
@cache
def _lower(a: Pair, b: Pair) -> Formula:
    return any_of([a.level < b.level, all_of([a.level <= b.level, a.tilt < b.tilt])])


@dataclass(frozen=True, eq=False)
class Spot:
    """A `Site` of terms, in the even half."""

    wide_x: Term
    y: Term

    @cached_property
    def heights(self) -> tuple[Pair, ...]:
        blue, red, green = self.y, (-self.wide_x - self.y) / 2, (self.wide_x - self.y) / 2
        return Pair(blue, green - red), Pair(red, blue - green), Pair(green, red - blue)

    def __getitem__(self, colour: Colour) -> Pair:
        return self.heights[colour]

    @cached_property
    def turned(self) -> Spot:
        """Turned by 180°, which gives it the heights that it has in the odd half."""
        return Spot(-self.wide_x, -self.y)

    def in_model(self, model: Model) -> Point:
        wide_x, y = (model.eval(term, True).as_fraction() for term in (self.wide_x, self.y))
        return Point.of(wide_x / SQRT3, y)


@cache
def spot_named(name: str) -> Spot:
    """A point anywhere in the plane."""
    return Spot(z3.Real(f"{name}.wide_x"), z3.Real(f"{name}.y"))


def seen_from(odd: bool, spot: Spot) -> Spot:
    return spot.turned if odd else spot


@cache
def coincide(p: Spot, q: Spot) -> Formula:
    return all_of([p.wide_x == q.wide_x, p.y == q.y])


def differ(p: Spot, q: Spot) -> Formula:
    return negation(coincide(p, q))


@cache
def in_positive_cone(apex: Spot, q: Spot, colour: Colour) -> Formula:
    return all_of(q[other] < apex[other] for other in other_colours(colour))


def in_negative_cone(apex: Spot, q: Spot, colour: Colour) -> Formula:
    return in_positive_cone(q, apex, colour)


def is_positive(apex: Spot, q: Spot) -> Formula:
    return any_of(in_positive_cone(apex, q, colour) for colour in Colour)


def in_triangle(apex: Spot, through: Spot, colour: Colour, q: Spot) -> Formula:
    """Whether q is in the positive cone of `apex`, and nearer than `through`."""
    return all_of([in_positive_cone(apex, q, colour), q[colour] < through[colour]])


def in_corner(here: Spot, anchor: Spot, q: Spot, colour: Colour) -> Formula:
    """Whether q is in the positive cone of `here`, and no higher than the anchor."""
    return all_of([in_positive_cone(here, q, colour), q[colour] <= anchor[colour]])


@cache
def blocks(q: Spot, p: Spot, r: Spot) -> Formula:
    """Whether q is in the positive canonical triangle of p and r, whichever is its apex."""
    return any_of(
        all_of([in_positive_cone(apex, end, colour), in_triangle(apex, end, colour, q)])
        for apex, end in ((p, r), (r, p))
        for colour in Colour
    )


@cache
def rise(p: Spot, q: Spot, colour: Colour) -> Term:
    """The real difference in height. Lengths take no part in the tie rule."""
    return q[colour].level - p[colour].level


@cache
def cost(p: Spot, q: Spot) -> Term:
    """max |Δh|. The segment pq is at most 2/√3 times as long."""
    return greatest(*(z3.Abs(rise(p, q, colour)) for colour in Colour))


@cache
def length(p: Spot, q: Spot) -> Term:
    """The length of pq over 2/√3. To z3 it is an unknown function, so that all stays linear."""
    return LENGTH(p.wide_x, p.y, q.wide_x, q.y)


def greatest(*terms: Term) -> Term:
    return reduce(lambda a, b: z3.If(a < b, b, a), terms)


def least(*terms: Term) -> Term:
    return reduce(lambda a, b: z3.If(a < b, a, b), terms)


def first_of(rows: list[tuple[Formula, Term]], otherwise: Term) -> Term:
    """The value of the first row whose condition holds."""
    for condition, value in reversed(rows):
        otherwise = z3.If(condition, value, otherwise)
    return otherwise
