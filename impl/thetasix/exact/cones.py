"""Cones, canonical triangles and the tie rule (section 1.4 of the paper).

The paper assumes general position. One rule settles every tie: the cones are turned clockwise by
an infinitesimal angle. A cone then owns its clockwise ray, and of equally near points the most
counter-clockwise is the nearest.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cmp_to_key
from math import floor

from thetasix.exact.angles import projection_sign, scaled_cos_sin
from thetasix.exact.point import Point


def turned_sign(vector: Point, degrees: Fraction) -> int:
    """The sign of the projection on the direction turned slightly clockwise; 0 only for zero."""
    return projection_sign(vector, degrees) or projection_sign(vector, degrees - 90)


def order_along(points: Sequence[Point], degrees: Fraction) -> list[int]:
    """The numbers of distinct points, by increasing projection on the turned direction."""

    def compare(p: int, q: int) -> int:
        return turned_sign(points[p] - points[q], degrees)

    # On a list that is nearly in order, the sort makes about one comparison for each point.
    roughly = Point.of(*scaled_cos_sin(degrees, 64))
    nearly = sorted(range(len(points)), key=lambda p: floor(points[p].dot(roughly)))
    return sorted(nearly, key=cmp_to_key(compare))


@dataclass(frozen=True)
class Cone:
    """Three directions, in degrees: the bisector, and the inward normals of the two rays."""

    bisector: Fraction
    normals: tuple[Fraction, Fraction]

    def holds(self, apex: Point, point: Point) -> bool:
        vector, (one, other) = point - apex, self.normals
        return turned_sign(vector, one) > 0 and turned_sign(vector, other) > 0

    def is_nearer(self, point: Point, other: Point) -> bool:
        """Nearness is measured by the projection on the bisector."""
        return turned_sign(other - point, self.bisector) > 0


@cache
def cones(k: int) -> tuple[Cone, ...]:
    """Cone 0 points straight up, and the others follow counter-clockwise."""
    bisectors = (90 + Fraction(360 * number, k) for number in range(k))
    tilt = 90 - Fraction(180, k)
    return tuple(Cone(b % 360, ((b + tilt) % 360, (b - tilt) % 360)) for b in bisectors)


def cone_of(apex: Point, point: Point, k: int = 6) -> int:
    """The number of the cone of `apex` that holds `point`."""
    for number, cone in enumerate(cones(k)):
        if cone.holds(apex, point):
            return number
    raise ValueError("a point lies in none of its own cones")


@dataclass(frozen=True)
class CanonicalTriangle:
    """T_pq: the cone of p that holds q, cut off at q, square to the bisector."""

    apex: Point
    through: Point
    k: int = 6

    def __contains__(self, point: Point) -> bool:
        """Whether `point` is in the interior, which leaves out both p and q."""
        cone = cones(self.k)[cone_of(self.apex, self.through, self.k)]
        return cone.holds(self.apex, point) and cone.is_nearer(point, self.through)
