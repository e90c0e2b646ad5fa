"""A run over growing sizes, and its saved form."""

import json
import math
import statistics
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from thetasix.bench.contenders import Contender, Side
from thetasix.bench.paired import Rounds, on_one_core, ratios_of, take_turns
from thetasix.bench.timing import best_of_several, growth_exponent
from thetasix.check.settings import Settings
from thetasix.model.errors import InputError, TargetError

FORMAT, VERSION = "thetasix-bench", 1
SIZES_COMPARED = 3
ROUNDS = 21


@dataclass
class Series:
    """One contender's timings, by the number of points."""

    seconds: dict[int, float] = field(default_factory=dict)
    edges: dict[int, int] = field(default_factory=dict)
    start_up: float = 0.0
    failure: str | None = None

    @property
    def exponent(self) -> float | None:
        return growth_exponent(self.seconds, self.start_up)


@dataclass
class Run:
    settings: Settings
    shape: str
    series: dict[str, Series] = field(default_factory=dict)

    def measure(
        self, contenders: Mapping[str, Contender], sizes: Sequence[int], patience: float
    ) -> Iterator[int]:
        """Yields each size when it is done. Each stops after a size that outlasts `patience`."""
        running = dict(contenders)
        for size in sizes:
            for name, contender in list(running.items()):
                series = self.series.setdefault(name, Series())
                try:
                    timing = best_of_several(partial(contender, self.shape, size))
                    series.seconds[size], series.edges[size] = timing.seconds, timing.edges
                except (TargetError, InputError) as error:
                    if not series.seconds:
                        raise
                    series.failure = f"at {size:,} points: {error}"
                if series.failure or series.seconds[size] > patience:
                    del running[name]
            yield size
            if not running:
                return

    def by_turns(self, sides: Sequence[Side], size: int, threshold: float) -> float:
        """The time of the first side over that of the second."""

        def rounds(contender: Contender, seconds: list[float]) -> Iterator[int]:
            contender(self.shape, size)  # warms it up
            for _ in range(ROUNDS):
                yield size
                seconds.append(contender(self.shape, size).busy)

        def measure(_: Sequence[str]) -> list[Rounds]:
            new, old = list[float](), list[float]()
            with on_one_core(), ExitStack() as stack:
                contenders = [stack.enter_context(side.started(self.settings)) for side in sides]
                take_turns(list(map(rounds, contenders, (new, old))))
            return [{self.shape: old}, {self.shape: new}]

        return ratios_of(measure, threshold)[1][self.shape]

    def record(self) -> dict[str, Any]:
        results = {
            name: {
                "timings": [
                    {"points": n, "seconds": seconds, "edges": series.edges[n]}
                    for n, seconds in series.seconds.items()
                ],
                "start_up": series.start_up,
                "exponent": series.exponent,
                "failure": series.failure,
            }
            for name, series in self.series.items()
        }
        head = {"format": FORMAT, "version": VERSION, **self.settings.family.record()}
        return {**head, "shape": self.shape, "seed": self.settings.seed, "results": results}


def saved_seconds(path: str, run: Run, name: str) -> dict[int, float]:
    """The timings of `name` in a saved run, which must be of the same work as this one."""
    try:
        saved = json.loads(Path(path).read_bytes())
        version = {FORMAT: saved["version"]}[saved["format"]]
        if version != VERSION:
            raise InputError(f"{path}: its format has version {version!r:.20}: upgrade thetasix")
        for key, value in ({"radius": None} | run.record()).items():
            if key not in ("results", "seed") and (then := saved.get(key)) != value:
                raise InputError(f"{path} was run with {key} {then!r:.40}, not {value!r}")
        if name not in saved["results"]:
            raise InputError(f"{path} has no timings of {name!r}: give the target it was run with")
        seconds = {int(t["points"]): float(t["seconds"]) for t in saved["results"][name]["timings"]}
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        seconds = {}
    if not seconds or not all(1e-12 < value < math.inf for value in seconds.values()):
        raise InputError(f"{path} is not a run saved by thetasix bench --save")
    return seconds


def slowdown(now: dict[int, float], saved: dict[int, float]) -> float | None:
    """The geometric mean of now / saved, on the largest sizes that both have."""
    sizes = sorted(now.keys() & saved.keys())[-SIZES_COMPARED:]
    return statistics.geometric_mean(now[n] / saved[n] for n in sizes) if sizes else None
