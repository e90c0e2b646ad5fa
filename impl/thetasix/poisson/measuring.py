"""What a worker does with one batch."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from thetasix.constants import STEP_MOMENTS
from thetasix.fast.arrays import XY, FloatRows, Floats
from thetasix.fast.routers import router_code
from thetasix.model.family import Family
from thetasix.parallel import stop_if_interrupted
from thetasix.poisson.batches import Batch
from thetasix.poisson.plane import Plane, place_target
from thetasix.poisson.steps import FORWARD_PHASE, SIDE_PHASE
from thetasix.poisson.users import started, users_path
from thetasix.poisson.window import shortest_ratio
from thetasix.statistics import Tally


def measure(batch: Batch) -> list[Tally]:
    """The ratios of the routes that arrive; for the forward phase, then each of STEP_MOMENTS."""
    subject = batch.subject
    if subject.is_phase:
        return _phases(batch)
    target = place_target(subject.family, subject.targets, batch.angle, batch.distance)
    return [Tally.of([ratio for ratio in _ratios(batch, target) if ratio is not None])]


def phase_legs(key: int, phase: str, distance: float) -> Iterator[FloatRows]:
    """Up to the first vertex that is `distance` up (forward) or to the right (side)."""
    code, axis = (FORWARD_PHASE, 1) if phase == "forward" else (SIDE_PHASE, 0)
    for leg in Plane(key, Family()).legs(code, distance):
        if (past := leg[:, axis] >= distance).any():
            yield leg[: past.argmax() + 1]
            return
        yield leg


def _ratios(batch: Batch, target: XY) -> Iterator[float | None]:
    subject, family = batch.subject, batch.subject.family
    if subject.router is not None:
        with started(subject.router, family) as router:
            for key in batch.process_keys():
                path = users_path(router, Plane(key, family, target))
                length = math.fsum(math.dist(p, q) for p, q in pairwise(path))
                yield length / batch.distance if path[-1] == target else None
        return
    for key in batch.process_keys():
        stop_if_interrupted()
        if subject.is_shortest:
            yield shortest_ratio(key, family, target)
        else:
            code = router_code(family, subject.algorithm)
            length, end = _length_and_end(Plane(key, family, target).legs(code, batch.distance))
            yield length / batch.distance if end == target else None


def _phases(batch: Batch) -> list[Tally]:
    phase, ratios = batch.subject.algorithm, []
    moments = [Tally()] * len(STEP_MOMENTS) if phase == "forward" else []

    def noted(leg: FloatRows) -> FloatRows:
        if moments:
            pairs = zip(moments, _step_moments(leg), strict=True)
            moments[:] = map(Tally.pooled, pairs)
        return leg

    for key in batch.process_keys():
        length, end = _length_and_end(map(noted, phase_legs(key, phase, batch.distance)))
        ratios.append(length / math.hypot(*end))
    return [Tally.of(ratios), *moments]


def _length_and_end(legs: Iterable[FloatRows]) -> tuple[float, XY]:
    length = 0.0
    for leg in legs:
        length += float(_steps(leg)[0].sum())
    return length, (float(leg[-1, 0]), float(leg[-1, 1]))


def _steps(leg: FloatRows) -> tuple[Floats, Floats, Floats]:
    """Only operations that IEEE 754 rounds one way, so that unlike machines agree."""
    x, y = np.abs(leg[1:] - leg[:-1]).T
    return np.sqrt(x * x + y * y), x, y


def _step_moments(leg: FloatRows) -> list[Tally]:
    length, x, y = _steps(leg)
    values = {
        "E[L]": length,
        "E[Ly]": y,
        "E[L^2]": length * length,
        "E[Lx^2]": x * x,
        "E[Ly^2]": y * y,
        "E[L^3]": length * length * length,
        "E[|Lx|^3]": x * x * x,
        "E[Ly^3]": y * y * y,
    }
    ordered = (values[name] for name in STEP_MOMENTS)
    return [Tally(len(v), float(v.sum()), float((v * v).sum())) for v in ordered]
