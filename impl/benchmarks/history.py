"""Saved runs of the tracked benchmarks, and their picture."""

import json
import math
import platform
import statistics
from datetime import UTC, datetime
from pathlib import Path

from impl.benchmarks.turns import BenchmarkError, Rounds

FORMAT, VERSION = "thetasix-benchmarks", 1


def save(folder: Path, commit: str, rounds: Rounds) -> Path:
    now = datetime.now(UTC)
    run = {"format": FORMAT, "version": VERSION, "commit": commit, "date": now.isoformat()}
    run["machine"] = f"{platform.platform()}, Python {platform.python_version()}"
    run["seconds"] = {name: statistics.median(seconds) for name, seconds in rounds.items()}
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{now:%Y%m%dT%H%M%S.%f}.json"
    path.write_text(json.dumps(run, indent=1) + "\n")
    return path


def plot(folder: Path, picture: Path) -> None:
    """A panel for each benchmark, with the runs in the order in which they were saved."""
    from matplotlib.figure import Figure

    runs = [json.loads(path.read_text()) for path in sorted(folder.glob("*.json"))]
    if not runs:
        raise BenchmarkError(f"{folder} holds no run: make one with --save")
    if any((run.get("format"), run.get("version")) != (FORMAT, VERSION) for run in runs):
        raise BenchmarkError(f"{folder} holds a file that is not a run of version {VERSION}")
    names = sorted({name for run in runs for name in run["seconds"]})
    rows = math.ceil(len(names) / 4)
    figure = Figure(figsize=(13, 2 * rows + 1), layout="constrained")
    ticks = range(0, len(runs), math.ceil(len(runs) / 12))
    for place, name in enumerate(names):
        axes = figure.add_subplot(rows, 4, place + 1)
        times = [1000 * run["seconds"].get(name, math.nan) for run in runs]
        axes.plot(times, marker="o")
        axes.set_title(short_name(name), fontsize=10)
        axes.set_ylim(0, 1.2 * max(time for time in times if not math.isnan(time)))
        axes.set_xlim(-0.5, len(runs) - 0.5)
        labels = [runs[tick]["commit"] if place + 4 >= len(names) else "" for tick in ticks]
        axes.set_xticks(ticks, labels, rotation=90, fontsize=8)
    figure.supylabel("CPU time (ms)")
    figure.savefig(picture)


def short_name(name: str) -> str:
    return name.partition("::")[2].removeprefix("test_")
