"""Where a router takes the cones to be. Its kind of graph and its k must be given."""

import cmath
import math
from collections.abc import Callable, Collection, Iterator
from random import Random

from thetasix.check.diagnosis.conventions import Identity, usual_turns, with_ray
from thetasix.check.diagnosis.models import Model
from thetasix.check.diagnosis.options import varied
from thetasix.check.diagnosis.subject import SIMPLEST, Subject, refuse_if_it_never_runs
from thetasix.check.examiners.routers import RouterExaminer
from thetasix.check.examiners.terrain import terrains
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.inputs.canvas import distinct
from thetasix.check.inputs.large import tame
from thetasix.check.settings import Settings
from thetasix.check.targets.clock import fair_time
from thetasix.check.targets.target import Pair

_INPUTS, _POINTS, _ROUTES = 4, 16, 30
_FEWEST_TO_MAKE_A_PATTERN = 5
_QUICK_SECONDS = 0.02
"""For one hop. A slower router is taken at its word."""


def identify_router(
    under: Callable[[Settings], Subject], asked: Settings, free: Collection[str]
) -> Identity:
    subject, rng = under(asked), Random(f"{asked.seed} identify")
    if not asked.family.has_cones or asked.header:
        return Identity(asked, None)
    simplest = distinct(subject.canvas.placed(SIMPLEST))
    if subject.examine(simplest).fault_of("no-hang"):
        return Identity(asked, None)
    start = fair_time()
    outcome = subject.examine(simplest, thorough=True)
    if fair_time() - start > 4 * _QUICK_SECONDS + 0.05 and not outcome.faults:
        return Identity(asked, None)
    with subject.hurried():
        candidates = distinct_turns(asked, free)
        failed, total = _failed_routes(subject, 0)
        if any(fault.claim == "no-hang" for fault in failed):
            return Identity(asked, None)
        compass = _Compass(subject, rng)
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


def _failed_routes(subject: Subject, batch: int) -> tuple[list[Fault], int]:
    """The faults of some tame routes, and how many routes there were."""
    examiner, settings = subject.examiner, subject.settings
    assert isinstance(examiner, RouterExaminer)
    faults: list[Fault] = []
    rng, total = Random(f"{settings.seed} routes {batch}"), 0
    for _ in range(_INPUTS):
        points = distinct(tame(settings, rng, _POINTS))
        terrain = next(terrains(points, settings))
        for source, target in (rng.sample(range(len(points)), 2) for _ in range(_ROUTES)):
            if settings.algorithm != "positive" or terrain.is_positive(source, target):
                found = examiner.walk(terrain, source, target)[1].faults[:1]
                faults, total = faults + found, total + 1
                # Each further one would cost a new process, or the time limit.
                if found and (found[0].claim == "no-hang" or found[0].exit_status is not None):
                    return faults * (_INPUTS * _ROUTES // total), _INPUTS * _ROUTES
    return faults, total


class _Compass:
    """The router stands in a ring of neighbours, and the target goes round it."""

    def __init__(self, subject: Subject, rng: Random) -> None:
        self._subject, count = subject, 3 * subject.settings.k
        self._rings = [
            [
                cmath.rect(rng.uniform(0.8, 1.2), math.tau * (n + rng.random()) / count)
                for n in range(count)
            ]
            for _ in range(2)
        ]
        self._nudge = 0.05 if subject.settings.integers else 1e-5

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
        step, ring = 30 / self._subject.settings.k, self._rings[0]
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
        canvas = self._subject.canvas
        centre, size = complex(1, 1) * (canvas.low + canvas.high) / 2, min(canvas.width / 8, 1e5)

        def pair(z: complex) -> Pair:
            z = centre + size * z
            return (z.real // 1, z.imag // 1) if canvas.integers else (z.real, z.imag)

        here, target = pair(0), pair(cmath.rect(2.5, math.radians(degrees)))
        try:
            return self._subject.examiner.target.step(here, target, list(map(pair, ring)), here)
        except Misbehaviour:
            return None
