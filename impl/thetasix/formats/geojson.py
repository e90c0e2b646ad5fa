"""GeoJSON: its points, and the coordinate system that it names."""

import json
import re
from collections.abc import Iterator
from typing import Any

from thetasix.formats.columns import GEOGRAPHIC
from thetasix.formats.numerals import NO_Z, is_off_the_plane, shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.records import cells_of
from thetasix.formats.source import Source

_WITH_POINTS = ("FeatureCollection", "Feature", "GeometryCollection", "MultiPoint", "Point")
_SHAPES = ("LineString", "MultiLineString", "Polygon", "MultiPolygon")


def is_geojson(value: Any) -> bool:
    return isinstance(value, dict) and value.get("type") in _WITH_POINTS + _SHAPES


def features(source: Source, value: Any) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Each geometry, with the properties of its feature in lower case."""
    if not isinstance(value, dict):
        yield None, {}
    elif value.get("type") == "Feature":
        named = {"id": value.get("id")}
        if isinstance(given := value.get("properties"), dict):
            named.update(zip(map(str.casefold, given), given.values(), strict=True))
        for geometry, _ in features(source, value.get("geometry")):
            yield geometry, named
    elif value.get("type") in ("FeatureCollection", "GeometryCollection"):
        parts = value.get("features", value.get("geometries"))
        if not isinstance(parts, list):
            raise source.error(f"a {value['type']} has no list of members")
        for part in parts:
            yield from features(source, part)
    else:
        yield value, {}


def read_geojson(source: Source, documents: list[Any]) -> PointFile:
    label = source.options.columns[2].casefold() if len(source.options.columns) > 2 else "name"
    cells: list[Any] = []
    skipped, heights = 0, []
    for geometry, properties in (f for document in documents for f in features(source, document)):
        kind = geometry and geometry.get("type")
        if geometry and kind not in _WITH_POINTS + _SHAPES:
            raise source.error(f"{shown(str(kind))} is not a type of GeoJSON geometry")
        if not geometry or kind in _SHAPES or geometry.get("coordinates", 0) in ([], None):
            skipped += not {"source", "target"} <= properties.keys()  # an edge of a saved graph
            continue
        given = geometry.get("coordinates")
        for position in given if kind == "MultiPoint" and isinstance(given, list) else [given]:
            if not isinstance(position, list) or len(position) < 2:
                raise source.error("a position is not [x, y]", f"point {len(cells) // 4}")
            cells += position[0], position[1], properties.get("id"), properties.get(label)
            if len(position) > 2:
                heights.append(position[2])
    if skipped and not cells:
        raise source.error("it has no Point or MultiPoint features")
    xs, ys, ids, names = (cells_of(cells[at::4]) for at in range(4))
    points = PointFile(source, (xs, ys), None, *(w if any(w) else None for w in (ids, names)))
    points.crs = _crs(source, documents[0])
    if skipped:
        source.warn(f"features that are empty, or not points, are left out: {skipped}")
    if is_off_the_plane(heights):
        source.warn(NO_Z)
    is_projected = points.crs and not re.search("CRS:?84|4326", json.dumps(points.crs))
    if cells and not is_projected and not source.is_ours and _is_on_globe(points):
        source.warn(GEOGRAPHIC)
    return points


def _is_on_globe(points: PointFile) -> bool:
    return bool((abs(points.nearest_doubles()) <= (360, 90)).all())


def _crs(source: Source, document: dict[str, Any]) -> Any:
    """Parsed again, since in the document its numbers have become text."""
    if not isinstance(document.get("crs"), dict):
        return None
    for key in re.finditer(r'"crs"\s*:\s*(?=\{)', source.text):
        as_text = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
        if as_text.raw_decode(source.text, key.end())[0] == document["crs"]:
            typed = json.JSONDecoder(parse_int=lambda n: int(n) if len(n) < 99 else n)
            return typed.raw_decode(source.text, key.end())[0]
    return document["crs"]
