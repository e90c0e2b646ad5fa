"""Which graph is meant: its kind, its number of cones and, for a half graph, its parity."""

from dataclasses import dataclass
from numbers import Integral

from thetasix.model.errors import InputError

KINDS = ("half", "theta", "yao")
PARITIES = ("even", "odd")
MAX_CONES = 1000


@dataclass(frozen=True)
class Family:
    """Cone 0 points straight up, and cones are numbered counter-clockwise."""

    kind: str = "half"
    k: int = 6
    parity: str = "even"

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise InputError(f"unknown kind {self.kind!r}: choose from {', '.join(KINDS)}")
        if self.parity not in PARITIES:
            raise InputError(f"unknown parity {self.parity!r}: choose even or odd")
        if not isinstance(self.k, Integral) or not 2 <= int(self.k) <= MAX_CONES:
            raise InputError(f"k must be a whole number from 2 to {MAX_CONES}, not {self.k!r}")
        object.__setattr__(self, "k", int(self.k))
        if self.kind == "half" and self.k % 2:
            raise InputError(f"a half graph needs an even k, not {self.k}: use the kind theta")
        if self.kind != "half" and self.parity != "even":
            raise InputError(f"only a half graph has a parity, not the kind {self.kind}")

    @property
    def cones(self) -> range:
        """The cones in which a vertex has an out-edge."""
        if self.kind == "half":
            return range(PARITIES.index(self.parity), self.k, 2)
        return range(self.k)

    @property
    def is_half_theta6(self) -> bool:
        return self.kind == "half" and self.k == 6

    @property
    def is_theta6(self) -> bool:
        return self.kind == "theta" and self.k == 6

    def __str__(self) -> str:
        if self.kind == "half":
            return f"{self.parity} half-Θ{self.k}"
        return f"Θ{self.k}" if self.kind == "theta" else f"Yao{self.k}"
