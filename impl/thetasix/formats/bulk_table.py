"""Brings a long table with names or decimal commas to the bare decimals that `bulk` reads."""

import re
from collections.abc import Sequence

from thetasix.formats.bulk import BulkColumn, bulk_columns
from thetasix.formats.fields import SAMPLE
from thetasix.formats.source import Source

_CHANGES_A_LINE = (*'"#%`()[]{}', "//")
"""Quotes, comments and tuples, which only the slow way knows."""
_NO_THOUSANDS_MARK = re.compile(r"[+-]?([0-9]+,([0-9]{1,2}|[0-9]{4,})|(0|[0-9]{4,}),[0-9]+)")


def table_in_bulk(source: Source, first_line: int, separator: str) -> list[Sequence[str]] | None:
    """The columns from a line to the end, or None if they must be read row by row."""
    text = source.text_from(first_line).rstrip("\n")
    first_row = text[: text.find("\n")].split(separator)
    worded = [at for at, cell in enumerate(first_row) if cell.lstrip()[:1].isalpha()]
    names: dict[int, list[str]] = {}
    if worded:
        if not (columns := _split(text, separator, len(first_row))):
            return None
        names = {at: list(map(str.strip, columns[at])) for at in worded}
        numeric = (column for at, column in enumerate(columns) if at not in names)
        text = "\n".join(map(separator.join, zip(*numeric, strict=True)))
    if not (numbers := _numbers(text, separator, source.options.decimal)):
        return None
    table: list[Sequence[str]] = [*numbers]
    for at, column in names.items():
        if (len(column), len(numbers)) != (len(numbers[0]), len(first_row) - len(names)):
            return None
        table.insert(at, column)
    return table


def _split(text: str, separator: str, width: int) -> list[list[str]] | None:
    if separator == " " or any(mark in text for mark in _CHANGES_A_LINE):
        return None
    if any(line.count(separator) != width - 1 for line in text.split("\n")):
        return None
    cells = text.replace("\n", separator).split(separator)
    return [cells[at::width] for at in range(width)]


def _numbers(text: str, separator: str, decimal: str | None) -> list[BulkColumn] | None:
    if separator == "," or "," not in text:
        return None if decimal == "comma" and "." in text else bulk_columns(text, separator)
    if decimal == "point" or "." in text or not (decimal or _shows_commas(text, separator)):
        return None
    return bulk_columns(text.replace(",", "."), separator)


def _shows_commas(text: str, separator: str) -> bool:
    """Whether x or y, whichever two columns those are, has a comma that must be a decimal one."""
    rows = [line.replace(separator, " ").split() for line in text.split("\n", SAMPLE)[:SAMPLE]]
    columns = zip(*rows, strict=False)
    return sum(not any(map(_NO_THOUSANDS_MARK.fullmatch, column)) for column in columns) < 2
