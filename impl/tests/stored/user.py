"""A user's code, written against release 0.1.0. Later work may add to it, and change none of it."""

import math
import sys
from fractions import Fraction

POINTS = [(n**3 % 1009, n**5 % 1013) for n in range(7, 23)]


def _nearest_in_cones(points, distance):
    for i, (x, y) in enumerate(points):
        nearest = {}
        for j, (dx, dy) in enumerate((u - x, v - y) for u, v in points):
            cone = math.floor(math.atan2(dy, dx) / (math.pi / 3) - 1) % 6
            if i != j and cone % 2 == 0:
                candidate = distance(dx, dy, math.radians(90 + 60 * cone)), j
                nearest[cone] = min(nearest.get(cone, candidate), candidate)
        yield from ((i, j) for _, j in nearest.values())


def build(points):
    return list(_nearest_in_cones(points, lambda x, y, to: x * math.cos(to) + y * math.sin(to)))


def euclidean(points):
    return list(_nearest_in_cones(points, lambda x, y, _: math.hypot(x, y)))


def greedy(here, target, neighbours):
    return min(neighbours, key=lambda point: math.dist(point, target))


def library():
    """What the library answers, as plain data."""
    import thetasix
    from thetasix import constants, exact, formats

    graph = thetasix.half_theta6(POINTS, parity="even", engine="exact")
    others = thetasix.theta(POINTS, 4), thetasix.half_theta(POINTS, 8), thetasix.yao(POINTS, 5)
    routes = [graph.route(0, 9, name) for name in ("memoryless", "constant-memory", "bose")]
    routes += graph.route(9, 0), thetasix.theta(POINTS).route(3, 12), graph.worst_pair()
    many, stretch = graph.routes(0, [1, 2, 3]), graph.stretch("bose", sample=20, seed=1)
    origin, on_ray = exact.Point.of(0, 0), exact.Point.of(1, exact.SQRT3)
    return {
        "edges": [list(g.edges) for g in (graph, *others)],
        "lengths": [sum(graph.edge_lengths()), float(graph.to_scipy().sum())],
        "networkx": graph.to_networkx().number_of_edges(),
        "routes": [[r.algorithm, r.path, r.length, r.ratio, r.bound, r.arrived] for r in routes],
        "steps": [[s.start, s.end, s.case, str(s.colour)] for r in routes for s in r.steps],
        "many": [many.ratios.tolist(), many.hops.tolist(), many[2].path],
        "stretch": [stretch.mean, stretch.worst.ratio, stretch.lost],
        "exact": [
            exact.cone_of(origin, on_ray),
            exact.Point.of(0, Fraction(1, 3)) in exact.CanonicalTriangle(origin, on_ray),
            exact.Length.of_path([origin, on_ray]) == exact.Length.of(2),
            exact.route(exact.Graph(POINTS), 0, 9, "memoryless").path,
        ],
        "constants": [constants.TAU1, constants.limit("memoryless", 75), constants.decimals(20)],
        "formats": [str(formats.parse_number("1/2+√3")), formats.parse_edges("0 1\n2,3\n", "f")],
    }


if __name__ == "__main__":
    for edge in build([tuple(map(float, line.split())) for line in sys.stdin]):
        print(*edge)
