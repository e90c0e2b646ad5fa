"""The quick ways through a long table whose rows are all alike."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Any

from thetasix.formats.bulk import (
    BulkColumn,
    Cells,
    blocks,
    bulk_columns,
    bulk_doubles,
    doubles_of_lines,
)
from thetasix.formats.fields import split
from thetasix.formats.limits import MAX_NUMBER_LENGTH, SAMPLE
from thetasix.formats.source import Source

_COMMENT = re.compile(r"\n[ \t]*+(?:[#%`]|//)|[0-9.][\s,;|)\]]*\s(?:#|//)")
_ROWS_AT_ONCE = 500
_NEWLINE, _QUOTE = b'\n"'


def table_in_bulk(
    source: Source, first_line: int, separator: str
) -> Sequence[Sequence[str]] | None:
    """The columns from a line to the end, or None if they must be read row by row."""
    text = source.text_from(first_line).rstrip("\n")
    if text.count("\n", 0, 2**20) < SAMPLE:
        return None
    has_points = source.options.decimal != "comma"
    if has_points and '"' not in text[:1000] and (bare := bulk_columns(text, separator)):
        return bare
    if any(mark in text for mark in "#%/`") and _COMMENT.search(text):
        return None
    if has_points and separator in ",;\t|" and (mixed := _numbers_apart(text, separator)):
        return mixed
    lines = text.split("\n")
    width = len(split(lines[0], separator))
    cells = _cells(lines, separator, width)
    return [cells[at::width] for at in range(width)] if cells else None


def _numbers_apart(text: str, separator: str) -> list[Sequence[str]] | None:
    """Making a string of each number, as the csv module does, would double the time."""
    import numpy as np

    lines = text[: SAMPLE * MAX_NUMBER_LENGTH].rpartition("\n")[0].split("\n")[:SAMPLE]
    width = len(split(lines[0], separator))
    first = _cells(lines, separator, width)
    is_number = [bulk_doubles(first[at::width]) is not None for at in range(width)]
    numbers, words = [], list[str]()
    for block in blocks(text.encode(errors="replace")):
        parts = _parted(block + b"\n", separator.encode(), is_number)
        if parts is None or (doubles := doubles_of_lines(parts[0][:-1])) is None:
            return None
        numbers.append(doubles)
        words += map(str.strip, parts[1].decode().split("\n")[:-1])
    count = sum(is_number)
    by_kind: dict[bool, Iterator[Any]] = {
        True: iter(np.concatenate(numbers).reshape(-1, count).T),
        False: (words[at :: width - count] for at in range(width - count)),
    }
    cells = Cells(width, first, lambda: _cells(text.split("\n"), separator, width))
    columns = enumerate(next(by_kind[kind]) for kind in is_number)
    return [BulkColumn(cells, at, column) if is_number[at] else column for at, column in columns]


def _parted(block: bytes, gap: bytes, is_number: list[bool]) -> tuple[bytes, bytes] | None:
    """The numbers and the words, a cell a line. None unless quotes enclose only whole cells."""
    import numpy as np

    text = np.frombuffer(block, np.uint8).copy()
    marks = np.flatnonzero((text == gap[0]) | (text == _NEWLINE) | (text == _QUOTE))
    is_quote = text[marks] == _QUOTE
    ends, quotes = marks[~(is_quote | np.logical_xor.accumulate(is_quote))], marks[is_quote]
    rows = block.count(b"\n")
    beside = text[np.concatenate([quotes[0::2] - 1, quotes[1::2] + 1])].tobytes()
    is_regular = text[ends].tobytes() == (gap * (len(is_number) - 1) + b"\n") * rows
    if not is_regular or beside.translate(None, gap + b'\n"'):
        return None
    is_kept = np.ones(len(text), bool)
    is_kept[quotes] = False
    is_kept[quotes[0::2]] = text[quotes[0::2] - 1] == _QUOTE  # of two in a cell, the second
    text[ends] = _NEWLINE
    in_number = np.repeat(np.tile(is_number, rows), np.diff(ends, prepend=-1))
    return text[is_kept & in_number].tobytes(), text[is_kept & ~in_number].tobytes()


def _cells(lines: list[str], separator: str, width: int) -> list[str]:
    """Row after row; none at all unless each line is one row of this width."""
    cells: list[str] = []
    rows: Iterator[list[str]] = (split(line, separator) for line in lines)
    if separator != " ":
        rows = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        while block := list(islice(rows, _ROWS_AT_ONCE)):
            if set(map(len, block)) != {width}:
                return []
            cells += map(str.strip, chain.from_iterable(block))
    except csv.Error:
        return []
    return cells if len(cells) == width * len(lines) else []
