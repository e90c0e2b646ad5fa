"""Saved routes."""

import os
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from thetasix.formats.documents import check_version, is_json, json_values
from thetasix.formats.edge_list import rows_of, vertex_number
from thetasix.formats.numerals import shown
from thetasix.formats.source import Source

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
    source = Source.open(path)
    return [_vertices(source, route.words, route.place) for route in _written(source)]


def read_routes(path: str | os.PathLike[str]) -> list[SavedRoute]:
    """Saved routes: one a line, one vertex a line, or JSON such as that of `thetasix route`."""
    source = Source.open(path)
    written = list(_written(source))
    routes = [_route(source, route) for route in written]
    if not routes or any(len(route.words or ()) != 1 or route.record for route in written):
        return routes
    # One vertex a line. A gap begins another route, unless there is one after every line.
    gaps = [w.place - at if isinstance(w.place, int) else 0 for at, w in enumerate(written)]
    runs = groupby(zip(gaps, routes, strict=True), lambda pair: pair[0])
    paths = [[route.path[0] for _, route in run] for _, run in runs]
    if len(paths) == len(routes):
        paths = [[vertex for (vertex,) in paths]]
    return [SavedRoute(vertices) for vertices in paths]


def _written(source: Source) -> Iterator[_Written]:
    if not is_json(source):
        yield from (_Written(number, words, {}) for number, words in rows_of(source))
        return
    routes = []
    for value in json_values(source):
        is_many = isinstance(value, list) and all(isinstance(v, list | dict) for v in value)
        routes += value if is_many else [value]
    for number, route in enumerate(routes):
        record = route if isinstance(route, dict) else {}
        if record.get("format") == "thetasix-route":
            check_version(source, record.get("version"))
        yield _Written(f"route {number}", record.get("path", route), record)


def _route(source: Source, written: _Written) -> SavedRoute:
    place, words, record = written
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
    start, end = (None if w is None else vertex_number(source, w, place) for w in (start, end))
    return SavedRoute(_vertices(source, words, place), start, end, arrived)


def _vertices(source: Source, words: Any, place: int | str) -> list[int]:
    if not isinstance(words, list) or not words:
        raise source.error('it has no "path" of vertex numbers', place)
    return [vertex_number(source, word, place) for word in words]
