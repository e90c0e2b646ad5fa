"""One timing, and the exponent of many."""

import math
import statistics
import time
from collections.abc import Callable, Mapping
from typing import NamedTuple

ENOUGH_SECONDS = 0.3
MOST_REPEATS = 7
SIZES_FITTED = 6


class Timing(NamedTuple):
    seconds: float
    edges: int


def best_of_several(once: Callable[[], Timing]) -> Timing:
    """Noise only ever adds time, so the least is the one to keep."""
    timings = [once()]
    while len(timings) < MOST_REPEATS and sum(t.seconds for t in timings) < ENOUGH_SECONDS:
        timings.append(once())
    return min(timings)


def timed(build: Callable[[], int]) -> Timing:
    """`build` returns its number of edges."""
    start = time.perf_counter()
    edges = build()
    return Timing(time.perf_counter() - start, edges)


def growth_exponent(seconds: Mapping[int, float], start_up: float = 0.0) -> float | None:
    """The a of seconds - start_up ≈ c·n^a, by least squares on the largest sizes."""
    sizes = sorted(n for n in seconds if seconds[n] > 2 * start_up)[-SIZES_FITTED:]
    if len(sizes) < 2:
        return None
    logs = [math.log(seconds[n] - start_up) for n in sizes]
    return statistics.linear_regression([math.log(n) for n in sizes], logs).slope
