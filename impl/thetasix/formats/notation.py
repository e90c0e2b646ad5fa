"""Numbers as others spell them: decimal commas, thousands marks, signs and Fortran's exponent."""

import re
from collections.abc import Sequence

from thetasix.formats.bulk import BulkColumn
from thetasix.formats.numerals import is_number, shown
from thetasix.formats.source import Source
from thetasix.model.errors import InputError

_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "\u200b": None})
_SPACERS = "\u00a0\u2009\u202f'’"
_GROUPED = {
    decimal: re.compile(
        rf"([+-]?[1-9][0-9]{{0,2}}(?:[{marks} {_SPACERS}][0-9]{{3}})+)([{decimal}][0-9]*)?"
    )
    for decimal, marks in ((".", ","), (",", "."))
}
_DEGREES = "°º˚"
_UNUSUAL = f", dD−–\u200b{_SPACERS}{_DEGREES}"
_FORTRAN = re.compile(r"[+-]?(?:[0-9]*[.,][0-9]*[dD][+-]?|[0-9]+[dD][+-])[0-9]+")
"""Not 3D2, which is rather a name."""
_SIMPLE_COMMAS = re.compile(r"(?:-?+[0-9]++(?:,[0-9]++)?+\n)*+")
MARKS = {"point": ".", "comma": ","}


def looks_numeric(field: str) -> bool:
    """Under either decimal mark."""
    return is_number(field) or any(_respell(field, mark) for mark in ".,")


def standard_spelling(
    source: Source, columns: Sequence[Sequence[str]], places: Sequence[int | str] | None
) -> Sequence[Sequence[str]]:
    """The columns with decimal points and no thousands marks. A file has one decimal mark."""
    chosen = MARKS.get(source.options.decimal or "")
    is_read = all(isinstance(column, BulkColumn) for column in columns)
    if is_read or (chosen != "," and not any(map(_has_unusual, columns))):
        return columns
    if chosen != "." and (simply := _with_points_for_commas(columns, is_sure=bool(chosen))):
        return simply
    places = places or [f"point {number}" for number in range(len(columns[0]))]
    mark = chosen or _decimal_mark(source, columns, places)
    other = "point" if mark == "," else "comma"
    respelled = [[_respell(cell, mark) or cell for cell in column] for column in columns]
    for column in columns:
        for cell, place in zip(column, places, strict=True):
            if MARKS[other] in cell and not _respell(cell, mark) and _respell(cell, MARKS[other]):
                raise source.error(
                    f"{shown(cell)} has a decimal {other}, unlike the rest (see --decimal)", place
                )
    return respelled


def _with_points_for_commas(columns: Sequence[Sequence[str]], is_sure: bool) -> list[list[str]]:
    """At once, where the cells have nothing but digits, a sign and one comma, surely a decimal."""
    texts = ["\n".join(column) + "\n" for column in columns]
    shown_by = (cell for column in columns for cell in column if not _respell(cell, "."))
    if not all(map(_SIMPLE_COMMAS.fullmatch, texts)) or not (is_sure or any(shown_by)):
        return []
    respelled = [text.replace(",", ".").split() for text in texts]
    return respelled if all(len(column) == len(columns[0]) for column in respelled) else []


def _has_unusual(column: Sequence[str]) -> bool:
    joined = "\n".join(column)
    return any(mark in joined for mark in _UNUSUAL) or bool(re.search(r"\.[0-9]{3}\.", joined))


def _respell(cell: str, mark: str) -> str | None:
    """The cell in standard spelling, if it is a number with this decimal mark."""
    cell = cell.translate(_TYPOGRAPHY).rstrip(_DEGREES).rstrip()
    if _FORTRAN.fullmatch(cell):
        cell = cell.lower().replace("d", "e")
    if grouped := _GROUPED[mark].fullmatch(cell):
        return re.sub(r"[^-0-9]", "", grouped[1]) + (grouped[2] or "").replace(",", ".")
    if mark == ",":
        cell = "" if "." in cell else cell.replace(",", ".")
    return cell if is_number(cell) else None


def _decimal_mark(
    source: Source, columns: Sequence[Sequence[str]], places: Sequence[int | str]
) -> str:
    """The mark of the first cell that can be read in only one way."""
    doubtful: dict[bool, tuple[str, int | str]] = {}
    mark = None
    for place, *cells in zip(places, *columns, strict=True):
        for cell in cells:
            by_point, by_comma = _respell(cell, "."), _respell(cell, ",")
            if by_point and by_comma and by_point != by_comma:
                doubtful.setdefault("," in cell, (cell, place))
            elif bool(by_point) != bool(by_comma):
                if "." in cell and "," in cell:
                    return "." if by_point else ","
                mark = mark or ("." if by_point else ",")
    # "1.234" beside "2,5" may be a thousand, or a slip; so may "1,234" beside "2.5".
    if doubt := doubtful.get(mark != ","):
        raise ambiguous_mark(source, *doubt)
    return mark or "."


def ambiguous_mark(source: Source, cell: str, place: int | str) -> InputError:
    problem = f"{shown(cell)} may have a decimal mark or a thousands mark"
    return source.error(f"{problem}: give --decimal comma or --decimal point", place)
