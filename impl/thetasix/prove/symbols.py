"""The values that code under proof is given: sites, heights and numbers whose worth is unknown.

Each is a subclass of the real thing. A comparison gives a plain bool, chosen by the present run.
What is not modelled here raises: the inherited code finds no digits to work on.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from typing import Any, NoReturn

import z3

from thetasix.exact import SQRT3, Point, Site, Surd
from thetasix.exact.heights import Height
from thetasix.model.route import Colour
from thetasix.prove.forking import Unsupported, decide
from thetasix.prove.solver import Formula, Term, all_of, any_of
from thetasix.prove.terms import Spot, coincide, length

TURNED = z3.Bool("turned")
"""Whether the graph is the odd half. Its heights are those of the points turned by 180°."""

Form = frozenset[tuple[int, Surd]]
"""A linear form: the coefficient of each of `_unknowns`, by its number."""
_unknowns: list[Term] = [z3.RealVal(1)]
_ZERO = Surd(0)


def _refusing(what: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise Unsupported(what)

    return refuse


_no_hash = _refusing("it puts a site or a height in a set or a dict: use a list")
_no_digits = _refusing("it rounds a coordinate or a height, or makes a float or text of it")


class Symbol(Surd):
    """A linear form in the unknown coordinates."""

    __slots__ = ("_form",)

    def __init__(self, form: Form) -> None:
        self._form = form

    def __add__(self, other: object) -> Symbol:
        return Symbol(_sum(self._form, _form_of(other), 1))

    def __sub__(self, other: object) -> Symbol:
        return Symbol(_sum(self._form, _form_of(other), -1))

    def __rsub__(self, other: object) -> Symbol:
        return -self + other

    def __neg__(self) -> Symbol:
        return Symbol(_sum(frozenset(), self._form, -1))

    def __mul__(self, other: object) -> Symbol:
        return Symbol(_sum(frozenset(), self._form, _constant(other)))

    def __truediv__(self, other: object) -> Symbol:
        return self * (1 / _constant(other))

    def __rtruediv__(self, other: object) -> Surd:
        return _constant(other) / _constant(self)

    __radd__ = __add__
    __rmul__ = __mul__

    def __lt__(self, other: object) -> bool:
        return decide(_below_zero((self - other)._form))

    def __gt__(self, other: object) -> bool:
        return decide(_below_zero((-self + other)._form))

    def __le__(self, other: object) -> bool:
        return not self > other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        return other is not None and decide(_is_zero((self - other)._form))

    def __bool__(self) -> bool:
        return self != 0

    def sign(self) -> int:
        return 1 if self > 0 else -1 if self < 0 else 0

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        _no_digits()

    __hash__ = _no_hash
    __repr__ = _no_digits


class SymbolicHeight(Height):
    """It compares in one decision, where a tuple would take two."""

    __slots__ = ()

    def __sub__(self, other: Height) -> SymbolicHeight:
        return SymbolicHeight(*super().__sub__(other))

    def __neg__(self) -> SymbolicHeight:
        return SymbolicHeight(*super().__neg__())

    def __lt__(self, other: object) -> bool:
        return decide(_pair_below_zero(*_differences(self, other)))

    def __gt__(self, other: object) -> bool:
        return decide(_pair_below_zero(*_differences(other, self)))

    def __le__(self, other: object) -> bool:
        return not self > other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        return other is not None and decide(all_of(map(_is_zero, _differences(self, other))))

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = _no_hash


class SymbolicSite(Site):
    """A spot as a router sees it. With `odd`, from the other half."""

    _spot: Spot
    _odd: bool
    at = Site.at  # a site that the code makes has no spot

    def in_other_half(self) -> SymbolicSite:
        return site_of(self._spot, not self._odd)

    def is_within(self, other: Site, room: Surd) -> bool:
        """proofs/test_guard.py proves that the real one says the same."""
        return decide(_is_within(self._spot, spot_of(other), _form_of(room)))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, SymbolicSite) and other._odd == self._odd:
            return decide(coincide(self._spot, other._spot))
        return isinstance(other, Site) and (self.point, self.heights) == (
            other.point,
            other.heights,
        )

    __hash__ = _no_hash


@cache
def site_of(spot: Spot, odd: bool) -> SymbolicSite:
    heights = tuple(SymbolicHeight(*height) for height in _heights(spot))
    site = SymbolicSite(_real_point(spot), tuple(-h for h in heights) if odd else heights)
    vars(site).update(_spot=spot, _odd=odd)
    return site


def spot_of(site: object) -> Spot:
    if not isinstance(site, SymbolicSite):
        raise Unsupported("it makes a site of its own, where one that it was given is needed")
    return site._spot


def colour_of(value: Any) -> Colour:
    """The colour that `site[value]` reads."""
    return Colour(range(3)[value])


@cache
def _heights(spot: Spot) -> tuple[Height, ...]:
    return Site.at(_point(spot.wide_x, spot.y)).heights


@cache
def _real_point(spot: Spot) -> Point:
    return _point(*(z3.If(TURNED, -term, term) for term in (spot.wide_x, spot.y)))


def _point(wide_x: Term, y: Term) -> Point:
    return Point(number_of(wide_x) / SQRT3, number_of(y))


def number_of(term: Term) -> Symbol:
    _unknowns.append(term)
    return Symbol(frozenset({(len(_unknowns) - 1, Surd(1))}))


def term_of(number: Surd) -> Term:
    return _term(_form_of(number))


def _form_of(number: object) -> Form:
    if isinstance(number, Symbol):
        return number._form
    if not isinstance(number, Surd | Fraction | int):
        raise Unsupported(
            f"it mixes an exact number with a {type(number).__name__}: use int, Fraction or SQRT3"
        )
    return frozenset({(0, _ZERO + number)} if number else ())


def _constant(number: object) -> Surd:
    coefficients = dict(_form_of(number))
    if coefficients.keys() - {0}:
        raise Unsupported("it multiplies or divides two unknown numbers, as a distance does")
    return coefficients.get(0, _ZERO)


@cache
def _sum(one: Form, another: Form, factor: Surd | int) -> Form:
    """one + factor·another"""
    total = dict(one)
    for unknown, coefficient in another:
        total[unknown] = total.get(unknown, _ZERO) + coefficient * factor
    return frozenset(item for item in total.items() if item[1])


def _differences(one: object, another: object) -> Iterable[Form]:
    if not (isinstance(one, tuple) and isinstance(another, tuple) and len(one) == len(another)):
        raise Unsupported("it compares a height with something else: take its .level")
    return [_sum(_form_of(a), _form_of(b), -1) for a, b in zip(one, another, strict=True)]


@cache
def _term(form: Form) -> Term:
    if any(coefficient.b for _, coefficient in form):
        raise Unsupported("it compares x with a number or with y, where only √3·x is modelled")
    return sum((z3.RealVal(c.a) * _unknowns[unknown] for unknown, c in sorted(form)), z3.RealVal(0))


def _scaled(form: Form) -> Term:
    """With a first coefficient of ±1, which clears √3 if any factor can."""
    return _term(_sum(frozenset(), form, 1 / abs(max(form)[1])) if form else form)


@cache
def _below_zero(form: Form) -> Formula:
    return _scaled(form) < 0


@cache
def _is_within(p: Spot, q: Spot, room: Form) -> Formula:
    return length(p, q) <= _term(room)


@cache
def _is_zero(form: Form) -> Formula:
    return _scaled(form) == 0


@cache
def _pair_below_zero(level: Form, tilt: Form) -> Formula:
    return any_of([_below_zero(level), all_of([_scaled(level) <= 0, _below_zero(tilt)])])
