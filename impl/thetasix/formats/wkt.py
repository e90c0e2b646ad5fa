"""Well-known text: a file of multipoints, or a column of POINT (1 2) as GIS programs export it."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from thetasix.formats.fields import SAMPLE, SEPARATORS, count_numbers, split
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Line, Source
from thetasix.model.titles import pair_titles

_KIND = r"(?:SRID=[0-9]+;)?{} ?(?:ZM?|M)? ?"
_POSITION = r"\s*+([^\s(),]++)\s++([^\s(),]++)(?:\s++[^\s(),]++){0,2}\s*+"
POINT = re.compile(rf"{_KIND.format('POINT')}\({_POSITION}\)", re.IGNORECASE)
_MANY = re.compile(rf'\s*"?{_KIND.format("(?:MULTIPOINT|GEOMETRYCOLLECTION)")}\s*[(E]', re.I)
_CELL = re.compile(rf'"({_KIND.format("MULTIPOINT")}\([^",]*+,[^"]*+)"', re.IGNORECASE)
"""Of a table, with several points in it."""
_ANY_CELL = re.compile(r"(?:MULTI)?POINT[ ZM]*+(?:EMPTY|\([-+0-9.eE(), ]*\))", re.IGNORECASE)
_TOKEN = re.compile(
    rf'{_KIND.format("(?:MULTIPOINT|GEOMETRYCOLLECTION|POINT)")}|EMPTY|[(),";]|\s++'
    rf"|(?=[-+.0-9]){_POSITION}|(?P<other>[^\s(),]++)",
    re.IGNORECASE,
)


def is_wkt(source: Source) -> bool:
    return any(_MANY.match(text) or _CELL.search(text) for _, text in islice(source.lines(), 5))


def read_wkt(source: Source) -> PointFile:
    columns: tuple[list[str], list[str]] = [], []
    places, depth = [], 0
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
    if depth:
        raise source.error("the brackets do not match: is the file cut short?")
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


def unpack_wkt(lines: Iterator[Line]) -> Iterator[Line]:
    """Makes a column of well-known text two, and leaves the other columns as they are."""
    sample = list(islice(lines, SAMPLE))
    lines = chain(sample, lines)
    model = next((line for line in sample if POINT.search(line.text)), None)
    if model is None:
        return lines
    for separator in SEPARATORS:
        cells = split(model.text, separator)
        if any(is_point := [bool(POINT.fullmatch(cell)) for cell in cells]):
            return (_widened(line, separator, is_point, line < model) for line in lines)
    return (Line(number, POINT.sub(r"(\1 \2)", text)) for number, text in lines)


def _widened(line: Line, separator: str, is_point: list[bool], is_above: bool) -> Line:
    given = split(line.text, separator)
    is_header = is_above and len(given) == len(is_point) and not count_numbers(given)
    cells: list[str] = []
    for at, cell in enumerate(given):
        if point := POINT.fullmatch(cell):
            cells += point.groups()
        elif is_header and is_point[at] and "(" not in cell:
            cells += pair_titles(cell)
        else:
            cells.append(cell)
    quoted = ('"' + c.replace('"', '""') + '"' if separator in c or '"' in c else c for c in cells)
    return Line(line.number, separator.join(quoted))
