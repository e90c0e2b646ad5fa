"""Quick trials of a router on a graph with cones, which is built in floating point."""

import math
from collections.abc import Iterable

import numpy as np

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.inputs.levels import compared_directions
from thetasix.check.search.placement import Complexes
from thetasix.check.search.probe import Probe
from thetasix.check.settings import Settings
from thetasix.claims.plane import Direction


class ConeProbe(Probe):
    def __init__(self, target: Adapter, settings: Settings, positive: bool) -> None:
        """`positive` says whether the source must see the target in a cone that is in use."""
        super().__init__(target, settings)
        layout, self._positive = settings.layout, positive
        self._axes = _projectors(compared_directions(layout))
        self._bisectors = _projectors(sector.bisector for sector in layout.used)
        self._slope = math.tan(math.pi / settings.k)

    def _neighbours(self, z: Complexes, pairs: list[Pair]) -> list[list[int]] | None:
        heights = np.sort((z * self._axes).real)
        margin = self.settings.margin * (heights[:, -1] - heights[:, 0]).max()
        if np.diff(heights).min() <= (least := 2 * max(margin, self._placement.least_gap)):
            return None
        self.work += 2 + len(self._bisectors) * len(z) ** 2 / 4000
        distance = np.abs(z - z[:, None])
        if np.count_nonzero(distance < self._placement.bounds.finest) > len(z):
            return None
        is_yao = self.settings.kind == "yao"
        if is_yao and np.diff(np.sort(distance)).min() <= least:
            return None
        turned = z * self._bisectors
        # By cone in use, apex and point.
        ahead, aside = (part[:, None] - part[:, :, None] for part in (turned.real, turned.imag))
        inside = np.abs(aside) < self._slope * ahead
        if inside[:, 0, 1].any() != self._positive:
            return None
        nearness = np.where(inside, distance if is_yao else ahead, np.inf)
        cones, apexes = np.nonzero(inside.any(axis=2))
        rings: list[set[int]] = [set() for _ in pairs]
        for p, q in zip(apexes.tolist(), nearness.argmin(2)[cones, apexes].tolist(), strict=True):
            rings[p].add(q)
            rings[q].add(p)
        return list(map(list, rings))


def _projectors(directions: Iterable[Direction]) -> Complexes:
    """A column. The real part of a product with one is the projection on its direction."""
    return np.array([[complex(direction.cos, -direction.sin)] for direction in directions])
