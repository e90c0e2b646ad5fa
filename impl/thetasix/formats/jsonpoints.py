"""Points in JSON: arrays of pairs or of objects, objects of columns, and nodes with links."""

import re
from collections.abc import Container, Iterator
from operator import itemgetter
from typing import Any

from thetasix.formats.columns import check_width, from_columns
from thetasix.formats.documents import json_values
from thetasix.formats.fields import count_numbers
from thetasix.formats.geojson import is_geojson, read_geojson
from thetasix.formats.limits import MAX_COLUMNS
from thetasix.formats.network import Network
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.records import cells_of, table_of_records, table_of_values
from thetasix.formats.source import Source
from thetasix.model.titles import Evidence, names_axes, paired_axes

_FINDINGS = "thetasix-report"
_HOLDERS = ("points", "nodes", "vertices", "coordinates", "coords", "data")
_NOT_POINTS = re.compile(r"(?:edges|links|constraints|ids|names|index|columns)\Z", re.IGNORECASE)
_TITLES = re.compile(
    r"\A(?:col(?:umn)?|field|head(?:er|ing)?|schema)_?(?:name)?s?\Z", re.IGNORECASE
)


def read_json(source: Source) -> PointFile:
    values = json_values(source)
    if values and all(map(is_geojson, values)):
        return read_geojson(source, values)
    if len(values) == 1 and isinstance(values[0], dict) and values[0].get("format") == _FINDINGS:
        return _read_finding(source, values[0].get("findings"))
    return _read_document(source, values[0] if len(values) == 1 else values)


def _read_finding(source: Source, findings: Any) -> PointFile:
    number = 1 if source.options.page is None else source.options.page
    chosen = findings[number - 1 : number] if isinstance(findings, list) else []
    if not (chosen and isinstance(chosen[0], dict)):
        raise source.error(f"it has no finding {number}")
    if findings[1:] and not source.options.page:
        source.warn(f"the first of {len(findings)} findings is read: --page N chooses another")
    return _read_document(source, chosen[0].get("points"))


def _read_document(source: Source, document: Any, beside: Any = None) -> PointFile:
    if isinstance(document, list):
        return _read_items(source, document, beside)
    if not isinstance(document, dict):
        raise source.error("the JSON is a single value, not a list of points")
    members = {key.casefold(): value for key, value in document.items()}
    holders = [key for key in _HOLDERS if isinstance(members.get(key), list)]
    holders = [key for key in holders if members[key]] or holders
    for inner in (members.get("elements"), members.get("graph")):  # Cytoscape, JSON Graph Format
        if isinstance(inner, dict) and inner.get("nodes") and not any(map(members.get, holders)):
            return _read_document(source, {"points": inner["nodes"]})
    if holders == ["nodes"] and (network := json_network(source, document)):
        _warn_of_other_members(source, members, holders)
        return network.points()
    if len(holders) == 1:
        _warn_of_other_members(source, members, holders)
        points = _read_items(source, members[holders[0]], members)
        points.ids = _words(members.get("ids"), len(points)) or points.ids
        points.names = _words(members.get("names"), len(points)) or points.names
        return points
    if index := _frame_index(document):
        columns = [[column[key] for key in index] for column in document.values()]
        points = from_columns(source, *table_of_values(list(document), columns))
        if index != list(map(str, range(len(index)))):
            points.ids = points.ids or index
        return points
    lists = {key: value for key, value in document.items() if isinstance(value, list)}
    if axes := _axes(lists):
        if len({len(lists[title]) for title in axes}) > 1:
            raise source.error(f"the lists {shown(', '.join(axes))} differ in length")
        alike = {key: values for key, values in lists.items() if len(values) == len(lists[axes[0]])}
        _warn_of_other_members(source, document, alike)
        return from_columns(source, *table_of_values(list(alike), list(alike.values())))
    if _axes(document) and all(isinstance(value, str) for value in document.values()):
        return _read_items(source, [document])
    return _read_members(source, document, holders)


def _read_members(source: Source, document: dict[str, Any], holders: list[str]) -> PointFile:
    """Either each member is a point under its name, or just one of them holds all the points."""
    nested = {key: value for key, value in document.items() if isinstance(value, list | dict)}
    if len(nested) <= MAX_COLUMNS and any(map(_holds_records, nested.values())):
        nested = {key: value for key, value in nested.items() if not _TITLES.search(key)} or nested
    bulky = [key for key, value in nested.items() if _holds_records(value)]
    if not holders and len(nested) == len(document) and (len(bulky) != 1 or len(nested) > 2):
        points = _read_items(source, list(document.values()))
        points.names = list(document)
        return points
    if holders or len(bulky) != 1:
        raise source.error('which member holds the points is not clear: call just one "points"')
    if len(nested) > 1:
        source.warn(f"the points are read from its member {shown(bulky[0])}")
    return _read_document(source, nested[bulky[0]], document)


def _warn_of_other_members(source: Source, members: dict[str, Any], read: Container[str]) -> None:
    """Such as a depot beside the customers."""
    for key, value in members.items():
        first = value[0] if isinstance(value, list) and value else None
        is_other = key not in read and not _NOT_POINTS.search(key)
        if is_other and (_is_position(value) or _is_position(first)):
            source.warn(f"its member {shown(key)} may hold points, and is left out")


def _is_position(value: Any) -> bool:
    is_pair = isinstance(value, list) and len(value) == 2 == count_numbers(cells_of(value))
    return is_pair or (isinstance(value, dict) and bool(_axes(value)))


def _holds_records(value: list[Any] | dict[str, Any]) -> bool:
    items = value.values() if isinstance(value, dict) else value
    return len(items) > 1 and all(isinstance(item, list | dict) for item in items)


def json_network(source: Source, document: dict[str, Any]) -> Network | None:
    """Node-link JSON, as networkx and D3 have it."""
    nodes, links = document.get("nodes"), document.get("links", document.get("edges"))
    if not isinstance(nodes, list) or not isinstance(links, list):
        return None
    if not all(isinstance(node, dict) and "id" in node for node in nodes):
        return None
    ends = [(e.get("source"), e.get("target")) if isinstance(e, dict) else e for e in links]
    return Network(
        source,
        [
            (_name(node["id"]), {k: v for k, v in node.items() if k != "id"}, f"node {number}")
            for number, node in enumerate(nodes)
        ],
        [
            (_name(pair[0]), _name(pair[1]), f"edge {number}")
            if isinstance(pair, list | tuple) and len(pair) == 2
            else (_name(pair), "", f"edge {number}")
            for number, pair in enumerate(ends)
        ],
    )


def _name(node: Any) -> str:
    """A grid's nodes are tuples."""
    return f"({', '.join(map(_name, node))})" if isinstance(node, list) else str(node)


def _axes(members: dict[str, Any]) -> list[str]:
    """Names of points may happen to look like the titles px and py, but hardly like x and y."""
    titles = list(members) if len(members) <= MAX_COLUMNS else []
    pairs = paired_axes(titles)
    are_points = all(isinstance(value, list) and len(value) == 2 for value in members.values())
    if not pairs or (are_points and pairs[0].evidence > Evidence.POSITION):
        return []
    return [titles[pairs[0].x], titles[pairs[0].y]]


def _frame_index(document: dict[str, Any]) -> list[str] | None:
    """The keys of the rows, if this is a data frame as pandas saves it: {title: {row: value}}."""
    columns = list(document.values())
    if not columns or not all(isinstance(column, dict) for column in columns):
        return None
    index = list(columns[0])
    if any(column.keys() != columns[0].keys() for column in columns) or _axes(columns[0]):
        return None
    is_numbered = len(index) > len(columns) and all(map(str.isdigit, index))
    return index if is_numbered or _axes(document) else None


def _words(value: Any, count: int) -> list[str] | None:
    return cells_of(value) if isinstance(value, list) and len(value) == count else None


def _read_items(source: Source, items: list[Any], beside: Any = None) -> PointFile:
    kinds = set(map(type, items))
    if kinds == {dict}:
        header, columns = table_of_records(source, items)
        if not columns:
            raise source.error("not a point, such as [1, 2]", "point 0")
        return from_columns(source, header, columns)
    if kinds == {str} and len(items) == 2:
        items = [items]
    elif kinds != {list} or len(items[0]) < 2 or len(set(map(len, items))) > 1:
        _refuse_first_misfit(source, items)
    first = cells_of(items[0]) if items else []
    check_width(source, len(first))
    offered = (titles for titles in _titles_in(beside, len(items)) if len(titles) == len(first))
    header = max(offered, key=names_axes, default=[""] * len(first))
    if not any(header) and not count_numbers(first) and paired_axes(first):
        header, items = first, items[1:]
    values = [list(map(itemgetter(at), items)) for at in range(len(first))]
    return from_columns(source, *table_of_values(header, values))


def _titles_in(members: Any, rows: int) -> Iterator[list[str]]:
    """What may be the titles of the rows that stand beside these members, or in one of them."""
    for key, value in members.items() if isinstance(members, dict) else ():
        yield from _titles_in(value, rows)
        value = value.split(",") if isinstance(value, str) else value
        are_labels = key in ("ids", "names") and isinstance(value, list) and len(value) == rows
        if isinstance(value, list) and len(value) <= MAX_COLUMNS and not are_labels:
            titles = [v.get("name", v.get("id")) if isinstance(v, dict) else v for v in value]
            if _TITLES.search(key) or names_axes(cells_of(titles)):
                yield cells_of(titles)


def _refuse_first_misfit(source: Source, items: list[Any]) -> None:
    for number, item in enumerate(items):
        if not isinstance(item, list) or len(item) < 2:
            raise source.error("not a point, such as [1, 2]", f"point {number}")
        if len(item) != len(items[0]):
            problem = f"it has {len(item)} values, and the first has {len(items[0])}"
            raise source.error(problem, f"point {number}")
