"""Where the cones of a graph lie. Other programs turn or mirror ours."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

from thetasix.claims.plane import Direction, Plane, direction
from thetasix.exact.angles import scaled_cos_sin
from thetasix.exact.point import Point
from thetasix.model.family import Family

_TURN_BITS = 4400  # past the square of the range of doubles


@dataclass(frozen=True, eq=False)
class Sector:
    """A cone. Right and left are as seen from the apex: the right ray is the clockwise one."""

    number: int
    right: Direction
    bisector: Direction
    left: Direction

    def holds(self, plane: Plane, apex: int, q: int) -> bool:
        """By the tie rule: the right ray belongs to the cone, and the left ray does not."""
        if plane.along(apex, q, self.right.left) == 0:
            return plane.along(apex, q, self.right) > 0
        return plane.along(apex, q, self.right.left) > 0 > plane.along(apex, q, self.left.left)


@dataclass(frozen=True)
class Layout:
    family: Family = Family()
    first_ray: Fraction | None = None
    """Cone 0 runs counter-clockwise from this angle, in degrees. None centres it on "up"."""
    y_down: bool = False
    """Whether "up" and "counter-clockwise" are meant on a screen, whose y axis points down."""

    @cached_property
    def turn(self) -> Fraction:
        """How far cone 0 is from the paper's, counter-clockwise."""
        usual = 90 - Fraction(180, self.family.k)
        return Fraction(0) if self.first_ray is None else self.first_ray - usual

    @cached_property
    def sectors(self) -> list[Sector]:
        return _sectors(self.family.k, self.turn, self.y_down)

    @cached_property
    def used(self) -> list[Sector]:
        """The cones in which a vertex has an out-edge."""
        return [self.sectors[number] for number in self.family.cones]

    def sector_of(self, plane: Plane, apex: int, q: int) -> Sector:
        return next(sector for sector in self.sectors if sector.holds(plane, apex, q))

    def from_paper(self, x: float, y: float) -> tuple[float, float]:
        """Roughly, the point that is to these cones as (x, y) is to the paper's."""
        turn = direction(self.turn)
        x, y = x * turn.cos - y * turn.sin, x * turn.sin + y * turn.cos
        return x, -y if self.y_down else y

    def to_paper(self, point: Point) -> Point:
        """The reverse, up to scale. Only an exact tie can be lost, and none without a turn."""
        x, y = point.x, -point.y if self.y_down else point.y
        if not self.turn:
            return Point(x, y)
        cos, sin = scaled_cos_sin(self.turn, _TURN_BITS)
        return Point(x * cos + y * sin, y * cos - x * sin)


@cache
def _sectors(k: int, turn: Fraction, y_down: bool) -> list[Sector]:
    half, sign = Fraction(180, k), -1 if y_down else 1
    bisectors = (sign * (90 + turn + 2 * half * n) for n in range(k))
    return [
        Sector(number, direction(b - half), direction(b), direction(b + half))
        for number, b in enumerate(bisectors)
    ]
