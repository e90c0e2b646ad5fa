"""The steps that the paper allows a named algorithm, for comparing someone's router with it."""

from collections.abc import Sequence

from thetasix.claims.layout import Layout
from thetasix.exact import routers
from thetasix.exact.heights import Neighbourhood, Site, locate, other_colours
from thetasix.exact.point import Point
from thetasix.exact.walk import move_of
from thetasix.model.route import Case


def allowed_steps(
    algorithm: str, layout: Layout, here: Point, target: Point, source: Point, ring: Sequence[Point]
) -> tuple[list[int], Case]:
    """Places in `ring`, the neighbours, with the reference's own choice first; and the case."""
    here, target, source, *ring = map(layout.to_paper, (here, target, source, *ring))
    family = layout.family
    if algorithm == "theta":
        return [ring.index(routers.theta(here, target, ring, family.k))], Case.FORWARD
    u, t, s, *sites = (Site.at(point, family.parity) for point in (here, target, source, *ring))
    move = move_of(algorithm, family, u, t, Neighbourhood(sites), s)
    allowed = [ring.index(move.to.point)]
    if move.case is Case.SHORTCUT:
        colours = other_colours(locate(u, t)[0])
        allowed += (n for n, q in enumerate(sites) if all(u[j] < q[j] <= t[j] for j in colours))
    return allowed, move.case
