"""Edges: a plain program's output, and what was saved earlier.

Numbers are returned as written. Whether they are vertices is for the checker to judge.
"""

from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING, Any

from thetasix.formats.documents import is_json, is_xml, json_values, xml_root
from thetasix.formats.edge_list import listed_edges
from thetasix.formats.geojson import features
from thetasix.formats.gml import gml_network, is_gml
from thetasix.formats.graphml import graphml_network
from thetasix.formats.ipe import ipe_edges
from thetasix.formats.jsonpoints import json_network
from thetasix.formats.limits import SAMPLE
from thetasix.formats.network import Network
from thetasix.formats.source import ReadOptions, Source, uncollected
from thetasix.formats.vertices import Vertices, as_array

if TYPE_CHECKING:
    from numpy.typing import NDArray

Edges = list[tuple[int, int]]

SKIP_OPTION = "--edges-skip"
_PLAIN = re.compile(r"(?:[0-9]{1,18}+ [0-9]{1,18}+\n)*+")
_FRAME_HEADER = re.compile(r'"?0"?[,;\t]"?1"?\n')


class EdgeFile:
    """A saved graph. What some of it means depends on its points."""

    def __init__(self, source: Source, count_line: bool, skip: int | None) -> None:
        self._source, self._count_line = source, count_line
        self._may_guess = not count_line and skip is None
        self._held: Any = None

    @uncollected()
    def among(self, points: Any = None, first: int = 0) -> NDArray[Any]:
        """The edges, m × 2. `points` is a `PointFile` or pairs; `first` is the first's number."""
        source, vertices = self._source, Vertices(self._source, points, first)
        held = _saved(vertices, self._count_line) if self._held is None else self._held
        if isinstance(held, Network):
            self._held = held
            return _as_array(held.edges(points, first))
        edges = _as_array(held)
        if vertices.names:
            return edges
        self._held = edges
        if self._may_guess and source.json is None and points is not None:
            if self._opens_with_counts(len(points), first):
                notice = "its first row is read as the numbers of vertices and of edges"
                source.warn(f"{notice}; if it is an edge, give {SKIP_OPTION} 0")
                edges = edges[1:]
            elif may_have_header(source):
                notice = "read as an edge; if it is the header of a data frame"
                source.warn(f"{notice}, give {SKIP_OPTION} 1", 1)
        return edges if is_xml(source) else vertices.without_ids(edges)

    def _opens_with_counts(self, vertices: int, first: int) -> bool:
        edges = _as_array(self._held)
        if len(edges) < 2 or edges[0, 0] != vertices:
            return False
        if len(edges) - 1 not in (edges[0, 1], 2 * edges[0, 1]):  # each may be listed both ways
            return False
        could_be_edge = first == 1 and edges[0, 1] <= vertices
        # Where it could, it is taken as one unless the rest is sorted, and it is out of place.
        return not could_be_edge or bool(
            edges[1, 0] < vertices and (edges[2:, 0] >= edges[1:-1, 0]).all()
        )


def may_have_header(source: Source) -> bool:
    """Whether its first line, "0,1", may as well be the header of a data frame as an edge."""
    return bool(_FRAME_HEADER.match(source.text))


def open_edges(
    path: str | os.PathLike[str], *, count_line: bool = False, skip: int | None = None
) -> EdgeFile:
    """With `skip`, so many lines are ignored, and no other is taken for a count or a header."""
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
    return as_array(edges).reshape(-1, 2)


def _as_list(edges: Any) -> Edges:
    return edges if isinstance(edges, list) else list(zip(*edges.T.tolist(), strict=True))


def _saved(vertices: Vertices, count_line: bool) -> Any:
    if is_xml(source := vertices.source):
        root = xml_root(source)
        return graphml_network(source, root) if root.tag == "graphml" else ipe_edges(source, root)
    if is_gml(source):
        return gml_network(source)
    return _json_edges(vertices) if is_json(source) else listed_edges(vertices, count_line, True)


def _printed(source: Source, count_line: bool) -> Any:
    if not count_line and len(source.text) < 2**16 and _PLAIN.fullmatch(source.text):
        numbers = list(map(int, source.text.split()))
        return list(zip(numbers[0::2], numbers[1::2], strict=True))
    vertices = Vertices(source)
    edges = _json_edges(vertices) if is_json(source) else listed_edges(vertices, count_line, False)
    return edges.edges() if isinstance(edges, Network) else edges


def _json_edges(vertices: Vertices) -> Any:
    values = json_values(source := vertices.source)
    is_one_edge = len(values) == 1 and isinstance(values[0], list) and str in map(type, values[0])
    items = values[0] if len(values) == 1 and not is_one_edge else values
    if isinstance(items, dict) and items.get("type") == "FeatureCollection":
        lines = (f for f in features(source, items) if f[0] and f[0].get("type") != "Point")
        items = [properties for _, properties in lines]
    elif isinstance(items, dict):
        if (network := json_network(source, items)) and network.names_every_end():
            return network
        items = items.get("edges", items.get("links", [items] if "source" in items else None))
    if not isinstance(items, list):
        raise source.error('it has no list of "edges"')
    if (bulk := _pairs_in_bulk(items)) is not None:
        return bulk
    pairs = [[e.get("source"), e.get("target")] if isinstance(e, dict) else e for e in items]
    for number, pair in enumerate(pairs):
        if not isinstance(pair, list) or len(pair) != 2 or None in pair:
            raise source.error('neither [i, j] nor a "source" and a "target"', f"edge {number}")
    vertices.choose_names(pairs[:SAMPLE])
    return [tuple(vertices.number(w, f"edge {n}") for w in pair) for n, pair in enumerate(pairs)]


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
