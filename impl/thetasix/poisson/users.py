"""A user's router, driven hop by hop and shown only the neighbours."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.by_name import opened
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.adapters.walker import Node, node
from thetasix.check.settings import Settings
from thetasix.fast.arrays import XY
from thetasix.model.errors import InputError
from thetasix.model.family import Family
from thetasix.parallel import stop_if_interrupted
from thetasix.poisson.plane import SOURCE, Plane
from thetasix.poisson.results import RouterError
from thetasix.poisson.subjects import UsersRouter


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


class _Unfolding:
    """The plane as a network whose vertices are numbered as a route comes upon them.

    The router is shown it turned and mirrored, so that our cones fall on its own.
    """

    def __init__(self, plane: Plane, settings: Settings) -> None:
        self._plane, self._settings = plane, settings
        self.places: list[XY] = []
        self.pairs: list[Node] = []
        self._numbers: dict[XY, int] = {}
        self.neighbours: Any = self

    def number(self, place: XY) -> int:
        if self._numbers.setdefault(place, count := len(self.places)) == count:
            self.places.append(place)
            seen = self._settings.layout.from_paper(*place)
            self.pairs.append(node(seen, count + self._settings.one_based))
        return self._numbers[place]

    def __getitem__(self, vertex: int) -> list[int]:
        """The plane has no edge, so a walk in the wrong direction is ended by hand."""
        stop_if_interrupted()
        plane, here = self._plane, self.places[vertex]
        is_astray = (
            math.dist(here, plane.target) > 3 * math.hypot(*plane.target) + 10 * plane.family.k
        )
        return [] if is_astray else list(map(self.number, plane.neighbours(here)))


def users_path(router: Adapter, plane: Plane) -> list[XY]:
    """To the target, or to where the router gives up, loops, or has strayed."""
    network = _Unfolding(plane, router.settings)
    trace = router.route(network, network.number(SOURCE), network.number(plane.target), None)
    if trace.problem:
        here, goal = network.pairs[trace.path[-1]], network.pairs[trace.target]
        raise RouterError(f"at {here}, on the way from {SOURCE} to {goal}, {trace.problem.reason}")
    return [network.places[vertex] for vertex in trace.path]
