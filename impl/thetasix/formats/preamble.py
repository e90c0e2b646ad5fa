"""What stands above the rows of a table: titles, a count and a header."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from thetasix.formats.columns import Columns
from thetasix.formats.fields import COMMENT, SEPARATORS, count_numbers, split
from thetasix.formats.numerals import shown
from thetasix.formats.source import Line, Source
from thetasix.model.titles import names_axes, paired_axes

_COUNT = re.compile(r'[\s,;|"]*+(?:n\s*[=:]\s*)?([0-9]{1,18})(?:\s+points?)?[\s,;|"]*', re.I)
_MISSING = re.compile(r"[+-]?(nan|inf|infinity|n/?a|null|none|#\S+|\?)", re.IGNORECASE)
_NUMBER_AS_WORD = re.compile(r"(?<!\w)\d")
_LETTER = re.compile(r"[^\W\d]")
_UNIT = re.compile(r"[(\[][^()\[\],]*+[)\]]")
_UNNAMED = ["", "0", "1"]
"""The header of a data frame whose columns have no names."""


def first_data_row(rows: list[list[str]]) -> int:
    """The first row with two numbers that is no header, and no title such as "Run 7 of 9"."""
    data = [at for at, row in enumerate(rows) if count_numbers(row) >= 2]
    header = next((at for at, row in enumerate(rows) if _is_header(row, at in data[1:])), -1)
    if sum(at < header for at in data) <= 1 and data[-1:] > [header]:
        data = [at for at in data if at > header]
    if not data:
        return len(rows)
    if all(count_numbers(rows[at]) == len(rows[at]) for at in data[1:]):
        return next((at for at in data if len(rows[at]) - count_numbers(rows[at]) < 2), data[0])
    return data[0]


def _is_header(row: list[str], is_among_data: bool) -> bool:
    return not is_among_data and (row == _UNNAMED or {"x", "y"} <= set(map(str.lower, row)))


def read_preamble(
    source: Source, above: list[Line], separator: str, columns: Columns, places: Sequence[int]
) -> list[str]:
    """Checks every line above the rows. Returns a title for each column, or none at all."""
    headers = _headers(source, above, separator, columns, places[0]) if places else iter(())
    header_line, titles = next(headers, (None, []))
    first_possible_row = header_line.number if header_line and names_axes(titles) else 0
    for line in above:
        if line != header_line:
            _check_title(source, line, separator, len(places), line.number < first_possible_row)
    return titles


def _headers(
    source: Source, above: list[Line], separator: str, columns: Columns, first: int
) -> Iterator[tuple[Line, list[str]]]:
    """Best first: a line that names x and y, a comment that does, then any line that fits."""
    earlier = takewhile(lambda line: line.number < first, source.lines())
    remarks = [line for line in earlier if COMMENT.match(line.text)]
    for line in [*reversed(above), *remarks[:-4:-1]]:
        for titles in _readings(line.text, separator, len(columns)):
            if (fitted := _fit(titles, columns)) and names_axes(fitted):
                yield line, fitted
    for line in above:
        titles = split(line.text, separator)
        # With x first and nothing but two columns, a header that does not fit can do no harm.
        if any(len(columns) > 2 or pair.x > pair.y for pair in paired_axes(titles)[:1]):
            problem = f"the header has {len(titles)} titles for {len(columns)} columns"
            raise source.error(f"{problem} (see --separator and --skip)", line.number)
    for line in above[-1:]:
        titles = split(line.text, separator)
        is_data = _NUMBER_AS_WORD.search(line.text) or any(map(_MISSING.fullmatch, titles))
        is_worded = titles == _UNNAMED or (_LETTER.search(line.text) and not is_data)
        if is_worded and (fitted := _fit(titles, columns)):
            yield line, fitted


def _readings(text: str, separator: str, width: int) -> Iterator[list[str]]:
    """The ways to split a header, whose separator may not be that of the rows."""
    is_remark = COMMENT.match(text)
    bare = COMMENT.sub("", text, count=1) if is_remark else text.removeprefix("~")  # TNTP
    for variant in (bare, text, _UNIT.sub("", bare), bare.partition(":")[2]):
        words = variant.split()
        in_twos = [" ".join(words[at : at + 2]) for at in range(0, len(words), 2)]
        ways = [
            *(split(variant, s) for s in (separator, *SEPARATORS)),
            re.split(r"\s\s+", variant.strip()),
        ]
        for titles in ways + [in_twos] * (len(words) == 2 * width):
            if not (is_remark and any(len(title.split()) > 2 for title in titles)):
                yield titles


def _fit(titles: list[str], columns: Columns) -> list[str] | None:
    """A title for each column, allowing for empty columns at the end and R's row names."""
    filled = max(at for at, column in enumerate(columns) if any(column)) + 1
    if len(titles) == filled - 1 > 1:
        are_numbered = list(columns[0][:3]) == list("123")[: len(columns[0])]
        are_named = not count_numbers(columns[0][:3]) and count_numbers(columns[1][:1])
        titles = [""] * bool(are_numbered or are_named) + titles
    if len(titles) < filled or any(titles[len(columns) :]):
        return None
    return (titles + [""] * len(columns))[: len(columns)]


def _check_title(
    source: Source, line: Line, separator: str, count: int, is_above_header: bool
) -> None:
    """A count must be right, and a line that may be a spoilt row is refused."""
    number, text = line
    skip = f"if it is a title, give --skip {number}"
    cells = [cell for cell in split(text, separator) if cell]
    may_lack_position = not is_above_header and len(cells) + 2 <= len(split(text, separator))
    if declared := _COUNT.fullmatch(text):
        if int(declared[1]) != count:
            problem = f"{declared[1]} is not the number of rows that follow, {count}"
            raise source.error(f"{problem}; {skip}", number)
    elif not count and (_NUMBER_AS_WORD.search(text) or not names_axes(re.split(r"\W+", text))):
        problem = f"{shown(text)} is not a point, and no point follows"
        raise source.error(f"{problem} (see --separator and --skip)", number)
    elif _may_be_row(cells, separator) and not (is_above_header and _LETTER.match(text)):
        raise source.error(f"{shown(text)} is not a point; {skip}", number)
    elif _NUMBER_AS_WORD.search(text) or not _LETTER.search(text) or may_lack_position:
        source.warn(f"{shown(text)} is read as a title", number)


def _may_be_row(cells: list[str], separator: str) -> bool:
    text = " ".join(cells)
    if any(map(_MISSING.fullmatch, cells[:2])):
        return True
    if count_numbers(cells):
        return separator != " " or len(cells) <= 2 or (len(cells) == 3 and not cells[0].isalpha())
    return bool(re.search(r"\d", text)) and not _LETTER.search(text.lower().replace("e", ""))
