"""Shortest paths, by Dijkstra's algorithm on exact lengths."""

import heapq
from collections.abc import Iterator

from thetasix.exact.graph import Graph
from thetasix.exact.length import Length


def shortest_paths(graph: Graph, source: int) -> Iterator[list[int]]:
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
        for q in graph.neighbours[here]:
            if q not in settled:
                edge = Length.of_path([graph.points[here], graph.points[q]])
                heapq.heappush(queue, (length + edge, [*path, q]))
