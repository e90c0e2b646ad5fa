"""Cells that hold a whole position: POINT (1 2), (1, 2), [1, 2] or "1.5,2"."""

import re
from collections.abc import Sequence

from thetasix.formats.bulk import BulkColumn
from thetasix.formats.fields import POINT
from thetasix.formats.limits import SAMPLE
from thetasix.formats.notation import looks_numeric
from thetasix.formats.numerals import is_off_the_plane
from thetasix.model.titles import Evidence, is_another_quantity, pair_titles, paired_axes

_NUMBER = r"\s*+([-+]?[0-9.]++(?:[eE][-+]?[0-9]++)?)"
# As R, numpy, well-known text and GeoJSON open a pair.
_OPENING = r"""(?:(?:c|array|(?:multi)?point|\{[^\[]{0,99}coordinates["']:) ?)?[(\[]{1,2}"""
_CLOSING = r"[)\]]{1,2}(?:(?:,[^0-9]*)?\})?|!"
_LISTED = re.compile(
    rf"(?:{_OPENING})?{_NUMBER}(?:\s*+[,;]|\s){_NUMBER}(?:,{_NUMBER})?\s*+(?:{_CLOSING})?",
    re.IGNORECASE,
)


def with_pairs_split(
    header: Sequence[str], columns: Sequence[Sequence[str]]
) -> tuple[Sequence[str], Sequence[Sequence[str]]]:
    """A column mostly of pairs becomes two more at the end, unless others are plainly x and y."""
    if any(pair.evidence == Evidence.PLAIN for pair in paired_axes(header)):
        return header, columns
    titles, added = list(header), list(columns)
    for at, (title, column) in enumerate(zip(header, columns, strict=True)):
        if isinstance(column, BulkColumn) or is_another_quantity(title):
            continue
        sample = list(filter(None, column[:SAMPLE]))
        if sample and 3 * sum(map(bool, map(pair_in, sample))) >= 2 * len(sample):
            added[at] = [""] * len(column)
            *pair, third = zip(*(pair_in(c) or (c, c, "") for c in column), strict=True)
            titles[at] = ""
            # With neither title nor bracket, nothing puts them before other columns of numbers.
            is_marked = title or not re.match(_NUMBER, sample[0])
            titles += pair_titles(title or "point") if is_marked else ["", ""]
            added += pair
            if is_off_the_plane(third):
                titles.append("z")
                added.append(third)
    return titles, added


def pair_in(cell: str) -> tuple[str, str, str] | None:
    """Not "1,5", "1.234,5" or "1 234", which may each be one number."""
    pair = POINT.fullmatch(cell) or _LISTED.fullmatch(cell)
    if not pair or looks_numeric(cell) or re.fullmatch(r"[-+0-9 ]+", cell):
        return None
    return pair[1], pair[2], pair[3] or ""
