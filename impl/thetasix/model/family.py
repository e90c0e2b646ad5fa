"""Which graph is meant: its kind, and its k or its radius."""

from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any, NamedTuple

from thetasix.model.errors import InputError


class ProximityKind(NamedTuple):
    """A graph without cones. Its geometry is the file of its name in `proximity`."""

    title: str
    takes_radius: bool = True
    usual_radius: int | None = None
    takes_k: bool = False
    """From 1 up. The title has `{k}` in its place."""
    is_directed: bool = False


CONE_KINDS = ("half", "theta", "yao")
PROXIMITY_KINDS = {
    "unit-disk": ProximityKind("unit-disk graph", usual_radius=1),
    "gabriel": ProximityKind("Gabriel graph"),
    "rng": ProximityKind("relative neighbourhood graph"),
    "delaunay": ProximityKind("Delaunay triangulation", takes_radius=False),
    "knn": ProximityKind(
        "{k}-nearest-neighbour graph", takes_radius=False, takes_k=True, is_directed=True
    ),
}
KINDS = (*CONE_KINDS, *PROXIMITY_KINDS)
PARITIES = ("even", "odd")
MAX_CONES = 1000
_RADII = Fraction(1, 10**100), 10**100


@dataclass(frozen=True)
class Family:
    """Cone 0 points straight up, and cones are numbered counter-clockwise."""

    kind: str = "half"
    k: int = 6
    parity: str = "even"
    radius: Fraction | None = None
    """No edge is longer. `as_radius` makes one from any number or its text."""

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise InputError(f"unknown kind {self.kind!r}: choose from {', '.join(KINDS)}")
        if self.parity not in PARITIES:
            raise InputError(f"unknown parity {self.parity!r}: choose even or odd")
        least = 2 if self.has_cones else 1
        if not isinstance(self.k, Integral) or not least <= int(self.k) <= MAX_CONES:
            raise InputError(
                f"k must be a whole number from {least} to {MAX_CONES}, not {self.k!r}"
            )
        object.__setattr__(self, "k", int(self.k))
        if self.kind == "half" and self.k % 2:
            raise InputError(f"a half graph needs an even k, not {self.k}: use the kind theta")
        if self.kind != "half" and self.parity != "even":
            raise InputError(f"only a half graph has a parity, not the kind {self.kind}")
        proximity = PROXIMITY_KINDS.get(self.kind)
        if not self.takes_k and self.k != Family.k:
            raise InputError(f"the kind {self.kind} has no cones, and so no k")
        if self.radius is not None and not (proximity and proximity.takes_radius):
            kinds = (name for name, kind in PROXIMITY_KINDS.items() if kind.takes_radius)
            raise InputError(f"the kind {self.kind} has no radius: only {', '.join(kinds)} do")
        if proximity:
            radius = proximity.usual_radius if self.radius is None else self.radius
            object.__setattr__(self, "radius", as_radius(radius))

    @property
    def has_cones(self) -> bool:
        return self.kind in CONE_KINDS

    @property
    def takes_k(self) -> bool:
        """Otherwise `k` means nothing."""
        return self.has_cones or PROXIMITY_KINDS[self.kind].takes_k

    @property
    def is_directed(self) -> bool:
        """Otherwise every edge goes both ways."""
        return self.has_cones or PROXIMITY_KINDS[self.kind].is_directed

    @property
    def has_colours(self) -> bool:
        return self.has_cones and self.k == 6

    @property
    def cones(self) -> range:
        """The cones in which a vertex has an out-edge."""
        if self.kind == "half":
            return range(PARITIES.index(self.parity), self.k, 2)
        return range(self.k if self.has_cones else 0)

    @property
    def is_half_theta6(self) -> bool:
        return self.kind == "half" and self.k == 6

    @property
    def is_theta6(self) -> bool:
        return self.kind == "theta" and self.k == 6

    def record(self) -> dict[str, str | int | float]:
        """The fields that say which graph this is, as files and messages give them."""
        if self.has_cones:
            return {"kind": self.kind, "k": self.k, "parity": self.parity}
        k = {"k": self.k} if self.takes_k else {}
        radius = {"radius": _plain(self.radius)} if self.radius else {}
        return {"kind": self.kind, **k, **radius}

    def __str__(self) -> str:
        if not self.has_cones:
            title = PROXIMITY_KINDS[self.kind].title.format(k=self.k)
            return f"{title} of radius {_plain(self.radius)}" if self.radius else title
        if self.kind == "half":
            return f"{self.parity} half-Θ{self.k}"
        return f"Θ{self.k}" if self.kind == "theta" else f"Yao{self.k}"


def as_radius(value: Any) -> Fraction | None:
    """Text means what is written, and a float its exact binary value."""
    if value is None:
        return None
    try:
        # An exponent could ask for a billion digits, so a float looks at it first.
        if not isinstance(value, str) or "/" in value or 0 < float(value) < float("inf"):
            radius = Fraction(value.item() if hasattr(value, "item") else value)
            if _RADII[0] <= radius <= _RADII[1]:
                return radius
    except (TypeError, ValueError, ArithmeticError):
        pass
    raise InputError(f"the radius must be a number from 1e-100 to 1e100, not {value!r:.60}")


def _plain(number: Fraction) -> int | float:
    return int(number) if number.denominator == 1 and number < 2**53 else float(number)
