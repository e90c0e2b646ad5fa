"""What saved edges and routes call their vertices: numbers, or the point file's ids or names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from thetasix.formats.bulk import BulkColumn
from thetasix.formats.numerals import is_number, parse_number, shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source
from thetasix.model.errors import InputError

if TYPE_CHECKING:
    from numpy.typing import NDArray


class Vertices:
    """`points` is a `PointFile`, or anything else for none. `first` is the first's number."""

    def __init__(self, source: Source, points: Any = None, first: int = 0) -> None:
        self.source, self._first = source, first
        self.points = points if isinstance(points, PointFile) and points.labels else None
        self.names: dict[str, list[int]] = {}
        """Empty while the file is taken to hold numbers."""

    def choose_names(self, rows: Sequence[Sequence[Any]]) -> bool:
        """Whether some row joins two points by words. If so, all words are taken to be such."""
        worded = [list(map(str, row)) for row in rows if not all(is_number(str(w)) for w in row)]
        if self.points and worded:
            words = [word for row in worded for word in row]
            names = max(self.points.labels_by_word(), key=lambda ns: sum(w in ns for w in words))
            for row in worded:
                known = [word for word in row if word in names]
                if len(known) >= min(2, len(row)) and not all(map(is_number, known)):
                    self.names = names
        return bool(self.names)

    def number(self, word: Any, place: int | str) -> int:
        """Also of 3.0 and 3e+00, which is how numpy saves integers unless told otherwise."""
        word = str(word)
        if self.points and self.names:
            try:
                found = self.names.get(word, ())
                return (found[0] if len(found) == 1 else self.points.find(word)) + self._first
            except InputError as error:
                raise self.source.error(error, place) from None
        if (number := _whole(word)) is None:
            raise self.source.error(f"{shown(word)} is not a vertex number{self.nor_name}", place)
        return number

    @property
    def nor_name(self) -> str:
        return f", by number or by the names of {self.points.name}" if self.points else ""

    def without_ids(self, ends: NDArray[Any]) -> NDArray[Any]:
        """Numbers are ids where more of them are ids than vertex numbers, or if that is stated."""
        import numpy as np

        source, points, first = self.source, self.points, self._first
        if not points or self.names or source.is_ours or points.are_ids_meant is False:
            return ends
        ids = _numeric_ids(points)
        if ids is None or not ends.size or np.array_equal(ids, np.arange(len(ids)) + first):
            return ends
        # Ids that count the points say all that another first number could.
        bases = (first,) if (np.diff(ids) == 1).all() else (0, 1)
        as_numbers = max(((ends >= base) & (ends < len(ids) + base)).sum() for base in bases)
        known, vertices, counts = np.unique(ids, return_index=True, return_counts=True)
        if not points.are_ids_meant and (as_ids := np.isin(ends, known).sum()) <= as_numbers:
            if as_ids == ends.size and len(known) == len(ids):
                source.warn(f"read as vertex numbers; give --ids for the ids of {points.name}")
            return ends
        for end in ends[~np.isin(ends, known[counts == 1])][:1]:
            problem = f"{(ids == end).sum() or 'no'} points of {points.name} have the id {end}"
            raise source.error(f"{problem}; if these are vertex numbers, give --no-ids")
        source.warn(f"read as the ids of {points.name}; the report counts its points in order")
        return as_array(vertices[known.searchsorted(ends)] + first)


def _numeric_ids(points: PointFile) -> NDArray[Any] | None:
    import numpy as np

    for words in points.labels[::-1]:
        if isinstance(words, BulkColumn) and (np.abs(words.doubles) < 2**53).all():
            if (words.doubles % 1 == 0).all():
                return words.doubles.astype(np.int64)
        elif _whole(words[0]) is not None and None not in (ids := list(map(_whole, words))):
            return as_array(ids)
    return None


def _whole(word: str) -> int | None:
    if re.fullmatch(r"[0-9]{1,18}", word):
        return int(word)
    try:
        number = parse_number(word)
    except InputError:
        return None
    is_whole = not number.b and number.a.denominator == 1 and abs(number) < 2**64
    return int(number.a) if is_whole else None


def as_array(numbers: Any) -> NDArray[Any]:
    """Of int64, unless a number is too large for that."""
    import numpy as np

    try:
        return np.asarray(numbers, np.int64)
    except OverflowError:
        return np.array(numbers, object)
