"""A graph in each format that we write. `read_points` and `read_edges` take all of them back."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape

from thetasix.formats.documents import VERSION
from thetasix.formats.ipe import ipe_document
from thetasix.formats.numerals import decimal_text, nearest_double, parse_number
from thetasix.formats.pointfile import PointFile
from thetasix.model.errors import InputError, printable
from thetasix.model.family import Family

_JSON_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")
_NOT_IN_XML = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_GRAPHML_TYPES = {int: "int", float: "double", str: "string"}
_EDGES_AT_ONCE = 2**15


@dataclass(frozen=True)
class SavedGraph:
    points: PointFile
    family: Family
    edges: Sequence[tuple[int, int]]

    def coordinates(self) -> list[tuple[str, str]]:
        """Exactly: as decimals, and in the form of `str(Surd)` where there is none."""
        return list(zip(*(map(_exact_text, column) for column in self.points.columns), strict=True))

    def decimals(self, reason: str) -> list[tuple[str, str]]:
        """For a format that has no fractions."""
        exact = self.coordinates()
        if all(map(_is_decimal, (text for pair in exact for text in pair))):
            return exact
        doubles = self.points.doubles.tolist()
        self.points.warn(f"fractions and √3 terms are saved as the nearest doubles: {reason}")
        return [(repr(x), repr(y)) for x, y in doubles]

    def words(self) -> dict[str, Sequence[str]]:
        given = {"id": self.points.ids, "name": self.points.names}
        return {key: words for key, words in given.items() if words is not None}


def _is_decimal(text: str) -> bool:
    return bool(_JSON_NUMBER.fullmatch(text))


def _exact_text(cell: str | float) -> str:
    if _is_decimal(text := str(cell)):
        return text
    return decimal_text(parse_number(text)) or text


def _edge_list(graph: SavedGraph, separator: str = " ") -> Iterator[bytes]:
    """Each vertex is spelled once, padded with zero bytes, which are dropped at the end."""
    import numpy as np

    count = len(graph.points)
    width = 8 * math.ceil((len(str(count)) + 1) / 8)
    spelled = np.zeros((count, width), np.uint8)
    for place in range(len(str(count))):
        least = 10**place if place else 0
        digits = np.arange(least, count, dtype=np.uint32) // 10**place % 10
        spelled[least:, -2 - place] = digits + ord("0")
    edges = np.asarray(graph.edges, np.int64).reshape(-1, 2)
    for start in range(0, len(edges), _EDGES_AT_ONCE):
        lines = spelled.view(np.uint64).take(edges[start : start + _EDGES_AT_ONCE], axis=0)
        lines.view(np.uint8)[:, :, -1] = ord(separator), ord("\n")
        yield lines.tobytes().translate(None, b"\0")


def _table(separator: str) -> Callable[[SavedGraph], Iterator[bytes]]:
    def write(graph: SavedGraph) -> Iterator[bytes]:
        yield f"source{separator}target\n".encode()
        yield from _edge_list(graph, separator)

    return write


def _listed(items: Iterable[str]) -> Iterator[str]:
    separator = "\n"
    for item in items:
        yield separator + item
        separator = ",\n"


def _json(graph: SavedGraph) -> Iterator[str]:
    head = {"format": "thetasix-graph", "version": VERSION, **graph.family.record()}
    yield json.dumps(head).removesuffix("}")
    for key, words in graph.words().items():
        yield f',\n"{key}s": {json.dumps(list(words))}'
    yield ',\n"points": ['
    pairs = ([c if _is_decimal(c) else json.dumps(c) for c in pair] for pair in graph.coordinates())
    yield from _listed(f"[{x}, {y}]" for x, y in pairs)
    yield '],\n"edges": ['
    yield from _listed(f"[{i}, {j}]" for i, j in graph.edges)
    yield "]}\n"


def _geojson(graph: SavedGraph) -> Iterator[str]:
    positions = [f"[{x}, {y}]" for x, y in graph.decimals("GeoJSON has only decimals")]
    words = graph.words()

    def feature(kind: str, coordinates: str, properties: dict[str, object]) -> str:
        geometry = f'{{"type": "{kind}", "coordinates": {coordinates}}}'
        return (
            f'{{"type": "Feature", "geometry": {geometry}, "properties": {json.dumps(properties)}}}'
        )

    def features() -> Iterator[str]:
        for v, position in enumerate(positions):
            yield feature("Point", position, {"vertex": v, **{k: w[v] for k, w in words.items()}})
        for i, j in graph.edges:
            yield feature(
                "LineString", f"[{positions[i]}, {positions[j]}]", {"source": i, "target": j}
            )

    ours = json.dumps({"version": VERSION, **graph.family.record()})
    crs = f'"crs": {json.dumps(graph.points.crs)}, ' if graph.points.crs else ""
    yield f'{{"type": "FeatureCollection", {crs}"thetasix": {ours}, "features": ['
    yield from _listed(features())
    yield "]}\n"


def _xml_text(text: str) -> str:
    """Whole, but for the control characters that XML cannot hold, which are spelled out."""
    allowed = _NOT_IN_XML.sub(lambda found: printable(found[0]), escape(text))
    return "".join(c if c.isprintable() else f"&#{ord(c)};" for c in allowed)


def _graphml(graph: SavedGraph) -> Iterator[str]:
    def data(values: dict[str, str]) -> str:
        return "".join(f'<data key="{k}">{_xml_text(v)}</data>' for k, v in values.items())

    about = {"thetasix_version": VERSION, **graph.family.record()}
    words = graph.words()
    keys = [("graph", k, _GRAPHML_TYPES[type(v)]) for k, v in about.items()]
    keys += [("node", axis, "double") for axis in "xy"]
    keys += [("node", key, "string") for key in ("exact_x", "exact_y", *words)]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for owner, key, kind in keys:
        yield f'<key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>\n'
    yield f'<graph edgedefault="directed">{data({k: str(v) for k, v in about.items()})}\n'
    for vertex, pair in enumerate(graph.coordinates()):
        values = {key: column[vertex] for key, column in words.items()}
        for axis, text in zip("xy", pair, strict=True):
            values[axis] = text
            if not _is_decimal(text):
                values[axis], values[f"exact_{axis}"] = repr(nearest_double(text)), text
        yield f'<node id="{vertex}">{data(values)}</node>\n'
    yield from (f'<edge source="{i}" target="{j}"/>\n' for i, j in graph.edges)
    yield "</graph>\n</graphml>\n"


def _ipe(graph: SavedGraph) -> Iterator[str]:
    """The coordinates are kept, so that the graph can be pasted over the drawing it came from."""
    pairs = graph.decimals("Ipe has only decimals")
    at = [" ".join(pair) for pair in pairs]
    xs, ys = ([float(pair[axis]) for pair in pairs] or [0.0] for axis in (0, 1))
    paper = f"{max(xs) - min(xs) + 32:.17g} {max(ys) - min(ys) + 32:.17g}"
    if "inf" in paper or "nan" in paper:
        raise InputError(f"{graph.points.name}: too large for Ipe; thetasix draw scales it down")
    page = [
        '<layer name="edges"/>',
        '<layer name="points"/>',
        '<view layers="edges points" active="points"/>',
        *(
            f'<path layer="edges" stroke="0.4" arrow="normal/4">{at[i]} m {at[j]} l</path>'
            for i, j in graph.edges
        ),
        *(
            f'<use layer="points" name="mark/disk(sx)" pos="{xy}" size="3" stroke="black"/>'
            for xy in at
        ),
    ]
    yield ipe_document(paper, f"{16 - min(xs):.17g} {16 - min(ys):.17g}", (), page)


WRITERS: dict[str, Callable[[SavedGraph], Iterable[str | bytes]]] = {
    "txt": _edge_list,
    "csv": _table(","),
    "tsv": _table("\t"),
    "json": _json,
    "graphml": _graphml,
    "geojson": _geojson,
    "ipe": _ipe,
}
