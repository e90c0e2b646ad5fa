"""A plan cut into independent seeded tasks. The cut depends on the plan alone."""

import hashlib
import math
from collections.abc import Iterator
from dataclasses import dataclass

from thetasix.poisson.plan import Plan
from thetasix.poisson.subjects import Subject

_STEPS_IN_A_BATCH = 400_000
"""About half a second. The costs below are in the same unit: one step of our routers."""
_TO_START_A_ROUTE, _WINDOW_POINT, _STEP_ON_EDGES, _USERS_STEP = 200, 5, 8, 50


@dataclass(frozen=True)
class Batch:
    subject: Subject
    intensity: float
    angle: float
    seed: int
    routes: range

    @property
    def distance(self) -> float:
        """Unit distance at intensity λ is this distance at intensity 1."""
        return math.sqrt(self.intensity)

    @property
    def cost(self) -> float:
        return len(self.routes) * _cost_of_a_route(self.subject, self.intensity)

    def process_keys(self) -> Iterator[int]:
        """A process for each route. All algorithms get the same ones, so that they compare well."""
        for route in self.routes:
            name = f"{self.seed} {self.intensity!r} {self.angle!r} {route}"
            yield int.from_bytes(hashlib.sha256(name.encode()).digest()[:8]) >> 1


def batches_of(plan: Plan) -> list[Batch]:
    batches: list[Batch] = []
    for series in plan.series:
        size = math.ceil(_STEPS_IN_A_BATCH / _cost_of_a_route(series.subject, series.intensity))
        cuts = [range(series.routes)[n : n + size] for n in range(0, series.routes, size)]
        for angle in series.angles:
            batches += (Batch(series.subject, series.intensity, angle, plan.seed, c) for c in cuts)
    return batches


def _cost_of_a_route(subject: Subject, intensity: float) -> float:
    if subject.is_shortest:
        return _WINDOW_POINT * (math.sqrt(intensity) + 30) ** 2
    step = _USERS_STEP if subject.router else _STEP_ON_EDGES if subject.needs_edges else 1
    return _TO_START_A_ROUTE + step * math.sqrt(intensity)
