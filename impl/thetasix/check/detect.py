"""The first questions to a target: whether it runs at all, and which conventions it follows."""

import cmath
import math
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from random import Random
from typing import Any

import numpy as np

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.adapters.plain import PlainProgram, SavedEdges
from thetasix.check.coordinates import CoordinateRange, distinct, floats
from thetasix.check.engine.executor import Executor, refuse_if_it_never_runs
from thetasix.check.explain.answers import Answers, Sample, sample_of, saved_samples
from thetasix.check.fault import Fault, Outcome
from thetasix.check.inputs.large import well_spread
from thetasix.check.kinds.cones.conventions import Identity, identify_graph
from thetasix.check.kinds.cones.model import Model
from thetasix.check.kinds.cones.router_conventions import identify_router
from thetasix.check.kinds.proximity import face_routers
from thetasix.check.kinds.proximity.conventions import best_fit, with_its_radius
from thetasix.check.options import WITHOUT_CONES
from thetasix.check.roles import executor_under
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point
from thetasix.fast.arrays import FloatRows

_SIZES = (20, 32, 48, 24, 36, 44)
_SIZES_FOR_THE_FRAIL = (6, 8, 10, 12) * 2
_SLOW_SECONDS = 6
_SURE_FIT = 0.995
_Answered = tuple[list[Pair], Sequence[Edge]]


def identify(
    target: Adapter,
    asked: Settings,
    free: Collection[str],
    points: Sequence[Point] | FloatRows | None = None,
) -> Identity:
    """Only the `free` fields change. A saved result is known by its answer on `points` alone.

    Raises TargetError if the target gives no answer whatever it is asked.
    """
    role = target.roles[0]
    try:
        if role == "engines" or (target.is_saved and role == "router"):
            return Identity(asked, None)
        if isinstance(target, SavedEdges):
            assert points is not None
            pairs = points if isinstance(points, np.ndarray) else floats(points)
            return _identify_saved(target, asked, free, pairs)
        if role == "builder":
            return _identify_builder(target, asked, free)
        if asked.family.has_cones:
            return identify_router(lambda s: executor_under(s, target, role), asked, free)
        if asked.header and {"clockwise", "planarisation"} & {*free}:
            return Identity(
                face_routers.conventions(executor_under(asked, target, role), free), None
            )
        return Identity(asked, None)
    finally:
        executor_under(asked, target, role)


def _identify_builder(target: Adapter, asked: Settings, free: Collection[str]) -> Identity:
    rng = Random(f"{asked.seed} identify")
    if (settings := _way_to_speak(target, asked, free, rng)) is None:
        return Identity(asked, None)
    executor = executor_under(settings, target, "builder")
    answered = _answers(executor, _SIZES[:3], rng)
    found = Identity(_numbered(answered, settings, free), None)
    if settings.family.has_cones:
        found = _with_cones(executor, answered, asked, free, rng)
    if WITHOUT_CONES not in free or (found.fit or 0) >= _SURE_FIT:
        return found
    numbered = replace(settings, one_based=found.settings.one_based)
    scaled = with_its_radius(executor_under(numbered, target, "builder"), free)
    if scaled.family.radius != numbered.family.radius:
        answered = _answers(executor_under(scaled, target, "builder"), _SIZES[:3], rng)
        scaled = _numbered(answered, scaled, free)
    return best_fit(_samples(answered, scaled), scaled, free, found)


def _with_cones(
    executor: Executor,
    answered: list[_Answered],
    asked: Settings,
    free: Collection[str],
    rng: Random,
) -> Identity:
    settings, target = executor.settings, executor.target
    if len(answered) == 3:
        answers = Answers(_samples(answered, settings), settings.undirected)
        is_plain = settings.k <= 12 and _numbered(answered, settings, free) == settings
        if is_plain and not answers.errors(Model.of(settings)):
            return Identity(settings, 1.0)
    answered = answered + _answers(executor, _SIZES[3:], rng)
    if len(answered) < 3:
        answered += _answers(executor, _SIZES_FOR_THE_FRAIL, rng)
    if len(answered) < 2:
        return Identity(settings, None)
    settings = _numbered(answered, settings, free)
    samples, middle = _samples(answered, settings), (len(answered) + 1) // 2

    def measure_ray(model: Model, undirected: bool) -> float | None:
        return _measured_ray(executor, settings, model, undirected, rng)

    found = identify_graph(samples[:middle], samples[middle:], settings, free, measure_ray)
    # A program may refuse to be greeted as what it builds.
    is_new = target.remembers and found.settings.family != asked.family
    if is_new and not _answers(executor_under(found.settings, target, "builder"), (6, 8), rng):
        return Identity(asked, None, found.settings)
    return found


def _way_to_speak(
    target: Adapter, asked: Settings, free: Collection[str], rng: Random
) -> Settings | None:
    """With a count line, or in integers, if that is what it takes to get an answer."""
    reads_text = isinstance(target, PlainProgram)
    ways = product(
        dict.fromkeys([asked.integers, asked.integers or "integers" in free]),
        dict.fromkeys([asked.count_line, asked.count_line ^ (reads_text and "count_line" in free)]),
    )
    crashes: list[Fault | None] = []
    for integers, count_line in ways:
        settings = asked
        with suppress(ValueError):
            settings = replace(asked, integers=integers, count_line=count_line)
        executor = executor_under(settings, target, "builder")
        least = executor.least_points
        for pairs in (
            *(well_spread(settings, rng, least + n) for n in (3, 10)),
            floats(executor.simplest),
        ):
            if not integers:
                pairs = executor.bounds.placed([(x + 0.25, y + 0.5) for x, y in pairs])
            outcome = executor.examine(distinct(pairs))
            if outcome.fault_of("no-hang"):
                return None
            if outcome.answer == [] and WITHOUT_CONES in free and not reads_text:
                return settings
            if outcome.answer and not _is_misread(outcome, executor, pairs):
                return settings
            if settings == asked and outcome.tried:
                is_unread = outcome.answer is None and not executor.target.remembers
                crashes.append(
                    outcome.fault_of("no-crash")
                    or (outcome.fault_of("well-formed") if is_unread else None)
                )
    refuse_if_it_never_runs(crashes)
    return asked if WITHOUT_CONES in free else None


def _is_misread(outcome: Outcome, executor: Executor, pairs: list[Pair]) -> bool:
    """A program that takes the first number for a count says nothing of most points."""
    named = {end for edge in outcome.answer or [] for end in edge}
    is_text = isinstance(executor.oracle.target, PlainProgram)
    return is_text and (
        max(named) > len(pairs) or len(named) < len(pairs) / 2 * executor.kind.is_scale_free
    )


def _answers(executor: Executor, sizes: Sequence[int], rng: Random) -> list[_Answered]:
    """A slow target is asked about fewer points, and one that hangs is asked no more."""
    answered: list[_Answered] = []
    start = executor.clock()
    with executor.with_short_timeout(executor.target.slowest < 0.05):
        for size in sizes:
            pairs = well_spread(
                executor.settings, rng, size if executor.clock() - start < _SLOW_SECONDS else 14
            )
            outcome = executor.examine(distinct(pairs))
            if outcome.fault_of("no-hang"):
                break
            if outcome.answer is not None:
                answered.append((pairs, outcome.answer))
    return answered


def _numbered(answered: Sequence[_Answered], settings: Settings, free: Collection[str]) -> Settings:
    ends = [(end, len(pairs)) for pairs, edges in answered for edge in edges for end in edge]
    names_zero, names_count = any(end == 0 for end, _ in ends), any(end == n for end, n in ends)
    if "one_based" in free and names_zero != names_count:
        return replace(settings, one_based=names_count)
    return settings


def _samples(answered: Sequence[_Answered], settings: Settings) -> list[Sample]:
    return [sample_of(pairs, edges, settings.one_based) for pairs, edges in answered]


def _identify_saved(
    target: SavedEdges, asked: Settings, free: Collection[str], pairs: Any
) -> Identity:
    edges: Any = target.among(pairs)
    named = [(end, end) for end in (0, len(pairs)) if (edges == end).any()]
    settings = _numbered([(pairs, named)], asked, free)
    found = Identity(settings, None)
    if len(pairs) < 3:
        return found
    samples = saved_samples(pairs, edges, settings.one_based)
    if asked.family.has_cones:
        found = identify_graph(samples[:2], samples[2:], settings, free)
    if WITHOUT_CONES in free and (found.fit or 0) < _SURE_FIT:
        found = best_fit(samples, settings, free, found, is_saved=True)
    # On a grid many graphs nearly fit by chance, and no fresh input can settle it.
    return found if (found.fit or 0) >= 0.9 else Identity(settings, None)


def _measured_ray(
    executor: Executor, settings: Settings, model: Model, undirected: bool, rng: Random
) -> float | None:
    """By bisection: a point is put on either side of the ray, among others that make it matter."""
    low, high = model.rays[0] - 1, model.rays[0] + 1
    for _ in range(0 if settings.integers else 250):
        if high - low < 2e-11:
            return (low + high) / 2
        angle = (low + high) / 2
        others = (complex(rng.uniform(-400, 400), rng.uniform(-400, 400)) for _ in range(3))
        figure = [0j, cmath.rect(250, math.radians(angle)), *others]
        pairs = CoordinateRange.of(settings).placed([(z.real, z.imag) for z in figure])
        edges = executor.examine(distinct(pairs)).answer or []
        answers = Answers([sample_of(pairs, edges, settings.one_based)], undirected)
        before, after = (
            answers.errors(model.turned(angle + way - model.rays[0])) for way in (-0.01, 0.01)
        )
        if bool(before) != bool(after):
            low, high = (angle, high) if before else (low, angle)
    return None
