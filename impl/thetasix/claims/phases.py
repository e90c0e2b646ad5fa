"""Lemmas 1 and 2: what holds of a forward path and of a side path in half-Θ6."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import pairwise

from thetasix.claims.layout import Layout
from thetasix.claims.plane import Direction, Plane, direction
from thetasix.claims.structure import differences
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.angles import field_vector
from thetasix.exact.length import Length
from thetasix.exact.point import Point
from thetasix.exact.surd import Surd
from thetasix.model.route import Colour


@cache
def positive_bisector(colour: Colour, parity: str) -> Direction:
    return direction((90 if parity == "even" else 270) + 120 * colour)


def squared_projection(vector: Point, towards: Direction) -> Surd:
    """For the directions of Θ6, which all lie in the field."""
    axis = field_vector(towards.degrees)
    assert axis is not None
    return vector.dot(axis) * vector.dot(axis) / axis.dot(axis)


def forward_length(plane: Plane, path: Sequence[int], bisector: Direction) -> Iterator[Violation]:
    template = "the forward path from {0} to {1} is over 2/√3 times its projection"
    return _too_long(plane, path, bisector, Fraction(4, 3), "forward-length", template)


@dataclass(frozen=True)
class Line:
    """The line through `anchor` on which the height in `colour` is constant."""

    anchor: int
    colour: Colour
    parity: str = "even"

    @property
    def normal(self) -> Direction:
        """It points from the positive side to the negative."""
        return positive_bisector(self.colour, self.parity)

    def is_across(self, plane: Plane, p: int) -> bool:
        """Whether p is on the negative side. The anchor is not."""
        return plane.ahead(self.anchor, p, self.normal)


def side_length(plane: Plane, path: Sequence[int], line: Line) -> Iterator[Violation]:
    template = "the side path from {0} to {1} is over twice its projection on the line"
    return _too_long(plane, path, line.normal.right, Fraction(4), "side-length", template)


def side_colours(plane: Plane, path: Sequence[int], line: Line) -> Iterator[Violation]:
    """Below a horizontal line, a rising edge is red and a falling one green; others by rotation."""
    for p, q in pairwise(path):
        rising = plane.ahead(p, q, line.normal) == plane.ahead(p, q, line.normal.right)
        expected = Colour((line.colour + (1 if rising else 2)) % 3)
        actual = Colour.of_cone(Layout().sector_of(plane, p, q).number)
        if actual != expected:
            template = (
                f"the side edge from {{0}} to {{1}} is {actual}, but its slope says {expected}"
            )
            yield Violation("side-colours", template, (p, q), actual=((p, q),))


def side_successor(
    plane: Plane, edges: Iterable[Edge], path: Sequence[int], line: Line
) -> Iterator[Violation]:
    cone = next(sector for sector in Layout().sectors if sector.bisector is line.normal)
    on_path = set(path)
    for p, q in edges:
        same_side = p in on_path and line.is_across(plane, q) == line.is_across(plane, p)
        if same_side and cone.holds(plane, p, q):
            template = f"{{0}} has its {line.colour} successor {{1}} on its own side of the line"
            yield Violation("side-successor", template, (p, q), actual=((p, q),))


def side_boundary(
    plane: Plane,
    edges: Iterable[Edge],
    faces: Iterable[Sequence[int]],
    path: Sequence[int],
    line: Line,
) -> Iterator[Violation]:
    """`path`, a whole side path, has the crossed faces on one hand: the inner ones or the outer."""
    given = {(min(edge), max(edge)) for edge in edges}
    for p, q in pairwise(path):
        if (min(p, q), max(p, q)) not in given or line.is_across(plane, q):
            template = "the side step from {0} to {1} is no edge on the positive side"
            yield Violation("side-boundary", template, (p, q), actual=((p, q),))

    # A face is on the left of its sides, and the line is on the left of a path that runs right.
    walked = {(p, q) if plane.ahead(p, q, line.normal.right) else (q, p) for p, q in pairwise(path)}
    boundary, inner_sides = set(), set()
    for face in faces:
        across = {p for p in face if line.is_across(plane, p)}
        sides = set(pairwise([*face, face[0]]))
        inner_sides |= sides
        boundary |= {side for side in sides if across and across.isdisjoint(side)}
    name = "the boundary of the crossed faces"
    yield from differences("side-boundary", name, boundary, walked & inner_sides)


def _too_long(
    plane: Plane,
    path: Sequence[int],
    towards: Direction,
    squared_factor: Fraction,
    claim: str,
    template: str,
) -> Iterator[Violation]:
    """The bound is for every stop on the way, so try each edge as well as the whole."""
    for part in [*pairwise(path), path]:
        points = [plane.points[p] for p in part]
        bound = Length([squared_projection(points[-1] - points[0], towards) * squared_factor])
        if Length.of_path(points) > bound:
            yield Violation(claim, template, (part[0], part[-1]), actual=tuple(pairwise(part)))
