"""The field Q(√3). Rational points alone never lie on a slanted cone boundary of Θ6."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TypeAlias

Number: TypeAlias = "Surd | Fraction | int"


class Surd:
    """The number a + b√3, for fractions a and b.

    It is stored as one fraction (p + q√3)/d in lowest terms, with d > 0: a pair of `Fraction`
    objects is an order of magnitude slower.
    """

    __slots__ = ("_d", "_p", "_q")
    _p: int
    _q: int
    _d: int

    def __init__(self, a: Fraction | int = 0, b: Fraction | int = 0) -> None:
        self._d = math.lcm(a.denominator, b.denominator)
        self._p = a.numerator * (self._d // a.denominator)
        self._q = b.numerator * (self._d // b.denominator)

    @property
    def a(self) -> Fraction:
        return Fraction(self._p, self._d)

    @property
    def b(self) -> Fraction:
        return Fraction(self._q, self._d)

    def sign(self) -> int:
        return _sign(self._p, self._q)

    def __add__(self, other: Number) -> Surd:
        o = other if isinstance(other, Surd) else Surd(other)
        return _reduced(
            self._p * o._d + o._p * self._d, self._q * o._d + o._q * self._d, self._d * o._d
        )

    def __sub__(self, other: Number) -> Surd:
        o = other if isinstance(other, Surd) else Surd(other)
        if self._d == o._d:
            return _reduced(self._p - o._p, self._q - o._q, o._d)
        return _reduced(
            self._p * o._d - o._p * self._d, self._q * o._d - o._q * self._d, self._d * o._d
        )

    def __mul__(self, other: Number) -> Surd:
        o = other if isinstance(other, Surd) else Surd(other)
        return _reduced(
            self._p * o._p + 3 * self._q * o._q, self._p * o._q + self._q * o._p, self._d * o._d
        )

    def __truediv__(self, other: Number) -> Surd:
        o = _lift(other)
        norm = o._p * o._p - 3 * o._q * o._q
        if not norm:
            raise ZeroDivisionError("division by zero")
        return self * _reduced(o._p * o._d * norm, -o._q * o._d * norm, norm * norm)

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: Number) -> Surd:
        return _lift(other) - self

    def __rtruediv__(self, other: Number) -> Surd:
        return _lift(other) / self

    def __neg__(self) -> Surd:
        return _reduced(-self._p, -self._q, self._d)

    def __abs__(self) -> Surd:
        return -self if self.sign() < 0 else self

    def __bool__(self) -> bool:
        return bool(self._p or self._q)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Surd):
            return self._p == other._p and self._q == other._q and self._d == other._d
        return not self._q and self.a == other

    def __hash__(self) -> int:
        # Equal numbers must hash alike, and a rational Surd equals a Fraction.
        if self._q:
            return hash((self._p, self._q, self._d))
        is_double = self._d.bit_count() == 1 and max(abs(self._p), self._d >> 900) < 2**53
        return hash(self._p / self._d if is_double else self.a)  # a float hashes far sooner

    def _compare(self, other: Number) -> int:
        o = other if isinstance(other, Surd) else Surd(other)
        return _sign(self._p * o._d - o._p * self._d, self._q * o._d - o._q * self._d)

    def __lt__(self, other: Number) -> bool:
        return self._compare(other) < 0

    def __le__(self, other: Number) -> bool:
        return self._compare(other) <= 0

    def __gt__(self, other: Number) -> bool:
        return self._compare(other) > 0

    def __ge__(self, other: Number) -> bool:
        return self._compare(other) >= 0

    def __floor__(self) -> int:
        root = math.isqrt(3 * self._q * self._q)
        return (self._p + (root if self._q >= 0 else -root - 1)) // self._d

    def __float__(self) -> float:
        """The nearest double."""
        if not self._q:
            return self._p / self._d
        # An irrational number is never halfway between two doubles, so this ends.
        scale = 2**64
        while True:
            low = math.floor(self * scale)
            if low / scale == (low + 1) / scale:
                return low / scale
            scale *= scale

    def square_root(self) -> Surd | None:
        """The non-negative square root, if it lies in the field."""
        # (x + y√3)² = self means that x² + 3y² = a and x² - 3y² = ±√(a² - 3b²).
        spread = _rational_root(self.a**2 - 3 * self.b**2)
        if spread is None:
            return None
        for difference in (spread, -spread):
            x = _rational_root((self.a + difference) / 2)
            y = _rational_root((self.a - difference) / 6)
            if x is not None and y is not None:
                return abs(Surd(x, y if self._q > 0 else -y))
        return None

    def __str__(self) -> str:
        """Such as 1/2, -√3 or 5-2√3/7: the form that the point readers take back."""
        if not self._q:
            return str(self.a)
        top, bottom = abs(self.b).as_integer_ratio()
        root = f"{top if top != 1 else ''}√3{f'/{bottom}' if bottom != 1 else ''}"
        sign = "-" if self._q < 0 else "+"
        return f"{self.a}{sign}{root}" if self._p else f"{sign}{root}".removeprefix("+")

    def __repr__(self) -> str:
        parts = (self.a, self.b) if self._q else (self.a,)
        return f"Surd({', '.join(repr(x) if x.denominator > 1 else str(x) for x in parts)})"


def sign_of_products(a: Surd, b: Surd, c: Surd, d: Surd) -> int:
    """The sign of a·b + c·d, which needs no lowest terms."""
    left, right = c._d * d._d, a._d * b._d
    return _sign(
        (a._p * b._p + 3 * a._q * b._q) * left + (c._p * d._p + 3 * c._q * d._q) * right,
        (a._p * b._q + a._q * b._p) * left + (c._p * d._q + c._q * d._p) * right,
    )


def _lift(number: Number) -> Surd:
    return number if isinstance(number, Surd) else Surd(number)


def _reduced(p: int, q: int, d: int) -> Surd:
    if d != 1 and (common := math.gcd(d, p, q)) != 1:
        p, q, d = p // common, q // common, d // common
    number = object.__new__(Surd)
    number._p, number._q, number._d = p, q, d
    return number


def _sign(p: int, q: int) -> int:
    """The sign of p + q√3 is that of its larger term."""
    larger = p if p * p > 3 * q * q else q
    return 1 if larger > 0 else -1 if larger else 0


def _rational_root(square: Fraction) -> Fraction | None:
    root = Fraction(math.isqrt(abs(square.numerator)), math.isqrt(square.denominator))
    return root if root * root == square else None


SQRT3 = Surd(0, 1)
