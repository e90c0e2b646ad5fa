"""A half-Θ6 builder and the memoryless router, behind the thetasix protocol.

Put your own code into `build` and `step`, then run: thetasix check --protocol -- python3 starter.py
"""

import json
import math
import sys

Point = tuple[float, float]
Height = tuple[float, float]
COLOURS = range(3)


def heights(point: Point) -> list[Height]:
    """The projections on the bisectors of cones 0, 2 and 4, each with a term that breaks ties."""
    x, y = point
    h = [y, (-math.sqrt(3) * x - y) / 2, (math.sqrt(3) * x - y) / 2]
    return [(h[i], h[i - 1] - h[i - 2]) for i in COLOURS]


def successor(u: list[Height], others: list[list[Height]], i: int) -> int | None:
    """The lowest in colour i of those that are lower than u in the other two."""
    cone = [n for n, q in enumerate(others) if q[i - 1] < u[i - 1] and q[i - 2] < u[i - 2]]
    return min(cone, key=lambda n: others[n][i], default=None)


def build(points: list[Point]) -> list[tuple[int, int]]:
    sites = [heights(point) for point in points]
    found = ((p, successor(u, sites, i)) for p, u in enumerate(sites) for i in COLOURS)
    return [(p, q) for p, q in found if q is not None]


def step(here: Point, target: Point, neighbours: list[Point]) -> int | None:
    """The place in `neighbours` of the next vertex."""
    u, t, ring = heights(here), heights(target), [heights(q) for q in neighbours]
    above = sorted((i for i in COLOURS if t[i] > u[i]), key=lambda i: t[i][0] - u[i][0])
    if len(above) == 1:
        return successor(u, ring, above[0])
    smaller, larger = above
    away = 3 - smaller - larger
    for line, other in ((larger, smaller), (smaller, larger)):
        corner = successor(u, ring, line)
        if corner is None or ring[corner][line] > t[line]:  # empty, so follow its side
            side = [n for n, q in enumerate(ring) if q[line] <= t[line] and q[away] < u[away]]
            return min(side, key=lambda n: ring[n][other], default=None)
    return successor(u, ring, smaller)


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        reply = {"id": request["id"]}
        if request["type"] == "hello":
            reply |= {"protocol": 1, "roles": ["builder", "router"], "source": False}
        elif request["type"] == "build":
            reply["edges"] = build(request["points"])
        else:
            reply["next"] = step(request["here"], request["target"], request["neighbours"])
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
