"""From geometry to a scene: vertices, edges, cones, triangles and routes."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any

from thetasix.draw import styles
from thetasix.draw.scene import XY, Box, Dot, Item, Label, Polygon, Scene, Segment, Style
from thetasix.draw.viewpoint import FAR, Viewpoint
from thetasix.exact import cone_of
from thetasix.exact.point import as_points
from thetasix.model.family import Family
from thetasix.model.route import Colour, Step

_NEAR_VIEW = Box(-0.5, -0.5, 1.5, 1.5)
_LANE = 0.008
_SIDES = 120
_ORDER = ("disks", "cones", "triangles", "edges", "marked", "route", "labels", "points")


class Sketch:
    """Draws on numbered points. Calls may come in any order: each kind of thing has its layer."""

    def __init__(
        self,
        points: Iterable[Any],
        family: Family = Family(),
        title: str = "",
        focus: Sequence[int] = (),
    ) -> None:
        """The view holds the vertices `focus`, or else all."""
        self.points = as_points(points)
        self.family = family
        self.viewpoint = Viewpoint.on([self.points[v] for v in focus], self.points)
        self.positions = self.viewpoint.places(self.points, may_be_far=bool(focus))
        self.scene = Scene(title, {name: [] for name in _ORDER})
        self.scene.in_view = [self.positions[v] for v in focus] or list(self.positions)
        self.near_view = [v for v, xy in enumerate(self.positions) if _NEAR_VIEW.holds(xy)]
        self._weight = min(1.0, max(0.25, (120 / max(len(self.near_view), 1)) ** 0.3))

    def add(self, layer: str, item: Item) -> None:
        self.scene.layers.setdefault(layer, []).append(item)

    def send_to_back(self, layer: str) -> None:
        self.scene.layers = {layer: [], **self.scene.layers}

    def vertices(self, tooltip: Callable[[int], str] = str) -> None:
        style = Style(size=2.0 * self._weight**1.2)
        for vertex, position in enumerate(self.positions):
            self.add("points", Dot(position, style, tooltip(vertex)))

    def label(self, vertex: int, text: str | None = None, layer: str = "labels") -> None:
        words = str(vertex) if text is None else text
        self.add(layer, Label(self.positions[vertex], styles.TEXT, words))

    def highlight(self, vertex: int, colour: str = "#000000", layer: str = "highlights") -> None:
        self.add(layer, Dot(self.positions[vertex], Style(colour, 3.4)))

    def edges(self, pairs: Iterable[tuple[int, int]], pale: bool = False) -> None:
        """In the three colours if k is 6, with arrows if there is room for them."""
        listed = [(int(p), int(q)) for p, q in pairs if self.points[p] != self.points[q]]
        present, arrow = set(listed), self.family.is_directed and len(self.near_view) <= 40
        for p, q in listed:
            # A dashed line drawn from both ends would look solid.
            is_second = p > q and (q, p) in present
            if arrow or not is_second:
                look = self._cone_style(self.cone(p, q) if self.family.has_cones else 0)
                look = look._replace(
                    colour=styles.paler(look.colour) if pale else look.colour,
                    size=0.0 if is_second else look.size * self._weight * 1.2,
                    dash=tuple(round(length * self._weight, 2) for length in look.dash),
                    arrow=arrow,
                )
                self.add("edges", Segment(self.positions[p], self.positions[q], look))

    def arrow(self, p: int, q: int, style: Style, meaning: str = "", layer: str = "marked") -> None:
        """One edge or step that stands out. A `meaning` goes into the legend."""
        self.add(layer, Segment(self.positions[p], self.positions[q], style))
        if meaning:
            self.scene.legend[meaning] = style

    def hop(self, p: int, q: int, style: Style, meaning: str, layer: str = "route") -> None:
        """An arrow that keeps to the right of its edge, so that the way back shows too."""
        (px, py), (qx, qy) = ends = self.positions[p], self.positions[q]
        right = math.atan2(qy - py, qx - px) - math.pi / 2
        start, end = (_towards(place, right, _LANE) for place in ends)
        self.add(layer, Segment(start, end, style))
        self.scene.legend[meaning] = style

    def step(self, step: Step, layer: str = "route") -> None:
        phase = styles.phase_of(step.case)
        paint = self.arrow if step.header is None else self.hop
        paint(step.start, step.end, styles.PHASES[phase], phase, layer)

    def disk(
        self, centre: XY, radius: float, style: Style, meaning: str = "", layer: str = "disks"
    ) -> None:
        rim = [_towards(centre, math.tau * n / _SIDES, radius) for n in range(_SIDES + 1)]
        if style.fill:
            self.add(layer, Polygon(tuple(rim[1:]), style._replace(size=0.0)))
        for start, end in pairwise(rim):  # a polygon's outline would run along the page's edge
            self.add(layer, Segment(start, end, style._replace(fill=0.0)))
        if layer == "disks" and _NEAR_VIEW.holds(centre):  # a large one must not dwarf the points
            reach = radius if radius <= (0.5 if style.fill else 1) else 0.15
            self.scene.in_view += (_towards(centre, n * math.pi / 2, reach) for n in range(4))
        if meaning:
            self.scene.legend[meaning] = style._replace(fill=0.0)

    def radio_range(self, vertex: int, meaning: str, layer: str = "disks") -> None:
        """Nothing if the graph has no radius."""
        if self.family.radius:
            radius = self.viewpoint.length(self.family.radius)
            self.disk(self.positions[vertex], radius, styles.RANGE, meaning, layer)

    def cones(self, vertex: int, shaded: Iterable[int] | None = None, layer: str = "cones") -> None:
        """The rays of a vertex. By default a half graph's own cones are shaded."""
        apex, k = self.positions[vertex], self.family.k
        if shaded is None:
            shaded = self.family.cones if self.family.kind == "half" else ()
        for cone in shaded:
            rim = (_towards(apex, self.bisector(cone + turn), FAR) for turn in (-0.5, 0, 0.5))
            look = self._cone_style(cone)._replace(size=0.0, fill=0.1)
            self.add(layer, Polygon((apex, *rim), look))
        for cone in range(k):
            end = _towards(apex, self.bisector(cone + 0.5), FAR)
            self.add(layer, Segment(apex, end, styles.RAY))

    def triangle(
        self, p: int, q: int, cone: int | None = None, fill: float = 0.15, layer: str = "triangles"
    ) -> None:
        """The canonical triangle T_pq; or another cone of p, cut off at q in the same way."""
        if self.points[p] == self.points[q]:
            return
        cone = self.cone(p, q) if cone is None else cone
        apex, (x, y), angle = self.positions[p], self.positions[q], self.bisector(cone)
        height = (x - apex[0]) * math.cos(angle) + (y - apex[1]) * math.sin(angle)
        top, side = _towards(apex, angle, height), angle + math.pi / 2
        if self.family.k == 2:  # a half plane, cut off, is a strip
            ends = ((apex, FAR), (top, FAR), (top, -FAR), (apex, -FAR))
            corners = [_towards(start, side, reach) for start, reach in ends]
        else:
            half = height * math.tan(math.pi / self.family.k)
            corners = [apex, _towards(top, side, half), _towards(top, side, -half)]
            self.scene.in_view += corners
        look = self._cone_style(cone)._replace(size=0.5, dash=(), fill=fill)
        self.add(layer, Polygon(tuple(corners), look))

    def level_line(self, vertex: int, colour: Colour, layer: str = "marked") -> None:
        """The points as high as this vertex in a colour."""
        at, along = self.positions[vertex], self.bisector(2 * colour) + math.pi / 2
        look = styles.COLOURS[colour]._replace(size=1.2, dash=(8.0, 2.5, 1.5, 2.5))
        self.add(layer, Segment(_towards(at, along, -FAR), _towards(at, along, FAR), look))

    def bisector(self, cone: float) -> float:
        return math.pi / 2 + math.tau * cone / self.family.k

    def cone(self, p: int, q: int) -> int:
        """By the angle on the page, but exactly wherever rounding or the tie rule could matter."""
        (px, py), (qx, qy), k = self.positions[p], self.positions[q], self.family.k
        turns = (math.atan2(qy - py, qx - px) - math.pi / 2) * k / math.tau + 0.5
        is_resolved = math.hypot(qx - px, qy - py) > 1e-6 * max(1, abs(px), abs(py))
        if is_resolved and 1e-6 < turns % 1 < 1 - 1e-6 and max(map(abs, (px, py, qx, qy))) < 1e3:
            return math.floor(turns) % k
        return cone_of(self.points[p], self.points[q], k)

    def _cone_style(self, cone: int) -> Style:
        return styles.COLOURS[Colour.of_cone(cone)] if self.family.has_colours else styles.PLAIN


def _towards(start: XY, angle: float, distance: float) -> XY:
    return start[0] + distance * math.cos(angle), start[1] + distance * math.sin(angle)
