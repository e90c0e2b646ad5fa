"""What a picture holds, whichever format it is written in. y points up."""

from dataclasses import dataclass, field
from typing import NamedTuple

XY = tuple[float, float]


class Style(NamedTuple):
    """Sizes are in points on the page, at any scale."""

    colour: str = "#000000"
    size: float = 0.6
    """The width of a line, the radius of a dot, or the height of a label."""
    dash: tuple[float, ...] = ()
    fill: float = 0.0
    """How opaque the inside of a polygon is."""
    arrow: bool = False


class Dot(NamedTuple):
    at: XY
    style: Style
    tooltip: str = ""


class Label(NamedTuple):
    """In a scene it names the point `at`. On a page it has been moved aside, and is centred."""

    at: XY
    style: Style
    text: str


class Segment(NamedTuple):
    start: XY
    end: XY
    style: Style


class Polygon(NamedTuple):
    corners: tuple[XY, ...]
    style: Style


Item = Dot | Label | Segment | Polygon
Layers = dict[str, list[Item]]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: list[XY]) -> "Box":
        xs, ys = zip(*points or [(0.0, 0.0)], strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def extent(self) -> float:
        return max(self.right - self.left, self.top - self.bottom)

    @property
    def corners(self) -> tuple[XY, ...]:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def holds(self, point: XY) -> bool:
        return self.left <= point[0] <= self.right and self.bottom <= point[1] <= self.top


@dataclass
class Scene:
    title: str = ""
    layers: Layers = field(default_factory=dict)
    """Drawn in order. The names become layers in Ipe and groups in SVG."""
    in_view: list[XY] = field(default_factory=list)
    """The page shows at least these points. What reaches beyond it is cut off."""
    legend: dict[str, Style] = field(default_factory=dict)
    caption: str = ""
    insets: list["Scene"] = field(default_factory=list)
    """Closer views, set side by side below the picture, each over its own caption."""


@dataclass(frozen=True)
class Page:
    """A scene laid out in points, with the origin at the bottom left."""

    title: str
    width: float
    height: float
    layers: Layers
