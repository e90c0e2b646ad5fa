"""Which pairs to route: those given, all of them, or a sample. The same for both engines."""

import operator
from collections.abc import Iterator
from typing import Any

import numpy as np

from thetasix.fast.arrays import Ints
from thetasix.model.errors import InputError

PAIRS_PER_BLOCK = 2**17


def vertex_number(value: Any, count: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"a vertex is a whole number, not {value!r:.60}") from None
    if not 0 <= number < count:
        raise InputError(f"there is no vertex {number}: the {count} points count from 0")
    return number


def given_pairs(sources: Any, targets: Any, count: int) -> tuple[Ints, Ints]:
    """Two arrays of one length. A single vertex on either side goes with each of the other."""
    ends = _vertex_array(sources, "sources", count), _vertex_array(targets, "targets", count)
    if ends[0].ndim and ends[1].ndim and len(ends[0]) != len(ends[1]):
        raise InputError(f"there are {len(ends[0])} sources but {len(ends[1])} targets")
    starts, stops = np.broadcast_arrays(*ends)
    return starts.flatten(), stops.flatten()


def _vertex_array(values: Any, name: str, count: int) -> Ints:
    try:
        array = np.asarray(values)
    except ValueError:
        array = None
    if array is None or array.ndim > 1 or (array.size and array.dtype.kind not in "iu"):
        raise InputError(f"{name} must be a vertex number or a flat sequence of them")
    if array.size:
        vertex_number(array.min(), count)
        vertex_number(array.max(), count)
    return array.astype(np.int64)


def pair_blocks(vertices: Ints, sample: int | None, seed: int) -> Iterator[tuple[Ints, Ints]]:
    """Ordered pairs of distinct vertices in dictionary order. A sample has no pair twice."""
    others = len(vertices) - 1
    total = len(vertices) * others
    _require_whole("seed", seed, 0)
    chosen = None
    if sample is not None and _require_whole("sample", sample, 1) < total:
        chosen = np.sort(np.random.default_rng(seed).choice(total, sample, replace=False))
        total = len(chosen)
    for start in range(0, total, PAIRS_PER_BLOCK):
        stop = min(start + PAIRS_PER_BLOCK, total)
        numbers = np.arange(start, stop) if chosen is None else chosen[start:stop]
        source, target = np.divmod(numbers, others)
        yield vertices[source], vertices[target + (target >= source)]


def _require_whole(name: str, value: Any, least: int) -> int:
    if not isinstance(value, int | np.integer) or value < least:
        raise InputError(f"{name} must be a whole number from {least} up, not {value!r:.60}")
    return int(value)
