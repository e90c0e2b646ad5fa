"""One self-contained HTML page that steps through a route."""

import json
from collections import defaultdict
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template
from typing import NamedTuple

from thetasix.draw import radio, styles
from thetasix.draw.figure import Figure
from thetasix.draw.reasons import Corner, corners_at, explain
from thetasix.draw.scene import Box, Scene
from thetasix.draw.sketch import Sketch
from thetasix.draw.svg import to_svg
from thetasix.model.errors import printable
from thetasix.model.route import Case, Route, Step

_WIDTH = 520
_BASELINES = {
    "greedy": "Go to the neighbour that is closest to t.",
    "compass": "Take the edge that makes the least angle with the line to t.",
}
_SMALLEST_SHARE = 0.2
"""What is left of the route gets a closer view once it fills less of the picture than this."""
_KEY = (
    "u is the current vertex, s the source and t the target."
    " The view closes in as the route nears t."
)


class Entry(NamedTuple):
    """Entry 0 is the whole route. Entry n shows the layers hop-1 to hop-n and why-n of its view."""

    view: int
    heading: str
    text: str
    header: str | None = None


def page(title: str, views: Sequence[Scene], entries: Sequence[Entry], key: str) -> str:
    template = files(__package__).joinpath("stepper.html").read_text(encoding="utf-8")
    return Template(template).substitute(
        title=escape(title),
        views="".join(to_svg(scene, _WIDTH, _WIDTH * 0.9) for scene in views),
        entries="\n".join(map(_item, entries)),
        key=escape(key),
    )


def to_html(figure: Figure) -> str:
    route = figure.route
    summary = figure.summary(route) if route else f"{len(figure.edges):,} edges"
    entries = [Entry(0, "The whole route" if route else "The graph", summary)]
    views: list[Sketch] = []
    if route:
        neighbours = defaultdict(list)
        for p, q in figure.edges:
            neighbours[p].append(q)
            neighbours[q].append(p)
        for number, step in enumerate(route.steps, 1):
            rest = [*route.path[number - 1 :], route.target]
            if not views or _share(views[-1], rest) < _SMALLEST_SHARE:
                views.append(_view(figure, route, rest))
            view, layer = views[-1], f"why-{number}"
            if route.algorithm in _BASELINES:
                why = _BASELINES[route.algorithm]
            elif figure.family.has_cones:
                corners = corners_at(figure, route, step.start, neighbours[step.start])
                _draw_reason(view, route, step, corners, f"{layer}-below")
                why = explain(figure, route, step, corners)
            else:
                radio.draw_reason(view, route, step, f"{layer}-below")
                why = radio.explain(route, number - 1)
            mark_current(view, step.start, layer)
            move = f"{figure.describe(step.start)} → {figure.describe(step.end)}: {step.case}"
            header = None if step.header is None else json.dumps(dict(step.header))
            entries.append(Entry(len(views), move, why, header))
    scenes = [figure.scene(), *(view.scene for view in views)]
    pale = " A corner triangle is pale when it is empty." * figure.family.has_colours
    return page(figure.title, scenes, entries, _KEY + pale)


def mark_current(view: Sketch, vertex: int, layer: str) -> None:
    view.highlight(vertex, styles.WRONG.colour, layer)
    view.label(vertex, "u", layer)
    view.send_to_back(f"{layer}-below")


def _item(entry: Entry) -> str:
    heading, text = escape(printable(entry.heading)), escape(printable(entry.text))
    if entry.header is not None:
        text += f"<code>header: {escape(printable(entry.header))}</code>"
    return f'<li data-view="{entry.view}"><button>{heading}</button><p>{text}</p></li>'


def _share(view: Sketch, vertices: list[int]) -> float:
    return Box.around([view.positions[vertex] for vertex in vertices]).extent


def _view(figure: Figure, route: Route, focus: list[int]) -> Sketch:
    view = figure.backdrop(focus)
    for number, step in enumerate(route.steps, 1):
        view.step(step, f"hop-{number}")
    return view


def _draw_reason(view: Sketch, route: Route, step: Step, corners: list[Corner], below: str) -> None:
    view.cones(step.start, shaded=(), layer=below)
    if not corners and step.case is not Case.SHORTEST:
        view.triangle(step.start, route.target, layer=below)
    for corner in corners:
        view.triangle(
            step.start, route.target, corner.cone, 0.08 if corner.is_empty else 0.3, below
        )
    if step.line is not None:
        anchor = route.source if step.case is Case.SOURCE_LINE else route.target
        view.level_line(anchor, step.line, below)
