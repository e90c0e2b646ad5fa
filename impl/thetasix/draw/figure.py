"""The picture of a graph, as `thetasix draw` and notebooks show it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from thetasix.draw import styles
from thetasix.draw.scene import Scene
from thetasix.draw.sketch import Sketch
from thetasix.exact import Point
from thetasix.model.family import Family
from thetasix.model.route import Colour, Route

MAX_POINTS = 100_000
LABELS = ("auto", "numbers", "names", "none")
_ROOM_FOR_LABELS = 60
_LEAST_GAP = 0.03


@dataclass(frozen=True)
class Figure:
    points: list[Point]
    edges: list[tuple[int, int]]
    family: Family
    route: Route | None = None
    cones: Sequence[int] = ()
    triangles: Sequence[tuple[int, int]] = ()
    describe: Callable[[int], str] = str
    """A vertex's number, with the file's own word for it."""
    labels: str = "auto"
    legend: bool = True
    zoom: bool = False

    @property
    def title(self) -> str:
        count = len(self.points)
        return f"{self.family} on {count:,} point{'s' * (count != 1)}"

    def scene(self) -> Scene:
        sketch = self.backdrop(self.focus if self.zoom else ())
        if self.route:
            for step in self.route.steps:
                sketch.step(step)
            sketch.radio_range(self.route.source, "the range of s")
            sketch.scene.caption = self.summary(self.route)
        if not self.legend:
            sketch.scene.legend, sketch.scene.caption = {}, ""
        return sketch.scene

    @property
    def focus(self) -> list[int]:
        return [*self.route.path, self.route.target] if self.route else []

    def backdrop(self, focus: Sequence[int]) -> Sketch:
        """Everything but the steps of the route."""
        sketch = Sketch(self.points, self.family, self.title, focus)
        sketch.edges(self.edges, pale=self.route is not None)
        sketch.vertices(self.describe)
        for vertex in self.cones:
            sketch.cones(vertex)
        for p, q in self.triangles:
            sketch.triangle(p, q)
        if self.family.has_colours and self.edges:
            for colour, style in styles.COLOURS.items():
                own = [str(cone) for cone in self.family.cones if Colour.of_cone(cone) is colour]
                meaning = f"{colour}, cone {' or '.join(own)}"
                sketch.scene.legend[meaning] = style._replace(size=1.0)
        self._label(sketch)
        return sketch

    def summary(self, route: Route) -> str:
        ends = f"from {self.describe(route.source)} to {self.describe(route.target)}"
        if not route.arrived:
            return f"{route.algorithm} {ends}: does not arrive"
        steps = f"{len(route.steps)} step{'s' * (len(route.steps) != 1)}"
        return f"{route.algorithm} {ends}: {steps}, ratio {route.ratio:.4f}"

    def _label(self, sketch: Sketch) -> None:
        ends = {self.route.target: "t", self.route.source: "s"} if self.route else {}
        for vertex in ends:
            sketch.highlight(vertex)
        if self.labels == "none":
            return
        shown = sketch.near_view
        if self.labels == "auto":
            on_route = self.focus if len(self.focus) <= _ROOM_FOR_LABELS / 3 else []
            has_room = len(shown) <= _ROOM_FOR_LABELS
            shown = [*on_route, *(_apart(sketch, shown) if has_room else ())]
        seen = set()
        for vertex in [*ends, *self.cones, *shown]:
            if self.points[vertex] not in seen:
                seen.add(self.points[vertex])
                text = self.describe(vertex) if self.labels == "names" else str(vertex)
                sketch.label(vertex, f"{ends[vertex]} = {text}" if vertex in ends else text)


def _apart(sketch: Sketch, vertices: list[int]) -> list[int]:
    """Those far enough from the rest that a label cannot be taken for another's."""
    places = {sketch.positions[vertex] for vertex in vertices}
    crowded = {p for p in places for q in places if 0 < math.dist(p, q) < _LEAST_GAP}
    return [vertex for vertex in vertices if sketch.positions[vertex] not in crowded]
