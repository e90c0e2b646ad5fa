"""A common mistake: half_theta6.py, but with Euclidean distance in place of the projection."""

import math
import sys


def build(points):
    edges = []
    for i, (x, y) in enumerate(points):
        nearest = {}
        for j, (other_x, other_y) in enumerate(points):
            dx, dy = other_x - x, other_y - y
            cone = math.floor(math.atan2(dy, dx) / (math.pi / 3) - 1) % 6
            if i != j and cone % 2 == 0:
                candidate = (math.hypot(dx, dy), j)
                nearest[cone] = min(nearest.get(cone, candidate), candidate)
        edges += [(i, j) for _, j in nearest.values()]
    return edges


if __name__ == "__main__":
    for edge in build([tuple(map(float, line.split())) for line in sys.stdin]):
        print(*edge)
