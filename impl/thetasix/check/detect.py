"""The first questions to a target: whether it runs at all, and which conventions it follows."""

import cmath
import math
from collections.abc import Collection, Sequence
from contextlib import nullcontext, suppress
from dataclasses import replace
from itertools import product
from random import Random
from typing import Any

import numpy as np

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.adapters.clock import fair_time
from thetasix.check.adapters.plain import PlainProgram, SavedEdges
from thetasix.check.coordinates import CoordinateRange, distinct, floats
from thetasix.check.engine.executor import SIMPLEST, Executor, refuse_if_it_never_runs
from thetasix.check.engine.oracle import Outcome
from thetasix.check.explain.answers import Answers, Model, Sample, patch, sample_of, whole_of
from thetasix.check.fault import Fault
from thetasix.check.inputs.large import well_spread
from thetasix.check.kinds.cones.conventions import Identity, identify_graph
from thetasix.check.kinds.cones.router_conventions import identify_router
from thetasix.check.oracles.roles import oracle_for
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point
from thetasix.fast.arrays import FloatRows

_SIZES = (20, 32, 48, 24, 36, 44)
_SIZES_FOR_THE_FRAIL = (6, 8, 10, 12) * 2
_SLOW_SECONDS = 6
_Answered = tuple[list[Pair], Sequence[Edge]]


def executor_under(settings: Settings, target: Adapter, role: str) -> Executor:
    """From now on the target is spoken to as these settings say."""
    if target.settings != settings:
        target.settings = settings
        target.restart()
    return Executor(oracle_for(role, target, settings))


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
        return identify_router(lambda s: executor_under(s, target, role), asked, free)
    finally:
        executor_under(asked, target, role)


def _identify_builder(target: Adapter, asked: Settings, free: Collection[str]) -> Identity:
    rng = Random(f"{asked.seed} identify")
    if (settings := _way_to_speak(target, asked, free, rng)) is None:
        return Identity(asked, None)
    executor = executor_under(settings, target, "builder")
    answered = _answers(executor, _SIZES[:3], rng)
    if not settings.family.has_cones:
        return Identity(_numbered(answered, settings, free), None)
    if len(answered) == 3:
        answers = Answers(_samples(answered, settings), settings.undirected)
        is_plain = settings.k <= 12 and _numbered(answered, settings, free) == settings
        if is_plain and not answers.errors(Model.of(settings)):
            return Identity(settings, 1.0)
    answered += _answers(executor, _SIZES[3:], rng)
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
        for size in (5, 12, 2):
            pairs = (
                well_spread(settings, rng, size) if size > 2 else executor.bounds.placed(SIMPLEST)
            )
            if not integers:
                pairs = executor.bounds.placed([(x + 0.25, y + 0.5) for x, y in pairs])
            outcome = executor.examine(distinct(pairs))
            if outcome.fault_of("no-hang"):
                return None
            if outcome.answer and not _is_misread(outcome, executor, pairs):
                return settings
            if settings == asked:
                crashes.append(outcome.fault_of("no-crash"))
    refuse_if_it_never_runs(crashes)
    return None


def _is_misread(outcome: Outcome, executor: Executor, pairs: list[Pair]) -> bool:
    """A program that takes the first number for a count says nothing of most points."""
    named = {end for edge in outcome.answer or [] for end in edge}
    is_text = isinstance(executor.oracle.target, PlainProgram)
    return is_text and (max(named) > len(pairs) or len(named) < len(pairs) / 2)


def _answers(executor: Executor, sizes: Sequence[int], rng: Random) -> list[_Answered]:
    """A slow target is asked about fewer points, and one that hangs is asked no more."""
    answered: list[_Answered] = []
    start = fair_time()
    with executor.with_short_timeout() if executor.oracle.target.slowest < 0.05 else nullcontext():
        for size in sizes:
            pairs = well_spread(
                executor.settings, rng, size if fair_time() - start < _SLOW_SECONDS else 14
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
    if not asked.family.has_cones or len(pairs) < 3:
        return Identity(settings, None)
    samples = saved_samples(pairs, edges, settings)
    found = identify_graph(samples[:2], samples[2:], settings, free)
    # On a grid many graphs nearly fit by chance, and no fresh input can settle it.
    return found if (found.fit or 0) >= 0.9 else Identity(settings, None)


def saved_samples(pairs: Sequence[Pair], edges: Sequence[Edge], settings: Settings) -> list[Sample]:
    first, count = int(settings.one_based), len(pairs)
    if count <= 100:
        return [sample_of(pairs, np.asarray(edges, object).tolist(), first)]
    whole = whole_of(pairs, edges, first)
    return [patch(whole, count * n // 5, 70) for n in (1, 3, 2, 4)]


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
