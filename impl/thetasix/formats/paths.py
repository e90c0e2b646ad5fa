"""Saved routes."""

import os

from thetasix.formats.documents import check_version, is_json, json_values
from thetasix.formats.edge_list import rows_of, vertex_number
from thetasix.formats.source import Source


def read_paths(path: str | os.PathLike[str]) -> list[list[int]]:
    """Saved routes: one path of vertex numbers a line, or the JSON of `thetasix route`."""
    source = Source.open(path)
    if not is_json(source):
        return [
            [vertex_number(source, word, at) for word in words] for at, words in rows_of(source)
        ]
    paths: list[list[int]] = []
    for value in json_values(source):
        is_many = isinstance(value, list) and all(isinstance(v, list | dict) for v in value)
        for route in value if is_many else [value]:
            place = f"route {len(paths)}"
            if isinstance(route, dict) and route.get("format") == "thetasix-route":
                check_version(source, route.get("version"))
            vertices = route.get("path") if isinstance(route, dict) else route
            if not isinstance(vertices, list) or not vertices:
                raise source.error('it has no "path" of vertex numbers', place)
            paths.append([vertex_number(source, word, place) for word in vertices])
    return paths
