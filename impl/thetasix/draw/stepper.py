"""One self-contained HTML page that steps through a route."""

from collections import defaultdict
from html import escape
from importlib.resources import files
from string import Template

from thetasix.draw import styles
from thetasix.draw.figure import Figure
from thetasix.draw.reasons import Corner, corners_at, explain
from thetasix.draw.scene import Box
from thetasix.draw.sketch import Sketch
from thetasix.draw.svg import to_svg
from thetasix.model.errors import printable
from thetasix.model.route import Case, Route, Step

_WIDTH = 520
_SMALLEST_SHARE = 0.2
"""What is left of the route gets a closer view once it fills less of the picture than this."""


def to_html(figure: Figure) -> str:
    """Entry 0 of the list is the whole route. Entry n shows the layers hop-1 to hop-n and why-n."""
    route = figure.route
    summary = figure.summary(route) if route else f"{len(figure.edges):,} edges"
    entries = [_entry(0, "The whole route" if route else "The graph", summary)]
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
            corners = corners_at(figure, route, step.start, neighbours[step.start])
            _draw_reason(views[-1], route, step, corners, f"why-{number}")
            move = f"{figure.describe(step.start)} → {figure.describe(step.end)}: {step.case}"
            entries.append(_entry(len(views), move, explain(figure, route, step, corners)))
    scenes = [figure.scene(), *(view.scene for view in views)]
    template = files(__package__).joinpath("stepper.html").read_text(encoding="utf-8")
    return Template(template).substitute(
        title=escape(figure.title),
        views="".join(to_svg(scene, _WIDTH, _WIDTH * 0.9) for scene in scenes),
        entries="\n".join(entries),
    )


def _entry(view: int, heading: str, text: str) -> str:
    heading, text = escape(printable(heading)), escape(printable(text))
    return f'<li data-view="{view}"><button>{heading}</button><p>{text}</p></li>'


def _share(view: Sketch, vertices: list[int]) -> float:
    return Box.around([view.positions[vertex] for vertex in vertices]).extent


def _view(figure: Figure, route: Route, focus: list[int]) -> Sketch:
    view = figure.backdrop(focus)
    for number, step in enumerate(route.steps, 1):
        view.step(step, f"hop-{number}")
    return view


def _draw_reason(view: Sketch, route: Route, step: Step, corners: list[Corner], layer: str) -> None:
    below = f"{layer}-below"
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
    view.highlight(step.start, styles.WRONG.colour, layer)
    view.label(step.start, "u", layer)
    view.send_to_back(below)
