"""`td-delaunay`: the triangulation by its own definition, which knows nothing of cones."""

from collections.abc import Iterable, Iterator
from functools import cmp_to_key

import numpy as np

from thetasix.claims.plane import Direction, Plane, direction
from thetasix.claims.structure import differences
from thetasix.claims.violation import Edge, Violation


def td_delaunay(plane: Plane, edges: Iterable[Edge], parity: str) -> Iterator[Violation]:
    undirected = {(min(edge), max(edge)) for edge in edges}
    expected = set(_empty_homothets(plane, parity))
    return differences("td-delaunay", "the TD-Delaunay triangulation", expected, undirected)


def _empty_homothets(plane: Plane, parity: str) -> Iterator[Edge]:
    """The pairs on the boundary of an empty homothet.

    Every homothet that holds p and q holds the smallest one, which has both on its boundary: its
    three sides are pushed in until they touch. So that is the one to look into.
    """
    first_normal = 90 if parity == "even" else 270
    normals = [direction(first_normal + 120 * side) for side in range(3)]
    places = np.array([_places(plane, normal) for normal in normals]).reshape(3, -1)
    numbers = np.arange(len(plane.vertices))
    for p in numbers:
        sides = np.maximum(places, places[:, p, None])
        size = sides.sum(axis=0)
        undecided = numbers[numbers != p]
        while len(undecided):
            # Each q that is settled rules out all whose homothets hold it: the smallest, the most.
            q = undecided[size[undecided].argmin()]
            if p < q and (places <= sides[:, q, None]).all(axis=0).sum() == 2:
                yield plane.vertices[p], plane.vertices[q]
            undecided = undecided[(sides[:, undecided] < places[:, q, None]).any(axis=0)]


def _places(plane: Plane, normal: Direction) -> list[int]:
    """For each vertex, how many lie less far out along this normal."""

    def compare(p: int, q: int) -> int:
        return 1 if plane.ahead(q, p, normal) else -1

    place = {p: n for n, p in enumerate(sorted(plane.vertices, key=cmp_to_key(compare)))}
    return [place[p] for p in plane.vertices]
