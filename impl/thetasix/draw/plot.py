"""PNG and PDF, through matplotlib."""

import io
import warnings
from itertools import groupby
from typing import Any

from thetasix.draw.layout import WIDTH, in_painting_order, lay_out
from thetasix.draw.scene import Dot, Item, Label, Polygon, Scene, Segment, Style
from thetasix.model.errors import InputWarning

DOTS_PER_INCH = 300
# Journals refuse the Type 3 fonts that matplotlib embeds by default.
_SETTINGS: Any = {"pdf.fonttype": 42, "lines.scale_dashes": False, "text.parse_math": False}


def to_plot(scene: Scene, kind: str, width: float = WIDTH) -> bytes:
    """`kind` is png or pdf. The user's matplotlib settings have no say."""
    from matplotlib import style
    from matplotlib.figure import Figure

    page = lay_out(scene, width)
    file = io.BytesIO()
    with style.context(["default", _SETTINGS]), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure = Figure(figsize=(page.width / 72, page.height / 72))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, page.width), ylim=(0, page.height))
        axes.set_axis_off()
        items = (item for layer in page.layers.values() for item in in_painting_order(layer))
        for depth, (key, alike) in enumerate(groupby(items, lambda i: (type(i), i.style))):
            _paint(axes, list(alike), key[1], depth)
        undated = {"CreationDate": None} if kind == "pdf" else {}
        metadata = {"Title": page.title, **undated}
        figure.savefig(file, format=kind, dpi=DOTS_PER_INCH, metadata=metadata)
    if any("missing from" in str(warning.message) for warning in caught):
        notice = "the font lacks some letters of the names: SVG and HTML use the viewer's fonts"
        warnings.warn(notice, InputWarning, stacklevel=2)
    return file.getvalue()


def _paint(axes: Any, items: list[Item], style: Style, depth: int) -> None:
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.patheffects import withStroke

    line: Any = {"linewidths": style.size, "edgecolors": style.colour, "zorder": depth}
    if segments := [(item.start, item.end) for item in items if isinstance(item, Segment)]:
        dashes: Any = [(0, style.dash)] if style.dash else "solid"
        axes.add_collection(LineCollection(segments, linestyles=dashes, **line))
    if polygons := [item.corners for item in items if isinstance(item, Polygon)]:
        inside = f"{style.colour}{round(255 * style.fill):02x}"
        axes.add_collection(PolyCollection(polygons, facecolors=inside, **line))
    if dots := [item.at for item in items if isinstance(item, Dot)]:
        xs, ys = zip(*dots, strict=True)
        axes.scatter(xs, ys, (2 * style.size) ** 2, style.colour, linewidths=0, zorder=depth)
    for label in (item for item in items if isinstance(item, Label)):
        x, y = label.at[0], label.at[1] - 0.35 * style.size
        font = {"size": 0.92 * style.size, "ha": "center", "zorder": depth}  # DejaVu runs wide
        # A halo turns text into outlines, so the letters are set again on top, to stay text.
        halo = [withStroke(linewidth=2, foreground="white")]
        axes.text(x, y, label.text, color="white", path_effects=halo, **font)
        axes.text(x, y, label.text, color=style.colour, **font)
