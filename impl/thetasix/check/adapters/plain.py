"""Targets that only build: a plain program, and an edge list that someone saved."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, TypeVar

from numpy.typing import NDArray

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.adapters.clock import fair_time
from thetasix.check.adapters.process import Child
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge
from thetasix.formats import PointFile, parse_edges, read_paths
from thetasix.formats.edges import open_edges, parse_edge_array
from thetasix.model.errors import InputError

T = TypeVar("T")


class PlainProgram(Adapter):
    """Run once for each input: "x y" lines in, "i j" lines out."""

    roles = ("builder",)

    def __init__(self, command: Sequence[str], settings: Settings) -> None:
        super().__init__(settings)
        self._command = command

    def build(self, points: Sequence[Pair]) -> list[Edge]:
        return self._run(points, parse_edges)

    def build_array(self, points: Sequence[Pair]) -> NDArray[Any]:
        """The same, m × 2."""
        return self._run(points, parse_edge_array)

    def _run(self, points: Sequence[Pair], parse: Callable[[bytes, str], T]) -> T:
        # Every digit of each double, so that reading it as a decimal gives the same number.
        lines = [f"{Decimal(x):f} {Decimal(y):f}\n" for x, y in points]
        if self.settings.count_line:
            lines.insert(0, f"{len(points)}\n")
        child, start = Child(self._command), fair_time()
        try:
            output = child.run(
                "".join(lines).encode(), self.timeout, self.output_limit(len(points))
            )
            self.slowest = max(self.slowest, fair_time() - start)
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
        self.point_file: PointFile | None = None
        """With it, nodes are matched by their ids as well as by their coordinates."""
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
        self.paths = read_paths(path)
        if not self.paths:
            raise InputError(f"{path}: there is no path in it")
