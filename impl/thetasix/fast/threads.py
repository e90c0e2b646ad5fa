"""Kernels release the GIL, so plain threads run them side by side, and stay safe under fork."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")


def for_each(job: Callable[[T], R], items: Sequence[T], parallel: bool) -> list[R]:
    if not parallel or len(items) < 2 or (cores := _cores()) < 2:
        return [job(item) for item in items]
    # One thread more than there are cores lets three equal jobs on two cores end together.
    pool = ThreadPoolExecutor(min(len(items), cores + 1))
    try:
        return list(pool.map(job, items))
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
