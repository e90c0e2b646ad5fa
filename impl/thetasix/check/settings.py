"""What a check asks of its target, and the conventions that the target follows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from thetasix.claims.layout import Layout
from thetasix.model.algorithms import NEGATIVE_ROUTERS, ROUTERS, choose_algorithm
from thetasix.model.errors import InputError
from thetasix.model.family import Family, as_radius

LEVELS = ("general", "ties", "exact")
GENERAL, TIES, EXACT = range(3)
MARGINS = 1e-12, 1e-3
LARGEST_INTEGER = 10**8
"""With --integers. Three times the square of a difference then fits in 64 bits."""
PLANARISATIONS = ("gabriel", "rng")
_MOST_MIN_POINTS = 20
"""Beyond this, few generated inputs would be left to ask."""
ROUTERS_RADIUS = 25
"""A router need not know the radius, and this one leaves room for witnesses in small integers."""


@dataclass(frozen=True)
class Settings:
    """Each field is the option of `thetasix check` of that name; `algorithm` is `--as`."""

    kind: str = "half"
    k: int = 6
    parity: str = "even"
    first_ray: str | None = None
    y_down: bool = False
    one_based: bool = False
    undirected: bool = False
    count_line: bool = False
    integers: bool = False
    algorithm: str | None = None
    bound: str | None = None
    level: str = "ties"
    margin: float = 1e-9
    seed: int = 0
    inputs: int = 60
    rounds: int = 1
    timeout: float = 10.0
    header: bool = False
    radius: str | None = None
    connected: bool = False
    range: tuple[float, float] | None = None
    whole_route: bool = False
    may_drop: bool = False
    repeats: bool = False
    min_points: int = 2
    clockwise: bool = False
    planarisation: str = "gabriel"

    def __post_init__(self) -> None:
        if self.algorithm is not None:
            if self.algorithm not in ROUTERS:
                raise InputError(f"--as must be one of {', '.join(ROUTERS)}")
            choose_algorithm(self.family, self.algorithm)
            if self.family.is_theta6 and self.algorithm in NEGATIVE_ROUTERS:
                raise InputError(f"{self.algorithm} routes on a half graph: leave out --kind theta")
        if self.level not in LEVELS:
            raise InputError(f"--level must be one of {', '.join(LEVELS)}, not {self.level!r}")
        if not MARGINS[0] <= self.margin <= MARGINS[1]:
            raise InputError(f"--margin must be from {MARGINS[0]} to {MARGINS[1]}")
        if self.inputs < 1 or self.rounds < 1:
            raise InputError("--inputs and --rounds must be at least 1")
        if not 0 < self.timeout <= 1e6:
            raise InputError("--timeout must be above 0 and at most 1000000 seconds")
        if self.algorithm not in (None, "gfg") and (
            self.clockwise or self.planarisation != "gabriel"
        ):
            raise InputError("--clockwise and --planarisation describe a face router, such as gfg")
        if self.header and self.whole_route:
            raise InputError("a router of whole routes has no header: leave out one of the two")
        if not 2 <= self.min_points <= _MOST_MIN_POINTS:
            raise InputError(f"--min-points must be from 2 to {_MOST_MIN_POINTS}")
        if self.planarisation not in PLANARISATIONS:
            raise InputError(f"--planarisation must be one of {', '.join(PLANARISATIONS)}")
        if self.own_bound is not None and self.own_bound < 1:
            raise InputError(f"--bound must be at least 1, not {self.bound}")
        if self.range is not None:
            object.__setattr__(self, "range", _span(self.range, self.integers))
        if not self.family.has_cones and self.first_ray is not None:
            raise InputError(f"--first-ray is for cones, and the kind {self.kind} has none")
        if self.radius is not None:
            object.__setattr__(self, "radius", str(self.radius))
        _ = self.layout

    @cached_property
    def family(self) -> Family:
        """A target is told the radius as a double, so that is what it means."""
        radius = as_radius(self.radius)
        if radius is None and self.kind == "unit-disk" and (self.header or self.whole_route):
            radius = Fraction(ROUTERS_RADIUS)
        return Family(self.kind, self.k, self.parity, radius and Fraction(float(radius)))

    @cached_property
    def layout(self) -> Layout:
        ray = None if self.first_ray is None else _number("--first-ray", self.first_ray)
        return Layout(self.family, ray, self.y_down)

    @cached_property
    def own_bound(self) -> Fraction | float | None:
        """The user's bound on the ratio, which may be infinite."""
        if self.bound is None:
            return None
        return math.inf if self.bound in ("inf", "none") else _number("--bound", self.bound)

    def __getstate__(self) -> dict[str, object]:
        # The layout's directions are compared by identity, so another process makes its own.
        return {name: getattr(self, name) for name in self.__dataclass_fields__}


def _span(ends: Sequence[float], integers: bool) -> tuple[float, float]:
    low, high = map(float, ends)
    size = max(abs(low), abs(high))
    if not (low < high and 1e-100 <= size <= 1e100):
        raise InputError(
            f"--range needs LOW below HIGH, in size from 1e-100 to 1e100: {low:g} {high:g}"
        )
    if high - low < size * 1e-9:
        raise InputError("--range is too narrow for doubles: it must span a billionth of its ends")
    if integers and min(high, LARGEST_INTEGER) - max(low, -LARGEST_INTEGER) < 8:
        raise InputError("--range must hold at least 8 integers of size up to 10⁸ for --integers")
    return low, high


def _number(option: str, text: object) -> Fraction:
    try:
        if "e" not in str(text).lower():  # an exponent could ask for a billion digits
            return Fraction(str(text))
    except (ValueError, ZeroDivisionError):
        pass
    raise InputError(f"{option} must be a decimal or a fraction such as 360/7, not {text!r}")
