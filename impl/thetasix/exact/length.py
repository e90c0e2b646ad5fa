"""Lengths of paths: sums of square roots, compared exactly, equality included."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache, total_ordering
from itertools import pairwise

from thetasix.exact.point import Point
from thetasix.exact.surd import Number, Surd


@total_ordering
class Length:
    """The sum of the square roots of `squares`."""

    __slots__ = ("_floors", "squares")

    def __init__(self, squares: Iterable[Surd] = ()) -> None:
        self.squares = tuple(square for square in squares if square)
        self._floors: dict[int, int] = {}

    @classmethod
    def of_path(cls, points: Iterable[Point]) -> Length:
        return cls(p.squared_distance(q) for p, q in pairwise(points))

    @classmethod
    def of(cls, number: Number) -> Length:
        """A non-negative number of the field, as a length."""
        if number < 0:
            raise ValueError(f"a length cannot be {number}")
        return cls([Surd(1) * number * number])

    def __add__(self, other: Length) -> Length:
        return Length(self.squares + other.squares)

    def over_distance(self, p: Point, q: Point) -> Length:
        """This length divided by the distance from p to q."""
        inverse = 1 / p.squared_distance(q)
        return Length(square * inverse for square in self.squares)

    def _floor(self, bits: int) -> int:
        """The length times 2^bits, too small by less than 1 for each root."""
        if bits not in self._floors:
            self._floors[bits] = sum(_scaled_root(square, bits) for square in self.squares)
        return self._floors[bits]

    def _working_bits(self) -> int:
        """Binary places enough for more significant digits than a double has."""
        bits = 128
        while self._floor(bits) < len(self.squares) << 64:
            bits *= 2
        return bits

    def compare(self, other: Length) -> int:
        """The sign of self - other. Refining ends only if they differ, so that is asked too."""
        first = bits = max(self._working_bits(), other._working_bits())
        while True:
            difference = self._floor(bits) - other._floor(bits)
            if difference > len(other.squares):
                return 1
            if -difference > len(self.squares):
                return -1
            if bits == first and _roots_cancel(self.squares, other.squares):
                return 0
            bits *= 2

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Length) and self.compare(other) == 0

    def __lt__(self, other: Length) -> bool:
        return self.compare(other) < 0

    def __float__(self) -> float:
        """Within one unit in the last place; infinite beyond the largest double."""
        bits = self._working_bits()
        try:
            return self._floor(bits) / (1 << bits)
        except OverflowError:
            return math.inf

    def __repr__(self) -> str:
        return " + ".join(f"√({square})" for square in self.squares) or "0"


@lru_cache(maxsize=2**16)
def _scaled_root(square: Surd, bits: int) -> int:
    """The floor of √square · 2^bits."""
    return math.isqrt(math.floor(square * 4**bits))


def _roots_cancel(added: Iterable[Surd], subtracted: Iterable[Surd]) -> bool:
    """Whether the two sums of roots are equal.

    Two roots are multiples of each other when the quotient of their squares is a square in the
    field. Roots of different such classes are linearly independent over it, so each class must
    cancel by itself.
    """
    coefficients: dict[Surd, Surd] = {}
    counts = Counter(added)
    counts.subtract(subtracted)
    for square in filter(counts.get, counts):
        for representative in coefficients:
            multiple = (square / representative).square_root()
            if multiple is not None:
                coefficients[representative] += multiple * counts[square]
                break
        else:
            coefficients[square] = Surd(counts[square])
    return not any(coefficients.values())
