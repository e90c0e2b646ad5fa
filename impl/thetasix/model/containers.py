"""Points in whatever a program keeps them in: a data frame, a dict, a graph, shapely's geometries.

No other library is imported. Each container is known by what it can do.
"""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from numbers import Number
from typing import Any

from thetasix.model.errors import InputError, InputWarning
from thetasix.model.titles import (
    IDS,
    Evidence,
    axes_in,
    likeliest,
    paired_axes,
    puts_latitude_first,
    titled,
)

Join = Callable[[Any, Any], Any]
"""Makes rows of two columns."""

_CHOOSE = "pass just the two, x first"


def _zipped(xs: Any, ys: Any) -> Any:
    return list(zip(xs, ys, strict=True))


def unpacked(points: Any, joined: Join = _zipped) -> Any:
    """Rows (x, y), with the numbers that were given. Anything unknown is returned as it is."""
    if hasattr(points, "geom_type") and hasattr(points, "geometry"):  # geopandas
        return _rows(list(points.geometry))
    if isinstance(getattr(points, "geom_type", None), str):
        return _rows(list(getattr(points, "geoms", [points])))
    if hasattr(points, "nodes") and hasattr(points, "adj"):  # networkx
        return _rows(list(points.nodes.values()))
    if isinstance(points, Mapping):
        return _of_mapping(points, joined)
    if hasattr(points, "columns") or getattr(getattr(points, "dtype", None), "names", None):
        titles = getattr(points, "column_names", None) or getattr(points, "columns", None)
        return _of_table(points, list(points.dtype.names if titles is None else titles), joined)
    if hasattr(points, "__array__"):
        holds_objects = getattr(getattr(points, "dtype", None), "kind", "") == "O"
        return _rows(list(points)) if holds_objects and points.ndim == 1 else points
    if isinstance(points, Iterable) and not isinstance(points, str | bytes):
        return _rows(list(points))
    return points


def _of_mapping(points: Mapping[Any, Any], joined: Join) -> Any:
    """{node: (x, y)}, {"x": [...], "y": [...]}, or {(x, y): anything else}."""
    keys, values = list(points), list(points.values())
    are_columns = all(isinstance(k, str) and isinstance(v, Sized) for k, v in points.items())
    pairs = paired_axes(keys) if are_columns and len(keys) <= 100 else []
    if pairs and (pairs[0].evidence == Evidence.PLAIN or not all(map(_is_point, values))):
        return _of_table(points, keys, joined)
    if keys and all(map(_is_point, keys)):
        if all(map(_is_point, values)):
            raise InputError(
                "both the keys and the values of this dict may be the points:"
                " pass its .values() or its .keys()"
            )
        return _rows(keys)
    if keys != list(range(len(keys))) and set(keys) == set(range(len(keys))):
        _warn("vertices count from 0 in the order of this dict, which is not that of its keys")
    return _rows(values)


def _of_table(table: Any, titles: list[Any], joined: Join) -> Any:
    if not paired_axes([title for title in titles if isinstance(title, str)]):
        holders = [t for t in titles if _is_point(next(iter(table[t]), None))]
        if len(holders) == 1 and not puts_latitude_first(str(holders[0])):
            return _rows(list(table[holders[0]]))
    x, y = _axes(titles)
    if titles.count(x) > 1:  # pandas allows that, and then has no single column to give
        return table
    columns = [c.to_pylist() if hasattr(c, "to_pylist") else c for c in (table[x], table[y])]
    if len(columns[0]) != len(columns[1]):
        raise InputError(f"{x!r} and {y!r} differ in length")
    return joined(*columns)


def _axes(titles: Sequence[Any]) -> tuple[Any, Any]:
    header = [title if isinstance(title, str) else "" for title in titles]
    listed = f"{', '.join(map(str, titles)):.80}"
    pairs = likeliest(paired_axes(header))
    if len(pairs) == 1 and (pairs[0].evidence < Evidence.OTHER_QUANTITY or len(titles) == 2):
        evidence, x, y = pairs[0]
        is_guess = evidence >= Evidence.UNKNOWN and (x, y, len(titles)) != (0, 1, 2)
        if is_guess:
            _warn(f"{header[x]!r} is read as x and {header[y]!r} as y; if not, {_CHOOSE}")
        return titles[x], titles[y]
    xs, ys = axes_in(header)
    if len(titles) != 2 or ys == [0] or xs == [1] or len(titled(header, IDS)) == 1:
        raise InputError(f"it is not clear which of {listed} are x and y: {_CHOOSE}, untitled")
    return titles[0], titles[1]


def _rows(rows: list[Any]) -> list[Any]:
    """The first row shows whether they are plain pairs, so that those cost nothing."""
    if not rows or not _is_record(rows[0]):
        return rows
    chosen: dict[tuple[Any, ...], tuple[Any, Any]] = {}
    pairs = []
    for number, row in enumerate(rows):
        try:
            pairs.append(_pair(row, chosen) if _is_record(row) else row)
        except InputError as error:
            raise InputError(f"row {number}: {error}") from None
    return pairs


def _is_record(row: Any) -> bool:
    has_fields = hasattr(row, "_fields") or hasattr(row, "geom_type") or isinstance(row, Mapping)
    return has_fields or (not isinstance(row, Iterable) and hasattr(row, "x") and hasattr(row, "y"))


def _pair(row: Any, chosen: dict[tuple[Any, ...], tuple[Any, Any]]) -> Any:
    if hasattr(row, "geom_type") and (row.geom_type != "Point" or row.is_empty):
        raise InputError(f"{'an empty' if row.is_empty else 'a'} {row.geom_type} is not one point")
    if hasattr(row, "_asdict"):
        row = row._asdict()
    if not isinstance(row, Mapping):
        return row.x, row.y
    if "pos" in row and "x" not in row:
        return row["pos"]
    if (titles := tuple(row)) not in chosen:
        if not titles:
            raise InputError("it has neither x and y nor a pos")
        chosen[titles] = _axes(titles)
    x, y = chosen[titles]
    return row[x], row[y]


def _is_point(value: Any) -> bool:
    if hasattr(value, "x") and hasattr(value, "y"):
        return True
    is_pair = hasattr(value, "__getitem__") and isinstance(value, Sized) and len(value) == 2
    return is_pair and all(isinstance(c, Number) or hasattr(c, "__float__") for c in value)


def _warn(notice: str) -> None:
    warnings.warn(notice, InputWarning, stacklevel=2)
