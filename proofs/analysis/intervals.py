"""Rigorous enclosures of sympy's expressions, in mpmath's interval arithmetic."""

import math
from decimal import Decimal

import sympy as sp
from mpmath.ctx_iv import MPIntervalContext

iv = MPIntervalContext()
iv.dps = 50


def _erf(x):
    """The series alternates, so once its terms shrink the next one bounds the rest."""
    terms = [(-1) ** n * x ** (2 * n + 1) / (math.factorial(n) * (2 * n + 1)) for n in range(200)]
    if not abs(x) < 10:
        raise ValueError("the series has too few terms")
    return (sum(terms[:-1]) + iv.mpf([-1, 1]) * terms[-1]) * 2 / iv.sqrt(iv.pi)


_FUNCTIONS = {
    sp.Add: lambda *terms: sum(terms),
    sp.Mul: lambda *factors: math.prod(factors),
    sp.Pow: pow,
    sp.exp: iv.exp,
    sp.log: iv.log,
    sp.sin: iv.sin,
    sp.cos: iv.cos,
    sp.erf: _erf,
}


def enclose(expression, ranges=None):
    """An interval that holds the value, whatever each symbol's value within its range."""
    expression = sp.sympify(expression, strict=True)
    if expression.is_Rational:
        return iv.mpf(expression.p) / expression.q
    if expression.is_Symbol:
        low, high = map(enclose, ranges[expression])
        return iv.mpf([low.a, high.b])
    if expression is sp.pi:
        return +iv.pi
    return _FUNCTIONS[expression.func](*(enclose(part, ranges) for part in expression.args))


def is_below(low, high, ranges=None):
    """Whether low < high. Enclosures that overlap are an error, not an answer."""
    gap = enclose(high, ranges) - enclose(low, ranges)
    if 0 in gap:
        raise ValueError(f"cannot tell {low} from {high}")
    return gap.a > 0


def rounds_to(value, text):
    """Whether `text` is the value, correctly rounded to that many places."""
    half_unit = sp.Rational(10) ** Decimal(text).as_tuple().exponent / 2
    decimal = sp.Rational(text)
    return is_below(decimal - half_unit, value) and is_below(value, decimal + half_unit)
