"""The formats that say how many points they hold: TSPLIB, Triangle, Qhull and DIMACS."""

import re
from collections.abc import Sized
from itertools import islice
from typing import NamedTuple

from thetasix.formats.bulk import BulkColumn, bulk_columns
from thetasix.formats.columns import GEOGRAPHIC
from thetasix.formats.fields import Row, content
from thetasix.formats.notation import standard_spelling
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Line, Source

_KEYWORD = re.compile(r"\s*([A-Za-z][A-Za-z_]*)\s*:?(.*)")
_TSPLIB = re.compile(r"\s*(NODE_COORD_SECTION|DISPLAY_DATA_SECTION|EDGE_WEIGHT_TYPE\s*:)", re.I)
_DIMACS = re.compile(r"\s*p\s+aux\s+sp\s+co\s+(\S+)\s*")
_COUNT = re.compile(r"[0-9]{1,18}")


class _Bulk(NamedTuple):
    columns: list[BulkColumn]
    places: range


def is_tsplib(source: Source) -> bool:
    return any(_TSPLIB.match(text) for _, text in islice(source.lines(), 100))


def read_tsplib(source: Source) -> PointFile:
    keywords: dict[str, str] = {}
    sections: dict[str, list[Row]] = {}
    section: list[Row] | None = None
    bulk: _Bulk | None = None
    for number, text in source.lines():
        if text.lstrip().startswith("#"):
            continue
        if keyword := _KEYWORD.fullmatch(text):
            word = keyword[1].upper()
            if word.endswith("_SECTION"):
                section = sections.setdefault(word, [])
            elif ":" in text or word == "EOF" or not sections:
                keywords[word], section = keyword[2].strip(), None
            else:
                raise source.error(f"{shown(text)} is neither a keyword nor a row", number)
        elif section is None:
            raise source.error(f"{shown(text)} stands outside every section", number)
        elif (
            not section
            and section is sections.get("NODE_COORD_SECTION")
            and (bulk := _in_bulk(source, number, 3, last_line="EOF"))
        ):
            break
        else:
            section.append(Row(number, text.split()))
    rows = sections.get("NODE_COORD_SECTION", sections.get("DISPLAY_DATA_SECTION"))
    if rows is None:
        raise source.error("no coordinates: it has no NODE_COORD_SECTION or DISPLAY_DATA_SECTION")
    kind = keywords.get("EDGE_WEIGHT_TYPE", "").upper()
    if kind.endswith("3D"):
        raise source.error(f"the points are in space ({shown(kind)}), not in the plane")
    held = bulk.places if bulk else rows
    _check_count(source, keywords.get("DIMENSION", str(len(held))), held)
    is_geographic = kind in ("GEO", "GEOM") and "NODE_COORD_SECTION" in sections
    points = _points(source, bulk or rows, 3, (2, 1) if is_geographic else (1, 2))
    if is_geographic:
        source.warn(GEOGRAPHIC)
    return points


def is_node(source: Source) -> bool:
    """By its first line, "count 2 attributes markers", which the second must bear out."""
    if source.suffix == ".node":
        return True
    rows = [text.partition("#")[0].split() for _, text in islice(content(source), 2)]
    if source.suffix == ".poly" and rows and rows[0][1:2] == ["2"]:
        return True
    if len(rows) < 2 or len(rows[0]) != 4 or not all(map(_COUNT.fullmatch, rows[0])):
        return False
    _, dimension, attributes, markers = map(int, rows[0])
    fits = len(rows[1]) == 3 + attributes + markers and rows[1][0] in ("0", "1")
    return dimension == 2 and markers < 2 and fits


def read_node(source: Source) -> PointFile:
    lines = (Row(number, text.partition("#")[0].split()) for number, text in source.lines())
    filled = (row for row in lines if row.fields)
    rows = list(islice(filled, 2))
    if not rows or len(rows[0].fields) > 4 or not all(map(_COUNT.fullmatch, rows[0].fields)):
        raise source.error('the first line is not "count dimension attributes markers"')
    count, dimension, *extras = rows[0].fields + ["2"] * (len(rows[0].fields) == 1)
    _check_plane(source, dimension)
    width = 3 + sum(map(int, extras))
    bulk = _in_bulk(source, rows[1].number, width, last_line="#.*") if rows[1:] else None
    body = [] if bulk else [*rows[1:], *filled]
    if _has_segments(body, int(count)):
        body = body[: int(count)]
    if source.suffix == ".poly" and not int(count):
        raise source.error("its vertices are in the .node file of the same name: read that")
    _check_count(source, count, bulk.places if bulk else body)
    return _points(source, bulk or body, width, (1, 2))


def _has_segments(body: list[Row], count: int) -> bool:
    """Whether a .poly file's line "segments markers" follows the vertices."""
    after = body[count].fields if len(body) > count else []
    return len(after) in (1, 2) and all(map(_COUNT.fullmatch, after))


def is_dimacs(source: Source) -> bool:
    lines = (text for _, text in islice(source.lines(), 1000) if text.split()[0] != "c")
    return bool(_DIMACS.fullmatch(next(lines, "")))


def read_dimacs(source: Source) -> PointFile:
    """The coordinates of a road network: "p aux sp co COUNT", and then "v ID X Y"."""
    lines = (line for line in source.lines() if line.text.split()[0] != "c")
    if not (problem := _DIMACS.fullmatch(next(lines, Line(0, "")).text)):
        raise source.error('the first line is not "p aux sp co COUNT"')
    rows = [Row(number, text.split()) for number, text in lines]
    for number, cells in rows:
        if cells.pop(0) != "v" or len(cells) != 3:
            raise source.error('this is not a vertex "v ID X Y"', number)
    _check_count(source, problem[1], rows)
    return _points(source, rows, 3, (1, 2))


def is_qhull(source: Source) -> bool:
    """By its first two lines: the dimension, perhaps with a comment, and the count."""
    texts = [text.strip() for _, text in islice(content(source), 2)]
    if len(texts) < 2:
        return False
    return bool(
        re.fullmatch(r"[0-9](\s+\S*[A-Za-z]{2}.*)?", texts[0]) and _COUNT.fullmatch(texts[1])
    )


def read_qhull(source: Source) -> PointFile:
    lines = (Row(number, text.split()) for number, text in content(source))
    rows = list(islice(lines, 3))
    if len(rows) < 2 or len(rows[1].fields) != 1:
        raise source.error("the first two lines are not the dimension and the count")
    _check_plane(source, rows[0].fields[0])
    bulk = _in_bulk(source, rows[2].number, 2) if rows[2:] else None
    body = [] if bulk else [*rows[2:], *lines]
    _check_count(source, rows[1].fields[0], bulk.places if bulk else body)
    return _points(source, bulk or body, 2, (0, 1))


def _in_bulk(source: Source, first_line: int, width: int, last_line: str = "") -> _Bulk | None:
    """The rest of the file, if it is all rows but for a last line of this pattern."""
    text = source.text_from(first_line).rstrip()
    rows, _, last = text.rpartition("\n")
    columns = bulk_columns(rows if re.fullmatch(last_line, last.strip()) else text, " ")
    if not columns or len(columns) != width or source.options.decimal == "comma":
        return None
    return _Bulk(columns, range(first_line, first_line + len(columns[0])))


def _check_plane(source: Source, dimension: str) -> None:
    if dimension != "2":
        raise source.error(f"the dimension is {shown(dimension)}, and must be 2")


def _check_count(source: Source, declared: str, rows: Sized) -> None:
    if not _COUNT.fullmatch(declared) or int(declared) != len(rows):
        raise source.error(f"it declares {shown(declared)} points, but holds {len(rows)}")


def _points(
    source: Source, rows: list[Row] | _Bulk, width: int, axes: tuple[int, int]
) -> PointFile:
    if isinstance(rows, _Bulk):
        coordinates = [rows.columns[at] for at in axes]
        return PointFile(source, coordinates, rows.places, None if 0 in axes else rows.columns[0])
    for number, cells in rows:
        if len(cells) != width:
            raise source.error(f"{shown(' '.join(cells))} does not have {width} fields", number)
    places = [row.number for row in rows]
    columns = [[row.fields[at] for row in rows] for at in axes]
    ids = None if 0 in axes else [row.fields[0] for row in rows]
    return PointFile(source, standard_spelling(source, columns, places), places, ids)
