"""Which columns are x, y, the ids and the names: by option, by header, or by what they hold."""

import re
from collections.abc import Sequence
from itertools import chain

from thetasix.formats.bulk import BulkColumn
from thetasix.formats.fields import count_numbers
from thetasix.formats.limits import MAX_COLUMNS, SAMPLE
from thetasix.formats.notation import standard_spelling
from thetasix.formats.numerals import NO_Z, shown
from thetasix.formats.pairs import with_pairs_split
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source
from thetasix.model.titles import (
    IDS,
    NAMES,
    Evidence,
    axes_in,
    is_longitude,
    likeliest,
    paired_axes,
    titled,
)

Columns = Sequence[Sequence[str]]

GEOGRAPHIC = "longitude and latitude are treated as planar x and y"
ASK = "choose with --columns X,Y"
_TOTAL = re.compile(r"(grand )?(totals?|sum|mean|average):?", re.IGNORECASE)
_SPACED = re.compile(r"[+-]?[0-9]{1,3} [0-9]{3}")
_STARTS_AS_NUMBER = re.compile(r"\W*[0-9]|[+-]\Z")


def check_width(source: Source, width: int) -> None:
    if width > MAX_COLUMNS:
        raise source.error(
            f"{width:,} columns are over the limit of {MAX_COLUMNS:,}: a point is a row"
        )


def from_columns(
    source: Source,
    header: Sequence[str],
    columns: Columns,
    places: Sequence[int | str] | None = None,
    *,
    may_lack_position: bool = False,
) -> PointFile:
    """`header` is empty, or has a title for each column. Without `places`, rows are counted."""
    if not columns or not columns[0]:
        return PointFile(source, ([], []))
    check_width(source, len(columns))
    header, columns = with_pairs_split(header or [""] * len(columns), columns)
    if source.options.columns:
        x, y, *label = (_chosen(source, header, word) for word in source.options.columns)
        if x == y:
            raise source.error("--columns names the same column for x and y")
    else:
        (x, y), label = (
            _by_header(source, header, columns) or _by_content(source, header, columns),
            [],
        )
    if may_lack_position:
        columns, places = _placed(source, columns, places, x, y)
    rest = [at for at, column in enumerate(columns) if at not in (x, y) and any(column)]
    ids = [at for at in titled(header, IDS) if at in rest]
    names = label or [at for at in titled(header, NAMES) if at in rest]
    rest = [at for at in rest if not _is_one_word(columns[at])]
    ids = ids or [at for at in rest[:1] if at < min(x, y) and _counts_up(columns[at])]
    names = names or [at for at in rest if at not in ids and not _holds_numbers(columns[at])]
    coordinates = standard_spelling(source, (columns[x], columns[y]), places)
    points = PointFile(
        source, coordinates, places, *(columns[at[0]] if at else None for at in (ids, names))
    )
    worded = (columns[at] for at in rest if not isinstance(columns[at], BulkColumn))
    if any(_TOTAL.fullmatch(column[-1]) for column in worded):
        last = points.place(len(points) - 1)
        source.warn("this row is read as a point: delete it if it is a total", last)
    if is_longitude(header[x]):
        source.warn(GEOGRAPHIC)
    if not source.options.columns and any(any(columns[at]) for at in titled(header, ("z",))):
        source.warn(NO_Z)
    return points


def _placed(
    source: Source, columns: Columns, places: Sequence[int | str] | None, x: int, y: int
) -> tuple[Columns, Sequence[int | str] | None]:
    """Without the rows that have neither x nor y."""
    is_placed = [bool(a or b) for a, b in zip(columns[x], columns[y], strict=True)]
    if all(is_placed) or places is None:
        return columns, places
    notice = f"nodes with no coordinates are left out: {is_placed.count(False)}"
    source.warn(notice, places[is_placed.index(False)])
    kept = [row for row, placed in enumerate(is_placed) if placed]
    return [[column[row] for row in kept] for column in columns], [places[row] for row in kept]


def _chosen(source: Source, header: Sequence[str], word: str) -> int:
    if re.fullmatch(r"[0-9]{1,9}", word) and 1 <= int(word) <= len(header):
        return int(word) - 1
    found = [at for at, title in enumerate(header) if title.casefold() == word.casefold()]
    if len(found) != 1:
        titles = f", or one of {shown(', '.join(header))}" if any(header) else ""
        advice = f"use 1 to {len(header)}{titles}"
        raise source.error(f"--columns: {shown(word)} is not one column: {advice}")
    return found[0]


def _by_header(source: Source, header: Sequence[str], columns: Columns) -> tuple[int, int] | None:
    pairs = [
        pair
        for pair in paired_axes(header)
        if pair.evidence <= Evidence.POSITION or all(_holds_numbers(columns[at]) for at in pair[1:])
    ]
    if not pairs:
        return None
    if len(best := likeliest(pairs)) > 1:
        titles = ", ".join(header[at] for at in sorted({at for pair in best for at in pair[1:]}))
        raise source.error(f"several columns may be x and y, {shown(titles)}: {ASK}")
    evidence, x, y = best[0]
    has_two_more = len(_numeric(header, columns)) > 3
    if evidence == Evidence.OTHER_QUANTITY and has_two_more:
        return None
    has_rival = len(pairs) > 1 or (evidence == Evidence.LIKELY and has_two_more)
    if evidence >= Evidence.UNKNOWN or (evidence > Evidence.PLAIN and has_rival):
        _say_which(source, header, x, y)
    return x, y


def _by_content(source: Source, header: Sequence[str], columns: Columns) -> tuple[int, int]:
    found = _numeric(header, columns)
    counter = None
    if len(found) == 3 and columns[found[0]][0] in ("0", "1") and _counts_up(columns[found[0]]):
        counter = found.pop(0)
    if len(found) > 2:
        commas = ", or quote numbers that have decimal commas" * (len(found) == 4)
        raise source.error(f"{len(found)} columns hold numbers: {ASK} (from 1){commas}")
    if len(found) < 2:
        raise source.error("no two columns hold coordinates (see --separator and --columns)")
    x, y = found
    if any(map(any, columns[x + 1 : y])):
        raise source.error(f"there is text between the two columns of numbers: {ASK}")
    spaced = [list(filter(_SPACED.fullmatch, columns[at][:SAMPLE])) for at in found]
    if cell := next(chain(*spaced), None):
        if sorted(map(len, spaced)) == [0, len(columns[x][:SAMPLE])]:
            raise source.error(f"{shown(cell)} may be one number or two: see --separator, or {ASK}")
        source.warn(f"{shown(cell)} is read as one number; if not, see --separator")
    xs, ys = (set(axis) & set(found) for axis in axes_in(header))
    if ys == {x} or xs == {y}:
        raise source.error(f"the header seems to put y before x: {ASK}")
    if any(any(map(str.isalpha, header[at])) for at in found):
        _say_which(source, header, x, y)
    elif counter is not None and (header[counter] or not any(header)):
        source.warn(f"column {counter + 1} counts up, so it is read as ids; if not, {ASK}")
    return x, y


def _say_which(source: Source, header: Sequence[str], x: int, y: int) -> None:
    first, second = (shown(header[at]) if header[at] else f"column {at + 1}" for at in (x, y))
    source.warn(f"{first} is read as x and {second} as y; if not, {ASK}")


def _numeric(header: Sequence[str], columns: Columns) -> list[int]:
    filled = [at for at, column in enumerate(columns) if any(column)]
    labels = titled(header, IDS + NAMES)
    found = (at for at in filled if len(filled) == 2 or _holds_numbers(columns[at]))
    return [at for at in found if at not in labels]


def _holds_numbers(column: Sequence[str]) -> bool:
    """Generously: a column of "12 m" is one of spoilt coordinates, not one of names."""
    sample = [cell for cell in column[:SAMPLE] if cell]
    numeric = sum(bool(_STARTS_AS_NUMBER.match(cell) or count_numbers([cell])) for cell in sample)
    return 2 * numeric >= len(sample) > 0


def _is_one_word(column: Sequence[str]) -> bool:
    """Such as a tag before each row, or a sign that ends it: it tells no two points apart."""
    is_text = not isinstance(column, BulkColumn)
    return is_text and len(column) > 1 and all(cell == column[0] for cell in column)


def _counts_up(column: Sequence[str]) -> bool:
    if not re.fullmatch(r"[0-9]{1,18}", column[0]):
        return False
    if isinstance(column, BulkColumn):
        return bool((column.doubles[1:] - column.doubles[:-1] == 1).all())
    digits = len(column[0])
    return all(cell == str(n).zfill(digits) for n, cell in enumerate(column, int(column[0])))
