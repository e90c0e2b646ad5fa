"""Saved routes."""

import os
from itertools import groupby
from typing import Any, NamedTuple

from thetasix.formats.documents import is_json, json_values
from thetasix.formats.edge_list import rows_of
from thetasix.formats.limits import SAMPLE
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source
from thetasix.formats.vertices import Vertices, as_array

_SOURCE = ("source", "src", "from", "origin")
_TARGET = ("target", "dst", "dest", "destination", "to", "goal")
_ARRIVED = ("arrived", "delivered", "reached", "success")
_TRUTH = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


class SavedRoute(NamedTuple):
    """None stands for what the file does not say."""

    path: list[int]
    source: int | None = None
    target: int | None = None
    arrived: bool | None = None


class _Written(NamedTuple):
    place: int | str
    words: Any
    record: dict[str, Any]


def read_paths(path: str | os.PathLike[str]) -> list[list[int]]:
    """The vertex numbers of each line or JSON route, and no more: see `read_routes`."""
    vertices = Vertices(Source.open(path))
    return [_path(vertices, route.words, route.place) for route in _written(vertices)]


def read_routes(
    path: str | os.PathLike[str], points: PointFile | None = None, first: int = 0
) -> list[SavedRoute]:
    """Saved routes: one a line, one vertex a line, or JSON such as that of `thetasix route`.

    The ids or names of `points` become vertex numbers, which count from `first`.
    """
    vertices = Vertices(Source.open(path), points, first)
    written = _written(vertices)
    routes = [_route(vertices, route) for route in written]
    named = [v for r in routes for v in (*r.path, r.source, r.target) if v is not None]
    new: Any = dict(zip(named, vertices.without_ids(as_array(named)).tolist(), strict=True)).get
    routes = [SavedRoute(list(map(new, p)), new(s), new(t), arrived) for p, s, t, arrived in routes]
    if not routes or any(len(route.words or ()) != 1 or route.record for route in written):
        return routes
    # One vertex a line. A gap begins another route, unless there is one after every line.
    gaps = [w.place - at if isinstance(w.place, int) else 0 for at, w in enumerate(written)]
    runs = groupby(zip(gaps, routes, strict=True), lambda pair: pair[0])
    paths = [[route.path[0] for _, route in run] for _, run in runs]
    if len(paths) == len(routes):
        paths = [[vertex for (vertex,) in paths]]
    return list(map(SavedRoute, paths))


def _written(vertices: Vertices) -> list[_Written]:
    if not is_json(source := vertices.source):
        return [_Written(number, words, {}) for number, words in rows_of(vertices)]
    written: list[_Written] = []
    for value in json_values(source):
        is_many = isinstance(value, list) and all(isinstance(v, list | dict) for v in value)
        for route in value if is_many else [value]:
            record = route if isinstance(route, dict) else {}
            written.append(_Written(f"route {len(written)}", record.get("path", route), record))
    vertices.choose_names([words for _, words, _ in written[:SAMPLE] if isinstance(words, list)])
    return written


def _route(vertices: Vertices, written: _Written) -> SavedRoute:
    source, (place, words, record) = vertices.source, written
    said = {key.lower(): value for key, value in record.items() if value is not None}
    start, end, outcome = (
        next((said[key] for key in keys if key in said), None)
        for keys in (_SOURCE, _TARGET, _ARRIVED)
    )
    arrived = _TRUTH.get(str(outcome).lower())
    if arrived is None and outcome is not None:
        raise source.error(f"{shown(str(outcome))} does not say whether it arrived", place)
    # A router that finds no route commonly returns an empty one.
    if words in ([], None) and start is not None and end is not None:
        words = [start]
    start, end = (None if w is None else vertices.number(w, place) for w in (start, end))
    return SavedRoute(_path(vertices, words, place), start, end, arrived)


def _path(vertices: Vertices, words: Any, place: int | str) -> list[int]:
    if not isinstance(words, list) or not words:
        raise vertices.source.error('it has no "path" of vertex numbers', place)
    return [vertices.number(word, place) for word in words]
