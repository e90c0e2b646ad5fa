"""Any array-like as an (n, 2) array of doubles, without rounding anything."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from thetasix.exact.point import Point, as_points
from thetasix.fast.arrays import FloatRows
from thetasix.model.errors import InputError

WHOLE_NUMBERS_END = 2.0**53


class NotDoubleError(InputError):
    """A coordinate is a finite number, but not one that a double holds."""


def as_rows(points: Any) -> Any:
    """An array or a list, which can be read twice. Its numbers are those that were given."""
    if isinstance(points, np.ma.MaskedArray) and np.ma.is_masked(points):
        raise InputError(f"row {np.argwhere(np.ma.getmaskarray(points))[0, 0]}: it is masked")
    if not hasattr(points, "__array__"):
        if isinstance(points, str | bytes) or not isinstance(points, Iterable):
            raise InputError(f"points must be pairs (x, y), not {type(points).__name__}")
        return list(points)
    array = np.asarray(points)
    if not array.ndim:
        raise InputError("points must be pairs (x, y), not a single value")
    is_table = hasattr(points, "columns") and array.dtype.kind == "f"
    if is_table and (np.abs(array) >= WHOLE_NUMBERS_END).any():
        # A data frame rounds a column of integers to match a column of floats.
        return list(zip(*(np.asarray(points[name]) for name in points.columns), strict=True))
    return array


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
