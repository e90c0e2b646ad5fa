"""The formulas as the paper prints them, mistakes included. Nothing is derived from these."""

from sympy import Matrix, Rational, cos, erf, exp, log, pi, root, sin, sqrt

from proofs.analysis.phases import INTENSITY, R, U, V, X
from proofs.analysis.routes import PHI, XI

TAU1 = sqrt(3) / 12 * (3 * log(3) + 4)
TAU2 = (3 * log(3) + 4) / 6

# Lemma 6
MOMENTS = {
    "E[L]": sqrt(pi) * (1 + 3 * log(3) / 4) / (2 * root(3, 4) * sqrt(INTENSITY)),
    "E[Ly]": root(3, 4) * sqrt(pi) / (2 * sqrt(INTENSITY)),
    "E[L^2]": 10 * sqrt(3) / (9 * INTENSITY),
    "E[Lx^2]": sqrt(3) / (9 * INTENSITY),
    "E[Ly^2]": sqrt(3) / INTENSITY,
    "E[L^3]": (27 * log(3) + 68) * sqrt(pi * sqrt(3)) / (64 * sqrt(INTENSITY) ** 3),
    "E[|Lx|^3]": root(3, 4) * sqrt(pi) / (16 * sqrt(INTENSITY) ** 3),
    "E[Ly^3]": root(3, 4) ** 7 * sqrt(pi) / (4 * sqrt(INTENSITY) ** 3),
}

# Lemma 8
SIDE_EDGE = Matrix([X - R * U, -sqrt(3) * R * (1 - U), X + R * V, -sqrt(3) * R * (1 - V)])
JACOBIAN = -6 * R**2
ERF_TERM = root(3, 4) ** 3 * sqrt(pi) * erf(sqrt(INTENSITY) * root(3, 4) / 2) / sqrt(INTENSITY)


def side_length(erf_sign=1):
    sizes = 2 + erf_sign * ERF_TERM + exp(-INTENSITY * sqrt(3) / 4)
    return 2 * sizes * (Rational(1, 6) + log(3) / 8)


# Lemmas 3 and 4
POSITIVE_STRETCH = (1 + XI) / sqrt(Rational(3, 4) + (XI - Rational(1, 2)) ** 2)
NEGATIVE_STRETCH = (2 + XI) / sqrt(Rational(3, 4) + (XI - Rational(1, 2)) ** 2)

# Theorem 9: by angle, at worst, and on average
TABLE = {
    "positive": (
        TAU1 * (sin(PHI) + cos(PHI) / sqrt(3)),
        2 * TAU1 / sqrt(3),
        2 * sqrt(3) * TAU1 / pi,
    ),
    "constant-memory": (4 * TAU1 * sin(PHI) / 3, 4 * TAU1 / 3, 4 * TAU1 / pi),
    "memoryless": (
        TAU1 * (3 * sin(PHI) / 2 - sqrt(3) * cos(PHI) / 6),
        3 * TAU1 / 2,
        (6 - sqrt(3)) * TAU1 / pi,
    ),
}
SPLITTING_POINTS = {
    "positive": Matrix([0, 1 - sqrt(3) * sin(PHI)]),
    "constant-memory": (sqrt(3) * sin(PHI) / 3 - cos(PHI)) * Matrix([1, sqrt(3) / 3]),
}
FORWARD_HEIGHT = 1 - sqrt(3) * cos(PHI)
_GAP = sqrt(3) * sin(PHI) / 3 - cos(PHI)
LEGS = {
    "positive": (sin(PHI) - sqrt(3) * cos(PHI), 2 * cos(PHI)),
    "memoryless": (sqrt(3) * _GAP / 2, 2 * sqrt(3) * sin(PHI) / 3 - _GAP / 2),
}
