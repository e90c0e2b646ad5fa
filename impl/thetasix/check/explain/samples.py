"""A builder's answers to inputs like the witness and unlike it, gathered once."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import cast

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import extent, scaled
from thetasix.check.engine.experiment import Experiment
from thetasix.check.explain.answers import Answers, Sample, sample_of, saved_samples
from thetasix.check.fault import Failure
from thetasix.check.inputs.large import well_spread
from thetasix.exact.point import as_points

_SECONDS_FOR_A_BATCH = 4
_MANY_POINTS = 100


class Samples:
    def __init__(self, experiment: Experiment) -> None:
        self._experiment, self._settings = experiment, experiment.settings

    @classmethod
    def of(cls, experiment: Experiment) -> "Samples":
        return cast(Samples, experiment.shared.setdefault(cls, cls(experiment)))

    def together(self, samples: Sequence[Sample]) -> Answers:
        return Answers(samples, not self._experiment.kind.is_directed)

    def answers_to(self, failure: Failure) -> Answers:
        near, most = next(iter(failure.fault.witness), 0), self._experiment.kind.rule.most_points
        return self.together(
            [sample_of(failure.pairs, failure.edges, self._settings.one_based, near, most)]
        )

    def ask(self, *inputs: list[Pair]) -> list[Sample]:
        """Without those that get no answer, or show a fault that is accounted for."""
        executor, samples = self._experiment.executor, []
        for pairs in filter(executor.may_be_asked, inputs):
            outcome = executor.examine(points := as_points(pairs))
            failures = (Failure(points, fault, outcome.answer) for fault in outcome.faults)
            if outcome.answer is not None and all(map(self._experiment.is_new, failures)):
                samples.append(sample_of(pairs, outcome.answer, self._settings.one_based))
        return samples

    @cached_property
    def own(self) -> Answers:
        return self.answers_to(self._experiment.witness)

    @cached_property
    def seen(self) -> Answers:
        """From which to guess."""
        return self._batch(0)

    @cached_property
    def unseen(self) -> Answers:
        """More of the same, on which a guess must hold too."""
        return self._batch(1)

    def _batch(self, number: int) -> Answers:
        executor, witness = self._experiment.executor, self._experiment.witness
        if executor.target.is_saved:
            samples = saved_samples(witness.pairs, witness.edges, self._settings.one_based)
            return self.together(samples[number::2] or samples)
        samples, budget = list(self.own.samples), executor.budget(math.inf, _SECONDS_FOR_A_BATCH)
        for pairs in self._variations():
            samples += [] if budget.is_spent else self.ask(list(dict.fromkeys(pairs)))
        return self.together(samples)

    def _variations(self) -> Iterator[list[Pair]]:
        """Each changes something that a wrong guess would take for the cause."""
        experiment, settings = self._experiment, self._settings
        rng, bounds, is_free = (
            experiment.rng,
            experiment.executor.bounds,
            experiment.kind.is_scale_free,
        )
        # From one cone that is in use to the next, which leaves the right graph as it is.
        rotation = cmath.rect(1, math.tau / (len(settings.family.cones) or 7))
        for turn in range(16 if len(experiment.figure) <= _MANY_POINTS else 6):
            pairs = experiment.figure
            if turn % 4 == 1:
                pairs = experiment.shaken(pairs)
            elif turn % 8 == 2:
                turned = (complex(*pair) * rotation for pair in experiment.roomy(pairs))
                pairs = experiment.allowed([(z.real, z.imag) for z in turned])
            elif turn % 4 == 3 and is_free:
                pairs = experiment.allowed(scaled(pairs, rng.choice([-3, -1, 1, 2, 5])))
            (x, y), reach = rng.choice(pairs), (extent(pairs) or 1) * rng.choice([0.6, 3])
            extra = [
                (x + rng.uniform(-reach, reach), y + rng.uniform(-reach, reach))
                for _ in range(turn % 7)
            ]
            pairs = list(dict.fromkeys([*pairs, *experiment.allowed(extra)]))
            if rng.randrange(3):
                rng.shuffle(pairs)
            yield bounds.placed(pairs)
            if turn % 2 or len(experiment.figure) > _MANY_POINTS:
                doublings = (
                    rng.choice([0, 3] if settings.integers else [0, 0, 0, 3, -3, 7]) * is_free
                )
                crowd = scaled(well_spread(settings, rng, rng.randint(8, 32)), doublings)
                # Thin triangles have faults of their own. Among cones, a flat crowd fills only two.
                flat = 2 ** rng.uniform(2, 7) if turn % 4 == 1 and not settings.family.cones else 1
                yield bounds.placed(
                    list(dict.fromkeys(experiment.allowed([(x, y / flat) for x, y in crowd])))
                )
