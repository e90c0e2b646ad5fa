"""The points of a file, as each engine takes them, with the file's own ids and names."""

from __future__ import annotations

import re
import unicodedata
from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from thetasix.exact import Point
from thetasix.formats.bulk import BulkColumn, bulk_doubles
from thetasix.formats.limits import MAX_POINTS
from thetasix.formats.numerals import nearest_double, parse_number, shown
from thetasix.formats.source import Source
from thetasix.model.errors import InputError

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

Column = Sequence[str] | Sequence[float]
Index = dict[str, list[int]]
_INTEGER = re.compile(r"[+-]?[0-9]+(\.0*)?")
_USE_EXACT = "use --engine exact"


def _folded(word: str) -> str:
    return unicodedata.normalize("NFKC", word).casefold()


def _index(words: Iterable[str]) -> Index:
    index: Index = {}
    for vertex, word in enumerate(words):
        if word:
            index.setdefault(word, []).append(vertex)
    return index


class PointFile:
    """Made by `read_points`. Vertices count from 0, in the order of the file."""

    def __init__(
        self,
        source: Source,
        columns: Sequence[Column],
        places: Sequence[int | str] | None = None,
        ids: Sequence[str] | None = None,
        names: Sequence[str] | None = None,
    ) -> None:
        """`columns` are x and y, as text or from a binary file; `places` says where each is."""
        self._source = source
        self._places = places
        self.name = source.name
        self.columns = columns
        self.ids = ids
        self.names = names
        self.crs: Any = None
        """The coordinate system that a GeoJSON file names."""
        self.are_ids_meant: bool | None = None
        """By the numbers in saved edges or routes: --ids or --no-ids."""
        self._indexes: dict[object, list[Index]] = {}
        self._has_terms = False
        self._rounded = [self._round(column) for column in columns]

    def __len__(self) -> int:
        return len(self.columns[0])

    def point(self, vertex: int) -> Point:
        cells = (column[vertex] for column in self.columns)
        return Point.of(*(parse_number(c) if isinstance(c, str) else c for c in cells))

    @cached_property
    def points(self) -> list[Point]:
        """Exactly what is written."""
        self.check_count("exact")
        return [self.point(vertex) for vertex in range(len(self))]

    @cached_property
    def doubles(self) -> NDArray[float64]:
        """The nearest doubles, n × 2. Refuses to change an integer or to merge distinct points."""
        import numpy as np

        self.check_count("fast")
        doubles = self.nearest_doubles()
        for vertex, axis in np.argwhere(np.abs(doubles) >= 2.0**53).tolist():
            self._check_large(vertex, self.columns[axis][vertex], float(doubles[vertex, axis]))
        self._check_merged(doubles)
        return doubles

    def nearest_doubles(self) -> NDArray[float64]:
        """As `doubles`, whatever the rounding does."""
        import numpy as np

        doubles: NDArray[float64] = np.column_stack([np.asarray(c) for c in self._rounded])
        return doubles + 0.0

    def for_engine(self, engine: str) -> Any:
        """What `thetasix.half_theta6` and its kin should be given."""
        if engine == "exact":
            return self.points
        if self._has_terms:
            self.warn(f"fractions and √3 terms are rounded, which can break a tie: {_USE_EXACT}")
        return self.doubles

    def warn(self, notice: str) -> None:
        self._source.warn(notice)

    def label(self, vertex: int) -> str | None:
        """The file's own word for a vertex: its name, or else its id."""
        return next((words[vertex] for words in self.labels if words[vertex]), None)

    def describe(self, vertex: int) -> str:
        """Our number, and beside it the file's word: such as "21 (id 22)" or "3 (Oslo)"."""
        label = self.label(vertex)
        if label is None:
            return str(vertex)
        is_name = self.names is not None and self.names[vertex]
        return f"{vertex} ({label if is_name else f'id {label}'})"

    def find(self, word: str) -> int:
        """The vertex that has this id or name. Case counts only where it tells two apart."""
        if not self.labels:
            raise self._source.error(f"no point is called {shown(word)}: it has no ids or names")
        for fold in (str, _folded):
            found = {v for index in self.labels_by_word(fold) for v in index.get(fold(word), ())}
            if len(found) == 1:
                return found.pop()
            if found:
                listed = ", ".join(map(str, sorted(found)[:10]))
                raise self._source.error(f"{shown(word)} names vertices {listed}: give a number")
        raise self._source.error(f"no point is called {shown(word)}")

    @property
    def labels(self) -> list[Sequence[str]]:
        return [words for words in (self.names, self.ids) if words is not None]

    def labels_by_word(self, fold: Callable[[str], str] = str) -> list[Index]:
        """For each of `labels`, the vertices that have each word."""
        if fold not in self._indexes:
            self._indexes[fold] = [_index(map(fold, words)) for words in self.labels]
        return self._indexes[fold]

    def place(self, vertex: int) -> int | str:
        return f"point {vertex}" if self._places is None else self._places[vertex]

    def _round(self, column: Any) -> Any:
        if isinstance(column, BulkColumn):
            return column.doubles
        if column and not isinstance(column[0], str):
            return array("d", column)
        if (in_bulk := bulk_doubles(column)) is not None:
            return in_bulk
        self._has_terms |= bool(re.search("/|√|sqrt", "".join(column)))
        doubles = array("d")
        try:
            for text in column:
                doubles.append(nearest_double(text))
        except InputError as error:
            raise self._source.error(error, self.place(len(doubles))) from None
        return doubles

    def check_count(self, engine: str) -> None:
        if len(self) > (limit := MAX_POINTS[engine]):
            raise self._source.error(
                f"{len(self):,} points are over the {engine} engine's limit of {limit:,}"
            )

    def _check_large(self, vertex: int, cell: str | float, double: float) -> None:
        text = str(cell)
        if abs(double) == float("inf"):
            problem = f"{shown(text)} is beyond the largest double"
        elif _INTEGER.fullmatch(text) and int(text.partition(".")[0]) != double:
            problem = f"a double cannot hold the integer {shown(text)}"
        else:
            return
        raise self._source.error(f"{problem}: {_USE_EXACT}", self.place(vertex))

    def _check_merged(self, doubles: NDArray[float64]) -> None:
        import numpy as np

        # Equal points have equal keys, and sorting keys is much quicker than sorting points.
        bits = doubles.view(np.uint64)
        keys = (bits[:, 0] ^ (bits[:, 0] >> np.uint64(32))) * np.uint64(0x9E3779B97F4A7C15)
        keys += bits[:, 1]
        ordered = np.sort(keys)
        if not len(repeated := ordered[1:][ordered[1:] == ordered[:-1]]):
            return
        suspects = np.flatnonzero(np.isin(keys, repeated))
        xs, ys = self.columns
        first: dict[tuple[float, ...], int] = {}
        for q, pair in zip(suspects.tolist(), doubles[suspects].tolist(), strict=True):
            p = first.setdefault(tuple(pair), q)
            if (xs[p], ys[p]) != (xs[q], ys[q]) and self.point(p) != self.point(q):
                problem = f"points {p} and {q} differ, but round to the same doubles"
                raise self._source.error(f"{problem}: {_USE_EXACT}", self.place(q))
