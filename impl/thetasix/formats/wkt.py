"""A file of multipoints in well-known text. A column of POINT (1 2) is read as a table."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from thetasix.formats.fields import KIND, POSITION
from thetasix.formats.numerals import NO_Z, is_off_the_plane, shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Line, Source

_MANY = re.compile(rf'\s*"?{KIND.format("(?:MULTIPOINT|GEOMETRYCOLLECTION)")}\s*[(E]', re.I)
_CELL = re.compile(rf'"({KIND.format("MULTIPOINT")}\([^",]*+,[^"]*+)"', re.IGNORECASE)
"""Of a table, with several points in it."""
_ANY_CELL = re.compile(r"(?:MULTI)?POINT[ ZM]*+(?:EMPTY|\([-+0-9.eE(), ]*\))", re.IGNORECASE)
_TOKEN = re.compile(
    rf'{KIND.format("(?:MULTIPOINT|GEOMETRYCOLLECTION|POINT)")}|EMPTY|[(),";]|\s++'
    rf"|(?=[-+.0-9]){POSITION}|(?P<other>[^\s(),]++)",
    re.IGNORECASE,
)


def is_wkt(source: Source) -> bool:
    return any(_MANY.match(text) or _CELL.search(text) for _, text in islice(source.lines(), 5))


def read_wkt(source: Source) -> PointFile:
    columns: tuple[list[str], list[str]] = [], []
    places, heights, depth = [], [], 0
    for number, text in _geometries(source):
        if text.lstrip().startswith("#") or re.fullmatch(r'"?(wkt|geom\w*)"?,?', text, re.I):
            continue
        depth += text.count("(") - text.count(")")
        for token in _TOKEN.finditer(text):
            if token["other"]:
                raise source.error(f"{shown(token[0])} is neither a point nor a multipoint", number)
            if token[1]:
                columns[0].append(token[1])
                columns[1].append(token[2])
                places.append(number)
                heights.append(token[3])
            elif token[0].upper() == "EMPTY":
                source.warn("an empty geometry is left out", number)
    if depth:
        raise source.error("the brackets do not match: is the file cut short?")
    if is_off_the_plane(heights):
        source.warn(NO_Z)
    return PointFile(source, columns, places)


def _geometries(source: Source) -> Iterator[Line]:
    """Of a table that has a header, just the one cell of each row."""
    lines = source.lines()
    first = list(islice(lines, 5))
    has_header = bool(first) and "(" not in first[0].text and not first[0].text.startswith("#")
    if not has_header or not any(_CELL.search(text) for _, text in first):
        yield from chain(first, lines)
        return
    for number, text in chain(first[1:], lines):
        if len(cells := _ANY_CELL.findall(text)) != 1:
            raise source.error("this row does not have one point or multipoint", number)
        yield Line(number, cells[0])
