"""Any array-like as an (n, 2) array of doubles, without rounding anything."""

from typing import Any

import numpy as np

from thetasix.exact.point import Point, as_points
from thetasix.fast.arrays import FloatRows
from thetasix.model.containers import unpacked
from thetasix.model.errors import InputError

WHOLE_NUMBERS_END = 2.0**53


class NotDoubleError(InputError):
    """A coordinate is a finite number, but not one that a double holds."""


def as_rows(points: Any) -> Any:
    """An array or a list, which can be read twice. Its numbers are those that were given."""
    points = unpacked(points, _joined)
    if isinstance(points, np.ma.MaskedArray) and np.ma.is_masked(points):
        raise InputError(f"row {np.argwhere(np.ma.getmaskarray(points))[0, 0]}: it is masked")
    if isinstance(points, list):
        return points
    if not hasattr(points, "__array__"):
        raise InputError(f"points must be pairs (x, y), not {type(points).__name__}")
    array = np.asarray(points)
    if not array.ndim:
        raise InputError("points must be pairs (x, y), not a single value")
    return array


def _joined(*given: Any) -> Any:
    columns = [np.asanyarray(c) if hasattr(c, "__array__") else c for c in given]
    # In one array, unlike columns get one type, which rounds large integers.
    are_plain = all(isinstance(c, np.ndarray) and c.dtype.kind in "fiu" for c in columns)
    if are_plain and not any((np.abs(c / WHOLE_NUMBERS_END) >= 1).any() for c in columns):
        return (np.ma if any(map(np.ma.is_masked, columns)) else np).column_stack(columns)
    return list(zip(*columns, strict=True))


def as_doubles(points: Any) -> FloatRows:
    """A fresh array. Raises NotDoubleError rather than round, and InputError for a bad row."""
    rows = as_rows(points)
    array = _plain_array(rows)
    if array is None:
        exact = as_points(rows)
        return np.array([_held(point, row) for row, point in enumerate(exact)]).reshape(-1, 2)
    doubles = np.array(array, np.float64, order="C")
    if not -WHOLE_NUMBERS_END < doubles.min() <= doubles.max() < WHOLE_NUMBERS_END:
        finite = np.isfinite(doubles)
        if not finite.all():
            row, column = np.argwhere(~finite)[0]
            raise InputError(f"row {row}: {doubles[row, column]} is not a finite number")
        if array is not rows or array.dtype.kind != "f":
            for row in np.flatnonzero((np.abs(doubles) >= WHOLE_NUMBERS_END).any(axis=1)).tolist():
                if not all(isinstance(value, float) for value in rows[row]):
                    _held(Point.of(*rows[row]), row)
    return doubles


def _plain_array(rows: Any) -> Any:
    """The rows as numpy reads them, if those are pairs of machine numbers."""
    try:
        array = np.asarray(rows)
    except (ValueError, TypeError, OverflowError):
        return None
    is_plain = array.dtype.kind in "fiu" and array.dtype.itemsize <= 8
    return array if is_plain and array.shape[1:] == (2,) and len(array) else None


def _held(point: Point, row: int) -> tuple[float, float]:
    try:
        if Point.of(*point.to_floats()) == point:
            return point.to_floats()
    except OverflowError:
        pass
    raise NotDoubleError(f"row {row}: doubles cannot hold this point exactly")
