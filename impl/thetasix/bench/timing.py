"""One timing, and the exponent of many."""

import math
import statistics
import time
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from thetasix.check.adapters.clock import fair_time
from thetasix.check.settings import Settings

ENOUGH_SECONDS = 0.3
MOST_REPEATS = 7
SIZES_FITTED = 6


class Timing(NamedTuple):
    seconds: float
    busy: float
    """The same without the time that other processes took, where that can be told."""
    edges: int = 0


def best_of_several(once: Callable[[], Timing]) -> Timing:
    """Noise only ever adds time, so the least is the one to keep."""
    timings = [once()]
    while len(timings) < MOST_REPEATS and sum(t.seconds for t in timings) < ENOUGH_SECONDS:
        timings.append(once())
    return min(timings)


def timed(build: Callable[[], object]) -> Timing:
    """CPU time alone would miss a builder that waits, as for a pool of workers."""
    fair, cpu, start = fair_time(), time.process_time(), time.perf_counter()
    build()
    return Timing(time.perf_counter() - start, max(time.process_time() - cpu, fair_time() - fair))


def count_edges(edges: Any, settings: Settings) -> int:
    """An edge without direction counts once, however it is listed."""
    if settings.family.is_directed and not settings.undirected:
        return len(edges)
    ends = np.sort(np.asarray(edges, float).reshape(-1, 2))
    return len(np.unique(ends.view(complex)))


def growth_exponent(seconds: Mapping[int, float], start_up: float = 0.0) -> float | None:
    """The a of seconds - start_up ≈ c·n^a, by least squares on the largest sizes."""
    sizes = sorted(n for n in seconds if seconds[n] > 2 * start_up)[-SIZES_FITTED:]
    if len(sizes) < 2:
        return None
    logs = [math.log(seconds[n] - start_up) for n in sizes]
    return statistics.linear_regression([math.log(n) for n in sizes], logs).slope
