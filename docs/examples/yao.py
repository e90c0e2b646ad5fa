"""The undirected Yao graph with 8 cones, the first of which starts on the x axis."""

import math

K = 8


def build(points):
    edges = set()
    for i, (x, y) in enumerate(points):
        nearest = {}
        for j, (u, v) in enumerate(points):
            if j != i:
                cone = math.atan2(v - y, u - x) // (math.tau / K) % K
                entry = math.hypot(u - x, v - y), j
                nearest[cone] = min(entry, nearest.get(cone, entry))
        edges |= {(min(i, j), max(i, j)) for _, j in nearest.values()}
    return sorted(edges)
