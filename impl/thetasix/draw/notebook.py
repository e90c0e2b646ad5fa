"""What graphs and routes show in a notebook."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Protocol

from thetasix.draw.figure import Figure
from thetasix.draw.svg import to_svg
from thetasix.exact.point import as_points
from thetasix.model.family import Family
from thetasix.model.route import Route

MAX_POINTS = 5000
_SHOWN_WHOLE = 300


class _Graph(Protocol):
    @property
    def family(self) -> Family: ...
    @property
    def points(self) -> Any: ...
    @property
    def edges(self) -> Any: ...


def notebook_svg(graph: _Graph, route: Route | None = None) -> str | None:
    """None, which makes a notebook print text instead, if the picture would be too heavy."""
    count = len(graph.points)
    if count <= MAX_POINTS:
        edges = [(int(p), int(q)) for p, q in graph.edges]
        points = as_points(graph.points)
        return to_svg(Figure(points, edges, graph.family, route, zoom=count > _SHOWN_WHOLE).scene())
    if route is None or len(route.steps) > MAX_POINTS:
        return None
    return to_svg(_route_alone(graph.points, graph.family, route).scene())


def _route_alone(points: Sequence[Any], family: Family, route: Route) -> Figure:
    vertices = list(dict.fromkeys([*route.path, route.target]))
    place = {vertex: at for at, vertex in enumerate(vertices)}
    steps = [replace(step, start=place[step.start], end=place[step.end]) for step in route.steps]
    moved = replace(route, source=0, target=place[route.target], steps=steps)
    own = as_points(points[vertex] for vertex in vertices)
    return Figure(own, [], family, moved, describe=lambda at: str(vertices[at]), labels="none")
