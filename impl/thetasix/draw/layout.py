"""A scene on a page: scaled alike in x and y, cut off at the edge, with its legend below."""

import math
from collections.abc import Callable, Iterable

from thetasix.draw.clipping import clip_polygon, clip_segment
from thetasix.draw.legend import LINE, legend_items, legend_rows
from thetasix.draw.lettering import place_labels
from thetasix.draw.scene import XY, Box, Dot, Item, Label, Layers, Page, Polygon, Scene, Segment
from thetasix.draw.styles import FRAME
from thetasix.model.errors import printable

WIDTH = 400.0
"""In points: about the width of the text in a one-column paper."""

_MARGIN = 18.0
_GAP = 6.0
_LONGEST_LABEL = 40


def lay_out(scene: Scene, width: float = WIDTH, height: float | None = None) -> Page:
    """The picture is at most `height` high, which by default is its width."""
    view = Box.around(scene.in_view)
    across, up = view.right - view.left, view.top - view.bottom
    room = width - 2 * _MARGIN, (height or width) - 2 * _MARGIN
    scale = 1 / (max(across / room[0], up / room[1]) or 1)
    rows = legend_rows(scene, width)
    legend_top = LINE * len(rows) + 4 * bool(rows)
    insets, below = _insets(scene, width, legend_top)
    frame = Box(0, below, width, below + (height or up * scale + 2 * _MARGIN))

    def place(point: XY) -> XY:
        return (
            (point[0] - view.left - across / 2) * scale + width / 2,
            (point[1] - view.bottom - up / 2) * scale + (frame.bottom + frame.top) / 2,
        )

    layers = {
        name: [placed for item in items if (placed := _placed(item, place, frame))]
        for name, items in scene.layers.items()
    }
    place_labels(layers, frame)
    layers |= insets
    layers["legend"] = list(legend_items(scene, rows, width))
    filled = {name: items for name, items in layers.items() if items}
    return Page(printable(scene.title), width, frame.top, filled)


def _insets(scene: Scene, width: float, bottom: float) -> tuple[Layers, float]:
    """Their layers, and the height at which they end."""
    layers: Layers = {}
    top, side = bottom, width / max(len(scene.insets), 2) - _GAP
    for number, inset in enumerate(scene.insets):
        page = lay_out(inset, side, side)
        left = width / 2 + (number - len(scene.insets) / 2) * (side + _GAP) + _GAP / 2
        box = Box(left, bottom, left + side, bottom + page.height)
        for name, items in page.layers.items():
            layers[f"inset{number + 1}-{name}"] = [_moved(item, left, bottom) for item in items]
        layers[f"inset{number + 1}"] = [Polygon(box.corners, FRAME)]
        top = max(top, box.top + _GAP)
    return layers, top


def _moved(item: Item, right: float, up: float) -> Item:
    def place(point: XY) -> XY:
        return point[0] + right, point[1] + up

    if isinstance(item, Polygon):
        return Polygon(tuple(map(place, item.corners)), item.style)
    if isinstance(item, Segment):
        return Segment(place(item.start), place(item.end), item.style)
    return item._replace(at=place(item.at))


def _placed(item: Item, place: Callable[[XY], XY], frame: Box) -> Item | None:
    if isinstance(item, Polygon):
        corners = clip_polygon([place(corner) for corner in item.corners], frame)
        return Polygon(corners, item.style) if corners else None
    if isinstance(item, Segment):
        start, end = place(item.start), place(item.end)
        if (ends := clip_segment(start, end, frame)) is None:
            return None
        has_head = item.style.arrow and ends[1] == end and math.dist(*ends) > 7
        return Segment(*ends, item.style._replace(arrow=has_head))
    if not frame.holds(at := place(item.at)):
        return None
    if isinstance(item, Dot):
        return Dot(at, item.style, printable(item.tooltip))
    text = printable(item.text)
    return Label(
        at, item.style, text[: _LONGEST_LABEL - 1] + "…" if text[_LONGEST_LABEL:] else text
    )


def in_painting_order(items: Iterable[Item]) -> list[Item]:
    """One layer with its arrows spelled out. Thin lines lie on thick ones, so that both show."""
    parts = [p for i in items for p in (_arrow_parts(i) if isinstance(i, Segment) else [i])]
    return sorted(
        parts, key=lambda p: (isinstance(p, Label), isinstance(p, Dot), -p.style.size, p.style)
    )


def _arrow_parts(segment: Segment) -> list[Segment | Polygon]:
    """A shaft and a head that stops at the dot, for the formats that have no arrows."""
    start, end, style = segment
    if not style.arrow:
        return [segment] if style.size else []
    length = math.dist(start, end)
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    head = min(4 + 2 * (style.size or 0.7), length - 3)

    def back(distance: float, aside: float = 0) -> XY:
        return end[0] - dx * distance - dy * aside, end[1] - dy * distance + dx * aside

    corners = (back(1.8), back(1.8 + head, head * 0.36), back(1.8 + head, -head * 0.36))
    shaft = Segment(start, back(1.2 + head), style._replace(arrow=False))
    return [*_arrow_parts(shaft), Polygon(corners, style._replace(size=0.0, dash=(), fill=1.0))]
