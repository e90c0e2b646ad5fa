"""The even half-Θ6 graph, by its definition: "x y" lines in, "i j" lines out."""

import math
import sys

BISECTORS = [(0.0, 1.0), (-math.sqrt(3) / 2, -0.5), (math.sqrt(3) / 2, -0.5)]


def build(points):
    edges = []
    for i, (x, y) in enumerate(points):
        nearest = {}
        for j, (other_x, other_y) in enumerate(points):
            dx, dy = other_x - x, other_y - y
            cone = math.floor(math.atan2(dy, dx) / (math.pi / 3) - 1) % 6
            if i != j and cone % 2 == 0:
                along_x, along_y = BISECTORS[cone // 2]
                # Of equally near points, the most counter-clockwise: that keeps the graph planar.
                candidate = (dx * along_x + dy * along_y, dx * along_y - dy * along_x, j)
                nearest[cone] = min(nearest.get(cone, candidate), candidate)
        edges += [(i, j) for *_, j in nearest.values()]
    return edges


if __name__ == "__main__":
    for edge in build([tuple(map(float, line.split())) for line in sys.stdin]):
        print(*edge)
