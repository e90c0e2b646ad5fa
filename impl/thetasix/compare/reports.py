"""The rows as tables for the terminal, as JSON, as CSV and as a plot."""

import io
import json

from thetasix.compare.plan import Plan
from thetasix.compare.summary import STRETCHES, Row, label
from thetasix.draw.chart import add_curve, add_legend, chart, curve_looks
from thetasix.formats.results import csv_table, table
from thetasix.model.errors import printable
from thetasix.statistics import CONFIDENCE

FORMAT, VERSION = "thetasix-compare", 1
_AXES = {
    "degree": "mean degree",
    "nodes": "nodes",
    "delivered": "delivery ratio",
    "stretch": "stretch of delivered packets",
}


def to_json(plan: Plan, rows: list[Row], differences: list[Row], is_cut: bool) -> str:
    head = {"format": FORMAT, "version": VERSION, **plan.settings.family.record()}
    head |= {"seed": plan.settings.seed, "confidence": CONFIDENCE, "interrupted": is_cut}
    return json.dumps(head | {"rows": rows, "differences": differences}, indent=1)


def to_csv(plan: Plan, rows: list[Row]) -> str:
    lines: list[Row] = [row | {"seed": plan.settings.seed, "version": VERSION} for row in rows]
    for line in lines:
        for name in ("delivered", *STRETCHES):
            line[f"{name}_low"], line[f"{name}_high"] = line.pop(f"{name}_interval") or (None, None)
    return csv_table(list(lines[0]), lines)


def to_text(plan: Plan, rows: list[Row], differences: list[Row]) -> str:
    other = "nodes" if plan.sizes[0].degree else "degree"
    nodes = f" on {plan.sizes[0].nodes} nodes" * (other == "nodes")
    title = f"{plan.settings.family}{nodes}, with {CONFIDENCE:.0%} intervals"
    lines = [title, "", *_table(rows, "packets", other)]
    if differences:
        lines += ["", printable(f"Minus {rows[0]['router']}, where both delivered:"), ""]
        lines += _table(differences, "minus", other)
    return "\n".join(lines)


def _table(rows: list[Row], *hidden: str) -> list[str]:
    def cell(row: Row, name: str) -> str:
        value, ends = row[name], row.get(f"{name}_interval")
        if not isinstance(value, float) or name == "degree":
            return "-" if value is None else str(value).removesuffix(".0")
        return f"{value:z.3f}" + (f" ({ends[0]:z.3f}, {ends[1]:z.3f})" if ends else "")

    names = [name for name in rows[0] if name not in hidden and not name.endswith("_interval")]
    titles = [name.replace("_", " ") for name in names]
    return table([titles, *([cell(row, name) for name in names] for row in rows)])


def to_plot(plan: Plan, rows: list[Row], kind: str) -> bytes:
    x = "degree" if plan.sizes[0].degree else "nodes"
    with chart(file := io.BytesIO(), kind, (7.2, 3 + len(plan.routers) / 5), 2) as panels:
        for axes, y in zip(panels, ("delivered", "stretch"), strict=True):
            for name, look in zip(map(label, plan.routers), curve_looks(), strict=False):
                own = (row for row in rows if row["router"] == name)
                points = ((r[x], r[y], *(r[f"{y}_interval"] or (None, None))) for r in own)
                add_curve(axes, points, name, look)
            axes.set(xlabel=_AXES[x], ylabel=_AXES[y])
        add_legend(panels[0], panels[0].figure, loc="outside lower center")
    return file.getvalue()
