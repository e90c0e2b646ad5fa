"""Writes spec/vectors-1.json from the reference."""

import json
import math
from pathlib import Path

from properties.cases import CASES
from thetasix import exact
from thetasix.check.inputs.hard_shapes import THETA3_LOOP
from thetasix.check.inputs.levels import level_of
from thetasix.check.oracles.claim_checks import routers_for
from thetasix.check.output.stored import plain_points
from thetasix.check.settings import LEVELS, Settings
from thetasix.claims.layout import Layout
from thetasix.claims.plane import Plane
from thetasix.model.family import Family

PATH = Path(__file__).parents[1] / "spec/vectors-1.json"

# No random generator and no trigonometry, so that every platform writes the same file.
ON_EVERY_GRAPH = {
    "scattered": [(n**3 % 1009, n**5 % 1013) for n in range(7, 31)],
    "grid": [(n % 4, n // 4) for n in range(16)],
    "rounded-lattice": [(n % 4 + n // 4 / 2, n // 4 * math.sqrt(3) / 2) for n in range(16)],
    "circle": [(0, 0), (5, 0), (3, 4), (-3, 4), (-5, 0), (-4, -3), (0, -5), (4, -3), (4, 3)],
}
FAMILIES = (
    Family(),
    Family(parity="odd"),
    Family("half", 8),
    *(Family("theta", k) for k in (2, 3, 4, 5, 6, 7, 12)),
    *(Family("yao", k) for k in (4, 6)),
)


def inputs():
    for name, case in CASES.items():
        yield name, case["points"], Family()
    yield "loop", THETA3_LOOP, Family("theta", 3)
    for name, points in ON_EVERY_GRAPH.items():
        for family in FAMILIES:
            parity = f"-{family.parity}" if family.kind == "half" else ""
            yield f"{name}-{family.kind}{family.k}{parity}", points, family


def routes(graph):
    count = len(graph.points)
    for source, target in dict.fromkeys(
        [(0, 1), (1, 0), (count - 1, 0), (1, count - 1), (count // 2, 0)]
    ):
        if source == target:
            continue
        cone = exact.cone_of(graph.points[source], graph.points[target], graph.family.k)
        for algorithm in routers_for(graph.family, cone in graph.family.cones):
            route = exact.route(graph, source, target, algorithm)
            ratio = round(route.ratio, 9) if route.arrived else None
            ends = {"source": source, "target": target}
            yield {"algorithm": algorithm, **ends, "path": route.path, "ratio": ratio}


def vector(name, points, family):
    graph = exact.Graph(points, family)
    return {
        "name": name,
        "level": LEVELS[level_of(Plane(graph.points), Layout(family), Settings().margin)],
        **vars(family),
        "points": plain_points(graph.points),
        "edges": graph.edges,
        "routes": list(routes(graph)),
    }


def document():
    lines = ",\n".join(json.dumps(vector(*given)) for given in inputs())
    return f'{{"format": "thetasix-vectors", "version": 1, "vectors": [\n{lines}\n]}}\n'


if __name__ == "__main__":
    PATH.write_text(document())
