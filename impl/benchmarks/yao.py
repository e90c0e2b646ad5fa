"""The targets for Yao graphs."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import thetasix
from impl.benchmarks.measuring import Row, best_seconds, peak_bytes
from thetasix.bench.shapes import SHAPES, make_points
from thetasix.fast.arrays import FloatRows, IntRows


def build(points: FloatRows) -> IntRows:
    return np.asarray(thetasix.yao(points, 6).edges)


def rows(count: int) -> Iterator[Row]:
    from scipy.spatial import cKDTree

    uniform = make_points("uniform", count)
    build(make_points("lattice", 2000))
    ours, theirs = best_seconds(
        partial(build, uniform), lambda: cKDTree(uniform).query(uniform, k=7, workers=-1), repeats=3
    )
    work, measured = f"Yao6, {count:,} uniform points", f"{ours:.2f} s against {theirs:.2f} s"
    yield Row(work, measured, f"{ours / theirs:.2f} × `cKDTree`", "≤ 1/3", 3 * ours <= theirs)

    peak = peak_bytes(partial(build, uniform))
    work, figure = f"Yao6, peak memory, {count:,} points", f"{peak / count:.0f} bytes a point"
    yield Row(work, f"{peak / 1e6:.0f} MB beyond the input", figure, "≤ 200", peak <= 200 * count)

    for shape in SHAPES[1:]:
        sets = make_points(shape, count), make_points(shape, count // 10), uniform
        large, small, usual = best_seconds(*(partial(build, p) for p in sets), repeats=3)
        yield Row(
            f"Yao6, {count:,} points, shape `{shape}`",
            f"{large:.2f} s",
            f"{large / usual:.2f} × uniform, {large / small:.1f} × a tenth as many",
            "≤ 10, ≤ 15",
            large <= 10 * usual and large <= 15 * small,
        )
