"""Tables that read without an error, and may yet mean something else."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile

from thetasix.formats.columns import ASK, Columns
from thetasix.formats.fields import COMMENT, count_numbers, split, unpack_tuples
from thetasix.formats.limits import SAMPLE
from thetasix.formats.notation import ambiguous_mark, looks_numeric
from thetasix.formats.numerals import shown
from thetasix.formats.pairs import pair_in
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source
from thetasix.model.errors import InputError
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
    are_all_beyond = all(
        all(_is_whole(cell) and abs(int(cell)) > int(top) for cell in cells)
        for top, cells in zip(first, rest, strict=True)
    )
    is_shape = count >= 3 and first in ([str(count), "2"], ["2", str(count)])
    is_sure = any(has_decimals) or count >= _BEYOND_CHANCE or (are_all_beyond and first[0] != "2")
    if is_shape and is_sure:
        return True
    stands_out, meaning = count >= 3 and all(has_decimals), ""
    if first == list(map(str, range(len(first)))) and count:
        if all(has_decimals) and separator != " ":
            problem = f"{separator.join(first)!r} may be a point, or the header of a data frame"
            raise source.error(f"{problem}: give --keep-first-row or --skip {line}", line)
        meaning = "the header of a data frame" * (separator == "," or all(has_decimals))
    elif first[0] == str(count) and (is_shape or stands_out or first[1:] == ["0", "0"]):
        meaning = "a count and a dimension" if is_shape else "the count of the points"
    elif first == ["1", "2"] and stands_out:
        meaning = "a header that numbers the columns"
    if meaning:
        source.warn(f"read as a point; if it is {meaning}, give --skip {line}", line)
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


def check_thousands_points(source: Source, points: PointFile) -> None:
    """A spreadsheet writes 1.200 beside 900. So may a program, but then 1.2, or 900.000."""
    cells = [str(cell) for column in points.columns for cell in column[:SAMPLE]]
    if source.options.decimal or not all(map(_THOUSANDS.fullmatch, cells)):
        return
    if not any(map(_is_whole, cells)) and source.text.count(".") >= 2 * len(points):
        return  # which settles a long table without splitting it
    cells = [str(cell) for column in points.columns for cell in column]
    dotted = [cell for cell in cells if "." in cell]
    if dotted and all(map(_THOUSANDS.fullmatch, cells)):
        whole = max((abs(int(cell)) for cell in cells if "." not in cell), default=0)
        is_padded = any(cell.endswith("0") for cell in dotted)
        if whole and (is_padded or whole > 10 * max(abs(float(cell)) for cell in dotted)):
            place = points.place(cells.index(dotted[0]) % len(points))
            raise ambiguous_mark(source, dotted[0], place)


def warn_of_unread_numbers(
    source: Source, columns: Columns, places: Sequence[int], separator: str
) -> None:
    """Whatever layout was guessed: of rows taken for comments, and numbers taken for words."""
    held = [_numbers_in(column[0]) for column in columns[1:]]
    is_in_bulk = isinstance(places, range)  # then no comment is among the rows
    found = []
    for line in takewhile(lambda line: not is_in_bulk or line.number < places[0], source.lines()):
        if sum(held) > 1 and COMMENT.match(line.text):
            texts = [line.text]
            with suppress(InputError):  # the brackets of a remark need not match
                texts += (text for _, text in unpack_tuples(source, [line]))
            # Where spaces separate, the name may be several cells.
            rows = (split(text, separator)[1:][-len(held) * (separator == " ") :] for text in texts)
            if any(sum(map(min, map(_numbers_in, cells), held)) > 1 for cells in rows):
                found.append(line.number)
    if found:
        notice = f"read as a comment ({len(found)} in all); if it is a point"
        source.warn(f"{notice}, put its name in quotes", found[0])
    for column in () if source.options.separator or source.options.columns else columns:
        words = [cell for cell in column[:SAMPLE] if not _numbers_in(cell)]
        crowded = [w for w in words if sum(map(looks_numeric, re.split(r"[\s,;|]+", w))) > 1]
        if 2 * len(crowded) > len(column[:SAMPLE]):
            notice = f"the numbers in {shown(crowded[0])} are not read; if they should be"
            source.warn(f"{notice}, see --separator", places[column.index(crowded[0])])


def _numbers_in(cell: str) -> int:
    return 2 if pair_in(cell) else count_numbers([cell])
