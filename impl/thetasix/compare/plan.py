"""Which networks and pairs are drawn. They depend on the seed alone, never on the routers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, NamedTuple

import numpy as np

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.settings import Settings
from thetasix.model.errors import InputError

DEGREES, NODES = (4, 6, 8, 10, 14), 200
_MOST_NODES, _MOST_PACKETS = 10**6, 10**7
_LEAST_INTEGER_RADIUS = 10
"""Below this, rounding to integers changes the density."""
_PAIRS_IN_A_NETWORK = 20
"""More would add little, since the packets of one network meet the same voids."""
_FEWEST_NETWORKS = 50
_SIDE = 10_000
"""Of the square, for a graph without a radius. It leaves room for --integers."""


class Size(NamedTuple):
    """One place on the x axis."""

    degree: float | None
    nodes: int


@dataclass(frozen=True, eq=False)
class Plan:
    routers: dict[TargetName, Settings]
    """Their settings differ only in how each is called."""
    sizes: list[Size]
    packets: int
    points: Any = None
    """The user's, as distinct doubles. Each network is then this one, with other pairs."""

    @property
    def settings(self) -> Settings:
        return next(iter(self.routers.values()))

    @property
    def has_all_pairs(self) -> bool:
        return self.points is not None and math.perm(len(self.points), 2) <= self.packets

    @property
    def networks(self) -> int:
        usual = max(self.packets // _PAIRS_IN_A_NETWORK, min(self.packets, _FEWEST_NETWORKS))
        return len(self.points) if self.has_all_pairs else usual

    def draw(self, size: Size, number: int) -> tuple[Any, Any, Any]:
        """The points, sources and targets of one network."""
        settings, points = self.settings, self.points
        if self.has_all_pairs:
            return points, np.full(size.nodes - 1, number), np.delete(range(size.nodes), number)
        rng = Random(f"{settings.seed} {size.degree} {size.nodes} {number}")
        if points is None:
            radius = float(settings.family.radius or 0)
            side = radius * math.sqrt(size.nodes * math.pi / size.degree) if size.degree else _SIDE
            points = side * np.array([(rng.random(), rng.random()) for _ in range(size.nodes)])
            points = distinct(points.round() if settings.integers else points)
        if len(points) < 2:
            raise InputError("in integers, all nodes fall on one point: give a larger --radius")
        count = len(range(number, self.packets, self.networks))
        return points, *np.array([rng.sample(range(len(points)), 2) for _ in range(count)]).T


def plan_of(
    routers: dict[TargetName, Settings],
    degrees: Sequence[float] | None,
    nodes: Sequence[float] | None,
    packets: int,
    points: Any,
) -> Plan:
    settings = next(iter(routers.values()))
    radius, is_drawn = settings.family.radius, points is None
    if not is_drawn and (degrees or nodes):
        raise InputError("--degrees and --nodes are for random networks, not for POINTS")
    if degrees and not (radius and min(degrees) > 0):
        raise InputError("--degrees must be above 0, and needs a graph with a radius: see --nodes")
    if radius and nodes and nodes[1:]:
        raise InputError("with a radius the axis is --degrees, so --nodes takes one number")
    if settings.integers and (
        0 < (radius or 0) < _LEAST_INTEGER_RADIUS if is_drawn else (points % 1).any()
    ):
        raise InputError(
            f"--integers needs integer POINTS, or a --radius from {_LEAST_INTEGER_RADIUS} up"
        )
    counts = nodes or [NODES if is_drawn else len(points := distinct(points))]
    if any(count % 1 or not 2 <= count <= _MOST_NODES for count in counts):
        raise InputError(f"a network must have from 2 to {_MOST_NODES:,} distinct points")
    if not 1 <= packets <= _MOST_PACKETS:
        raise InputError(f"--packets must be from 1 to {_MOST_PACKETS:,}")
    axis = map(float, degrees or DEGREES) if radius and is_drawn else [None]
    return Plan(routers, [Size(d, int(n)) for d in axis for n in counts], packets, points)


def distinct(points: Any) -> Any:
    return points[np.sort(np.unique(points, axis=0, return_index=True)[1])]
