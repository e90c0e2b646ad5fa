"""The results as a table for the terminal, as JSON and as CSV."""

import json
from collections.abc import Sequence
from dataclasses import asdict, fields

from thetasix.formats.results import csv_table, table
from thetasix.model.algorithms import ROUTERS
from thetasix.model.family import Family
from thetasix.poisson.results import Expectation, Measurement, Moment
from thetasix.poisson.subjects import PHASE_ANGLES
from thetasix.statistics import CONFIDENCE

FORMAT, VERSION = "thetasix-expect", 1
_FIGURES = "mean", f"± ({CONFIDENCE:.0%})", "limit", "mean - limit"


def to_json(found: Expectation) -> str:
    head = {"format": FORMAT, "version": VERSION, "confidence": CONFIDENCE}
    return json.dumps(head | asdict(found), indent=1) + "\n"


def to_csv(found: Expectation) -> str:
    """One table. `row` tells its parts apart, and a moment's name stands in for an algorithm."""
    titles = ["row", *(field.name for field in fields(Measurement)), "steps", "seed", "version"]
    lines, constant = [], {"seed": found.seed, "version": VERSION}
    parts: dict[str, Sequence[Measurement | Moment]] = {
        "result": found.results,
        "worst": found.worst,
        "average": found.averages,
        "moment": found.moments,
    }
    for part, rows in parts.items():
        for cells in map(asdict, rows):
            name = cells.pop("name" if part == "moment" else "algorithm")
            lines.append(cells | {"row": part, "algorithm": name} | constant)
    return csv_table(titles, lines)


def label(row: Measurement) -> str:
    """The algorithm, with what its name leaves open."""
    if row.algorithm in PHASE_ANGLES:
        return f"{row.algorithm} phase"
    graph = Family(row.kind, row.k, row.parity)
    if row.algorithm not in ROUTERS or row.algorithm in ("theta", "guarded"):
        targets = f", {row.targets} target" if row.targets else ""
        return f"{row.algorithm} on {str(graph).removeprefix('even ')}{targets}"
    is_unusual = row.targets == "positive" and row.algorithm != "positive"
    return f"{row.algorithm}, positive target" if is_unusual else row.algorithm


def to_text(found: Expectation) -> str:
    any_lost = any(row.lost for row in found.results)
    titles = ["algorithm", "intensity", "angle", "routes", *["lost"] * any_lost, *_FIGURES]

    def cells(row: Measurement, angle: str) -> list[str]:
        counts = [str(row.routes), *[str(row.lost)] * any_lost]
        return [label(row), intensity_text(row.intensity), angle, *counts, *_figures(row)]

    tables = [[titles, *(cells(row, f"{row.angle:g}°") for row in found.results)]]
    summary = [cells(row, f"worst: {row.angle:g}°") for row in found.worst]
    summary += (cells(row, "average") for row in found.averages)
    if summary:
        places = {(label(r), intensity_text(r.intensity)): n for n, r in enumerate(found.results)}
        tables.append([titles, *sorted(summary, key=lambda line: places[line[0], line[1]])])
    if found.moments:
        lines = [
            [row.name, intensity_text(row.intensity), str(row.steps), *_figures(row)]
            for row in found.moments
        ]
        tables.append([["forward step, scaled", "intensity", "steps", *_FIGURES], *lines])
    return "\n\n".join("\n".join(table(rows)) for rows in tables)


def intensity_text(number: float) -> str:
    return f"{number:g}".replace("e+0", "e").replace("e+", "e")


def _figures(row: Measurement | Moment) -> list[str]:
    half = None if row.high is None or row.low is None else (row.high - row.low) / 2
    gap = None if row.mean is None or row.limit is None else row.mean - row.limit
    numbers = [(row.mean, ".5f"), (half, ".5f"), (row.limit, ".5f"), (gap, "+.5f")]
    return ["-" if number is None else format(number, form) for number, form in numbers]
