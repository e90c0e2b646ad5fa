"""A column of well-known text, such as POINT (1 2), as GIS programs export it."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from thetasix.formats.fields import SAMPLE, SEPARATORS, split
from thetasix.formats.source import Line

_POINT = re.compile(r"POINT ?\( *([^\s(),]+) +([^\s(),]+) *\)", re.IGNORECASE)
_TITLE = re.compile(r"wkt|(wkt_|the_)?geom(etry)?", re.IGNORECASE)


def unpack_wkt(lines: Iterator[Line]) -> Iterator[Line]:
    """Makes it the two columns x and y, and leaves the other columns as they are."""
    sample = list(islice(lines, SAMPLE))
    lines = chain(sample, lines)
    model = next((text for _, text in sample if _POINT.search(text)), None)
    if model is None:
        return lines
    for separator in SEPARATORS:
        if any(map(_POINT.fullmatch, split(model, separator))):
            return (Line(number, _widened(text, separator)) for number, text in lines)
    return (Line(number, _POINT.sub(r"(\1 \2)", text)) for number, text in lines)


def _widened(text: str, separator: str) -> str:
    cells: list[str] = []
    for cell in split(text, separator):
        if point := _POINT.fullmatch(cell):
            cells += point.groups()
        elif _TITLE.fullmatch(cell):
            cells += "x", "y"
        else:
            needs_quotes = separator in cell or '"' in cell
            cells.append('"' + cell.replace('"', '""') + '"' if needs_quotes else cell)
    return separator.join(cells)
