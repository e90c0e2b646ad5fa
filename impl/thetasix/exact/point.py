"""Points of the plane with coordinates in Q(√3)."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from thetasix.exact.surd import Number, Surd
from thetasix.model.containers import unpacked
from thetasix.model.errors import InputError


@dataclass(frozen=True, order=True, slots=True)
class Point:
    """A point, or the vector between two."""

    x: Surd
    y: Surd

    @classmethod
    def of(cls, x: object, y: object) -> Point:
        """From any finite real numbers. A float is taken at its exact binary value."""
        return cls(_coordinate(x), _coordinate(y))

    def __iter__(self) -> Iterator[Surd]:
        return iter((self.x, self.y))

    def __add__(self, other: Point) -> Point:
        return Point(self.x + other.x, self.y + other.y)

    def __sub__(self, other: Point) -> Point:
        return Point(self.x - other.x, self.y - other.y)

    def __mul__(self, factor: Number) -> Point:
        return Point(self.x * factor, self.y * factor)

    def dot(self, other: Point) -> Surd:
        return self.x * other.x + self.y * other.y

    def cross(self, other: Point) -> Surd:
        """Positive when `other` is less than half a turn counter-clockwise of this vector."""
        return self.x * other.y - self.y * other.x

    def squared_distance(self, other: Point) -> Surd:
        dx, dy = other.x - self.x, other.y - self.y
        return dx * dx + dy * dy

    def to_floats(self) -> tuple[float, float]:
        return float(self.x), float(self.y)

    def __str__(self) -> str:
        return f"({self.x}, {self.y})"


def as_points(rows: Iterable[Any]) -> list[Point]:
    """Exact points from pairs of numbers. A bad row is refused by its number."""
    rows = unpacked(rows)
    if not isinstance(rows, Iterable):
        raise InputError(f"points must be pairs (x, y), not {type(rows).__name__}")
    points = []
    for number, row in enumerate(rows):
        try:
            x, y = row
            points.append(Point.of(x, y))
        except InputError as error:
            raise InputError(f"row {number}: {error}") from None
        except (TypeError, ValueError):
            raise InputError(f"row {number}: {row!r:.60} is not a pair (x, y)") from None
    return points


def first_occurrences(points: Sequence[Point]) -> list[int]:
    """For each point, the number of the first point equal to it."""
    first: dict[Point, int] = {}
    return [first.setdefault(point, number) for number, point in enumerate(points)]


def _coordinate(value: Any) -> Surd:
    if isinstance(value, Surd):
        return value
    try:
        if hasattr(value, "as_integer_ratio"):
            return Surd(Fraction(*value.as_integer_ratio()))
        return Surd(operator.index(value))
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{value!r:.60} is not a finite number") from None
