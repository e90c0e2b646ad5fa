"""Tables of points as people save them: what stands above the data, and the rows themselves."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, groupby, islice

from thetasix.formats import fields
from thetasix.formats.columns import from_columns, names_axes
from thetasix.formats.fields import COMMENT, SAMPLE, SEPARATORS, Row, count_numbers, split
from thetasix.formats.notation import looks_numeric
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Line, Source

_COUNT = re.compile(r"\W*?(?:n\s*[=:]\s*)?([0-9]{1,18})(?:\s+points?)?[\s,;|\"]*", re.IGNORECASE)
_MISSING = re.compile(r"[+-]?(nan|inf|infinity|n/?a|null|none|#\S+|\?)", re.IGNORECASE)
_NUMBER_AS_WORD = re.compile(r"(?<!\w)[0-9]")
_UNNAMED = ["", "0", "1"]
"""The header of a data frame whose columns have no names."""


def read_table(source: Source) -> PointFile:
    lines = fields.unpack_tuples(source, fields.content(source))
    sample = list(islice(lines, SAMPLE))
    separator = source.options.separator or fields.best_separator([text for _, text in sample])
    rows = [split(text, separator) for _, text in sample]
    start = _first_data_row(rows)
    above, body = sample[:start], sample[start:]
    columns = fields.plain_columns(source, body[0], separator) if body else None
    places: Sequence[int]
    if columns:
        places = range(body[0].number, body[0].number + len(columns[0]))
    else:
        data = [Row(number, split(text, separator)) for number, text in chain(body, lines)]
        columns, places = _transpose(source, data, separator), [row.number for row in data]
    header = _header(source, above, separator, columns, places)
    for line in above:
        if header is None or line != header[0]:
            _check_above(source, line, separator, len(places))
    if places:
        _warn_of_doubts(source, columns, places, separator)
    return from_columns(source, header[1] if header else [], columns, places)


def _first_data_row(rows: list[list[str]]) -> int:
    """The first row with two numbers that is not a title, such as "Survey 7 of 2024"."""
    data = [at for at, row in enumerate(rows) if count_numbers(row) >= 2]
    if not data:
        return len(rows)
    if rows[data[0]] == _UNNAMED:
        return data[0] + 1
    if all(count_numbers(rows[at]) == len(rows[at]) for at in data[1:] or data):
        return next((at for at in data if _is_spoilt_or_data(rows[at])), data[0])
    return data[0]


def _is_spoilt_or_data(row: list[str]) -> bool:
    return looks_numeric(row[0]) or count_numbers(row[-2:]) == 2


def _transpose(source: Source, rows: list[Row], separator: str) -> list[list[str]]:
    if not rows:
        return []
    if separator == " " and len({len(row.fields) for row in rows}) > 1:
        rows = [Row(number, _join_words(cells)) for number, cells in rows]
    width = Counter(len(row.fields) for row in rows).most_common(1)[0][0]
    model = next(row for row in rows if len(row.fields) == width)
    for number, cells in rows:
        # A name or a note may be left off the end of a row. A number may not.
        if any(cells[width:]) or count_numbers(model.fields[len(cells) :]):
            raise source.error(
                f"{shown(separator.join(cells))} does not have {width} fields, as line"
                f" {model.number} has (see --separator and --skip)",
                number,
            )
        cells.extend([""] * (width - len(cells)))
    return [[row.fields[at] for row in rows] for at in range(width)]


def _join_words(cells: Iterable[str]) -> list[str]:
    """Where spaces separate, a name such as New York is still one field."""
    runs = groupby(cells, looks_numeric)
    return [cell for numeric, run in runs for cell in (run if numeric else [" ".join(run)])]


def _header(
    source: Source,
    above: list[Line],
    separator: str,
    columns: list[list[str]],
    places: Sequence[int],
) -> tuple[Line, list[str]] | None:
    """The last line above the data that names x and y, a comment too; else the last that fits."""
    if not places:
        return None
    remarks = [
        line
        for line in islice(source.lines(), places[0])
        if line.number < places[0] and COMMENT.match(line.text)
    ]
    for line in [*reversed(above), *remarks[-1:]]:
        for text in (COMMENT.sub("", line.text, count=1) if line in remarks else "", line.text):
            for titles in (split(text, s) for s in (separator, *SEPARATORS)):
                if names_axes(titles) and (fitted := _fit(titles, columns)):
                    return line, fitted
    for line in above:
        titles = split(line.text, separator)
        if {"x", "y"} <= {title.casefold() for title in titles} and separator != " ":
            raise source.error(
                f"the header has {len(titles)} titles for {len(columns)} columns"
                " (see --separator and --skip)",
                line.number,
            )
    for line in above[-1:]:
        titles = split(line.text, separator)
        is_data = _NUMBER_AS_WORD.search(line.text) or any(map(_MISSING.fullmatch, titles))
        if (titles == _UNNAMED or not is_data) and (fitted := _fit(titles, columns)):
            return line, fitted
    return None


def _fit(titles: list[str], columns: list[list[str]]) -> list[str] | None:
    """A title for each column, allowing for empty columns at the end and R's row names."""
    width = max(at for at, column in enumerate(columns) if any(column)) + 1
    while len(titles) > width and not titles[-1]:
        titles = titles[:-1]
    if len(titles) == width - 1 > 1 and columns[0][:3] == ["1", "2", "3"][: len(columns[0])]:
        titles = ["", *titles]
    return (titles + [""] * len(columns))[: len(columns)] if len(titles) >= width else None


def _check_above(source: Source, line: Line, separator: str, count: int) -> None:
    """A line above the data is a count or a title. One that may be a spoilt row is refused."""
    number, text = line
    skip = f"if it is a title, give --skip {number}"
    cells = [cell for cell in split(text, separator) if cell]
    if declared := _COUNT.fullmatch(text):
        if int(declared[1]) != count:
            problem = f"{declared[1]} is not the number of rows that follow, {count}"
            raise source.error(f"{problem}; {skip}", number)
    elif not count and not names_axes(re.split(r"[\s,;|]+", text)):
        raise source.error(f"{shown(text)} is not a point, and no point follows", number)
    elif (
        (len(cells) > 1 and separator != " " and count_numbers(cells))
        or (len(cells) <= 3 and count_numbers(cells) and not cells[0].isalpha())
        or (len(cells) == 2 and count_numbers(cells))
        or any(map(_MISSING.fullmatch, cells[:2]))
        or not re.search(r"[^\W\deE]", text)
    ):
        raise source.error(f"{shown(text)} is not a point; {skip}", number)
    elif _NUMBER_AS_WORD.search(text):
        source.warn(f"{shown(text)} is read as a title", number)


def _warn_of_doubts(
    source: Source, columns: list[list[str]], places: Sequence[int], separator: str
) -> None:
    if [column[0] for column in columns] == [str(len(places) - 1), "2"] and len(places) > 4:
        source.warn(
            f"read as a point; if it is a count and a dimension, give --skip {places[0]}", places[0]
        )
    if len(columns) > 2 and not looks_numeric(columns[0][0]) and "#" in source.text:
        for number, text in source.lines():
            cells = split(text, separator)
            if re.match(r"#\w", text) and len(cells) == len(columns) and count_numbers(cells) > 1:
                source.warn("read as a comment; if it is a point, put its name in quotes", number)
                return
