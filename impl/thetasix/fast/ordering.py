"""The exact order of the points in one direction, at the speed of an integer sort.

A key holds a point's rounded projection in its high bits and its number in the low ones, so that
numpy can sort it. Neighbouring keys that are too close to trust form a *run*. A long run gets
finer keys and is sorted again; a short or a stubborn one is merge-sorted by the exact predicate.
"""

from __future__ import annotations

import numpy as np

from thetasix.fast.arrays import Compass, FloatRows, Floats, IntRows, Ints, Vertices
from thetasix.fast.estimates import fine_projection, rough_projection, safe_scale
from thetasix.fast.jit import kernel, runnable
from thetasix.fast.predicate import beyond, careful_sign, point_at, tie_direction

SHORT_RUN = 16
ROUNDS = 5
KEY_BITS = 44


def sort_points(
    points: FloatRows, compass: Compass, direction: int, first: Vertices, use_numba: bool
) -> Vertices:
    """The vertices from the least projection up. Notes each repeat's original in `first`."""
    count = len(points)
    shift = count.bit_length()
    keys, scratch = np.arange(count, dtype=np.int64), np.empty(count, np.int64)
    values = scratch.view(np.float64)
    runs = np.array([[0, count]] if count else [], np.int64)
    rekey, settle = runnable(make_keys, use_numba), runnable(settle_runs, use_numba)
    for attempt in range(ROUNDS):
        if not len(runs):
            break
        rekey(points, compass, direction, keys, shift, runs, attempt > 0, values)
        for start, stop in runs.tolist():
            keys[start:stop].sort()
        longest = SHORT_RUN if attempt < ROUNDS - 1 else count
        left = np.empty((count // SHORT_RUN, 2), np.int64)
        found = settle(points, compass, direction, keys, shift, runs, longest, left, scratch, first)
        runs = left[:found]
    del scratch, values
    keys &= (1 << shift) - 1
    return keys.astype(np.int32)


@kernel
def make_keys(
    points: FloatRows,
    compass: Compass,
    direction: int,
    keys: Ints,
    shift: int,
    runs: IntRows,
    fine: bool,
    values: Floats,
) -> None:
    """Within a run, keys whose high parts differ by 2 or more are in the true order."""
    mask = (1 << shift) - 1
    for run in range(len(runs)):
        start, stop = runs[run, 0], runs[run, 1]
        origin = point_at(points, keys[start] & mask)
        size, level = 0.0, fine
        for i in range(start, stop):
            p = point_at(points, keys[i] & mask)
            size = max(size, abs(p[0] - origin[0]) + abs(p[1] - origin[1]))
            level = level and careful_sign(p, origin, compass, direction) == 0
        along = tie_direction(compass, direction) if level else direction
        unit, rest = (compass[along, 0], compass[along, 1]), (compass[along, 2], compass[along, 3])
        scale = safe_scale(size)
        low = high = worst = 0.0
        for i in range(start, stop):
            p = point_at(points, keys[i] & mask)
            if fine or scale != 1:
                value, error = fine_projection(p, origin, scale, unit, rest)
            else:
                value, error = rough_projection(
                    p[0] - origin[0], p[1] - origin[1], unit[0], unit[1]
                )
            values[i] = value
            low, high, worst = min(low, value), max(high, value), max(worst, error)
        per_quantum = 1 / max((high - low) / (1 << min(KEY_BITS, 62 - shift)), 4 * worst)
        for i in range(start, stop):
            keys[i] = int((values[i] - low) * per_quantum) << shift | keys[i] & mask


@kernel
def settle_runs(
    points: FloatRows,
    compass: Compass,
    direction: int,
    keys: Ints,
    shift: int,
    runs: IntRows,
    longest: int,
    left: IntRows,
    scratch: Ints,
    first: Vertices,
) -> int:
    """Splits sorted runs. Finishes those up to `longest`, and counts the others into `left`."""
    found = 0
    for run in range(len(runs)):
        start, end = runs[run, 0], runs[run, 1]
        for stop in range(start + 1, end + 1):
            if stop < end and (keys[stop] >> shift) - (keys[stop - 1] >> shift) < 2:
                continue
            if stop - start > longest:
                left[found, 0], left[found, 1] = start, stop
                found += 1
            elif stop - start > 1:
                for i in range(start, stop):
                    keys[i] &= (1 << shift) - 1
                merge_sort(points, compass, direction, keys, start, stop, scratch)
                note_repeats(points, keys, start, stop, first)
            start = stop
    return found


@kernel
def merge_sort(
    points: FloatRows,
    compass: Compass,
    direction: int,
    vertices: Ints,
    start: int,
    stop: int,
    scratch: Ints,
) -> None:
    """Stable. Equal points had equal keys, so they stay in the order of their numbers."""
    width = 1
    while width < stop - start:
        for low in range(start, stop - width, 2 * width):
            middle, high = low + width, min(low + 2 * width, stop)
            for i in range(low, middle):
                scratch[i] = vertices[i]
            i, j = low, middle
            while i < middle:
                if j < high and beyond(
                    point_at(points, scratch[i]), point_at(points, vertices[j]), compass, direction
                ):
                    vertices[i + j - middle] = vertices[j]
                    j += 1
                else:
                    vertices[i + j - middle] = scratch[i]
                    i += 1
        width *= 2


@kernel
def note_repeats(points: FloatRows, vertices: Ints, start: int, stop: int, first: Vertices) -> None:
    original = vertices[start]
    for i in range(start + 1, stop):
        vertex = vertices[i]
        if points[vertex, 0] == points[original, 0] and points[vertex, 1] == points[original, 1]:
            first[vertex] = original
        else:
            original = vertex
