"""What every experiment on one failure needs: changed inputs, and whether they still fail."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from random import Random

from thetasix.check.adapters.adapter import Pair
from thetasix.check.adapters.clock import fair_time
from thetasix.check.coordinates import distinct, extent, least_distance, rounded, scaled
from thetasix.check.detect import saved_samples
from thetasix.check.engine.executor import Executor, Failure
from thetasix.check.explain.answers import Answers, Sample, sample_of
from thetasix.check.inputs.large import well_spread
from thetasix.check.settings import GENERAL

_SECONDS_FOR_SAMPLES = 4


class Experiment:
    def __init__(
        self, executor: Executor, witness: Failure, is_new: Callable[[Failure], bool]
    ) -> None:
        """`is_new` is false of a failure that an earlier finding accounts for."""
        self.executor, self.settings, self.witness = executor, executor.settings, witness
        self.rng, self._is_new = Random(0), is_new
        self.figure = witness.question

    def failures(self, pairs: Sequence[Pair]) -> list[Failure] | None:
        """The new ones that are as grave as the witness. None if the input cannot be asked."""
        if not self.executor.may_be_asked(pairs):
            return None
        points = distinct(pairs)
        outcome = self.executor.examine(points)
        faults = (fault for fault in outcome.faults if fault.level <= self._leniency)
        return list(filter(self._is_new, (Failure(points, f, outcome.answer) for f in faults)))

    def fails(self, pairs: Sequence[Pair]) -> bool:
        return any(other.symptom == self.witness.symptom for other in self.failures(pairs) or [])

    def passes(self, pairs: Sequence[Pair]) -> bool:
        return self.failures(pairs) == []

    def is_mended_by(
        self, change: Callable[[list[Pair]], Sequence[Pair]]
    ) -> Callable[[Failure], bool]:
        def is_mended(failure: Failure) -> bool:
            try:
                changed = change(failure.question)
            except (ArithmeticError, ValueError):  # there is no room at the ends of the doubles
                return False
            return self.passes(changed)

        return is_mended

    def shaken(self, pairs: Sequence[Pair], x: float = 1, y: float = 1) -> list[Pair]:
        """Each point moved by far less than its distance from the others, along these axes."""
        pairs = self.roomy(pairs)
        reach = max(least_distance(pairs) / 300, 9 * self.settings.integers)
        shifts = ((x * self.rng.uniform(-1, 1), y * self.rng.uniform(-1, 1)) for _ in pairs)
        moved = [
            (a + reach * u, b + reach * v) for (a, b), (u, v) in zip(pairs, shifts, strict=True)
        ]
        if self.settings.range:
            bounds = self.executor.bounds
            moved = [
                (a, b)
                for a, b in ([min(max(c, bounds.low), bounds.high) for c in p] for p in moved)
            ]
        return self.allowed(moved)

    def roomy(self, pairs: Sequence[Pair]) -> list[Pair]:
        """Integers can be moved a little only if they are far apart."""
        if not self.settings.integers or least_distance(pairs) > 900:
            return list(pairs)
        return self.executor.bounds.placed(
            scaled(pairs, math.ceil(math.log2(900 / least_distance(pairs))))
        )

    def allowed(self, pairs: Sequence[Pair]) -> list[Pair]:
        return rounded(pairs) if self.settings.integers else list(pairs)

    def turned(self, pairs: Sequence[Pair]) -> list[Pair]:
        """From one cone that is in use to the next, which leaves the right graph as it is."""
        turn = cmath.rect(1, math.tau / len(self.settings.family.cones))
        figure = ((complex(*pair) * turn) for pair in self.roomy(pairs))
        return self.executor.bounds.placed(self.allowed([(z.real, z.imag) for z in figure]))

    def answers_to(self, failure: Failure) -> Answers:
        near = failure.fault.witness[0] if failure.fault.witness else 0
        sample = sample_of(failure.pairs, failure.edges, self.settings.one_based, near)
        return Answers([sample], self.settings.undirected)

    @cached_property
    def seen(self) -> Answers:
        """Answers to inputs like the witness and unlike it, from which to guess."""
        return self._batch(0)

    @cached_property
    def unseen(self) -> Answers:
        """More of the same, on which a guess must hold too."""
        return self._batch(1)

    @property
    def _leniency(self) -> int:
        return max(self.witness.fault.level, GENERAL)

    def _batch(self, number: int) -> Answers:
        witness, settings, deadline = (
            self.witness,
            self.settings,
            fair_time() + _SECONDS_FOR_SAMPLES,
        )
        if self.executor.oracle.target.is_saved:
            samples = saved_samples(witness.pairs, witness.edges, settings)
            return Answers(samples[number::2] or samples, settings.undirected)
        samples = list(self.answers_to(witness).samples)
        for pairs in self._variations():
            if fair_time() < deadline and (sample := self.sample(pairs)):
                samples.append(sample)
        return Answers(samples, settings.undirected)

    def sample(self, pairs: list[Pair]) -> Sample | None:
        if not self.executor.may_be_asked(pairs):
            return None
        points = distinct(pairs)
        outcome = self.executor.examine(points)
        failures = (Failure(points, fault, outcome.answer) for fault in outcome.faults)
        if outcome.answer is None or not all(map(self._is_new, failures)):
            return None
        return sample_of(pairs, outcome.answer, self.settings.one_based)

    def _variations(self) -> Iterator[list[Pair]]:
        """Each changes something that a wrong guess would take for the cause."""
        rng, bounds = self.rng, self.executor.bounds
        for turn in range(16 if len(self.figure) <= 100 else 6):
            pairs = self.figure
            if turn % 4 == 1:
                pairs = self.shaken(pairs)
            elif turn % 8 == 2:
                pairs = self.turned(pairs)
            elif turn % 4 == 3:
                pairs = self.allowed(scaled(pairs, rng.choice([-3, -1, 1, 2, 5])))
            size, (x, y) = extent(pairs) or 1, rng.choice(pairs)
            reach = size * rng.choice([0.6, 3])
            extra = [
                (x + rng.uniform(-reach, reach), y + rng.uniform(-reach, reach))
                for _ in range(turn % 7)
            ]
            pairs = list(dict.fromkeys([*pairs, *self.allowed(extra)]))
            if rng.randrange(3):
                rng.shuffle(pairs)
            yield bounds.placed(pairs)
            if turn % 2 or len(self.figure) > 100:
                doublings = rng.choice(
                    [0, 0, 0, 3, -3, 7] if not self.settings.integers else [0, 3]
                )
                yield bounds.placed(
                    scaled(well_spread(self.settings, rng, rng.randint(8, 32)), doublings)
                )
