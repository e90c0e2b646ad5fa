"""The formats that say how many points they hold: TSPLIB, Triangle, Qhull and DIMACS."""

import re
from collections.abc import Iterator
from itertools import islice, takewhile

from thetasix.formats.bulk import bulk_columns
from thetasix.formats.columns import GEOGRAPHIC, Columns
from thetasix.formats.fields import Row, content
from thetasix.formats.notation import standard_spelling
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Line, Source

_KEYWORD = re.compile(r"\s*([A-Za-z][A-Za-z_]*)\s*:?(.*)")
_TSPLIB = re.compile(r"\s*(NODE_COORD_SECTION|DISPLAY_DATA_SECTION|EDGE_WEIGHT_TYPE\s*:)", re.I)
_DIMACS = re.compile(r"\s*p\s+aux\s+sp\s+co\s+(\S+)\s*")
_COUNT = re.compile(r"[0-9]{1,18}")
Axes = tuple[int, int]
"""The columns of x and y."""


def is_tsplib(source: Source) -> bool:
    return any(_TSPLIB.match(text) for _, text in islice(source.lines(), 100))


def read_tsplib(source: Source) -> PointFile:
    keywords: dict[str, str] = {}
    sections: dict[str, list[Row]] = {}
    section: list[Row] | None = None
    bulk = None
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
        else:
            section.append(Row(number, text.split()))
            is_first = len(section) == 1 and section is sections.get("NODE_COORD_SECTION")
            if is_first and (bulk := _in_bulk(source, number, 3, last_line="EOF")):
                break
    rows = sections.get("NODE_COORD_SECTION", sections.get("DISPLAY_DATA_SECTION"))
    if rows is None:
        raise source.error("no coordinates: it has no NODE_COORD_SECTION or DISPLAY_DATA_SECTION")
    kind = keywords.get("EDGE_WEIGHT_TYPE", "").upper()
    if kind.endswith("3D"):
        raise source.error(f"the points are in space ({shown(kind)}), not in the plane")
    is_geographic = kind in ("GEO", "GEOM") and "NODE_COORD_SECTION" in sections
    axes = (2, 1) if is_geographic else (1, 2)
    points = _points(source, rows, keywords.get("DIMENSION"), 3, axes, bulk)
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
    rows = (row for row in lines if row.fields)
    head = next(rows, Row(0, [""])).fields
    if len(head) > 4 or not all(map(_COUNT.fullmatch, head)):
        raise source.error('the first line is not "count dimension attributes markers"')
    count, dimension, *extras = head + ["2"] * (len(head) == 1)
    _check_plane(source, dimension)
    if source.suffix == ".poly" and not int(count):
        raise source.error("its vertices are in the .node file of the same name: read that")
    # In a .poly file, the line "segments markers" follows the vertices.
    kept = takewhile(lambda at: at[0] != int(count) or len(at[1].fields) > 2, enumerate(rows))
    return _rest(source, (row for _, row in kept), count, 3 + sum(map(int, extras)), (1, 2))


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
    return _points(source, rows, problem[1], 3, (1, 2))


def is_qhull(source: Source) -> bool:
    """By its first two lines: the dimension, perhaps with a comment, and the count."""
    texts = [text.strip() for _, text in islice(content(source), 2)]
    if len(texts) < 2:
        return False
    return bool(
        re.fullmatch(r"[0-9](\s+\S*[A-Za-z]{2}.*)?", texts[0]) and _COUNT.fullmatch(texts[1])
    )


def read_qhull(source: Source) -> PointFile:
    rows = (Row(number, text.split()) for number, text in content(source))
    head = [row.fields for row in islice(rows, 2)]
    if len(head) < 2 or len(head[1]) != 1:
        raise source.error("the first two lines are not the dimension and the count")
    _check_plane(source, head[0][0])
    return _rest(source, rows, head[1][0], 2, (0, 1))


def _check_plane(source: Source, dimension: str) -> None:
    if dimension != "2":
        raise source.error(f"the dimension is {shown(dimension)}, and must be 2")


def _rest(source: Source, rows: Iterator[Row], count: str, width: int, axes: Axes) -> PointFile:
    first = list(islice(rows, 1))
    bulk = _in_bulk(source, first[0].number, width, last_line="#.*") if first else None
    return _points(source, first if bulk else [*first, *rows], count, width, axes, bulk)


def _in_bulk(source: Source, first_line: int, width: int, last_line: str) -> Columns | None:
    """The rest of the file, if it is all rows but for a last line of this pattern."""
    text = source.text_from(first_line).rstrip()
    rows, _, last = text.rpartition("\n")
    columns = bulk_columns(rows if re.fullmatch(last_line, last.strip()) else text, " ")
    is_fit = columns and len(columns) == width and source.options.decimal != "comma"
    return columns if is_fit else None


def _points(
    source: Source,
    rows: list[Row],
    count: str | None,
    width: int,
    axes: Axes,
    bulk: Columns | None = None,
) -> PointFile:
    """With `bulk`, only the first of the rows is given."""
    held = len(bulk[0] if bulk else rows)
    if count is not None and (not _COUNT.fullmatch(count) or int(count) != held):
        raise source.error(f"it declares {shown(count)} points, but holds {held}")
    for number, cells in rows:
        if len(cells) != width:
            raise source.error(f"{shown(' '.join(cells))} does not have {width} fields", number)
    places = range(rows[0].number, rows[0].number + held) if bulk else [row.number for row in rows]
    columns = bulk or {at: [row.fields[at] for row in rows] for at in {0, *axes}}
    coordinates = standard_spelling(source, [columns[at] for at in axes], places)
    return PointFile(source, coordinates, places, None if 0 in axes else columns[0])
