"""The targets for `thetasix check` on a file: whole commands, each in a new process."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

import thetasix
from impl.benchmarks.measuring import Row, best_seconds, command
from impl.benchmarks.targets_proximity import family_for
from thetasix.bench.shapes import make_points
from thetasix.model.family import Family


def write(path: Path, table: Any) -> Path:
    path.write_text("".join(map("{!r} {!r}\n".format, *table.T.tolist())))
    return path


def saved_graph(folder: Path, shape: str, count: int, family: Family) -> tuple[Path, Path, Path]:
    """The points, their graph, and that with one wrong edge. Ties go against our own rule."""
    points = make_points(shape, count)
    edges = np.array(thetasix.Graph(points * [-1, 1], family).edges)
    right = write(folder / f"{shape}-right.txt", edges)
    edges[len(edges) // 2, 1] = edges[0, 1]
    return (
        write(folder / f"{shape}.txt", points),
        right,
        write(folder / f"{shape}-wrong.txt", edges),
    )


def saved_edges(kinds: Iterable[str], count: int) -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        for kind in kinds:
            family, usual = family_for(kind, make_points("uniform", count)), []
            options = "--kind", kind, *(("--radius", float(family.radius)) if family.radius else ())
            small, _, wrong = saved_graph(folder, "grid", 20_000, Family(kind))  # to compile
            command(
                "check", small, "--edges", wrong, *options[:2], code=1, cwd=folder
            )()  # compiles
            for shape in ("uniform", "grid") if kind in ("half", "delaunay") else ("uniform",):
                points, right, wrong = saved_graph(folder, shape, count, family)
                building, *checks = best_seconds(
                    command("graph", points, *options, "-o", folder / "built.txt"),
                    command("check", points, "--edges", right, *options),
                    command("check", points, "--edges", wrong, *options, code=1, cwd=folder),
                    repeats=2,
                    clock=lambda: sum(os.times()[2:4]),  # the CPU time of the commands
                )
                usual = usual or checks
                for what, ours, base in zip(
                    ("right", "one wrong edge"), checks, usual, strict=True
                ):
                    figure, target = f"{ours / building:.1f} × `thetasix graph`", "≤ 5"
                    if shape != "uniform":
                        figure, target = f"{figure}, {ours / base:.1f} × uniform", "≤ 5, ≤ 10"
                    yield Row(
                        f"`check --edges`, `{kind}`, {count:,} points, shape `{shape}`, {what}",
                        f"{ours:.1f} s against {building:.1f} s",
                        figure,
                        target,
                        ours <= 5 * building and ours <= 10 * base,
                    )
