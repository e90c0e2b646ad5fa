"""The forms in which a builder may give its graph, each with the function that reads it."""

import math
import struct
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from numbers import Real
from typing import Any

from thetasix.check.adapters.walker import Node

Rows = list[list[int]]
"""Edges or triangles, by the numbers of their vertices."""
TRIANGLES = "triangles"
_MOST_PARTS = 4
_HOLDERS = "simplices", "triangles", "edges", "get_edgelist", "neighbors", "geoms", "geometry"
"""Attributes or keys under which an object holds its graph. The first that it has counts."""


class UnreadableError(ValueError):
    pass


class Result:
    """What a function returned for some points, taken out of any object that holds it."""

    def __init__(self, value: Any, points: Sequence[Node]) -> None:
        self.points, self.shown = points, " ".join(f"{value!r:.160}".split())
        for name in _HOLDERS:
            held = value.get(name) if isinstance(value, Mapping) else getattr(value, name, None)
            if held is not None:
                value = held() if callable(held) else held
                break
        most = max(1000, len(points)) * (len(points) + 100)
        if hasattr(value, "__next__") and len(value := list(islice(value, most + 1))) > most:
            raise UnreadableError(f"more than {most} edges")
        self.value = value

    def parts(self) -> list["Result"]:
        """Of a function that returns a few things."""
        is_few = type(self.value) is tuple and len(self.value) <= _MOST_PARTS
        return [Result(part, self.points) for part in self.value] if is_few else []

    @cached_property
    def items(self) -> list[Any]:
        value = self.value.to_numpy() if hasattr(self.value, "iloc") else self.value
        if isinstance(value, str | bytes) or hasattr(value, "tocoo"):
            raise TypeError
        return list(value.tolist() if hasattr(value, "tolist") else value)

    @cached_property
    def _numbers(self) -> dict[object, int]:
        """By coordinates, also as single precision would give them back."""
        rounded = ((_single(point), point.id) for point in self.points)
        return dict(rounded) | {tuple(point): point.id for point in reversed(self.points)}

    def vertex(self, item: Any) -> int:
        if isinstance(item, Real):
            if isinstance(item, bool) or item % 1:
                raise TypeError
            return int(float(item))
        x, y = (item.x, item.y) if hasattr(item, "x") else item
        if (number := self._numbers.get((x, y))) is None:
            raise UnreadableError(f"the point ({float(x)!r}, {float(y)!r}), which it was not given")
        return number

    def corners(self, item: Any) -> list[Any]:
        """The parts of an edge or a triangle, which may be a geometry or an object with fields."""
        if hasattr(item, "geom_type"):
            return list(item.exterior.coords[:-1] if hasattr(item, "exterior") else item.coords)
        if not isinstance(item, Iterable):
            fields = vars(item)
            points = [field for field in fields.values() if self._is_a_point(field)]
            return list(fields.get("vertices", points or fields.values()))
        parts = list(item)
        is_flat = len(parts) in (4, 6) and self._is_a_point(parts[:2])
        return list(zip(parts[::2], parts[1::2], strict=True)) if is_flat else parts

    def _is_a_point(self, item: Any) -> bool:
        with suppress(TypeError, ValueError):
            return not isinstance(item, Real) and self.vertex(item) >= 0
        return False


def _single(point: Node) -> object:
    with suppress(OverflowError):
        return struct.unpack("ff", struct.pack("ff", *point))
    return None


def _rows(width: int, columns: slice) -> Callable[[Result], Rows]:
    def read(result: Result) -> Rows:
        rows = [result.corners(item) for item in result.items]
        if any(len(row) != width for row in rows):
            raise TypeError
        return [[result.vertex(part) for part in row[columns]] for row in rows]

    return read


def _two_rows(result: Result) -> Rows:
    tails, heads = result.items
    return [[result.vertex(p), result.vertex(q)] for p, q in zip(tails, heads, strict=True)]


def _matrix(result: Result) -> Rows:
    """Zero, infinity and NaN all say that there is no edge."""
    count, first = len(result.points), result.points[0].id
    if hasattr(result.value, "tocoo") and result.value.shape == (count, count):
        cells = result.value.tocoo()
        entries: Any = zip(cells.row.tolist(), cells.col.tolist(), cells.data.tolist(), strict=True)
    elif len(result.items) == count and all(len(row) == count for row in result.items):
        entries = ((p, q, cell) for p, row in enumerate(result.items) for q, cell in enumerate(row))
    else:
        raise TypeError
    return [[p + first, q + first] for p, q, cell in entries if cell and math.isfinite(cell)]


def _adjacency(result: Result) -> Rows:
    """A neighbour may come with its distance."""

    def vertex(item: Any) -> int:
        with suppress(TypeError, ValueError):
            return result.vertex(item)
        return result.vertex(item[0] if len(item) == 2 else None)

    if isinstance(result.value, Mapping):
        rings = [(result.vertex(key), ring) for key, ring in result.value.items()]
    else:
        rings = list(zip((point.id for point in result.points), result.items, strict=True))
    return [[p, vertex(item)] for p, ring in rings for item in ring]


GIVES: dict[str, Callable[[Result], Rows]] = {
    "a matrix": _matrix,
    "pairs": _rows(2, slice(2)),
    "adjacency lists": _adjacency,
    TRIANGLES: _rows(3, slice(3)),
    "edges with lengths": _rows(3, slice(2)),
    "two rows of ends": _two_rows,
    "lengths with edges": _rows(3, slice(1, 3)),
}
"""A reader raises if the result is not of its form. Of two that fit, the first is meant."""


def read(form: str, result: Result) -> Rows:
    try:
        return GIVES[form](result)
    except UnreadableError:
        raise
    except (TypeError, ValueError, LookupError, AttributeError, ArithmeticError):
        raise UnreadableError(f"{result.shown}, where it usually gives {form}") from None


def readings(result: Result) -> dict[str, Rows]:
    """In each form that fits."""
    found = {}
    for form in GIVES:
        with suppress(UnreadableError):
            found[form] = read(form, result)
    return found


def form_of(answers: Sequence[Mapping[str, Rows]], preferred: str | None) -> str | None:
    """The form that fits most of these readings, which are for different numbers of points."""

    def merit(form: str) -> tuple[int, bool]:
        fitting = [answer[form] for answer in answers if form in answer]
        is_unlikely = form == TRIANGLES != preferred and not all(map(are_triangles, fitting))
        return len(fitting) * (not is_unlikely), form == preferred and any(fitting)

    return best if merit(best := max(GIVES, key=merit))[0] else None


def are_triangles(rows: Rows) -> bool:
    """Or else the third number is a length or a cone, which soon equals an end or exceeds all."""
    ends = max((vertex for row in rows for vertex in row[:2]), default=0)
    return all(len(set(row)) == 3 and row[2] <= 2 * ends + 3 for row in rows)
