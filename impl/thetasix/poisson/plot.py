"""The paper's curves with our measurements on them, and how the means approach them."""

import io
import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from thetasix import constants
from thetasix.draw.chart import add_curve, add_legend, chart, curve_looks
from thetasix.poisson.reports import intensity_text, label
from thetasix.poisson.results import Expectation, Measurement
from thetasix.poisson.subjects import PHASE_ANGLES

_CURVE_POINTS = 720


def to_plot(found: Expectation, kind: str) -> bytes:
    """`kind` is svg, png or pdf. The convergence is drawn if there are several intensities."""
    groups = defaultdict(list)
    for row in sorted(found.results, key=lambda row: row.algorithm in PHASE_ANGLES):
        groups[label(row)].append(row)
    converges = any(rows[0].intensity != rows[-1].intensity for rows in groups.values())
    routers = {name: rows for name, rows in groups.items() if rows[0].algorithm not in PHASE_ANGLES}
    looks, file = dict(zip(groups, curve_looks(), strict=False)), io.BytesIO()
    with chart(file, kind, (11.5 if converges else 6.5, 5.4), 1 + converges) as panels:
        _by_angle(panels[0], routers or groups, looks)
        if converges:
            _by_intensity(panels[1], groups, looks)
        for axes in panels:
            add_legend(axes, axes, loc="upper center", bbox_to_anchor=(0.5, -0.13))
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
    halves = ((x, y, ((row.high or 0) - (row.low or 0)) / 2) for x, y, row in points)
    add_curve(axes, ((x, y, y - h, y + h) for x, y, h in halves if y is not None), text, look)
