"""Graphs whose edges name their nodes, as in GraphML, GML and node-link JSON."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from thetasix.formats.columns import from_columns
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.records import table_of_records
from thetasix.formats.source import Source
from thetasix.model.errors import InputError
from thetasix.model.titles import NAMES

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

Place = int | str
Numbering = dict[str, int]
_ROUNDING = 1e-3
"""How far, as a share of their extent, a file's own copy of the points may be from them."""


@dataclass
class Network:
    source: Source
    nodes: list[tuple[str | None, dict[str, Any], Place]]
    """The id of each, its attributes, and where it stands."""
    links: list[tuple[str, str, Place]]

    def __post_init__(self) -> None:
        self._order: Numbering = {}
        for name, _, place in self.nodes:
            if name is None or name in self._order:
                raise self.source.error("a node's id is missing or repeated", place)
            self._order[name] = len(self._order)

    def points(self) -> PointFile:
        """In the order of the file. Ids that only count the nodes from 0 are not worth showing."""
        records = [attributes for _, attributes, _ in self.nodes]
        if any(name != str(number) for name, number in self._order.items()):
            records = [{"id": name, **attributes} for name, attributes, _ in self.nodes]
        header, columns = table_of_records(self.source, records)
        if records and not any(any(c) for t, c in zip(header, columns, strict=True) if t != "id"):
            raise self.source.error("its nodes have no coordinates")
        places = [f"node {shown(name)}" for name in self._order]
        return from_columns(self.source, header, columns, places, may_lack_position=True)

    def edges(self, points: Any = None, first: int = 0) -> list[tuple[int, int]]:
        """Among `points`, or else among the file's own. `first` is the first vertex's number."""
        numbers = self._matched(points, first) or self._by_order(points)
        if numbers is not None:
            numbers = {name: number + first for name, number in numbers.items()}
        else:
            numbers = self._as_numbers() or {name: n + first for name, n in self._order.items()}
        for *ends, place in self.links:
            for name in (name for name in map(str, ends) if name not in numbers):
                why = "is none of the points" if name in self._order else "does not exist"
                raise self.source.error(f"the node {shown(name)} {why}", place)
        return [(numbers[start], numbers[end]) for start, end, _ in self.links]

    def names_every_end(self) -> bool:
        return all(start in self._order and end in self._order for start, end, _ in self.links)

    def _matched(self, points: Any, first: int) -> Numbering | None:
        """Which point each node is: by its coordinates, or else by its id."""
        try:
            with self.source.attempt(quiet=True):
                own = self.points()
                doubles = own.nearest_doubles()
        except InputError:
            return self._by_ids(points, first)
        places = {f"node {shown(name)}": name for name in self._order}
        is_whole = len(own) == len(self._order)
        names = (
            list(self._order) if is_whole else [places[str(own.place(v))] for v in range(len(own))]
        )
        if points is None:
            return {name: number for number, name in enumerate(names)}
        return self._by_coordinates(names, doubles, points) or self._by_ids(points, first)

    def _by_coordinates(self, names: list[str], own: NDArray[float64], points: Any) -> Any:
        import numpy as np

        given = points.nearest_doubles() if isinstance(points, PointFile) else points
        given = np.asarray(given, float).reshape(-1, 2)
        if not len(given) or not len(own):
            return None
        best, least = None, np.inf
        with np.errstate(all="ignore"):
            for numbers in self._numberings(names, own, given):
                if min(numbers) >= 0 and max(numbers) < len(given):
                    distance = np.abs(given[numbers] - own).max()
                    best, least = (numbers, distance) if distance < least else (best, least)
                if least == 0:
                    break
            is_close = best is not None and least <= _ROUNDING * np.ptp(given, axis=0).max()
        return dict(zip(names, best or (), strict=True)) if is_close else None

    def _numberings(
        self, names: list[str], own: NDArray[float64], given: NDArray[float64]
    ) -> Iterator[list[int]]:
        if written := self._as_numbers():
            yield from ([written[name] - first for name in names] for first in (0, 1))
        yield list(range(len(names)))
        vertices = {tuple(pair): v for v, pair in reversed(list(enumerate(given.tolist())))}
        yield [vertices.get(tuple(pair), -1) for pair in own.tolist()]

    def _by_ids(self, points: Any, first: int) -> Numbering | None:
        """Or by labels. Ids that may be vertex numbers stay that, unless they agree in order."""
        indexes = points.labels_by_word() if isinstance(points, PointFile) else []
        labels = ([str(node[1].get(key)) for node in self.nodes] for key in NAMES)
        for words in (*labels, list(self._order)):
            is_own = words == list(self._order)
            counted = {str(vertex + first): [vertex] for vertex in range(len(words))}
            may_be_numbers = all(word in counted or word == str(len(words)) for word in words)
            for index in indexes + [counted] * (not is_own):
                found = [index.get(word, []) for word in words]
                if len(set(words)) < len(words) or any(len(vertex) != 1 for vertex in found):
                    continue
                numbers = dict(zip(self._order, (vertex for (vertex,) in found), strict=True))
                is_meant = index is counted or points.are_ids_meant or numbers == self._order
                if is_meant or not may_be_numbers:
                    return numbers
        return None

    def _by_order(self, points: Any) -> Numbering | None:
        """With a node for each point, and ids that are too large to be vertex numbers."""
        written = list((self._as_numbers() or {}).values())
        if points is None or len(written) != len(points) or not written:
            return None
        if max(written) > len(points):
            self.source.warn("its nodes are matched to the points in the order of both files")
            return self._order
        if written != sorted(written):
            self.source.warn("its nodes' ids are read as vertex numbers, whatever their order")
        return None

    def _as_numbers(self) -> Numbering | None:
        """The ids as vertex numbers, if they are such as 7 or n7."""
        if not all(re.fullmatch(r"n?[0-9]{1,18}", name) for name in self._order):
            return None
        return {name: int(name.removeprefix("n")) for name in self._order}
