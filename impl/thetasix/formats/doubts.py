"""Tables that read without an error, and may yet mean something else."""

import re
from collections.abc import Sequence
from itertools import compress, takewhile

from thetasix.formats.columns import ASK, Columns
from thetasix.formats.fields import COMMENT, SAMPLE, count_numbers, split
from thetasix.formats.notation import ambiguous_mark, looks_numeric
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source
from thetasix.model.titles import puts_latitude_first, puts_y_first

_THOUSANDS = re.compile(r"-?(?:0|[1-9][0-9]{0,2}(?:\.[0-9]{3})?)")
_BEYOND_CHANCE = 20
"""From so many rows on, a first cell that equals their number is hardly a coordinate."""


def is_count_line(source: Source, columns: Columns, line: int, separator: str) -> bool:
    """Whether the first row is "count dimension" or the like. It may also be a numeric header."""
    first, count = [column[0] for column in columns], len(columns[0]) - 1
    if source.options.keep_first_row or not all(re.fullmatch("[0-9]{1,9}", c) for c in first):
        return False
    rest = [column[1:SAMPLE] for column in columns]
    has_decimals = [bool(cells) and not any(map(_is_whole, cells)) for cells in rest]
    skip = f"give --skip {line}"
    if first == list(map(str, range(len(first)))):
        if all(has_decimals) and separator != " ":
            problem = f"{separator.join(first)!r} may be a point, or the header of a data frame"
            raise source.error(f"{problem}: give --keep-first-row or --skip {line}", line)
        if count and (separator == "," or all(has_decimals)):
            source.warn(f"read as a point; if it is the header of a data frame, {skip}", line)
    elif first == ["1", "2"] and count >= 3 and all(has_decimals):
        source.warn(f"read as a point; if it numbers the columns, {skip}", line)
    if count < 3 or first not in ([str(count), "2"], ["2", str(count)]):
        stands_out = first[1:] == ["0", "0"] or (count >= 3 and all(has_decimals))
        if first[0] == str(count) and stands_out:
            source.warn(f"read as a point; if it holds the count of the points, {skip}", line)
        return False
    are_all_beyond = all(
        all(_is_whole(cell) and abs(int(cell)) > int(top) for cell in cells)
        for top, cells in zip(first, rest, strict=True)
    )
    if any(has_decimals) or count >= _BEYOND_CHANCE or (are_all_beyond and first[0] != "2"):
        return True
    if first[0] == str(count):
        source.warn(f"read as a point; if it is a count and a dimension, {skip}", line)
    return False


def _is_whole(cell: str) -> bool:
    return bool(re.fullmatch("-?[0-9]{1,18}", cell))


def check_order_of_axes(source: Source, points: PointFile, first_line: int) -> None:
    """A remark such as "latitude and longitude" may or may not give the order of the columns."""
    above = takewhile(lambda line: line.number < first_line, source.lines())
    for number, text in () if source.options.columns else above:
        if puts_latitude_first(text):
            if abs(points.nearest_doubles()[:, 0]).max() <= 90:
                raise source.error(f"this seems to put latitude, or y, before x: {ASK}", number)
        elif puts_y_first(text):
            source.warn(f"this names y first, but x is read first; if wrong, {ASK}", number)


def check_thousands_points(source: Source, points: PointFile, separator: str) -> None:
    """A spreadsheet writes 1.200 beside 900. So may a program, but then 1.2, or 900.000."""
    if source.options.decimal or separator not in "\t;|":
        return
    # The first rows, and the number of dots, settle a long table without splitting it.
    cells = [str(cell) for column in points.columns for cell in column[:SAMPLE]]
    may_have_whole = any(map(_is_whole, cells)) or source.text.count(".") < 2 * len(points)
    if not may_have_whole or not all(map(_THOUSANDS.fullmatch, cells)):
        return
    cells = [str(cell) for column in points.columns for cell in column]
    dotted, whole = [c for c in cells if "." in c], [c for c in cells if "." not in c]
    if dotted and whole and all(map(_THOUSANDS.fullmatch, cells)):
        largest_whole, largest_dotted = (max(abs(float(c)) for c in k) for k in (whole, dotted))
        if any(cell.endswith("0") for cell in dotted) or largest_whole > 10 * largest_dotted:
            place = points.place(cells.index(dotted[0]) % len(points))
            raise ambiguous_mark(source, dotted[0], place)


def warn_of_commented_rows(
    source: Source, columns: Columns, places: Sequence[int], separator: str
) -> None:
    """A name may begin as a comment does. Such a line has its numbers where the rows have."""
    is_number = [looks_numeric(column[0]) for column in columns[1:]]
    lines = source.lines()
    if isinstance(places, range):  # read in bulk, so there is no comment among the rows
        lines = takewhile(lambda line: line.number < places[0], lines)
    found = []
    for number, text in lines if sum(is_number) > 1 else ():
        cells = split(text, separator)[1:] if COMMENT.match(text) else []
        # Where spaces separate, the name may be several cells.
        cells = cells[-len(is_number) :] if separator == " " else cells
        if count_numbers(compress(cells, is_number)) > 1:
            found.append(number)
    if found:
        notice = f"read as a comment ({len(found)} in all); if it is a point"
        source.warn(f"{notice}, put its name in quotes", found[0])
