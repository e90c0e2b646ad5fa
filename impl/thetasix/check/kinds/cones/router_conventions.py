"""Where a router takes the cones to be. Its kind of graph and its k must be given."""

import cmath
import math
from collections.abc import Callable, Collection, Iterator
from random import Random

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import distinct
from thetasix.check.engine.executor import Executor, refuse_if_it_never_runs
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.inputs.large import well_spread
from thetasix.check.kinds.cones.conventions import Identity, usual_turns, with_ray
from thetasix.check.kinds.cones.model import Model
from thetasix.check.options import varied
from thetasix.check.oracles.router import RouterOracle
from thetasix.check.settings import Settings

_INPUTS, _POINTS, _ROUTES = 4, 16, 30
_FEWEST_TO_MAKE_A_PATTERN = 5
_QUICK_SECONDS = 0.02
"""For one hop. A slower router is taken at its word."""


def identify_router(
    under: Callable[[Settings], Executor], asked: Settings, free: Collection[str]
) -> Identity:
    executor, rng = under(asked), Random(f"{asked.seed} identify")
    if asked.header or asked.whole_route:
        return Identity(asked, None)
    simplest = executor.simplest
    if executor.examine(simplest).fault_of("no-hang"):
        return Identity(asked, None)
    start = executor.clock()
    outcome = executor.examine(simplest, thorough=True)
    if executor.clock() - start > 4 * _QUICK_SECONDS + 0.05 and not outcome.faults:
        return Identity(asked, None)
    with executor.with_short_timeout():
        candidates = distinct_turns(asked, free)
        failed, total = _failed_routes(executor, 0)
        if any(fault.claim == "no-hang" for fault in failed):
            return Identity(asked, None)
        compass = _Compass(executor, rng)
        seen = [other for other in candidates if compass.turns_at_every_ray(other)]
        if not seen and "first_ray" in free and len(failed) >= _FEWEST_TO_MAKE_A_PATTERN:
            measured = (with_ray(asked, ray) for ray in compass.rays())
            seen = list(filter(compass.turns_at_every_ray, measured))[:1]
            candidates += (other for o in seen for other in usual_turns(o, {"parity"} & {*free}))
        if not failed and (not seen or asked in seen):
            return Identity(asked, 1.0 if seen or asked.kind == "half" else None)
        if "one_based" in free and (other := varied(asked, one_based=not asked.one_based)):
            candidates.append(other)
        failures = {
            other: _failed_routes(under(other), 0)[0] for other in dict.fromkeys(candidates)
        }
        if all(len(faults) == total for faults in failures.values()):
            crashes = [fault for faults in failures.values() for fault in faults]
            if all(fault.claim == "no-crash" for fault in crashes):
                refuse_if_it_never_runs([*crashes, outcome.fault_of("no-crash")])
        best = min(failures, key=lambda other: (len(failures[other]), other not in seen))
        (ours, _), (theirs, total) = (_failed_routes(under(s), 1) for s in (asked, best))
    for before, after in ((failed, failures[best]), (ours, theirs)):
        is_far_better = len(before) >= 4 * len(after) + _FEWEST_TO_MAKE_A_PATTERN
        if not is_far_better and not (seen == [best] and len(after) <= len(before)):
            return Identity(asked, None)
    return Identity(best, 1 - len(theirs) / max(1, total), is_needed=bool(failed or ours))


def distinct_turns(asked: Settings, free: Collection[str]) -> list[Settings]:
    """One name for each usual placing of the cones, beginning with that which was asked for."""
    turns: dict[float, Settings] = {}
    for other in usual_turns(asked, free):
        turns.setdefault(_geometry(other), other)
    return list(turns.values())


def _geometry(settings: Settings) -> float:
    return round(Model.of(settings).rays[0] % (360 / len(settings.family.cones)) + 1e-9, 6)


def _failed_routes(executor: Executor, batch: int) -> tuple[list[Fault], int]:
    """The faults of some ordinary routes, and how many routes there were."""
    oracle, settings = executor.oracle, executor.settings
    assert isinstance(oracle, RouterOracle)
    faults: list[Fault] = []
    rng, total = Random(f"{settings.seed} routes {batch}"), 0
    for _ in range(_INPUTS):
        points = distinct(well_spread(settings, rng, _POINTS))
        view = executor.kind.view(points)
        for source, target in (rng.sample(range(len(points)), 2) for _ in range(_ROUTES)):
            if settings.algorithm != "positive" or view.is_positive(source, target):
                found = oracle.walk(view, source, target)[1].faults[:1]
                faults, total = faults + found, total + 1
                # Each further one would cost a new process, or the time limit.
                if found and (found[0].claim == "no-hang" or found[0].exit_status is not None):
                    return faults * (_INPUTS * _ROUTES // total), _INPUTS * _ROUTES
    return faults, total


class _Compass:
    """The router stands in a ring of neighbours, and the target goes round it."""

    def __init__(self, executor: Executor, rng: Random) -> None:
        self._executor, count = executor, 3 * executor.settings.k
        self._rings = [
            [
                cmath.rect(rng.uniform(0.8, 1.2), math.tau * (n + rng.random()) / count)
                for n in range(count)
            ]
            for _ in range(2)
        ]
        self._nudge = 0.05 if executor.settings.integers else 1e-5

    def turns_at_every_ray(self, settings: Settings) -> bool:
        """In a half graph, the choices on the two sides of a ray may well be the same."""
        rays = Model.of(settings).rays[:12]
        changes = (
            self._choice(ring, ray - self._nudge) != self._choice(ring, ray + self._nudge)
            for ring in self._rings
            for ray in rays
        )
        return sum(changes) >= 3 if settings.kind == "half" else all(changes)

    def rays(self) -> Iterator[float]:
        """Directions at which the choice changes, in degrees."""
        step, ring = 30 / self._executor.settings.k, self._rings[0]
        for low in (step * (n + 0.37) for n in range(36)):
            high, choice = low + step, self._choice(ring, low)
            if choice != self._choice(ring, high):
                while high - low > 1e-11:
                    middle = (low + high) / 2
                    low, high = (
                        (middle, high) if self._choice(ring, middle) == choice else (low, middle)
                    )
                yield low

    def _choice(self, ring: list[complex], degrees: float) -> int | None:
        bounds = self._executor.bounds
        centre, size = complex(1, 1) * (bounds.low + bounds.high) / 2, min(bounds.width / 8, 1e5)

        def pair(z: complex) -> Pair:
            z = centre + size * z
            return (z.real // 1, z.imag // 1) if bounds.integers else (z.real, z.imag)

        here, target = pair(0), pair(cmath.rect(2.5, math.radians(degrees)))
        try:
            return self._executor.oracle.target.step(here, target, list(map(pair, ring)), here)
        except Misbehaviour:
            return None
