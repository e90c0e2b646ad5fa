"""Tables of points as people save them."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, groupby, islice

from thetasix.formats import fields
from thetasix.formats.bulk_table import table_in_bulk
from thetasix.formats.columns import check_width, from_columns
from thetasix.formats.fields import SAMPLE, Row, count_numbers, split
from thetasix.formats.notation import looks_numeric
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.preamble import Columns, first_data_row, read_preamble
from thetasix.formats.source import Source
from thetasix.formats.wkt import unpack_wkt


def read_table(source: Source) -> PointFile:
    lines = fields.unpack_tuples(source, unpack_wkt(fields.content(source)))
    sample = list(islice(lines, SAMPLE))
    separator = source.options.separator or fields.best_separator([text for _, text in sample])
    start = first_data_row([split(text, separator) for _, text in sample])
    above, body = sample[:start], sample[start:]
    columns: Columns | None = None
    places: Sequence[int]
    if body:
        columns = table_in_bulk(source, body[0].number, separator)
    if columns:
        places = range(body[0].number, body[0].number + len(columns[0]))
    elif body:
        rows = [Row(number, split(text, separator)) for number, text in chain(body, lines)]
        columns, places = _transpose(source, rows, separator), [row.number for row in rows]
    elif unread := next(lines, None):
        raise source.error("still no point (see --separator and --skip)", unread.number)
    else:
        columns, places = [], []
    header = read_preamble(source, above, separator, columns, places)
    if places:
        _warn_of_doubts(source, columns, places, separator)
    return from_columns(source, header, columns, places)


def _transpose(source: Source, rows: list[Row], separator: str) -> list[list[str]]:
    if separator == " " and len({len(row.fields) for row in rows}) > 1:
        rows = [Row(number, _join_words(cells)) for number, cells in rows]
    width = Counter(len(row.fields) for row in rows).most_common(1)[0][0]
    check_width(source, width)
    model = next(row for row in rows if len(row.fields) == width)
    for number, cells in (row for row in rows if len(row.fields) != width):
        # A name or a note may be left off the end of a row. A number may not.
        if any(cells[width:]) or count_numbers(model.fields[len(cells) :]):
            raise source.error(
                f"{shown(separator.join(cells))} does not have as many fields as line"
                f" {model.number}, which has {width} (see --separator and --skip)",
                number,
            )
        cells.extend([""] * (width - len(cells)))
    return [[row.fields[at] for row in rows] for at in range(width)]


def _join_words(cells: Iterable[str]) -> list[str]:
    """Where spaces separate, a name such as New York is still one field."""
    runs = groupby(cells, looks_numeric)
    return [cell for numeric, run in runs for cell in (run if numeric else [" ".join(run)])]


def _warn_of_doubts(
    source: Source, columns: Columns, places: Sequence[int], separator: str
) -> None:
    first, rest = [c[0] for c in columns], [cell for c in columns for cell in c[1:SAMPLE]]
    skip = f"give --skip {places[0]}"
    if first == [str(len(places) - 1), "2"] and len(places) > 3:
        source.warn(f"read as a point; if it is a count and a dimension, {skip}", places[0])
    if first == [str(len(places) - 1), "0", "0"]:
        source.warn(f"read as a point; if it holds the counts of an OFF file, {skip}", places[0])
    if first == ["0", "1"] and separator == "," and rest and all("." in cell for cell in rest):
        source.warn(f"read as a point; if it is the header of a data frame, {skip}", places[0])
    if len(columns) > 2 and not looks_numeric(columns[0][0]) and "#" in source.text:
        for number, text in source.lines():
            cells = split(text, separator) if re.match(r"#\w", text) else []
            if len(cells) == len(columns) and count_numbers(cells) > 1:
                source.warn("read as a comment; if it is a point, put its name in quotes", number)
                return
