"""Which points may be the nearest in each cone, under a policy for ties and near-ties."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from thetasix.claims.layout import Layout, Sector
from thetasix.claims.plane import ROUNDOFF, Direction, Plane
from thetasix.claims.screening import contenders
from thetasix.claims.violation import Edge


@dataclass(frozen=True)
class TiePolicy:
    """The default is our own tie rule, which leaves no choice."""

    flipped: frozenset[Direction] | None = frozenset()
    """The rays that belong to the cone on their right. None: to either, point by point."""
    winner: int = 1
    """Of equally near points, the leftmost wins (1), the rightmost (-1), or any (0)."""
    margin: float = 0.0
    """A comparison that misses a tie by less than this part of the extent may go either way."""

    def inclusive(self) -> "TiePolicy":
        """Also for a miss by just the margin, to whichever side its rounding falls."""
        return replace(self, margin=self.margin and self.margin + ROUNDOFF / 10)


class Slot(NamedTuple):
    """One cone of one vertex."""

    allowed: list[int]
    """The points that its out-edge may go to."""
    nearest: int | None
    """The nearest point that is surely in the cone. If there is one, there must be an edge."""


Contenders = dict[Sector, dict[int, list[int]]]
"""By cone and apex, the points that may be the nearest."""


class Cones:
    """All the cones of all the points; or those of `among`, as if they held no other points."""

    def __init__(
        self,
        plane: Plane,
        layout: Layout,
        widest_margin: float = 0.0,
        among: Contenders | None = None,
    ) -> None:
        self.plane, self.layout = plane, layout
        self._contenders = among or {}
        self._decided: dict[tuple[Sector, TiePolicy], dict[tuple[int, Sector], Slot]] = {}
        self._obvious: dict[tuple[int, Sector], Slot] = {}
        for sector in layout.used if among is None else ():
            self._screen(sector, widest_margin + 2 * ROUNDOFF)

    def _screen(self, sector: Sector, slack: float) -> None:
        by_distance = self.layout.family.kind == "yao"
        for p, q, is_obvious in sorted(contenders(self.plane, sector, by_distance, slack)):
            if is_obvious:
                self._obvious[p, sector] = Slot([q], q)
            else:
                self._contenders.setdefault(sector, {}).setdefault(p, []).append(q)

    def slots(self, policy: TiePolicy) -> dict[tuple[int, Sector], Slot]:
        """By vertex and cone. A cone that is surely empty may be left out."""
        slots = dict(self._obvious)
        for sector in self._contenders:
            # Of all the ways to share out the rays, a cone can tell only four apart.
            own = replace(
                policy, flipped=policy.flipped and policy.flipped & {sector.left, sector.right}
            )
            if (sector, own) not in self._decided:
                self._decided[sector, own] = {
                    (p, sector): self._slot(p, sector, own) for p in self._contenders[sector]
                }
            slots |= self._decided[sector, own]
        return slots

    def _slot(self, p: int, sector: Sector, policy: TiePolicy) -> Slot:
        held = {q: self.holds(p, sector, q, policy) for q in self._contenders[sector][p]}
        nearest, decisive = None, TiePolicy(winner=policy.winner or 1)
        for q in filter(held.get, held):
            if nearest is None or self._beats(p, sector, q, nearest, decisive):
                nearest = q
        allowed = [
            q
            for q in held
            if held[q] is not False
            and (nearest is None or not self._beats(p, sector, nearest, q, policy))
        ]
        return Slot(allowed, nearest)

    def edges(self, policy: TiePolicy = TiePolicy()) -> list[Edge]:
        """The graph, by its definition."""
        slots = self.slots(policy).items()
        return sorted((p, slot.nearest) for (p, _), slot in slots if slot.nearest is not None)

    def holds(self, p: int, sector: Sector, q: int, policy: TiePolicy) -> bool | None:
        """Whether q is in this cone of p; None if the policy allows both answers."""
        sides = [
            self._side(p, q, normal, policy) for normal in (sector.right.left, sector.left.right)
        ]
        if -1 in sides:
            return False
        if None in sides:
            return None
        if 0 not in sides:
            return True
        if policy.flipped is None:
            return None
        if sides[0] == 0 and self.plane.along(p, q, sector.right) > 0:
            return sector.right not in policy.flipped
        return sector.left in policy.flipped

    @cached_property
    def tied_rays(self) -> list[Direction]:
        """The rays whose owner matters here: some contender lies exactly on one."""
        return sorted(set(self._tied_rays()), key=lambda ray: ray.degrees)

    def _tied_rays(self) -> Iterator[Direction]:
        along = self.plane.along
        for sector, by_apex in self._contenders.items():
            pairs = [(p, q) for p in by_apex for q in by_apex[p]]
            for ray in (sector.right, sector.left):
                if any(along(p, q, ray.left) == 0 < along(p, q, ray) for p, q in pairs):
                    yield ray

    def _side(self, p: int, q: int, normal: Direction, policy: TiePolicy) -> int | None:
        sign = self.plane.along(p, q, normal)
        return None if sign and abs(self.plane.gap_along(p, q, normal)) < policy.margin else sign

    def _beats(self, p: int, sector: Sector, q: int, other: int, policy: TiePolicy) -> bool:
        """Whether q is surely nearer to p than `other` is."""
        plane = self.plane
        if self.layout.family.kind == "yao":
            sign, gap = plane.further(q, other, p), plane.gap_from(q, other, p)
        else:
            sign, gap = (
                plane.along(q, other, sector.bisector),
                plane.gap_along(q, other, sector.bisector),
            )
        if sign:
            return sign > 0 and abs(gap) >= policy.margin
        return plane.along(other, q, sector.bisector.left) * policy.winner > 0
