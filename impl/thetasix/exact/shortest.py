"""Shortest paths, by Dijkstra's algorithm on exact lengths."""

import heapq
from collections.abc import Iterator, Sequence

from thetasix.exact.length import Length
from thetasix.exact.point import Point


def shortest_paths(
    points: Sequence[Point], neighbours: Sequence[Sequence[int]], source: int
) -> Iterator[list[int]]:
    """A shortest path to each vertex that can be reached, nearest first.

    Of equally short paths, the one whose vertex numbers come first in dictionary order wins.
    """
    queue = [(Length(), [source])]
    settled = set()
    while queue:
        length, path = heapq.heappop(queue)
        here = path[-1]
        if here in settled:
            continue
        settled.add(here)
        yield path
        for q in neighbours[here]:
            if q not in settled:
                edge = Length.of_path([points[here], points[q]])
                heapq.heappush(queue, (length + edge, [*path, q]))
