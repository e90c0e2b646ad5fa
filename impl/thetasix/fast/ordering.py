"""The exact order of the points in one direction, at the speed of an integer sort.

A key holds a point's rounded projection in its high bits and its number in the low ones, so that
it sorts as an integer. Neighbouring keys that are too close to trust form a *run*. A long run gets
finer keys and is sorted again; a short or a stubborn one is merge-sorted by the exact predicate.
"""

from __future__ import annotations

import numpy as np

from thetasix.fast.arrays import Compass, FloatRows, Floats, IntRows, Ints, Vertices
from thetasix.fast.estimates import fine_projection, rough_projection, safe_scale
from thetasix.fast.jit import compiled, inline_kernel, kernel, runnable
from thetasix.fast.predicate import beyond, careful_sign, point_at, tie_direction
from thetasix.fast.radix import RADIX_FROM, digits_for, radix_sort

SHORT_RUN = 16
ROUNDS = 5
KEY_BITS = 44


def sort_points(
    points: FloatRows, compass: Compass, direction: int, first: Vertices, use_numba: bool
) -> Ints:
    """The vertices from the least projection up. Notes each repeat's original in `first`."""
    count = len(points)
    shift = count.bit_length()
    keys, scratch = np.empty(count, np.int64), np.empty(count, np.int64)
    runs = np.array([[0, count]] if count else [], np.int64)
    for attempt in range(ROUNDS):
        if not len(runs):
            break
        if attempt == 0:
            _sort_roughly(points, compass, direction, keys, scratch, use_numba)
        else:
            values = scratch.view(np.float64)
            runnable(fine_keys, use_numba)(points, compass, direction, keys, shift, runs, values)
            for start, stop in runs.tolist():
                keys[start:stop].sort()
        longest = SHORT_RUN if attempt < ROUNDS - 1 else count
        left = np.empty((count // SHORT_RUN, 2), np.int64)
        found = runnable(settle_runs, use_numba)(
            points, compass, direction, keys, shift, runs, longest, left, scratch, first
        )
        runs = left[:found]
    keys &= (1 << shift) - 1
    return keys


def _sort_roughly(
    points: FloatRows, compass: Compass, direction: int, keys: Ints, scratch: Ints, use_numba: bool
) -> None:
    shift = len(keys).bit_length()
    if use_numba and len(keys) >= RADIX_FROM:
        digits, bits = digits_for(len(keys))
        start, other = (scratch, keys) if digits % 2 else (keys, scratch)
        # One bit short of the digits, since the greatest key is a power of two.
        compiled(rough_keys)(points, compass, direction, start, shift, digits * bits - 1)
        compiled(radix_sort)(start, shift, digits, bits, other, np.zeros(digits << bits, np.int32))
    else:
        runnable(rough_keys, use_numba)(points, compass, direction, keys, shift, KEY_BITS)
        keys.sort()


@inline_kernel
def quanta_per_unit(spread: float, error: float, shift: int, bits: int) -> float:
    """So that keys whose high parts differ by 2 or more are in the true order."""
    return 1 / max(spread / (1 << min(bits, 62 - shift)), 4 * error)


@kernel
def rough_keys(
    points: FloatRows, compass: Compass, direction: int, keys: Ints, shift: int, bits: int
) -> None:
    """For all points. Near overflow they all get one key, and so make one run."""
    (x, y), cos, sin = point_at(points, 0), compass[direction, 0], compass[direction, 1]
    low = high = worst = 0.0
    safe = True
    for i in range(len(points)):
        value, error = rough_projection(points[i, 0] - x, points[i, 1] - y, cos, sin)
        low, high, worst = min(low, value), max(high, value), max(worst, error)
        safe &= error < 2.0**900
    quanta = quanta_per_unit(high - low, worst, shift, bits)
    for i in range(len(points)):
        value, _ = rough_projection(points[i, 0] - x, points[i, 1] - y, cos, sin)
        keys[i] = int((value - low) * quanta) << shift | i if safe else i


@kernel
def fine_keys(
    points: FloatRows,
    compass: Compass,
    direction: int,
    keys: Ints,
    shift: int,
    runs: IntRows,
    values: Floats,
) -> None:
    """For each run by itself. One that is exactly level goes by the tie rule."""
    mask = (1 << shift) - 1
    for run in range(len(runs)):
        start, stop = runs[run, 0], runs[run, 1]
        origin = point_at(points, keys[start] & mask)
        size, level = 0.0, True
        for i in range(start, stop):
            p = point_at(points, keys[i] & mask)
            size = max(size, abs(p[0] - origin[0]) + abs(p[1] - origin[1]))
        for i in range(start, stop):
            if careful_sign(point_at(points, keys[i] & mask), origin, compass, direction):
                level = False
                break
        along = tie_direction(compass, direction) if level else direction
        unit, rest = (compass[along, 0], compass[along, 1]), (compass[along, 2], compass[along, 3])
        low = high = worst = 0.0
        for i in range(start, stop):
            p = point_at(points, keys[i] & mask)
            values[i], error = fine_projection(p, origin, safe_scale(size), unit, rest)
            low, high, worst = min(low, values[i]), max(high, values[i]), max(worst, error)
        quanta = quanta_per_unit(high - low, worst, shift, KEY_BITS)
        for i in range(start, stop):
            keys[i] = int((values[i] - low) * quanta) << shift | keys[i] & mask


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
            for i in range(width):
                scratch[i] = vertices[low + i]
            i, j = 0, middle
            while i < width:
                if j < high and beyond(
                    point_at(points, scratch[i]), point_at(points, vertices[j]), compass, direction
                ):
                    vertices[i + j - width] = vertices[j]
                    j += 1
                else:
                    vertices[i + j - width] = scratch[i]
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
