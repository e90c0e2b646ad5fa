"""Targets that only build: a plain program, and an edge list that someone saved."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from thetasix.check.adapters.adapter import Adapter, Form, Pair, Triangles
from thetasix.check.adapters.process import Child
from thetasix.check.adapters.results import TRIANGLES, are_triangles
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge
from thetasix.formats import parse_edges
from thetasix.formats.edges import open_edges, parse_edge_array
from thetasix.formats.paths import SavedRoute, read_routes
from thetasix.model.errors import InputError

T = TypeVar("T")
_TELLING_ROWS = 12


class PlainProgram(Adapter):
    """Run once for each input: "x y" lines in, "i j" lines out."""

    roles = ("builder",)

    def __init__(self, command: Sequence[str], settings: Settings) -> None:
        super().__init__(settings)
        self._command = command

    def build(self, points: Sequence[Pair]) -> list[Edge]:
        return self._run(points, self._parse)

    def _parse(self, output: bytes, name: str) -> list[Edge]:
        """Rows of three are triangles or edges with lengths, as the first that are enough say."""
        rows = [line.replace(b",", b" ").split() for line in output.splitlines() if line.strip()]
        if rows and len(rows[0]) == 1 and rows[0][0] == b"%d" % (len(rows) - 1):
            del rows[0]
        if rows and all(len(row) == 3 and all(map(bytes.isdigit, row)) for row in rows):
            triples = [list(map(int, row)) for row in rows]
            is_meant = self.settings.kind == "delaunay" or are_triangles(triples)
            if not self.form and (len(rows) >= _TELLING_ROWS or self.settings.kind == "delaunay"):
                self.form = Form("pairs", TRIANGLES if is_meant else "edges with lengths")
            if self.form and self.form.gives == TRIANGLES:
                return Triangles(triples)
        return parse_edges(output, name)

    def build_array(self, points: Sequence[Pair]) -> NDArray[Any]:
        """The same, m × 2."""
        if self.settings.kind == "delaunay":
            return np.array(self.build(points), int).reshape(-1, 2)
        return self._run(points, parse_edge_array)

    def _run(self, points: Sequence[Pair], parse: Callable[[bytes, str], T]) -> T:
        # Every digit of each double, so that reading it as a decimal gives the same number.
        lines = [f"{Decimal(x):f} {Decimal(y):f}\n" for x, y in points]
        if self.settings.count_line:
            lines.insert(0, f"{len(points)}\n")
        child, start = Child(self._command), self.clock()
        try:
            output = child.run(
                "".join(lines).encode(), self.timeout, self.output_limit(len(points))
            )
            self._took(self.clock() - start)
            return parse(output, "its output")
        except InputError as error:
            raise child.misbehaviour("well-formed", str(error)) from None
        finally:
            child.close()


class SavedEdges(Adapter):
    roles = ("builder",)
    is_saved = True

    def __init__(self, path: str, settings: Settings, skip: int | None = None) -> None:
        super().__init__(settings)
        self.file = open_edges(path, count_line=settings.count_line, skip=skip)
        self._edges: dict[int, NDArray[Any]] = {}

    def build(self, points: Sequence[Pair]) -> list[Edge]:
        return list(zip(*self.among(points).T.tolist(), strict=True))

    def among(self, points: Sequence[Pair] | NDArray[Any]) -> NDArray[Any]:
        """The same, m × 2. The points are the same at every call."""
        if (first := int(self.settings.one_based)) not in self._edges:
            is_of_the_file = self.point_file and len(points) in (0, len(self.point_file))
            given = self.point_file if is_of_the_file else points if len(points) else None
            self._edges[first] = self.file.among(given, first)
        return self._edges[first]


class SavedPaths(Adapter):
    roles = ("router",)
    is_saved = True

    def __init__(self, path: str, settings: Settings) -> None:
        super().__init__(settings)
        self._path = path

    def routes(self) -> list[SavedRoute]:
        routes = read_routes(self._path, self.point_file, self.settings.one_based)
        if not routes:
            raise InputError(f"{self._path}: there is no path in it")
        return routes
