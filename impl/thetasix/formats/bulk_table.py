"""The quick ways through a long table whose rows are all alike."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from thetasix.formats.bulk import bulk_columns
from thetasix.formats.fields import SAMPLE, split
from thetasix.formats.source import Source

_COMMENT_MARKS = ("#", "%", "//", "`")
_COMMENT = re.compile(r"\n[ \t]*+(?:[#%`]|//)|[0-9.][\s,;|)\]]*\s(?:#|//)")
_ROWS_AT_ONCE = 500


def table_in_bulk(
    source: Source, first_line: int, separator: str
) -> Sequence[Sequence[str]] | None:
    """The columns from a line to the end, or None if they must be read row by row."""
    text = source.text_from(first_line).rstrip("\n")
    if text.count("\n", 0, 2**20) < SAMPLE:
        return None
    is_bare = source.options.decimal != "comma" and '"' not in text[:1000]
    return (bulk_columns(text, separator) if is_bare else None) or _split(text, separator)


def _split(text: str, separator: str) -> list[list[str]] | None:
    if any(mark in text for mark in _COMMENT_MARKS) and _COMMENT.search(text):
        return None
    lines = text.split("\n")
    width = len(split(lines[0], separator))
    cells: list[str] = []
    try:
        rows = _rows(lines, separator)
        while block := list(islice(rows, _ROWS_AT_ONCE)):
            if set(map(len, block)) != {width}:
                return None
            cells += chain.from_iterable(block)
    except csv.Error:
        return None
    if len(cells) != width * len(lines):  # a quoted cell spans lines
        return None
    return [list(map(str.strip, cells[at::width])) for at in range(width)]


def _rows(lines: list[str], separator: str) -> Iterator[list[str]]:
    if separator == " ":
        return (split(line, separator) for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
