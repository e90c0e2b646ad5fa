"""SVG. It has no ids and no style sheet, so any number of pictures can stand in one HTML page."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby

from thetasix.draw.layout import WIDTH, in_painting_order, lay_out
from thetasix.draw.scene import XY, Dot, Item, Label, Polygon, Scene, Segment, Style


def to_svg(scene: Scene, width: float = WIDTH, height: float | None = None) -> str:
    """One <svg> element, which is also a whole file. Sizes are in points."""
    page = lay_out(scene, width, height)
    size = f'width="{page.width:.1f}pt" height="{page.height:.1f}pt"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img"'
        f' viewBox="0 0 {page.width:.1f} {page.height:.1f}" stroke-linejoin="round"'
        ' font-family="Helvetica, Arial, sans-serif" text-anchor="middle">',
        f"<title>{escape(page.title)}</title>",
        '<rect width="100%" height="100%" fill="#ffffff"/>',
    ]
    for name, items in page.layers.items():
        lines += [f'<g data-layer="{escape(name)}">', *_elements(items, page.height), "</g>"]
    return "\n".join([*lines, "</svg>\n"])


def _elements(items: Iterable[Item], top: float) -> Iterator[str]:
    def pair(point: XY) -> str:
        return f"{point[0]:.2f} {top - point[1]:.2f}"

    for style, alike in groupby(in_painting_order(items), key=lambda part: part.style):
        strokes = []
        for item in alike:
            if isinstance(item, Segment):
                strokes.append(f"M{pair(item.start)}L{pair(item.end)}")
            elif isinstance(item, Polygon):
                fill = f'fill="{style.colour}" fill-opacity="{style.fill}"'
                corners = " ".join(map(pair, item.corners))
                yield f'<polygon points="{corners}" {fill}{_stroke(style)}/>'
            else:
                yield _at_point(item, item.at[0], top - item.at[1])
        if strokes:
            yield f'<path d="{"".join(strokes)}" fill="none"{_stroke(style)}/>'


def _at_point(item: Dot | Label, x: float, y: float) -> str:
    colour, size = item.style.colour, item.style.size
    if isinstance(item, Dot):
        tooltip = f"<title>{escape(item.tooltip)}</title>" if item.tooltip else ""
        return (
            f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{size:.2f}" fill="{colour}">{tooltip}</circle>'
        )
    return (
        f'<text x="{x:.2f}" y="{y + 0.35 * size:.2f}" font-size="{size}" fill="{colour}"'
        f' stroke="#ffffff" stroke-width="2" paint-order="stroke">{escape(item.text)}</text>'
    )


def _stroke(style: Style) -> str:
    dash = f' stroke-dasharray="{" ".join(map(str, style.dash))}"' if style.dash else ""
    return f' stroke="{style.colour}" stroke-width="{style.size:.2f}"{dash}' if style.size else ""
