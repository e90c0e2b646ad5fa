"""A user's router, driven hop by hop and shown only the neighbours."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.by_name import opened
from thetasix.check.adapters.protocol import PythonFunction
from thetasix.check.adapters.walker import Walker, most_hops
from thetasix.check.fault import Misbehaviour
from thetasix.fast.arrays import XY
from thetasix.model.errors import InputError
from thetasix.model.family import Family
from thetasix.parallel import stop_if_interrupted
from thetasix.poisson.plane import SOURCE, Plane
from thetasix.poisson.results import RouterError
from thetasix.poisson.subjects import UsersRouter

_IDLE_HOPS = 12
"""For each vertex seen, twice round every face. A counter in the header can hide a loop."""


@contextmanager
def started(router: UsersRouter, family: Family) -> Iterator[Adapter]:
    settings = router.settings(family)
    if router.function is not None:
        yield PythonFunction("router", router.function, settings)
        return
    with opened(router.name, settings) as target:
        if "router" not in target.roles:
            raise InputError(
                f"{router.name} is no router: its hello lists only the role of builder"
            )
        yield target


def users_path(router: Adapter, plane: Plane) -> list[XY]:
    """To the target, or to where the router gives up, loops, or has strayed.

    The router is shown the plane turned and mirrored, so that our cones fall on its own.
    """
    # The plane has no edge, so a walk in the wrong direction would never meet itself.
    astray = 3 * math.hypot(*plane.target) + 10 * plane.family.k
    layout = router.settings.layout
    goal = layout.from_paper(*plane.target)
    journey, path, visited, last_news = Walker(router, SOURCE, goal), [SOURCE], {SOURCE}, 0
    while (here := path[-1]) != plane.target and journey.loop_start is None:
        is_idle = journey.hops - last_news > _IDLE_HOPS * len(visited) + most_hops(0)
        if is_idle or math.dist(here, plane.target) > astray:
            break
        stop_if_interrupted()
        ring = plane.neighbours(here)
        try:
            place = journey.step([layout.from_paper(*q) for q in ring])
        except Misbehaviour as problem:
            raise RouterError(
                f"at {journey.here}, on the way from {SOURCE} to {goal}, {problem}"
            ) from None
        if place is None:
            break
        path.append(ring[place])
        if path[-1] not in visited:
            visited.add(path[-1])
            last_news = journey.hops
    return path
