"""A scene on a page: scaled alike in x and y, cut off at the edge, with its legend below."""

import math
from collections.abc import Callable, Iterable, Iterator

from thetasix.draw.clipping import clip_polygon, clip_segment
from thetasix.draw.lettering import place_labels, text_width
from thetasix.draw.scene import XY, Box, Dot, Item, Label, Page, Polygon, Scene, Segment
from thetasix.draw.styles import TEXT
from thetasix.model.errors import printable

WIDTH = 400.0
"""In points: about the width of the text in a one-column paper."""

_MARGIN = 18.0
_LINE = 13.0
_SAMPLE = 20.0
_LONGEST_LABEL = 40


def lay_out(scene: Scene, width: float = WIDTH, height: float | None = None) -> Page:
    """The picture is at most `height` high, which by default is its width."""
    view = Box.around(scene.in_view)
    across, up = view.right - view.left, view.top - view.bottom
    room = width - 2 * _MARGIN, (height or width) - 2 * _MARGIN
    scale = 1 / (max(across / room[0], up / room[1]) or 1)
    rows = _legend_rows(scene, width)
    below = _LINE * len(rows) + 4 * bool(rows)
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
    layers["legend"] = list(_legend(scene, rows, width))
    filled = {name: items for name, items in layers.items() if items}
    return Page(printable(scene.title), width, frame.top, filled)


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


def _entry_width(scene: Scene, text: str) -> float:
    return text_width(text, TEXT.size) + (_SAMPLE + 4) * (text in scene.legend) + 12


def _legend_rows(scene: Scene, width: float) -> list[list[str]]:
    rows: list[list[str]] = []

    def fits(entries: Iterable[str]) -> bool:
        return sum(_entry_width(scene, entry) for entry in entries) <= width

    # If one row is not enough, the arrows start a row of their own.
    for text, style in scene.legend.items():
        is_alike = rows and scene.legend[rows[-1][-1]].arrow == style.arrow
        if not rows or not (fits(scene.legend) or (is_alike and fits([*rows[-1], text]))):
            rows.append([])
        rows[-1].append(text)
    lines: list[str] = []
    for word in scene.caption.split():
        if lines and fits([f"{lines[-1]} {word}"]):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return rows + [[line] for line in lines]


def _legend(scene: Scene, rows: list[list[str]], width: float) -> Iterator[Item]:
    for number, row in enumerate(reversed(rows)):
        y = _LINE * (number + 0.6)
        x = (width - sum(_entry_width(scene, text) for text in row)) / 2 + 6
        for text in row:
            end = x + _entry_width(scene, text) - 12
            if style := scene.legend.get(text):
                yield Segment((x, y), (x + _SAMPLE, y), style)
            yield Label((end - text_width(text, TEXT.size) / 2, y), TEXT, printable(text))
            x = end + 12
