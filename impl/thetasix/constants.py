"""The paper's constants, and the expected routing ratios as the intensity grows (Theorem 9).

Each formula is written once, over a `library` that has sqrt, log, sin, cos and pi. `math` makes
the floats, mpmath the long decimals, and the proofs pass sympy to compare with what they derive.
"""

import math
from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral, Rational, Real
from types import MappingProxyType
from typing import Any

from thetasix.model.errors import InputError

__all__ = [
    "ALGORITHMS",
    "STEP_MOMENTS",
    "TAU1",
    "TAU2",
    "decimal_limit",
    "decimals",
    "limit",
    "mean_limit",
    "worst_angle",
    "worst_limit",
]

MAX_DIGITS = 10_000
GUARD_DIGITS = 30
_WORST_ANGLES = {"positive": 60, "constant-memory": 90, "memoryless": 90, "theta": 60}

ALGORITHMS = tuple(_WORST_ANGLES)
"""Those with a known limit. The two negative routers have it to a negative target; k is 6."""


def limit(algorithm: str, degrees: float | Fraction) -> float:
    """The limit of the expected ratio when st makes this angle, any angle, with the horizontal."""
    return float(_curve(math, algorithm, math.radians(_folded(degrees))))


def worst_angle(algorithm: str) -> float:
    """The angle from 60° to 90° at which `limit` is greatest."""
    return float(_WORST_ANGLES[_known(algorithm)])


def worst_limit(algorithm: str) -> float:
    return float(_ratios(math)[f"{_known(algorithm)}-worst"])


def mean_limit(algorithm: str) -> float:
    """The average of `limit` over all directions."""
    return float(_ratios(math)[f"{_known(algorithm)}-mean"])


def decimals(digits: int) -> dict[str, str]:
    """Every constant by name, rounded to this many significant digits."""
    library = _library(digits)
    values = _ratios(library) | _moments(library)
    return {name: _rounded(library, value, digits) for name, value in values.items()}


def decimal_limit(algorithm: str, degrees: float | Fraction, digits: int) -> str:
    """`limit`, rounded to this many significant digits."""
    library, angle = _library(digits), _folded(degrees)
    radians = library.pi * angle.numerator / (180 * angle.denominator)
    return _rounded(library, _curve(library, algorithm, radians), digits)


def _tau1(library: Any) -> Any:
    return library.sqrt(3) * (3 * library.log(3) + 4) / 12


def _curve(library: Any, algorithm: str, radians: Any) -> Any:
    """Theorem 9 and Remark 10, for an angle from π/3 to π/2."""
    sin, cos, root3 = library.sin(radians), library.cos(radians), library.sqrt(3)
    match _known(algorithm):
        case "constant-memory":
            return _tau1(library) * 4 * sin / 3
        case "memoryless":
            return _tau1(library) * (3 * sin / 2 - root3 * cos / 6)
        case _:
            return _tau1(library) * (sin + cos / root3)


def _ratios(library: Any) -> dict[str, Any]:
    tau1, root3, pi = _tau1(library), library.sqrt(3), library.pi
    tau2, positive_mean = 2 * tau1 / root3, 2 * root3 * tau1 / pi
    return {
        "tau1": tau1,
        "tau2": tau2,
        "positive-worst": tau2,
        "positive-mean": positive_mean,
        "constant-memory-worst": 4 * tau1 / 3,
        "constant-memory-mean": 4 * tau1 / pi,
        "memoryless-worst": 3 * tau1 / 2,
        "memoryless-mean": (6 - root3) * tau1 / pi,
        "theta-worst": tau2,
        "theta-mean": positive_mean,
    }


def _moments(library: Any) -> dict[str, Any]:
    root3, log3 = library.sqrt(3), library.log(3)
    unit = library.sqrt(library.pi * root3)
    return {
        "E[L]": unit * (3 * log3 + 4) / (8 * root3),
        "E[Ly]": unit / 2,
        "E[L^2]": 10 * root3 / 9,
        "E[Lx^2]": root3 / 9,
        "E[Ly^2]": root3,
        "E[L^3]": unit * (27 * log3 + 68) / 64,
        "E[|Lx|^3]": unit / 16,
        "E[Ly^3]": 3 * root3 * unit / 4,
    }


def _known(algorithm: str) -> str:
    if algorithm not in ALGORITHMS:
        raise InputError(
            f"no limit is known for {algorithm!r}: choose from {', '.join(ALGORITHMS)}"
        )
    return algorithm


def _folded(degrees: object) -> Fraction:
    """The angle from 60° to 90° that is as far from a cone's bisector."""
    if isinstance(degrees, Rational):
        exact = Fraction(int(degrees.numerator), int(degrees.denominator))
    elif isinstance(degrees, Real) and math.isfinite(degrees):
        exact = Fraction(float(degrees))
    else:
        raise InputError(f"an angle must be a finite number of degrees, not {degrees!r:.60}")
    return 90 - abs(exact % 60 - 30)


def _library(digits: object) -> Any:
    """A context of our own, so that the caller's mpmath precision is left alone."""
    if not isinstance(digits, Integral) or not 1 <= int(digits) <= MAX_DIGITS:
        raise InputError(
            f"digits must be a whole number from 1 to {MAX_DIGITS}, not {digits!r:.60}"
        )
    import mpmath

    library = mpmath.mp.clone()
    library.dps = int(digits) + GUARD_DIGITS
    return library


def _rounded(library: Any, value: Any, digits: int) -> str:
    return str(library.nstr(value, int(digits), strip_zeros=False)).removesuffix(".")


TAU1: float = _ratios(math)["tau1"]
"""The expected ratio of a forward phase, in the limit (Lemma 6)."""
TAU2: float = _ratios(math)["tau2"]
"""The expected ratio of a side phase, in the limit (Lemma 8)."""
STEP_MOMENTS: Mapping[str, float] = MappingProxyType(_moments(math))
"""Of an upward step (Lx, Ly) of length L, at intensity 1. Lengths scale as 1/√λ (Lemma 6)."""
