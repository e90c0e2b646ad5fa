"""The paper's curves with our measurements on them, and how the means approach them."""

import io
import math
import warnings
from collections import defaultdict
from collections.abc import Iterable
from itertools import cycle
from typing import Any

from thetasix import constants
from thetasix.model.errors import printable
from thetasix.poisson.reports import intensity_text, label
from thetasix.poisson.results import Expectation, Measurement
from thetasix.poisson.subjects import PHASE_ANGLES

# Okabe and Ito's colours, which stay apart under colour blindness. Markers differ too.
_COLOURS = "#0072B2", "#009E73", "#D55E00", "#E69F00", "#CC79A7", "#56B4E9", "#000000"
_MARKERS = "os^xDvP*"
_SETTINGS: Any = {"pdf.fonttype": 42, "svg.hashsalt": "thetasix", "svg.fonttype": "none"}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_CURVE_POINTS = 720
_HALF_A_LINE = 36
"""Of a legend, in characters."""


def to_plot(found: Expectation, kind: str) -> bytes:
    """`kind` is svg, png or pdf. The convergence is drawn if there are several intensities."""
    from matplotlib import style
    from matplotlib.figure import Figure

    groups = defaultdict(list)
    for row in sorted(found.results, key=lambda row: row.algorithm in PHASE_ANGLES):
        groups[label(row)].append(row)
    converges = any(rows[0].intensity != rows[-1].intensity for rows in groups.values())
    routers = {name: rows for name, rows in groups.items() if rows[0].algorithm not in PHASE_ANGLES}
    looks = {
        name: {"color": colour, "marker": marker, "markersize": 5, "capsize": 2, "linewidth": 1}
        for name, colour, marker in zip(groups, cycle(_COLOURS), cycle(_MARKERS))
    }
    file = io.BytesIO()
    with style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(11.5 if converges else 6.5, 5.4), layout="constrained")
        panels = figure.subplots(1, 1 + converges, squeeze=False)[0]
        _by_angle(panels[0], routers or groups, looks)
        if converges:
            _by_intensity(panels[1], groups, looks)
        for axes in panels:
            axes.grid(alpha=0.25)
            widest = max(map(len, axes.get_legend_handles_labels()[1]))
            legend = axes.legend(
                loc="upper center",
                bbox_to_anchor=(0.5, -0.13),
                ncols=2 if widest <= _HALF_A_LINE else 1,
                frameon=False,
                fontsize=9 * min(1, 2 * _HALF_A_LINE / widest),
            )
            for text in legend.get_texts():
                text.set_parse_math(False)  # a user's router may have $ in its name
        figure.savefig(file, format=kind, dpi=150, metadata=_UNDATED[kind])
    return file.getvalue()


def _by_angle(axes: Any, groups: dict[str, list[Measurement]], looks: dict[str, Any]) -> None:
    angles = [row.angle or 0.0 for rows in groups.values() for row in rows]
    last = 30 * math.ceil(max(angles) / 30)  # the curves cover whole half cones
    first = min(30 * math.floor(min(angles) / 30), last - 30)
    along = [first + (last - first) * n / _CURVE_POINTS for n in range(_CURVE_POINTS + 1)]
    for name, rows in groups.items():
        densest = [row for row in rows if row.intensity == rows[-1].intensity]
        algorithm, has_limit = rows[0].algorithm, rows[0].limit is not None
        if has_limit:
            is_phase = algorithm in PHASE_ANGLES
            curve = [rows[0].limit if is_phase else constants.limit(algorithm, a) for a in along]
            dashes = "--" if algorithm == "theta" else "-"  # it lies on the curve of `positive`
            axes.plot(along, curve, dashes, color=looks[name]["color"], linewidth=1)
        points = ((row.angle or 0.0, row.mean, row) for row in densest)
        text = f"{name}, λ = {intensity_text(rows[-1].intensity)}"
        _mark(axes, points, text, looks[name] | {"linestyle": "none" if has_limit else ":"})
    axes.set(xlabel="angle φ of st with the horizontal (degrees)", ylabel="mean routing ratio")
    has_curves = any(rows[0].limit is not None for rows in groups.values())
    title = "Measured (95% intervals)" + ", on the paper's limits (lines)" * has_curves
    axes.set_title(title, fontsize=10)


def _by_intensity(axes: Any, groups: dict[str, list[Measurement]], looks: dict[str, Any]) -> None:
    """Each at the angle at which it starts furthest from where it ends."""
    all_known = all(rows[0].limit is not None for rows in groups.values())
    for name, rows in groups.items():
        by_angle = defaultdict(list)
        for row in rows:
            by_angle[row.angle].append(row)
        angle, chosen = max(by_angle.items(), key=lambda item: _journey(item[1]))
        points = (
            (row.intensity, row.mean and row.mean - (row.limit or 0.0) * all_known, row)
            for row in chosen
        )
        _mark(axes, points, f"{name}, φ = {angle:g}°", looks[name])
    axes.set(xscale="log", xlabel="intensity λ", ylabel="mean routing ratio")
    axes.set_title("Convergence, each at its slowest angle", fontsize=10)
    if all_known:
        axes.set_ylabel("mean − limit")
        axes.axhline(0, color="grey", linewidth=0.8)


def _journey(rows: list[Measurement]) -> float:
    end = rows[-1].limit or rows[-1].mean or 0.0
    return sum(abs((row.mean or end) - end) for row in rows)


def _mark(
    axes: Any, points: Iterable[tuple[float, float | None, Measurement]], text: str, look: Any
) -> None:
    known = [(x, y, ((r.high or 0) - (r.low or 0)) / 2) for x, y, r in points if y is not None]
    xs, ys, halves = zip(*sorted(known), strict=True) if known else ((), (), ())
    # A leading space, since matplotlib hides a label that starts with an underscore.
    axes.errorbar(xs, ys, halves, label=f" {printable(text)}", **look)
