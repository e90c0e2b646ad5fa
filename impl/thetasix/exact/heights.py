"""Half-Θ6 in terms of three heights, which is all that its routers look at.

A point's height in a colour is its projection on the bisector of that colour's positive cone.
q is in the positive cone i of u when it is lower than u in both other colours, and in the negative
cone i when it is higher in both. The odd half is the even half with every height negated.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from thetasix.exact.point import Point
from thetasix.exact.surd import SQRT3, Surd
from thetasix.model.route import Colour


class Height(NamedTuple):
    """level + ε·tilt, for the infinitesimal turn ε of the tie rule: so compared as a pair."""

    level: Surd
    tilt: Surd

    def __sub__(self, other: Height) -> Height:
        return Height(self.level - other.level, self.tilt - other.tilt)

    def __neg__(self) -> Height:
        return Height(-self.level, -self.tilt)


@dataclass(frozen=True)
class Site:
    """A point as one half sees it: `site[colour]` is its height. It knows nothing of the graph."""

    point: Point
    heights: tuple[Height, ...]

    @classmethod
    def at(cls, point: Point, parity: str = "even") -> Site:
        levels = (point.y, (-SQRT3 * point.x - point.y) / 2, (SQRT3 * point.x - point.y) / 2)
        site = cls(point, tuple(Height(levels[i], levels[i - 1] - levels[i - 2]) for i in Colour))
        return site if parity == "even" else site.in_other_half()

    def __getitem__(self, colour: Colour) -> Height:
        return self.heights[colour]

    def in_other_half(self) -> Site:
        return Site(self.point, tuple(-height for height in self.heights))

    def is_within(self, other: Site, room: Surd) -> bool:
        """Whether the distance between the two is at most 2/√3 times `room`."""
        return room >= 0 and 3 * self.point.squared_distance(other.point) <= 4 * room * room


class Neighbourhood:
    """The sites that a router can see, and the questions that it can ask about them."""

    def __init__(self, sites: Iterable[Site]) -> None:
        self._sites = tuple(sites)

    def lowest(self, colour: Colour, where: Callable[[Site], bool]) -> Site | None:
        """The site lowest in `colour` among those that satisfy `where`."""
        return min(filter(where, self._sites), key=lambda site: site[colour], default=None)

    def best(self, key: Callable[[Site], Any], where: Callable[[Site], bool]) -> Site | None:
        """The site with the least key among those that satisfy `where`."""
        return min(filter(where, self._sites), key=key, default=None)

    def in_other_half(self) -> Neighbourhood:
        return Neighbourhood(site.in_other_half() for site in self._sites)


def other_colours(colour: Colour) -> tuple[Colour, Colour]:
    return Colour((colour + 1) % 3), Colour((colour + 2) % 3)


def third_colour(one: Colour, another: Colour) -> Colour:
    return Colour(3 - one - another)


def locate(here: Site, target: Site) -> tuple[Colour, bool]:
    """The colour of the cone of `here` that holds `target`, and whether that cone is positive."""
    higher = [colour for colour in Colour if target[colour] > here[colour]]
    if len(higher) == 1:
        return higher[0], True
    return third_colour(*higher), False
