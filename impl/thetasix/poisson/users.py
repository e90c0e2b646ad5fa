"""A user's router, driven hop by hop and shown only the neighbours."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from thetasix.check.fault import Misbehaviour
from thetasix.check.settings import Settings
from thetasix.check.targets.by_name import opened
from thetasix.check.targets.protocol import PythonFunction
from thetasix.check.targets.target import Target
from thetasix.fast.arrays import XY
from thetasix.model.errors import InputError
from thetasix.model.family import Family
from thetasix.parallel import stop_if_interrupted
from thetasix.poisson.plane import SOURCE, Plane
from thetasix.poisson.results import RouterError
from thetasix.poisson.subjects import UsersRouter


@contextmanager
def started(router: UsersRouter, family: Family) -> Iterator[Target]:
    settings = Settings(
        family.kind, family.k, family.parity, one_based=router.one_based, timeout=router.timeout
    )
    if router.function is not None:
        yield PythonFunction("router", router.function, settings)
        return
    with opened(router.name, settings) as target:
        if "router" not in target.roles:
            raise InputError(
                f"{router.name} is no router: its hello lists only the role of builder"
            )
        yield target


def users_path(router: Target, plane: Plane) -> list[XY]:
    """To the target, or to where the router gives up, comes back to a vertex, or has strayed."""
    # The plane has no edge, so a walk in the wrong direction would never meet itself.
    astray = 3 * math.hypot(*plane.target) + 10 * plane.family.k
    path, seen = [SOURCE], set()
    while (here := path[-1]) != plane.target:
        if here in seen or math.dist(here, plane.target) > astray:
            break
        stop_if_interrupted()
        seen.add(here)
        ring = plane.neighbours(here)
        try:
            path.append(ring[router.step(here, plane.target, ring, SOURCE)])
        except Misbehaviour as problem:
            if problem.fault.claim == "arrives":
                break
            raise RouterError(
                f"at {here}, on the way from {SOURCE} to {plane.target}, {problem}"
            ) from None
    return path
