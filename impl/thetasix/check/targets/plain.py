"""Targets that only build: a plain program, and an edge list that someone saved."""

from collections.abc import Sequence
from decimal import Decimal

from thetasix.check.settings import Settings
from thetasix.check.targets.clock import fair_time
from thetasix.check.targets.process import Child
from thetasix.check.targets.target import Pair, Target
from thetasix.claims.violation import Edge
from thetasix.formats import parse_edges, read_edges, read_paths
from thetasix.model.errors import InputError


class PlainProgram(Target):
    """Run once for each input: "x y" lines in, "i j" lines out."""

    roles = ("builder",)

    def __init__(self, command: Sequence[str], settings: Settings) -> None:
        super().__init__(settings)
        self._command = command

    def build(self, points: Sequence[Pair]) -> list[Edge]:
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
            return parse_edges(output, "its output")
        except InputError as error:
            raise child.misbehaviour("well-formed", str(error)) from None
        finally:
            child.close()


class SavedEdges(Target):
    roles = ("builder",)
    is_saved = True

    def __init__(self, path: str, settings: Settings) -> None:
        super().__init__(settings)
        self._edges = read_edges(path, count_line=settings.count_line)

    def build(self, points: Sequence[Pair]) -> list[Edge]:
        return self._edges


class SavedPaths(Target):
    roles = ("router",)
    is_saved = True

    def __init__(self, path: str, settings: Settings) -> None:
        super().__init__(settings)
        self.paths = read_paths(path)
        if not self.paths:
            raise InputError(f"{path}: there is no path in it")
