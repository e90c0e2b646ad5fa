"""Tables of points as people save them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, groupby, islice

from thetasix.formats import doubts, fields
from thetasix.formats.bulk import without_first
from thetasix.formats.bulk_table import table_in_bulk
from thetasix.formats.columns import Columns, check_width, from_columns
from thetasix.formats.fields import Row, count_numbers, split
from thetasix.formats.limits import SAMPLE
from thetasix.formats.notation import looks_numeric
from thetasix.formats.numerals import shown
from thetasix.formats.pairs import with_pairs_split
from thetasix.formats.pointfile import PointFile
from thetasix.formats.preamble import first_data_row, read_preamble
from thetasix.formats.source import Line, Source
from thetasix.model.errors import InputError
from thetasix.model.titles import names_axes


def read_table(source: Source) -> PointFile:
    """Only the plainest way of reading reports an error, so that it is the same at any length."""
    sample = list(islice(_lines(source), SAMPLE))
    texts = [text for _, text in sample]
    separator = source.options.separator or fields.best_separator(texts)
    if len(sample) == SAMPLE:
        with suppress(InputError), source.attempt():
            return _read(source, sample, separator, in_bulk=True)
    try:
        with source.attempt():
            return _read(source, sample, separator)
    except InputError:
        if separator == "\t" and not source.options.separator and _is_padded(texts):
            with suppress(InputError), source.attempt():
                return _read(source, sample, " ")
        raise


def _lines(source: Source) -> Iterator[Line]:
    return fields.unpack_tuples(source, _unterminated(fields.content(source)))


def _unterminated(lines: Iterator[Line]) -> Iterator[Line]:
    """Without the semicolon that ends each row of a TNTP file or a MATLAB matrix."""
    sample = list(islice(lines, SAMPLE))
    lines = chain(sample, lines)
    with_sign = [text.rstrip() for _, text in sample if ";" in text]
    if not with_sign or any(text.index(";") < len(text) - 1 for text in with_sign):
        return lines
    return (Line(number, text.rstrip().removesuffix(";").rstrip()) for number, text in lines)


def _is_padded(texts: list[str]) -> bool:
    """Whether tabs only line the columns up, so that two of them enclose no empty cell."""
    rows = (text.split() for text in texts)
    widths = {len(row) for row in rows if count_numbers(row) >= 2 or names_axes(row)}
    return len(widths) == 1 and any(text.split() != split(text, "\t") for text in texts)


def _read(source: Source, sample: list[Line], separator: str, in_bulk: bool = False) -> PointFile:
    start = first_data_row([split(text, separator) for _, text in sample])
    above, body = sample[:start], sample[start:]
    unread = islice(_lines(source), start, None)
    columns: Columns = []
    places: Sequence[int] = []
    if body and in_bulk:
        columns = table_in_bulk(source, body[0].number, separator) or []
        if [c[0] for c in columns] != split(body[0].text, separator):
            raise source.error("it must be read row by row")
        places = range(body[0].number, body[0].number + len(columns[0]))
    elif body:
        rows = [Row(number, split(text, separator)) for number, text in unread]
        columns, places = _transpose(source, rows, separator), [row.number for row in rows]
    elif line := next(unread, None):
        raise source.error("still no point (see --separator and --skip)", line.number)
    header = read_preamble(source, above, separator, columns, places)
    if places and not header and doubts.is_count_line(source, columns, places[0], separator):
        source.warn(
            "this is read as the count of the points; if not, give --keep-first-row", places[0]
        )
        columns, places = [without_first(column) for column in columns], places[1:]
    points = from_columns(source, header, columns, places)
    if places:
        doubts.warn_of_unread_numbers(source, columns, places, separator)
        doubts.check_thousands_points(source, points)
    if places and not names_axes(_all_titles(header, columns)):
        doubts.check_order_of_axes(source, points, places[0])
    return points


def _all_titles(header: list[str], columns: Columns) -> Sequence[str]:
    return with_pairs_split(header, [column[:SAMPLE] for column in columns])[0] if header else []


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
