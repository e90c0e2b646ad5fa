"""The shape of a whole graph: planarity, connection, faces, halves and stretch."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cmp_to_key
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from thetasix.claims.plane import ROUNDOFF, Plane, direction
from thetasix.claims.violation import Edge, Violation
from thetasix.exact.length import Length
from thetasix.exact.shortest import shortest_paths
from thetasix.exact.surd import Surd

_SEGMENTS_AT_ONCE = 64


def planar(plane: Plane, edges: Iterable[Edge]) -> Iterator[Violation]:
    segments = sorted({frozenset(edge): edge for edge in edges}.values())
    for m, n in sorted(_close_segments(plane, segments), key=lambda pair: pair[::-1]):
        if _meet(plane, segments[m], segments[n]):
            pair = segments[m], segments[n]
            template = "the edges between {0} and {1} and between {2} and {3} cross"
            yield Violation("planar", template, (*pair[0], *pair[1]), actual=pair)


def _close_segments(plane: Plane, segments: list[Edge]) -> Iterator[tuple[int, int]]:
    """The numbers, the lesser first, of the pairs that floating point cannot keep apart."""
    numbers = np.array(segments, np.int64).reshape(-1, 2)
    ends = np.array(plane.unit).reshape(-1, 2)[numbers]
    if len(ends) and np.ptp(ends[..., 0]) < np.ptp(ends[..., 1]):
        ends = ends[..., ::-1]
    order = ends[..., 0].min(axis=1).argsort()
    numbers, ends = numbers[order], ends[order]
    # Rounding keeps order, so boxes that meet still do.
    (left, bottom), (right, top) = ends.min(axis=1).T, ends.max(axis=1).T
    stops = left.searchsorted(right, "right")

    def lies_aside(line: NDArray[np.intp], other: NDArray[np.intp]) -> NDArray[np.bool_]:
        """Whether `other` is clearly on one side of `line`, but for an end that they share."""
        along, to = ends[line, 1:] - ends[line, :1], ends[other] - ends[line, :1]
        area = along[..., 0] * to[..., 1] - along[..., 1] * to[..., 0]
        shared = (numbers[other] == numbers[line, :1]) | (numbers[other] == numbers[line, 1:])
        on_left, on_right = ((shared | (side * area > ROUNDOFF)).all(axis=1) for side in (1, -1))
        return np.asarray((on_left | on_right) & ~shared.all(axis=1))

    for start in range(0, len(ends), _SEGMENTS_AT_ONCE):
        rows = np.arange(start, min(start + _SEGMENTS_AT_ONCE, len(ends)))[:, None]
        later = np.arange(start, stops[rows].max())
        near = (rows < later) & (later < stops[rows])
        near &= (bottom[later] <= top[rows]) & (top[later] >= bottom[rows])
        one, other = (start + places for places in near.nonzero())
        unsure = ~(lies_aside(one, other) | lies_aside(other, one))
        pairs = np.sort([order[one[unsure]], order[other[unsure]]], axis=0)
        yield from zip(*pairs.tolist(), strict=True)


def _meet(plane: Plane, one: Edge, other: Edge) -> bool:
    """Whether two segments share a point that is not an end of both."""
    for (p, q), ends in ((one, other), (other, one)):
        for r in set(ends) - {p, q}:
            if plane.turn(p, q, r) == 0:
                a, b, c = (plane.points[vertex] for vertex in (p, q, r))
                if (a - c).dot(b - c) < 0:
                    return True
    return not set(one) & set(other) and all(
        plane.turn(p, q, r) * plane.turn(p, q, s) < 0
        for (p, q), (r, s) in ((one, other), (other, one))
    )


def connected(plane: Plane, edges: Iterable[Edge]) -> Iterator[Violation]:
    neighbours = plane.neighbours(edges)
    queue = plane.vertices[:1]
    reached = set(queue)
    for p in queue:
        queue += set(neighbours[p]) - reached
        reached.update(neighbours[p])
    if others := [q for q in plane.vertices if q not in reached]:
        yield apart(queue[0], others[0])


def apart(p: int, q: int) -> Violation:
    return Violation("connected", "no path leads from {0} to {1}", (p, q))


def inner_faces(plane: Plane, edges: Iterable[Edge]) -> list[list[int]]:
    """The bounded faces of a plane graph, each traced counter-clockwise."""
    after: dict[Edge, Edge] = {}
    for q, ring in enumerate(plane.neighbours(edges)):
        ring = _counter_clockwise(plane, q, ring)
        for r, p in pairwise(ring + ring[:1]):
            after[p, q] = q, r
    faces = []
    while after:
        (p, q), edge = after.popitem()
        face = [p]
        while edge != (p, q):
            face.append(edge[0])
            edge = after.pop(edge)
        corners = [plane.points[vertex] for vertex in [*face, p]]
        if sum((a.cross(b) for a, b in pairwise(corners)), Surd()) > 0:
            faces.append(face)
    return faces


def _counter_clockwise(plane: Plane, centre: int, ring: list[int]) -> list[int]:
    above = {q: plane.ahead(centre, q, direction(90)) for q in ring}

    def compare(q: int, r: int) -> int:
        return above[q] - above[r] or plane.turn(centre, r, q)

    return sorted(ring, key=cmp_to_key(compare))


def triangular_faces(plane: Plane, edges: Iterable[Edge]) -> Iterator[Violation]:
    for face in inner_faces(plane, edges):
        if len(face) != 3:
            template = f"the inner face at {{0}} and {{1}} has {len(face)} sides"
            sides = tuple(pairwise([*face, face[0]]))
            yield Violation("triangular-faces", template, tuple(face), actual=sides)


def union_of_halves(
    whole: Iterable[Edge], even: Iterable[Edge], odd: Iterable[Edge]
) -> Iterator[Violation]:
    return differences("union-of-halves", "the two halves", {*even, *odd}, set(whole))


def theta2_chain(plane: Plane, edges: Iterable[Edge]) -> Iterator[Violation]:
    chain = sorted(plane.vertices, key=lambda p: (plane.points[p].y, plane.points[p].x))
    links = {*pairwise(chain), *pairwise(reversed(chain))}
    return differences("theta2-chain", "the vertical chain", links, set(edges))


def differences(
    claim: str, name: str, expected: set[Edge], actual: set[Edge]
) -> Iterator[Violation]:
    for edge in sorted(actual - expected):
        yield Violation(claim, f"the edge from {{0}} to {{1}} is not in {name}", edge, (), (edge,))
    for edge in sorted(expected - actual):
        yield Violation(claim, f"the edge from {{0}} to {{1}} is only in {name}", edge, (edge,))


def spanner(plane: Plane, edges: Iterable[Edge], sources: Sequence[int]) -> Iterator[Violation]:
    """From these sources, each shortest path is at most twice the distance."""
    neighbours = plane.neighbours(edges)
    for source in sources:
        paths = {path[-1]: path for path in shortest_paths(plane.points, neighbours, source)}
        for target in plane.vertices:
            path = paths.get(target, [])
            twice = Length([plane.points[source].squared_distance(plane.points[target]) * 4])
            if not path or Length.of_path(plane.points[p] for p in path) > twice:
                template = "no path from {0} to {1} is within twice their distance"
                yield Violation("spanner", template, (source, target), actual=tuple(pairwise(path)))
