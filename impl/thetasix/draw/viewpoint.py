"""From exact points to places in a scene, where the part in focus fills the unit square."""

from dataclasses import dataclass
from fractions import Fraction

from thetasix.draw.scene import XY
from thetasix.exact import Point, Surd

FAR = 10**6


@dataclass(frozen=True)
class Viewpoint:
    """It moves and scales before rounding, so 1e400 and 1e20 + 1 are drawn like any number."""

    corner: Point
    extent: Surd

    @classmethod
    def on(cls, focus: list[Point], otherwise: list[Point]) -> "Viewpoint":
        """A single point has no size, so then the view is on the others."""
        points = focus if len(set(focus)) > 1 else otherwise or [Point.of(0, 0)]
        corner = Point(min(p.x for p in points), min(p.y for p in points))
        extent = max(max(p.x for p in points) - corner.x, max(p.y for p in points) - corner.y)
        return cls(corner, extent or Surd(1))

    def places(self, points: list[Point], may_be_far: bool) -> list[XY]:
        scale = 1 / self.extent
        moved = [(point - self.corner) * scale for point in points]
        return [(_within_reach(point) if may_be_far else point).to_floats() for point in moved]

    def length(self, exact: Fraction) -> float:
        return float(min(Surd(exact) / self.extent, Surd(FAR)))


def _within_reach(point: Point) -> Point:
    reach = max(abs(point.x), abs(point.y))
    return point * (FAR / reach) if reach > FAR else point
