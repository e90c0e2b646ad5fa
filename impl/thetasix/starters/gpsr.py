"""GPSR on a unit-disk graph: greedy while that gains ground, and otherwise round a face.

Put your own code into `route`, then run either of:
    thetasix check --kind unit-disk --header --router gpsr.py:route
    thetasix check --kind unit-disk --header --protocol -- python3 gpsr.py
Greedy routing alone needs --may-drop. Code that sees the whole graph goes into `whole_route`:
    thetasix check --kind unit-disk --whole-route --protocol -- python3 gpsr.py
"""

import json
import math
import sys
from types import SimpleNamespace
from typing import Any

Point = tuple[float, float]


def dot(apex: Point, p: Point, q: Point) -> float:
    return (p[0] - apex[0]) * (q[0] - apex[0]) + (p[1] - apex[1]) * (q[1] - apex[1])


def cross(apex: Point, p: Point, q: Point) -> float:
    return (p[0] - apex[0]) * (q[1] - apex[1]) - (p[1] - apex[1]) * (q[0] - apex[0])


def next_around(here: Point, start: Point, neighbours: list[Point]) -> Point:
    """The first Gabriel neighbour counter-clockwise from the ray to `start`, which comes last."""

    def angle(q: Point) -> float:
        return math.atan2(cross(here, start, q), dot(here, start, q)) % math.tau or math.tau

    planar = (q for q in neighbours if all(r == q or dot(r, here, q) > 0 for r in neighbours))
    return min(planar, key=angle)


def route(here: Point, target: Point, neighbours: list[Point], packet: Any) -> Point | None:
    """The header is empty in greedy mode. On a face it holds the first edge: `entry` to `first`."""

    def distance(p: Point) -> float:
        return dot(target, p, p)

    header = packet.header
    if header and distance(here) < distance(header["entry"]):
        header.clear()
    if header:
        chosen = next_around(here, packet.previous, neighbours)
        is_round = here == tuple(header["entry"]) and chosen == tuple(header["first"])
        return None if is_round else chosen
    chosen = min(neighbours, key=distance)
    if distance(chosen) >= distance(here):
        chosen = next_around(here, target, neighbours)
        header.update(entry=here, first=chosen)
    return chosen


def whole_route(points: list[Point], edges: list[list[int]], source: int, target: int) -> Any:
    """The numbers of the vertices, or None if there is no route."""
    rings: list[list[Point]] = [[] for _ in points]
    for p, q in edges:
        rings[p].append(points[q])
        rings[q].append(points[p])
    path, packet = [source], SimpleNamespace(previous=None, header={})
    while (here := path[-1]) != target:
        if not (chosen := rings[here] and route(points[here], points[target], rings[here], packet)):
            return None
        packet.previous = points[here]
        path.append(points.index(chosen))
    return path


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        reply = {"id": request["id"]}
        if request["type"] == "hello":
            # With "ids", each step also has the numbers of its nodes, under that key.
            reply |= {"protocol": 1, "roles": ["router"], "header": True, "ids": False}
        elif request["type"] == "route":
            points, ends = (
                [tuple(p) for p in request["points"]],
                (request["source"], request["target"]),
            )
            reply["path"] = whole_route(points, request["edges"], *ends)
        else:
            ring = [tuple(q) for q in request["neighbours"]]
            packet = SimpleNamespace(**{k: request[k] for k in ("source", "previous", "header")})
            chosen = route(tuple(request["here"]), tuple(request["target"]), ring, packet)
            reply |= {"next": chosen and ring.index(chosen), "header": packet.header}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
