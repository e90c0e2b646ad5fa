"""Why each step was taken on a graph without cones."""

import math

from thetasix.draw import styles
from thetasix.draw.sketch import Sketch
from thetasix.model.route import Case, Route, Step


def draw_reason(view: Sketch, route: Route, step: Step, layer: str) -> None:
    """Who is in range, and where a greedy step must end, or a walk along a face."""
    view.radio_range(step.start, "the range of u", layer)
    if step.header is not None:
        target, to_beat = view.positions[route.target], step.header.get("entry", step.start)
        radius = math.dist(target, view.positions[to_beat])
        view.disk(target, radius, styles.DISK, "the distance to beat", layer)


def explain(route: Route, hop: int) -> str:
    step, header = route.steps[hop], route.steps[hop].header or {}
    before = (route.steps[hop - 1].header if hop else None) or {}
    resumed = "u is closer to t than the entry was, so the face is left. " * bool(before)
    if step.case is Case.SHORTEST:
        return "This edge is on a shortest path, which takes the whole graph to find."
    if step.case is Case.GREEDY:
        return f"{resumed}Go to the neighbour that is closest to t."
    if header != before:
        return (
            f"{resumed}No neighbour is closer to t than u is. Store u as the entry, and take the"
            " first Gabriel edge counter-clockwise from the ray to t."
        )
    return (
        "u is no closer to t than the entry. Take the first Gabriel edge counter-clockwise from"
        " the one just arrived by."
    )
