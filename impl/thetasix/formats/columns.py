"""Which columns are x, y, the ids and the names: by option, by header, or by what they hold."""

import re
from collections.abc import Collection, Sequence

from thetasix.formats.bulk import BulkColumn
from thetasix.formats.fields import SAMPLE, count_numbers
from thetasix.formats.limits import MAX_COLUMNS
from thetasix.formats.notation import standard_spelling
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source

GEOGRAPHIC = "longitude and latitude are treated as planar x and y"
_LONGITUDE = ("lon", "long", "lng", "longitude", "longitud", "länge", "längengrad")
_LATITUDE = ("lat", "latitude", "latitud", "breite", "breitengrad")
_X = ("x", "easting", "east", *_LONGITUDE)
_Y = ("y", "northing", "north", *_LATITUDE)
_IDS = ("id", "fid", "index", "node", "vertex", "no", "nr", "number")
_NAMES = ("name", "label", "title")
_TOTAL = re.compile(r"(grand )?(totals?|sum|mean|average):?", re.IGNORECASE)
_ASK = "choose with --columns X,Y"
_STARTS_AS_NUMBER = re.compile(r"\W*[0-9]|[+-]\Z")


def titled(header: Sequence[str], names: Collection[str]) -> list[int]:
    """The columns that have one of these names; failing that, those that have it as a word."""
    titles = [re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title).casefold() for title in header]
    words = [re.findall(r"[^\W\d_]+", re.sub(r"coord(inate)?s?|pos\b", " ", t)) for t in titles]
    whole = [at for at, title in enumerate(titles) if title in names]
    return whole or [at for at, found in enumerate(words) if not set(found).isdisjoint(names)]


def axes_in(header: Sequence[str]) -> tuple[list[int], list[int]]:
    """The columns that may be x, and those that may be y."""
    xs, ys = titled(header, _X), titled(header, _Y)
    if not (xs or ys) and {"e", "n"} <= set(map(str.casefold, header)):  # as surveyors write
        return titled(header, ("e",)), titled(header, ("n",))
    return xs, ys


def names_axes(header: Sequence[str]) -> bool:
    xs, ys = axes_in(header)
    return bool(xs and ys and xs != ys)


def check_width(source: Source, width: int) -> None:
    if width > MAX_COLUMNS:
        raise source.error(
            f"{width:,} columns are over the limit of {MAX_COLUMNS:,}: a point is a row"
        )


def from_columns(
    source: Source,
    header: Sequence[str],
    columns: Sequence[Sequence[str]],
    places: Sequence[int | str],
) -> PointFile:
    """`header` is empty, or has a title for each column."""
    if not places:
        return PointFile(source, ([], []))
    check_width(source, len(columns))
    if source.options.columns:
        x, y, *label = (_chosen(source, header, len(columns), w) for w in source.options.columns)
        if x == y:
            raise source.error("--columns names the same column for x and y")
    else:
        (x, y), label = _by_header(source, header) or _by_content(source, header, columns), []
    rest = [at for at, column in enumerate(columns) if at not in (x, y) and any(column)]
    ids = [at for at in titled(header, _IDS) if at in rest]
    ids = ids or [at for at in rest[:1] if at < min(x, y) and _counts_up(columns[at])]
    names = label or [at for at in titled(header, _NAMES) if at in rest]
    names = names or [at for at in rest if at not in ids and not _holds_numbers(columns[at])]
    coordinates: Sequence[Sequence[str]] = columns[x], columns[y]
    if not isinstance(columns[x], BulkColumn):
        coordinates = standard_spelling(source, coordinates, places)
    points = PointFile(
        source, coordinates, places, *(columns[at[0]] if at else None for at in (ids, names))
    )
    worded = (columns[at] for at in rest if not isinstance(columns[at], BulkColumn))
    if any(_TOTAL.fullmatch(column[-1]) for column in worded):
        source.warn("this row is read as a point: delete it if it is a total", places[-1])
    if x in titled(header, _LONGITUDE):
        source.warn(GEOGRAPHIC)
    if not source.options.columns and set(titled(header, ("z",))) & set(rest):
        source.warn("the column z is left out: the points are taken in the plane")
    return points


def _chosen(source: Source, header: Sequence[str], width: int, word: str) -> int:
    if re.fullmatch(r"[0-9]{1,9}", word) and 1 <= int(word) <= width:
        return int(word) - 1
    found = [at for at, title in enumerate(header) if title.casefold() == word.casefold()]
    if len(found) != 1:
        titles = f", or one of {shown(', '.join(header))}" if header else ""
        raise source.error(f"--columns: {shown(word)} is not one column: use 1 to {width}{titles}")
    return found[0]


def _by_header(source: Source, header: Sequence[str]) -> tuple[int, int] | None:
    if not names_axes(header):
        return None
    xs, ys = axes_in(header)
    if len(xs) > 1 or len(ys) > 1:
        titles = ", ".join(header[at] for at in sorted({*xs, *ys}))
        raise source.error(f"several columns may be x and y, {shown(titles)}: {_ASK}")
    return xs[0], ys[0]


def _by_content(
    source: Source, header: Sequence[str], columns: Sequence[Sequence[str]]
) -> tuple[int, int]:
    filled = [at for at, column in enumerate(columns) if any(column)]
    found = [at for at in filled if len(filled) == 2 or _holds_numbers(columns[at])]
    found = sorted(set(found) - set(titled(header, _IDS + _NAMES)))
    if len(found) == 3 and columns[found[0]][0] in ("0", "1") and _counts_up(columns[found[0]]):
        first = found.pop(0)
        if not header or header[first]:
            source.warn(f"column {first + 1} counts up, so it is read as ids; if not, {_ASK}")
    if len(found) > 2:
        commas = ", or quote numbers that have decimal commas" * (len(found) == 4)
        raise source.error(f"{len(found)} columns hold numbers: {_ASK} (from 1){commas}")
    if len(found) < 2:
        raise source.error("no two columns hold coordinates (see --separator and --columns)")
    if filled.index(found[0]) + 1 != filled.index(found[1]):
        raise source.error(f"there is text between the two columns of numbers: {_ASK}")
    xs, ys = (set(axis) & set(found) for axis in axes_in(header))
    if ys == {found[0]} or xs == {found[1]}:
        raise source.error(f"the header seems to put y before x: {_ASK}")
    return found[0], found[1]


def _holds_numbers(column: Sequence[str]) -> bool:
    """Generously: a column of "12 m" is one of spoilt coordinates, not one of names."""
    sample = [cell for cell in column[:SAMPLE] if cell]
    numeric = sum(bool(_STARTS_AS_NUMBER.match(cell) or count_numbers([cell])) for cell in sample)
    return 2 * numeric >= len(sample) > 0


def _counts_up(column: Sequence[str]) -> bool:
    if not re.fullmatch(r"[0-9]{1,18}", column[0]):
        return False
    if isinstance(column, BulkColumn):
        return bool((column.doubles[1:] - column.doubles[:-1] == 1).all())
    digits = len(column[0])
    return all(cell == str(n).zfill(digits) for n, cell in enumerate(column, int(column[0])))
