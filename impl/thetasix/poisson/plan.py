"""What is to be measured, checked and spelled out. A plan and nothing else decides the result."""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from thetasix.model.errors import InputError
from thetasix.poisson.subjects import PHASE_ANGLES, Subject, listed

GRID = 7
"""The number of angles by default. It is odd, for Simpson's rule."""
INTENSITY, SLOW_INTENSITY = 1e9, 1e4
LEAST_INTENSITY, MOST_INTENSITY, MOST_IN_A_WINDOW = 1e-2, 1e14, 1e6
MOST_EDGES_IN_A_WINDOW = 2e7
FEWEST_ROUTES, MOST_ROUTES = 8, 10**7


@dataclass(frozen=True)
class Series:
    subject: Subject
    intensity: float
    angles: tuple[float, ...]
    routes: int
    """At each angle."""


@dataclass(frozen=True)
class Plan:
    series: tuple[Series, ...]
    seed: int


def plan_of(
    subjects: Sequence[Subject],
    angles: Iterable[float] | float | None,
    intensities: Iterable[float] | float | None,
    routes: int | None,
    seed: int,
) -> Plan:
    degrees = None if angles is None else tuple(listed(angles, "angle", _angle))
    given = None if intensities is None else sorted(listed(intensities, "intensity", _intensity))
    if routes is not None and not (isinstance(routes, Integral) and 2 <= routes <= MOST_ROUTES):
        raise InputError(f"routes must be a whole number from 2 to {MOST_ROUTES}, not {routes!r}")
    if not isinstance(seed, Integral):
        raise InputError(f"the seed must be a whole number, not {seed!r:.60}")
    series = []
    for subject in subjects:
        is_slow = subject.router is not None or subject.is_shortest
        for intensity in given or [SLOW_INTENSITY if is_slow else INTENSITY]:
            if subject.is_shortest:
                _check_window(subject.family.k, intensity)
            own = (PHASE_ANGLES[subject.algorithm],) if subject.is_phase else None
            count = int(routes or _usual_routes(subject, intensity))
            series.append(
                Series(subject, intensity, own or degrees or grid(subject.family.k), count)
            )
    return Plan(tuple(series), int(seed))


def grid(k: int) -> tuple[float, ...]:
    """From a ray of cone 0 to its bisector. By symmetry, these stand for every direction."""
    return tuple(90 - 180 * n / (k * (GRID - 1)) for n in reversed(range(GRID)))


def _check_window(k: int, intensity: float) -> None:
    if intensity > MOST_IN_A_WINDOW:
        raise InputError(
            f"shortest builds a whole window: its intensity is at most {MOST_IN_A_WINDOW:g},"
            f" not {intensity:g}"
        )
    # Narrow cones have long edges, and need a wide margin.
    if k * (math.sqrt(intensity) + 7 * math.sqrt(k)) ** 2 > MOST_EDGES_IN_A_WINDOW:
        raise InputError(f"the window of shortest is too large: lower k ({k}) or the intensity")


def _usual_routes(subject: Subject, intensity: float) -> int:
    """About the same work at any intensity."""
    if subject.is_shortest:
        return min(max(round(3e5 / intensity), FEWEST_ROUTES), 200)
    steps = 3e3 if subject.router else 3.2e5
    return min(max(round(steps / math.sqrt(intensity)), FEWEST_ROUTES), 1000)


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _angle(degrees: Any) -> float:
    if not (_is_number(degrees) and abs(degrees) <= sys.float_info.max):
        raise InputError(f"an angle must be a finite number of degrees, not {degrees!r:.60}")
    return float(degrees) + 0.0  # there is no angle -0


def _intensity(number: Any) -> float:
    if not (_is_number(number) and LEAST_INTENSITY <= number <= MOST_INTENSITY):
        raise InputError(
            f"an intensity must be from {LEAST_INTENSITY:g} to {MOST_INTENSITY:g},"
            f" not {number!r:.60}"
        )
    return float(number)
