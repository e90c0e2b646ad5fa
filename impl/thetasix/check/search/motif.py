"""A few points that are laid down again and again: a zigzag, a spiral or a row.

No route on few points can be long. A motif describes many by a handful of numbers, which a search
can still handle. Each copy drifts a little from the last, and is then turned or mirrored by a
symmetry of the cones.
"""

from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple


class Spot(NamedTuple):
    place: complex
    """In the copy that is last on the route."""
    drift: complex
    """From each copy to the one before it."""


@dataclass(frozen=True)
class Motif:
    spots: tuple[Spot, ...]
    turn: complex
    is_mirrored: bool
    copies: int
    swell: float = 1.0
    """Each drift is this many times the one inside it."""
    bend: complex = 0
    """Of the row that a spot's copies form. A straight one is full of equal distances."""

    @property
    def size(self) -> int:
        return 1 + len(self.spots) * self.copies

    def points(self) -> list[complex]:
        """The source, the target and the rest. The copy of the source is not turned."""
        found = []
        drifts = list(accumulate((self.swell**n for n in range(self.copies - 1)), initial=0.0))
        for n, times in enumerate(reversed(drifts)):
            bent = times * (1 + self.bend * times / (drifts[-1] or 1))
            copy = [place + bent * drift for place, drift in self.spots]
            if not self.is_mirrored:
                found += [z * self.turn**n for z in copy]
            else:
                found += [-z.conjugate() * self.turn for z in copy] if n % 2 else copy
        return [found[0], 0j, *found[1:]]
