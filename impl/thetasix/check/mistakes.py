"""Mistakes that builders are known to make, and how to recognise each from its answers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from thetasix.check.examiners.builders import fits
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.settings import EXACT, GENERAL, Settings
from thetasix.claims.cone_edges import cone_edges
from thetasix.claims.nearest import Cones, Leeway
from thetasix.claims.plane import Plane
from thetasix.claims.violation import Edge
from thetasix.model.family import Family

_ANY_TIE_RULE = Leeway(None, 0)
FEWEST_TO_MAKE_A_PATTERN = 5
BACKWARDS = "each edge is written backwards: the apex of the cone must come first"


class Answer(NamedTuple):
    plane: Plane
    edges: list[Edge]


def known_mistake(answers: Sequence[Answer], settings: Settings, level: int) -> str | None:
    """`level` is the most lenient one at which the answers fail."""
    if level == EXACT:
        return "every mistake is within rounding of a tie: exact predicates would settle them"
    if level != GENERAL:
        if not _all_fit(answers, settings, settings.margin):  # then the ties are not to blame
            return _imprecise(answers, settings)
        return _drops_boundaries(answers, settings) or _crosses_at_ties(answers, settings)
    kinds = (_is_yao, _reverses_edges, _looks_one_way, _skips_cones, _mixes_distances, _imprecise)
    for recognise in kinds:
        if any(answer.edges for answer in answers) and (found := recognise(answers, settings)):
            return found
    return None


def _all_fit(answers: Sequence[Answer], settings: Settings, margin: float) -> bool:
    for plane, edges in answers:
        slack = safe_margin(plane, margin)
        if not fits(Cones(plane, settings.layout, slack), edges, Leeway(None, 0, slack), settings):
            return False
    return True


def _drops_boundaries(answers: Sequence[Answer], settings: Settings) -> str | None:
    rays = [sector.right for sector in settings.layout.sectors]
    for plane, edges in answers:
        for p, q in edges:
            if any(plane.along(p, q, ray.left) == 0 < plane.along(p, q, ray) for ray in rays):
                return None
    return "points on a boundary are dropped: each ray must belong to one of its two cones"


def _crosses_at_ties(answers: Sequence[Answer], settings: Settings) -> str | None:
    graphs = [(Cones(plane, settings.layout), edges) for plane, edges in answers]
    for flipped in (False, True):
        leeways = (Leeway(frozenset(cones.tied_rays if flipped else ()), 0) for cones, _ in graphs)
        if all(
            fits(*graph, leeway, settings) for graph, leeway in zip(graphs, leeways, strict=True)
        ):
            ray, winner = ("left", "rightmost") if flipped else ("right", "leftmost")
            return (
                "only the choice among equally near points is at fault: seen from the apex with y"
                f" up, each cone owns its {ray} ray, so the {winner} must win to keep it planar"
            )
    return None


def _is_yao(answers: Sequence[Answer], settings: Settings) -> str | None:
    """In the cones that are in use, which `--kind yao` has no way to say for a half graph."""
    layout = settings.layout
    yao = replace(layout, family=Family("yao", settings.k))
    for plane, edges in answers:
        closest = Cones(plane, yao).edges()
        expected = {(p, q) for p, q in closest if layout.sector_of(plane, p, q) in layout.used}
        if settings.undirected:
            expected |= {(q, p) for p, q in expected}
        if expected != {*edges, *((q, p) for p, q in edges if settings.undirected)}:
            return None
    return "this is a Yao graph: it takes the nearest by Euclidean distance, not by projection"


def _reverses_edges(answers: Sequence[Answer], settings: Settings) -> str | None:
    flipped = [Answer(plane, [(q, p) for p, q in edges]) for plane, edges in answers]
    if not _all_fit(flipped, settings, settings.margin):
        return None
    return BACKWARDS


def _looks_one_way(answers: Sequence[Answer], settings: Settings) -> str | None:
    for name, sign in (("later", 1), ("earlier", -1)):
        one_way = all((q - p) * sign > 0 for _, edges in answers for p, q in edges)
        if one_way and all(_is_best_that_way(answer, settings, sign) for answer in answers):
            return f"only {name} points in the input are looked at"
    return None


def _is_best_that_way(answer: Answer, settings: Settings, sign: int) -> bool:
    """Whether each point has the right edges for the points on one side of it in the input."""
    points = answer.plane.points
    for p in range(0, len(points), 1 + len(points) // 8):
        cones = Cones(Plane(points[p::sign]), settings.layout)
        own = [(0, abs(q - p)) for start, q in answer.edges if start == p]
        if any(v.witness[0] == 0 for v in cone_edges(cones, own, _ANY_TIE_RULE)):
            return False
    return True


def _skips_cones(answers: Sequence[Answer], settings: Settings) -> str | None:
    layout = settings.layout
    seen = {layout.sector_of(plane, p, q) for plane, edges in answers for p, q in edges if p != q}
    skipped = [sector for sector in layout.used if sector not in seen]
    if not skipped:
        return None
    for plane, edges in answers:
        for violation in cone_edges(Cones(plane, layout), edges):
            if violation.actual or layout.sector_of(plane, *violation.witness) in seen:
                return None
    numbers = ", ".join(str(sector.number) for sector in skipped)
    return f"the cones cover only part of the plane: there is never an edge in cone {numbers}"


def _mixes_distances(answers: Sequence[Answer], settings: Settings) -> str | None:
    """Every wrong edge is to a point that is closer than the right one by the other measure."""
    wrong = 0
    for plane, edges in answers:
        for violation in cone_edges(Cones(plane, settings.layout), edges, _ANY_TIE_RULE):
            wrong += 1
            if violation.claim != "empty-triangle" or settings.kind == "yao":
                return None
            apex, chosen, right = violation.witness
            if plane.further(chosen, right, apex) < 0:
                return None
    if wrong < FEWEST_TO_MAKE_A_PATTERN or _imprecise(answers, settings):
        return None
    return "each wrong edge is shorter than the right one: distance is mixed with the projection"


def _imprecise(answers: Sequence[Answer], settings: Settings) -> str | None:
    # On one dense file, a wide margin would excuse any slip at all.
    widest = 3 if len(answers) >= FEWEST_TO_MAKE_A_PATTERN else 6
    margins = [10.0**-digits for digits in range(7, widest - 1, -1)]
    margin = next((margin for margin in margins if _all_fit(answers, settings, margin)), None)
    if margin is None:
        return None
    return (
        f"every mistake is within {margin:g} of a tie, relative to the extent:"
        " look for a rounded constant, a tolerance or single precision"
    )
