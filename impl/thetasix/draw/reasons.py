"""Why each step of a route was taken: what the router saw, and the rule that it followed."""

from dataclasses import dataclass

from thetasix.draw.figure import Figure
from thetasix.exact import Neighbourhood, Site, cone_of
from thetasix.exact.heights import locate
from thetasix.exact.routers import corner_is_empty, corners_by_size
from thetasix.model.algorithms import RECORDS, SHORTEST
from thetasix.model.family import PARITIES
from thetasix.model.route import Case, Colour, Route, Step


@dataclass(frozen=True)
class Corner:
    colour: Colour
    cone: int
    is_empty: bool


def corners_at(figure: Figure, route: Route, here: int, neighbours: list[int]) -> list[Corner]:
    """The smaller corner triangle and the larger; none if the target is in a positive cone."""
    if route.algorithm == SHORTEST or not RECORDS[route.algorithm].on(figure.family).uses_heights:
        return []
    points = figure.points
    cone = cone_of(points[here], points[route.target])
    parity = figure.family.parity
    rule = RECORDS[route.algorithm].on(figure.family)
    if figure.family.is_theta6 and not rule.even_half and route.algorithm != "positive":
        parity = PARITIES[1 - cone % 2]
    elif route.algorithm == "positive":
        parity = PARITIES[cone_of(points[route.source], points[route.target]) % 2]
    u, t, *others = (Site.at(points[v], parity) for v in (here, route.target, *neighbours))
    colour, is_positive = locate(u, t)
    if is_positive:
        return []
    beside = {Colour.of_cone(c): c % 6 for c in (cone - 1, cone + 1)}
    return [
        Corner(corner, beside[corner], corner_is_empty(u, t, Neighbourhood(others), corner))
        for corner in corners_by_size(u, t, colour)
    ]


def explain(figure: Figure, route: Route, step: Step, corners: list[Corner]) -> str:
    if step.case is Case.SHORTEST:
        return "This edge is on a shortest path, which takes the whole graph to find."
    cone = cone_of(figure.points[step.start], figure.points[route.target], figure.family.k)
    if route.algorithm == "theta":
        return f"t is in cone {cone} of u. Θ-routing takes the out-edge of that cone."
    if step.case is Case.PAID:
        return (
            "This edge, with the budget from its end, costs no more than the potential at u, so it"
            " keeps the bound. Of those edges and the memoryless step, it has the least score."
        )
    if step.case is Case.SWEEP:
        return f"The out-edge that faces {_axis(figure, route)} stops short of it, so take it."
    if route.algorithm == "theta4":
        return (
            f"No out-edge that faces {_axis(figure, route)} stops short of it."
            f" Take the out-edge of cone {cone}, which holds t."
        )
    colour = Colour.of_cone(cone)
    if not corners:
        return (
            f"t is in the positive {colour} cone of u, so no corner triangle is needed."
            f" Go to the {colour} successor: the first point of the shaded canonical triangle."
        )
    states = [
        f"The {corner.colour} corner triangle is the {size}, and"
        f" {'is empty' if corner.is_empty else 'holds a point'}."
        for corner, size in zip(corners, ("smaller", "larger"), strict=True)
    ]
    return " ".join([f"t is in the negative {colour} cone of u.", *states, _rule(route, step)])


def _axis(figure: Figure, route: Route) -> str:
    cone = cone_of(figure.points[route.source], figure.points[route.target], 4)
    return f"the {'horizontal' if cone % 2 else 'vertical'} line through t"


def _rule(route: Route, step: Step) -> str:
    along = f"step along the {step.line} line through t."
    match step.case:
        case Case.ONE_EMPTY:
            return f"Follow the empty one: {along}"
        case Case.BOTH_EMPTY:
            return f"With both empty, follow the larger: {along}"
        case Case.CROSSED_BOUNDARY:
            return f"The forward phase has crossed a boundary of the cone of t: {along}"
        case Case.SOURCE_LINE:
            return (
                f"With neither empty, step along the {step.line} line through s,"
                f" since the {step.line} corner triangle was the larger at s."
            )
        case Case.SHORTCUT:
            return "With neither empty, take an edge of the negative cone that does not pass t."
        case Case.INTO_SMALLER:
            tried = " and no edge in the negative cone that stays short of t" * (
                route.algorithm == "bose"
            )
            return f"With neither empty{tried}, go to the {step.colour} successor, in the smaller."
        case _:
            return "With neither empty, go forward in the other half, where that cone is positive."
