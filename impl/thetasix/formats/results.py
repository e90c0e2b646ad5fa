"""Routes as JSON, and tables for the terminal and for spreadsheets."""

import csv
import io
import math
from collections.abc import Iterable, Mapping, Sequence

from thetasix.formats.pointfile import PointFile
from thetasix.model.errors import printable
from thetasix.model.route import Route


def finite(number: float | None) -> float | None:
    """JSON has no infinity."""
    return number if number is not None and math.isfinite(number) else None


def route_record(route: Route, points: PointFile) -> dict[str, object]:
    steps = [
        {
            "from": step.start,
            "to": step.end,
            "case": step.case,
            "colour": None if step.colour is None else str(step.colour),
            "line": None if step.line is None else str(step.line),
            **({} if step.header is None else {"header": dict(step.header)}),
        }
        for step in route.steps
    ]
    words = {"ids": points.ids, "names": points.names}
    return {
        "algorithm": route.algorithm,
        "source": route.source,
        "target": route.target,
        "arrived": route.arrived,
        "path": route.path,
        **{key: [given[v] for v in route.path] for key, given in words.items() if given},
        "length": finite(route.length),
        "ratio": finite(route.ratio),
        "bound": route.bound,
        "steps": steps,
    }


def table(rows: Sequence[Sequence[str]]) -> list[str]:
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def csv_table(titles: Sequence[str], rows: Iterable[Mapping[str, object]]) -> str:
    def inert(cell: object) -> object:
        """A spreadsheet would run a router's name such as "=x" as a formula."""
        return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell

    writer = csv.DictWriter(file := io.StringIO(), titles, lineterminator="\n")
    writer.writeheader()
    writer.writerows({title: inert(cell) for title, cell in row.items()} for row in rows)
    return file.getvalue()
