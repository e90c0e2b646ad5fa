"""Edge lists and paths: a plain program's output, and what was saved earlier.

Numbers are returned as written. Whether they are vertices is for the checker to judge.
"""

import os
import re
from typing import Any

from thetasix.formats.columns import titled
from thetasix.formats.documents import check_version, is_json, is_xml, json_values, xml_root
from thetasix.formats.fields import Row, content, unpack_tuples
from thetasix.formats.graphml import graphml_edges
from thetasix.formats.ipe import ipe_edges
from thetasix.formats.jsonpoints import features
from thetasix.formats.numerals import is_number, parse_number, shown
from thetasix.formats.source import Source
from thetasix.model.errors import InputError

Edges = list[tuple[int, int]]

_PLAIN = re.compile(r"(?:[0-9]{1,18}+ [0-9]{1,18}+\n)*+")
_BETWEEN = re.compile(r"\s*+(?:[,;|]|->|--|→)\s*+|\s++")
_STARTS = ("source", "from", "src", "start", "tail", "i", "u")
_ENDS = ("target", "to", "dst", "dest", "destination", "end", "head", "j", "v")


def parse_edges(data: str | bytes, name: str, *, count_line: bool = False) -> Edges:
    """The pairs "i j" that a program printed; `name` stands in messages.

    A lone count above them is checked. With `count_line` it must be there, and may be "n m".
    """
    return _edges(Source(data, name), count_line, may_have_title=False)


def read_edges(path: str | os.PathLike[str], *, count_line: bool = False) -> Edges:
    """The edges of a saved graph: a list as for `parse_edges`, JSON, GraphML, GeoJSON or Ipe."""
    source = Source.open(path)
    if not is_xml(source):
        return _edges(source, count_line, may_have_title=True)
    root = xml_root(source)
    return graphml_edges(source, root) if root.tag == "graphml" else ipe_edges(source, root)


def read_paths(path: str | os.PathLike[str]) -> list[list[int]]:
    """Saved routes: one path of vertex numbers a line, or the JSON of `thetasix route`."""
    source = Source.open(path)
    if not is_json(source):
        return [[_vertex(source, word, at) for word in words] for at, words in _rows(source)]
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
            paths.append([_vertex(source, word, place) for word in vertices])
    return paths


def _rows(source: Source) -> list[Row]:
    rows = []
    for number, text in unpack_tuples(source, content(source)):
        bare = re.sub(r"\{[^{}]*+\}\s*$", "", text)  # networkx writes an edge's data there
        words = _BETWEEN.split(bare.strip(" \t,;|") or text)
        rows.append(Row(number, [word.strip('"') for word in words]))
    return rows


def _edges(source: Source, count_line: bool, may_have_title: bool) -> Edges:
    if not count_line and _PLAIN.fullmatch(source.text):
        numbers = list(map(int, source.text.split()))
        return list(zip(numbers[0::2], numbers[1::2], strict=True))
    if is_json(source):
        return _json_edges(source)
    rows = _rows(source)
    first = next((at for at, row in enumerate(rows) if any(map(is_number, row.fields))), len(rows))
    above, rows = rows[:first], rows[first:]
    is_lone = rows and len(rows[0].fields) == 1 and not (above and _ends(above[-1].fields))
    count = rows.pop(0) if rows and (count_line or is_lone) else None
    if count and rows and _ends(rows[0].fields):
        above.append(rows.pop(0))
    header = above.pop().fields if above and _ends(above[-1].fields) else []
    if above and not (may_have_title and rows):
        raise source.error(f'{shown(" ".join(above[0].fields))} is not an edge "i j"', above[0][0])
    ends = _ends(header) or (0, 1)
    edges = [_edge(source, row, header, ends) for row in rows]
    if count is None and count_line:
        raise source.error("the line with the number of edges is missing")
    if count and (len(count.fields) > 2 or count.fields[-1] != str(len(edges))):
        given = shown(" ".join(count.fields))
        raise source.error(
            f"{given} is not the number of edges that follow, {len(edges)}", count[0]
        )
    return edges


def _ends(header: list[str]) -> tuple[int, int] | None:
    starts, ends = titled(header, _STARTS), titled(header, _ENDS)
    return (starts[0], ends[0]) if len(starts) == len(ends) == 1 and starts != ends else None


def _edge(source: Source, row: Row, header: list[str], ends: tuple[int, int]) -> tuple[int, int]:
    number, words = row
    start, end = ends
    # A third integer may be a weight, or the first may be an id; "0.7" is a weight.
    has_weight = len(words) == 3 and is_number(words[2]) and "." in words[2] and "." not in words[0]
    if len(words) != (len(header) or 2 + has_weight):
        problem = f'{shown(" ".join(words))} is not an edge "i j"'
        advice = '; a header such as "source,target,weight" tells columns apart'
        raise source.error(problem + advice * (len(words) > 2 and not header), number)
    return _vertex(source, words[start], number), _vertex(source, words[end], number)


def _vertex(source: Source, word: Any, place: int | str) -> int:
    """Also 3.0 and 3e+00, which is how numpy saves integers unless told otherwise."""
    if re.fullmatch(r"[0-9]{1,18}", str(word)):
        return int(word)
    try:
        number = parse_number(str(word))
    except InputError:
        number = None
    if number is None or number.b or number.a.denominator != 1 or abs(number) >= 2**64:
        raise source.error(f"{shown(str(word))} is not a vertex number", place)
    return int(number.a)


def _json_edges(source: Source) -> Edges:
    values = json_values(source)
    is_one_edge = len(values) == 1 and isinstance(values[0], list) and str in map(type, values[0])
    items = values[0] if len(values) == 1 and not is_one_edge else values
    if isinstance(items, dict) and items.get("type") == "FeatureCollection":
        lines = (f for f in features(source, items) if f[0] and f[0].get("type") != "Point")
        items = [properties for _, properties in lines]
    elif isinstance(items, dict):
        if items.get("format") == "thetasix-graph":
            check_version(source, items.get("version"))
        items = items.get("edges", items.get("links", [items] if "source" in items else None))
    if not isinstance(items, list):
        raise source.error('it has no list of "edges"')
    edges = []
    for number, item in enumerate(items):
        pair = [item.get("source"), item.get("target")] if isinstance(item, dict) else item
        if not isinstance(pair, list) or len(pair) != 2 or None in pair:
            raise source.error('neither [i, j] nor a "source" and a "target"', f"edge {number}")
        start, end = (_vertex(source, word, f"edge {number}") for word in pair)
        edges.append((start, end))
    return edges
