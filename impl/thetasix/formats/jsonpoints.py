"""Points in JSON: arrays of pairs or of objects, objects of columns, and GeoJSON."""

from collections.abc import Iterator
from typing import Any

from thetasix.formats.columns import GEOGRAPHIC, check_width, from_columns, names_axes
from thetasix.formats.documents import check_version, json_values
from thetasix.formats.fields import count_numbers
from thetasix.formats.numerals import nearest_double, shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source

_HOLDERS = ("points", "nodes", "vertices", "coordinates", "coords", "data")
_GEOJSON = ("FeatureCollection", "Feature", "GeometryCollection", "MultiPoint", "Point")
_SHAPES = ("LineString", "MultiLineString", "Polygon", "MultiPolygon")


def read_json(source: Source) -> PointFile:
    values = json_values(source)
    document = values[0] if len(values) == 1 else values
    if _is_geojson(document) or (values and all(map(_is_geojson, values))):
        return _read_geojson(source, values)
    if isinstance(document, list):
        return _read_items(source, document)
    if not isinstance(document, dict):
        raise source.error("the JSON is a single value, not a list of points")
    members = {key.casefold(): value for key, value in document.items()}
    if members.get("format") == "thetasix-graph":
        check_version(source, members.get("version"))
    holders = [key for key in _HOLDERS if isinstance(members.get(key), list)]
    if len(holders) == 1:
        points = _read_items(source, members[holders[0]], members.get("columns"))
        points.ids = _words(members.get("ids"), len(points)) or points.ids
        points.names = _words(members.get("names"), len(points)) or points.names
        return points
    if index := _frame_index(document):
        items = [{title: column[key] for title, column in document.items()} for key in index]
        points = _read_items(source, items)
        if index != list(map(str, range(len(index)))):
            points.ids = points.ids or index
        return points
    lists = {key: value for key, value in document.items() if isinstance(value, list)}
    if names_axes(list(lists)):
        if len({len(column) for column in lists.values()}) > 1:
            raise source.error(f"the lists {shown(', '.join(lists))} differ in length")
        rows = zip(*lists.values(), strict=True)
        return _read_items(source, [dict(zip(lists, row, strict=True)) for row in rows])
    if names_axes(list(document)) and all(isinstance(v, str) for v in document.values()):
        return _read_items(source, [document])
    if holders or not all(isinstance(value, list | dict) for value in document.values()):
        raise source.error('which member holds the points is not clear: call just one "points"')
    points = _read_items(source, list(document.values()))
    points.names = list(document)
    return points


def _frame_index(document: dict[str, Any]) -> list[str] | None:
    """The keys of the rows, if this is a data frame as pandas saves it: {title: {row: value}}."""
    columns = list(document.values())
    if not columns or not all(isinstance(column, dict) for column in columns):
        return None
    index = list(columns[0])
    if any(column.keys() != columns[0].keys() for column in columns) or names_axes(index):
        return None
    is_numbered = len(index) > len(columns) and all(map(str.isdigit, index))
    return index if is_numbered or names_axes(list(document)) else None


def _words(value: Any, count: int) -> list[str] | None:
    return list(map(_cell, value)) if isinstance(value, list) and len(value) == count else None


def _cell(value: Any) -> str:
    return value.strip() if isinstance(value, str) else ""


def _read_items(source: Source, items: list[Any], titles: Any = None) -> PointFile:
    header: list[str] = []
    if items and all(isinstance(item, str) for item in items) and len(items) == 2:
        items = [items]
    if items and all(isinstance(item, dict) for item in items):
        header = list(dict.fromkeys(key for item in items for key in item))
        check_width(source, len(header))
        items = [[item.get(key) for key in header] for item in items]
    for number, item in enumerate(items):
        if not isinstance(item, list) or len(item) < 2:
            raise source.error("not a point, such as [1, 2]", f"point {number}")
        if len(item) != len(items[0]):
            problem = f"it has {len(item)} values, and the first has {len(items[0])}"
            raise source.error(problem, f"point {number}")
    first = list(map(_cell, items[0])) if items else []
    header = header or _words(titles, len(first)) or []
    if not header and not count_numbers(first) and names_axes(first):
        header, items = first, items[1:]
    columns = [list(map(_cell, column)) for column in zip(*items, strict=True)]
    return from_columns(source, header, columns, [f"point {n}" for n in range(len(items))])


def _is_geojson(value: Any) -> bool:
    kind = value.get("type") if isinstance(value, dict) else None
    return kind in _GEOJSON or kind in _SHAPES


def features(source: Source, value: Any) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Each geometry, with the properties of its feature in lower case."""
    if not isinstance(value, dict):
        yield None, {}
    elif value.get("type") in ("FeatureCollection", "GeometryCollection"):
        if isinstance(value.get("thetasix"), dict):
            check_version(source, value["thetasix"].get("version"))
        parts = value.get("features", value.get("geometries"))
        if not isinstance(parts, list):
            raise source.error(f"a {value['type']} has no list of members")
        for part in parts:
            yield from features(source, part)
    elif value.get("type") == "Feature":
        given = value.get("properties")
        named = {k.casefold(): v for k, v in given.items()} if isinstance(given, dict) else {}
        for geometry, _ in features(source, value.get("geometry")):
            yield geometry, {"id": value.get("id"), **named}
    else:
        yield value, {}


def _read_geojson(source: Source, documents: list[Any]) -> PointFile:
    label = source.options.columns[2].casefold() if len(source.options.columns) > 2 else "name"
    rows: list[tuple[str, str, str, str]] = []
    skipped = 0
    for geometry, properties in (f for document in documents for f in features(source, document)):
        kind = geometry and geometry.get("type")
        if kind not in ("Point", "MultiPoint"):
            if geometry and kind not in _SHAPES:
                raise source.error(f"{shown(str(kind))} is not a type of GeoJSON geometry")
            skipped += not {"source", "target"} <= properties.keys()  # an edge of a saved graph
            continue
        given = geometry.get("coordinates")
        for position in given if kind == "MultiPoint" and isinstance(given, list) else [given]:
            if not isinstance(position, list) or len(position) < 2:
                raise source.error("a position is not [x, y]", f"point {len(rows)}")
            words = (*position[:2], properties.get("id"), properties.get(label))
            x, y, id_, name = map(_cell, words)
            rows.append((x, y, id_, name))
    if skipped and not rows:
        raise source.error("it has no Point or MultiPoint features")
    xs, ys, ids, names = ([row[at] for row in rows] for at in range(4))
    points = PointFile(source, (xs, ys), None, *(w if any(w) else None for w in (ids, names)))
    if skipped:
        source.warn(f"features that are not points are left out: {skipped}")
    on_globe = all(abs(nearest_double(c)) <= top for cs, top in ((xs, 360), (ys, 90)) for c in cs)
    if rows and on_globe and "thetasix" not in documents[0]:
        source.warn(GEOGRAPHIC)
    return points
