"""What every plot of measurements shares: its file, its legend, and curves with intervals."""

import io
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import cycle
from typing import Any

from thetasix.model.errors import printable

CHARTS = {"svg": {"Date": None}, "png": {}, "pdf": {"CreationDate": None}}
"""The formats, each with the metadata that leaves the date out."""
# Okabe and Ito's colours, which stay apart under colour blindness. Markers differ too.
_COLOURS = "#0072B2", "#009E73", "#D55E00", "#E69F00", "#CC79A7", "#56B4E9", "#000000"
_MARKERS = "os^xDvP*"
_SETTINGS: Any = {"pdf.fonttype": 42, "svg.hashsalt": "thetasix", "svg.fonttype": "none"}
_HALF_A_LINE = 36
"""Of a legend, in characters."""


@contextmanager
def chart(file: io.BytesIO, kind: str, size: tuple[float, float], panels: int) -> Iterator[Any]:
    """Gives the panels, side by side, and then writes the file."""
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=size, layout="constrained")
        yield figure.subplots(1, panels, squeeze=False)[0]
        for axes in figure.axes:
            axes.grid(alpha=0.25)
        figure.savefig(file, format=kind, dpi=150, metadata=CHARTS[kind])


def curve_looks() -> Iterator[dict[str, Any]]:
    for colour, marker in zip(cycle(_COLOURS), cycle(_MARKERS)):
        yield {"color": colour, "marker": marker, "markersize": 5, "capsize": 2, "linewidth": 1}


def add_curve(axes: Any, points: Iterable[tuple[Any, ...]], text: str, look: Any) -> None:
    """A point is x, y, and the ends of y's interval. The last three may be None."""
    known = [p for p in points if p[1] is not None]
    bars = sorted((x, y, 0, 0) if lo is None else (x, y, y - lo, hi - y) for x, y, lo, hi in known)
    xs, ys, *lengths = zip(*bars, strict=True) if bars else [()] * 4
    # A leading space, since matplotlib hides a label that starts with an underscore.
    axes.errorbar(xs, ys, lengths, label=f" {printable(text)}", **look)


def add_legend(axes: Any, owner: Any, **place: Any) -> None:
    """Of the curves of `axes`, below `owner`: a panel or the figure."""
    curves, texts = axes.get_legend_handles_labels()
    widest = max(map(len, texts))
    size, columns = 9 * min(1, 2 * _HALF_A_LINE / widest), 2 if widest <= _HALF_A_LINE else 1
    legend = owner.legend(curves, texts, ncols=columns, frameon=False, fontsize=size, **place)
    for text in legend.get_texts():
        text.set_parse_math(False)  # a user's router may have $ in its name
