"""A walk on the lazy process is the route on the graph of a window of that process."""

import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import thetasix
from thetasix import fast
from thetasix.fast import phases
from thetasix.fast.jit import compiled
from thetasix.fast.routers import router_code
from thetasix.model.family import Family
from thetasix.poisson.measuring import phase_legs
from thetasix.poisson.plane import SOURCE, Plane, place_target
from thetasix.poisson.process import disc
from thetasix.poisson.window import shortest_ratio

HALF, THETA6 = Family(), Family("theta")
ROUTERS = [
    ("positive", HALF, "positive"),
    *(
        (algorithm, HALF, targets)
        for algorithm in ("memoryless", "constant-memory", "bose")
        for targets in ("negative", "positive")
    ),
    ("theta6-memoryless", THETA6, None),
    ("guarded", HALF, "negative"),
    ("guarded", THETA6, None),
    ("theta4", Family("theta", 4), None),
    *(("theta", Family("theta", k), None) for k in (3, 4, 5, 6, 7, 40)),
]


def materialised(key, target, margin=25):
    middle, distance = (target[0] / 2, target[1] / 2), math.hypot(*target)
    return np.vstack([SOURCE, target, disc(key, middle, 0.8 * distance + margin)])


def joined(legs):
    return [list(SOURCE), *(point for leg in legs for point in leg[1:].tolist())]


@pytest.mark.parametrize(("algorithm", "family", "targets"), ROUTERS, ids=str)
def test_the_lazy_route_is_the_route_on_the_built_graph(algorithm, family, targets):
    for key in range(60):
        distance = (0.3, 3, 12, 45)[key % 4]
        target = place_target(family, targets, 30 * key if key < 24 else 37.3 * key, distance)
        points = materialised(key, target)
        route = fast.route(fast.Graph(points, family, compiled=True), 0, 1, algorithm)
        lazy = joined(Plane(key, family, target).legs(router_code(family, algorithm), distance))
        assert lazy[: len(route.path)] == points[route.path].tolist()
        assert len(lazy) == len(route.path) or not route.arrived


@pytest.mark.parametrize(("algorithm", "family", "targets"), ROUTERS[:8:2], ids=str)
def test_it_is_the_route_of_the_exact_engine_too(algorithm, family, targets):
    target = place_target(family, "negative" if algorithm != "positive" else targets, 80, 7)
    points = materialised(3, target, margin=4)
    path = thetasix.half_theta6(points, "exact").route(0, 1, algorithm).path
    lazy = joined(Plane(3, family, target).legs(router_code(family, algorithm), 7))
    assert lazy == points[path].tolist()


def test_a_loop_is_noticed_soon():
    family, target = Family("theta", 3), (2.0, 1.0)
    code = router_code(family, "theta")
    walks = [joined(Plane(key, family, target).legs(code, 2)) for key in range(200)]
    loops = [walk for walk in walks if walk[-1] != list(target)]
    assert loops
    assert all(walk[-1] in walk[:-1] and len(walk) < 100 for walk in loops)


@pytest.mark.parametrize(
    "family",
    [
        HALF,
        Family(parity="odd"),
        Family("half", 4),
        *(Family("theta", k) for k in (3, 4, 6, 9, 30)),
    ],
    ids=str,
)
def test_the_neighbours_are_those_of_the_built_graph(family):
    target = 2.5, -1.0
    points = materialised(11, target, margin=55)
    edges = fast.Graph(points, family, compiled=True).edges
    plane = Plane(11, family, target)
    for vertex in np.flatnonzero(np.hypot(*points.T) < 14):
        ring = {*edges[edges[:, 0] == vertex, 1], *edges[edges[:, 1] == vertex, 0]}
        expected = sorted(map(tuple, points[list(ring)].tolist()))
        assert plane.neighbours(tuple(points[vertex].tolist())) == expected


@pytest.mark.parametrize("phase", ["forward", "side"])
def test_a_phase_is_its_step_on_all_points_until_the_line_is_crossed(phase):
    axis = int(phase == "forward")
    for key in range(10):
        points, path = disc(key, SOURCE, 70.0), [list(SOURCE)]
        while path[-1][axis] < 50:
            if phase == "forward":
                row = compiled(phases.forward_step)(tuple(path[-1]), points, 0, False)
            else:
                row = compiled(phases.side_step)(tuple(path[-1]), SOURCE, points, 0, 1, False)
            path.append(points[row].tolist())
        assert joined(phase_legs(key, phase, 50)) == path


@pytest.mark.parametrize("family", [HALF, THETA6, Family("theta", 3), Family("half", 4)], ids=str)
def test_a_larger_window_has_no_shorter_path(family):
    for key in range(12):
        distance = (1, 8, 30)[key % 3]
        target = place_target(family, None, 31 * key, distance)
        graph = fast.Graph(materialised(key, target, margin=60), family, compiled=True)
        expected = fast.route(graph, 0, 1, "shortest").ratio
        assert shortest_ratio(key, family, target) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("degrees", [0, 60, 90, 120, 180, -60, 77.7, 1e18])
def test_the_target_is_on_the_line_and_in_the_wanted_cone(degrees):
    positive, negative = (place_target(HALF, kind, degrees, 5) for kind in ("positive", "negative"))
    assert positive == (-negative[0], -negative[1])
    assert place_target(HALF, None, degrees, 5) in (positive, negative)
    assert thetasix.half_theta6([SOURCE, positive], "exact").edges == [(0, 1)]


@pytest.mark.long
def test_cached_code_is_not_used_after_an_edit_to_a_kernel_that_it_calls(tmp_path):
    package = tmp_path / "thetasix"
    skip = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(thetasix.__file__).parent, package, ignore=skip)
    code = """
from thetasix.fast.jit import compiled
from thetasix.poisson import steps
print(len(compiled(steps.rise).stats.cache_hits))
"""

    def run():
        environment = os.environ | {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path)}
        output = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
        return output.strip()

    assert [run(), run()] == ["0", "1"]
    for edited in "poisson/process.py", "fast/routers.py":
        with (package / edited).open("a") as file:
            file.write("# edited\n")
        assert run() == "0"
