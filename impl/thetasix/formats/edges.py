"""Edge lists and paths: a plain program's output, and what was saved earlier.

Numbers are returned as written. Whether they are vertices is for the checker to judge.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from thetasix.formats.bulk import bulk_columns
from thetasix.formats.documents import check_version, is_json, is_xml, json_values, xml_root
from thetasix.formats.fields import SAMPLE, Row, content, unpack_tuples
from thetasix.formats.geojson import features
from thetasix.formats.gml import gml_network, is_gml
from thetasix.formats.graphml import graphml_network
from thetasix.formats.ipe import ipe_edges
from thetasix.formats.jsonpoints import json_network
from thetasix.formats.network import Network
from thetasix.formats.numerals import is_number, parse_number, shown
from thetasix.formats.source import ReadOptions, Source, uncollected
from thetasix.model.errors import InputError
from thetasix.model.titles import titled

if TYPE_CHECKING:
    from numpy.typing import NDArray

Edges = list[tuple[int, int]]

_PLAIN = re.compile(r"(?:[0-9]{1,18}+ [0-9]{1,18}+\n)*+")
_BETWEEN = re.compile(r"\s*+(?:[,;|]|->|--|→)\s*+|\s++")
_FRAME_HEADER = re.compile(r'"?0"?[,;\t]"?1"?\n')
_STARTS = ("source", "from", "src", "start", "tail", "i", "u")
_ENDS = ("target", "to", "dst", "dest", "destination", "end", "head", "j", "v")


class EdgeFile:
    """A saved graph. What some of it means depends on its points."""

    def __init__(self, source: Source, count_line: bool, skip: int | None) -> None:
        self._source = source
        self._held = _saved(source, count_line)
        self._is_bare_list = not isinstance(self._held, Network) and not count_line and skip is None
        self.may_have_header = self._is_bare_list and bool(_FRAME_HEADER.match(source.text))
        """Whether its first line, "0,1", may as well be the header of a data frame as an edge."""

    def among(self, points: Any = None, first: int = 0) -> NDArray[Any]:
        """The edges, m × 2. `points` is a `PointFile` or pairs; `first` is the first's number."""
        if isinstance(self._held, Network):
            return _as_array(self._held.edges(points, first))
        edges = self._held = _as_array(self._held)
        if (
            self._is_bare_list
            and points is not None
            and self._opens_with_counts(len(points), first)
        ):
            self._source.warn("its first row is read as the numbers of vertices and of edges")
            return edges[1:]
        return edges

    def _opens_with_counts(self, vertices: int, first: int) -> bool:
        edges = _as_array(self._held)
        if len(edges) < 2 or edges[0].tolist() != [vertices, len(edges) - 1]:
            return False
        could_be_edge = first == 1 and len(edges) - 1 <= vertices
        # Where it could, it is taken as one unless the rest is sorted, and it is out of place.
        return not could_be_edge or bool(
            edges[1, 0] < vertices and (edges[2:, 0] >= edges[1:-1, 0]).all()
        )


def open_edges(
    path: str | os.PathLike[str], *, count_line: bool = False, skip: int | None = None
) -> EdgeFile:
    """With `skip`, so many lines are ignored, and no other is taken for a count or a header."""
    with uncollected():
        return EdgeFile(Source.open(path, ReadOptions(skip=skip or 0)), count_line, skip)


def read_edges(path: str | os.PathLike[str], *, count_line: bool = False) -> Edges:
    """The edges of a saved graph: a list as for `parse_edges`, or a graph format of the manual."""
    return _as_list(open_edges(path, count_line=count_line).among())


def parse_edges(data: str | bytes, name: str, *, count_line: bool = False) -> Edges:
    """The pairs "i j" that a program printed; `name` stands in messages.

    A lone count above them is checked. With `count_line` it must be there, and may be "n m".
    """
    return _as_list(_printed(Source(data, name), count_line))


def parse_edge_array(data: str | bytes, name: str, *, count_line: bool = False) -> NDArray[Any]:
    """As `parse_edges`, m × 2."""
    return _as_array(_printed(Source(data, name), count_line))


def _as_array(edges: Any) -> NDArray[Any]:
    """Of int64, unless a number is too large for that."""
    import numpy as np

    try:
        return np.asarray(edges, np.int64).reshape(-1, 2)
    except OverflowError:
        return np.array(edges, object)


def _as_list(edges: Any) -> Edges:
    return edges if isinstance(edges, list) else list(zip(*edges.T.tolist(), strict=True))


def _saved(source: Source, count_line: bool) -> Any:
    if is_xml(source):
        root = xml_root(source)
        return graphml_network(source, root) if root.tag == "graphml" else ipe_edges(source, root)
    if is_gml(source):
        return gml_network(source)
    return _json_edges(source) if is_json(source) else _listed(source, count_line, True)


def _printed(source: Source, count_line: bool) -> Any:
    if not count_line and len(source.text) < 2**16 and _PLAIN.fullmatch(source.text):
        numbers = list(map(int, source.text.split()))
        return list(zip(numbers[0::2], numbers[1::2], strict=True))
    edges = _json_edges(source) if is_json(source) else _listed(source, count_line, False)
    return edges.edges() if isinstance(edges, Network) else edges


def _rows(source: Source) -> Iterator[Row]:
    for number, text in unpack_tuples(source, content(source)):
        bare = re.sub(r"\{[^{}]*+\}\s*$", "", text)  # networkx writes an edge's data there
        words = _BETWEEN.split(bare.strip(" \t,;|") or text)
        yield Row(number, [word.strip('"') for word in words])


def _listed(source: Source, count_line: bool, may_have_title: bool) -> Any:
    unread = _rows(source)
    rows = list(islice(unread, SAMPLE))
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
    edges: Any = [_edge(source, row, header, ends) for row in rows]
    if rows and (bulk := _in_bulk(source, rows[0], ends)) is not None:
        edges = bulk
    else:
        edges += (_edge(source, row, header, ends) for row in unread)
    if count is None and count_line:
        raise source.error("the line with the number of edges is missing")
    if count and (len(count.fields) > 2 or count.fields[-1] != str(len(edges))):
        given = shown(" ".join(count.fields))
        raise source.error(
            f"{given} is not the number of edges that follow, {len(edges)}", count[0]
        )
    return edges


def _in_bulk(source: Source, model: Row, ends: tuple[int, int]) -> NDArray[Any] | None:
    """From this row on, if all are like it."""
    import numpy as np

    text = source.text_from(model.number)
    first_line = text[: text.find("\n")]
    if first_line.endswith(" {}"):
        text = text.replace(" {}", "")
    columns = bulk_columns(text, next((mark for mark in ",;\t|" if mark in first_line), " "))
    if not columns or len(columns) != len(model.fields):
        return None
    doubles = np.column_stack([columns[at].doubles for at in ends])
    if not (np.abs(doubles) < 2**53).all():
        return None
    edges = doubles.astype(np.int64)
    return edges if (edges == doubles).all() else None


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


def _json_edges(source: Source) -> Any:
    values = json_values(source)
    is_one_edge = len(values) == 1 and isinstance(values[0], list) and str in map(type, values[0])
    items = values[0] if len(values) == 1 and not is_one_edge else values
    if isinstance(items, dict) and items.get("type") == "FeatureCollection":
        lines = (f for f in features(source, items) if f[0] and f[0].get("type") != "Point")
        items = [properties for _, properties in lines]
    elif isinstance(items, dict):
        if items.get("format") == "thetasix-graph":
            check_version(source, items.get("version"))
        if (network := json_network(source, items)) and network.names_every_end():
            return network
        items = items.get("edges", items.get("links", [items] if "source" in items else None))
    if not isinstance(items, list):
        raise source.error('it has no list of "edges"')
    if (bulk := _pairs_in_bulk(items)) is not None:
        return bulk
    edges = []
    for number, item in enumerate(items):
        pair = [item.get("source"), item.get("target")] if isinstance(item, dict) else item
        if not isinstance(pair, list) or len(pair) != 2 or None in pair:
            raise source.error('neither [i, j] nor a "source" and a "target"', f"edge {number}")
        start, end = (_vertex(source, word, f"edge {number}") for word in pair)
        edges.append((start, end))
    return edges


def _pairs_in_bulk(items: list[Any]) -> NDArray[Any] | None:
    import numpy as np

    if len(items) < SAMPLE or set(map(type, items)) != {list} or set(map(len, items)) != {2}:
        return None
    try:
        text = "\n".join(map(" ".join, items)) + "\n"
    except TypeError:
        return None
    is_plain = _PLAIN.fullmatch(text) and text.count("\n") == len(items)
    return np.fromstring(text, np.int64, sep=" ").reshape(-1, 2) if is_plain else None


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
