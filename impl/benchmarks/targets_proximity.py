"""The targets for the graphs without cones, and the shapes that must be no cliff for any search."""

import math
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from importlib import import_module
from importlib.util import find_spec

import numpy as np
from scipy.spatial import Delaunay, cKDTree

import thetasix
from impl.benchmarks.measuring import Row, best_seconds, peak_bytes
from thetasix.bench.shapes import make_points
from thetasix.fast.arrays import FloatRows, IntRows
from thetasix.model.family import PROXIMITY_KINDS, Family

CLIFFS = "grid", "circle", "rows", "diagonals", "clusters", "sorted line", "outlier"
MEAN_DEGREE = 8


def points_of(shape: str, count: int) -> FloatRows:
    if shape == "sorted line":
        return np.sort(make_points("line", count), axis=0)
    if shape == "outlier":
        return np.vstack([make_points("uniform", count - 1), [1e20, 1e20]])
    if shape not in ("rows", "diagonals"):
        return make_points(shape, count)
    along, side = np.divmod(np.random.default_rng(0).permutation(count), 2)
    rows = np.column_stack([along, side * (count // 4)]).astype(float)
    return rows if shape == "rows" else rows @ [[1, 1], [-1, 1]]


def family_for(kind: str, points: FloatRows) -> Family:
    """The radius of a unit-disk graph gives a typical point about `MEAN_DEGREE` neighbours."""
    if kind != "unit-disk":
        return Family(kind)
    distances = cKDTree(points).query(points[:2000], [MEAN_DEGREE])[0]
    return Family(kind, radius=Fraction(math.sqrt(np.median(distances**2)) * 1.095))


def building(kind: str, points: FloatRows) -> Callable[[], IntRows]:
    family = family_for(kind, points)
    return lambda: np.asarray(thetasix.Graph(points, family).edges)


def against_peers(count: int) -> Iterator[Row]:
    points = make_points("uniform", count)
    radius = float(family_for("unit-disk", points).radius)
    peers = {
        "`scipy.spatial.Delaunay`": lambda: Delaunay(points),
        "`query_pairs`": lambda: cKDTree(points).query_pairs(radius, output_type="ndarray"),
        "`cKDTree`": lambda: cKDTree(points).query(points, k=7, workers=-1),
    }
    scipy, pairs, tree = peers
    targets = [("delaunay", scipy, 0.1), ("gabriel", scipy, 0.12), ("rng", scipy, 0.15)]
    targets += [("unit-disk", pairs, 0.5), ("knn", tree, 1.2)]
    if find_spec("triangle"):  # its licence keeps it out of our dependencies
        peers["Triangle"] = partial(import_module("triangle").delaunay, points)
        targets.insert(1, ("delaunay", "Triangle", 1))
    jobs = {kind: building(kind, points) for kind in PROXIMITY_KINDS} | peers
    seconds = dict(
        zip(jobs, best_seconds(*jobs.values(), repeats=3, clock=time.process_time), strict=True)
    )
    for kind, peer, limit in targets:
        ours, theirs = seconds[kind], seconds[peer]
        work, measured = f"`{kind}`, {count:,} points", f"{ours:.2f} s against {theirs:.2f} s"
        figure = f"{ours / theirs:.2g} × {peer}"
        yield Row(work, measured, figure, f"≤ {limit}", ours <= limit * theirs)

    peak = peak_bytes(jobs["delaunay"])
    work, figure = f"`delaunay`, peak memory, {count:,} points", f"{peak / count:.0f} bytes a point"
    yield Row(work, f"{peak / 1e6:.0f} MB beyond the input", figure, "≤ 200", peak <= 200 * count)

    graph = thetasix.unit_disk(points, radius)
    ends = np.random.default_rng(1).integers(count, size=(20, 2))
    hops = sum(len(graph.route(*pair).steps) for pair in ends) // len(ends)
    routing, once = best_seconds(lambda: [graph.route(*pair) for pair in ends], jobs["unit-disk"])
    each = routing / len(ends)
    work = f"one `gfg` route of {len(ends)}, `unit-disk`, {count:,} points"
    measured, figure = f"{each * 1000:.0f} ms for {hops:,} steps", f"{each / once:.2g} × building"
    yield Row(work, measured, figure, "≤ 1", each <= once)


def cliffs(count: int) -> Iterator[Row]:
    """For each kind, the worst shape by either ratio."""
    for kind in (*PROXIMITY_KINDS, "yao"):
        uniform, slowdown, growth = building(kind, make_points("uniform", count)), {}, {}
        for shape in CLIFFS:
            jobs = (building(kind, points_of(shape, size)) for size in (count, count // 10))
            large, small, usual = best_seconds(*jobs, uniform, clock=time.process_time)
            slowdown[shape], growth[shape] = large / usual, large / small
        for ratios, beside, limit in ((slowdown, "uniform", 5), (growth, "a tenth as many", 15)):
            worst = max(ratios, key=ratios.get)
            work = f"`{kind}`, {count:,} points, {len(CLIFFS)} shapes"
            figure = f"{ratios[worst]:.1f} × {beside}"
            yield Row(work, f"the worst is `{worst}`", figure, f"≤ {limit}", ratios[worst] <= limit)
