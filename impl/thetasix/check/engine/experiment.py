"""What every experiment on one failure needs: changed and fresh inputs, and whether they fail."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from random import Random

from thetasix.check.adapters.adapter import Pair
from thetasix.check.causes import Cause
from thetasix.check.coordinates import floats, least_distance, rounded, scaled
from thetasix.check.engine.executor import Executor
from thetasix.check.fault import Failure
from thetasix.check.settings import GENERAL
from thetasix.exact.point import as_points

Change = Callable[[list[Pair]], list[Pair]]
_FRESH_INPUTS, _MOST_FRESH_POINTS = 16, 60
_SECONDS = 12
_ROOM = 900
"""Between integers that are to be nudged by up to 9."""
_WITHOUT_A_CAUSE = ("repeatable", "fixed-rays", "no-hang")
_TIMES_REPEATED = 3


class Experiment:
    def __init__(
        self,
        executor: Executor,
        witness: Failure,
        is_new: Callable[[Failure], bool] = lambda _: True,
        original: Failure | None = None,
    ) -> None:
        """`is_new` is false of a failure that an earlier finding accounts for."""
        self.executor, self.settings, self.kind = executor, executor.settings, executor.kind
        self.witness, self.original = witness, original or witness
        self.rng, self.is_new = Random(0), is_new
        self.figure = witness.question
        self.budget = executor.budget(math.inf, _SECONDS)
        self.shared: dict[object, object] = {}
        """What one explainer has gathered, for the next."""

    def cause(self) -> Cause | None:
        """The first that also accounts for the input as it was before it was shrunk.

        On a target that answers by chance, any change would seem to mend some inputs.
        """
        if self.witness.fault.claim in _WITHOUT_A_CAUSE:
            return None
        is_live = not self.executor.target.is_saved
        for explainer in self.executor.oracle.explainers(self.witness.fault.level):
            if self.budget.is_spent or not (cause := explainer(self)):
                continue
            if not is_live:
                return cause
            if cause.id != "state" and not all(
                self.fails(self.figure) for _ in range(_TIMES_REPEATED)
            ):
                return None
            if not cause.covers or cause.covers(self.original):
                return cause
        return None

    def failures(self, pairs: Sequence[Pair], thorough: bool = False) -> list[Failure] | None:
        """The new ones that are as grave as the witness. None if the input cannot be asked."""
        if not self.executor.may_be_asked(pairs):
            return None
        outcome = self.executor.examine(points := as_points(pairs), thorough=thorough)
        faults = (fault for fault in outcome.faults if fault.level <= self.witness.fault.level)
        return list(filter(self.is_new, (Failure(points, f, outcome.answer) for f in faults)))

    def fails(self, pairs: Sequence[Pair]) -> bool:
        return any(other.symptom == self.witness.symptom for other in self.failures(pairs) or [])

    def passes(self, pairs: Sequence[Pair]) -> bool:
        return self.failures(pairs) == []

    def is_mended(self, change: Change, failure: Failure) -> bool:
        try:
            changed = change(failure.question)
        except (ArithmeticError, ValueError):  # there is no room at the ends of the doubles
            return False
        return self.passes(changed)

    @cached_property
    def fresh(self) -> list[list[Pair]]:
        """Ordinary inputs that owe nothing to the witness."""
        return list(self.more(GENERAL, _FRESH_INPUTS))

    def more(self, level: int, count: int) -> Iterator[list[Pair]]:
        inputs = self.kind.inputs(level, self.rng, count, self.executor.oracle.is_routed)
        few = (floats(points) for points in inputs if len(points) <= _MOST_FRESH_POINTS)
        return filter(self.executor.may_be_asked, few)

    def shaken(self, pairs: Sequence[Pair], x: float = 1, y: float = 1) -> list[Pair]:
        """Each point moved by far less than its distance from the others, along these axes."""
        pairs, bounds = self.roomy(pairs), self.executor.bounds
        reach = max(
            least_distance(pairs) / 300, 9 * self.settings.integers * self.kind.is_scale_free
        )
        shifts = ((x * self.rng.uniform(-1, 1), y * self.rng.uniform(-1, 1)) for _ in pairs)
        moved = [
            (a + reach * u, b + reach * v) for (a, b), (u, v) in zip(pairs, shifts, strict=True)
        ]
        if self.settings.range:
            moved = [
                (a, b)
                for a, b in ([min(max(c, bounds.low), bounds.high) for c in p] for p in moved)
            ]
        return self.allowed(moved)

    def roomy(self, pairs: Sequence[Pair]) -> list[Pair]:
        """Integers can be moved a little only if they are far apart."""
        if (
            not (self.settings.integers and self.kind.is_scale_free)
            or least_distance(pairs) > _ROOM
        ):
            return list(pairs)
        return self.executor.bounds.placed(
            scaled(pairs, math.ceil(math.log2(_ROOM / least_distance(pairs))))
        )

    def allowed(self, pairs: Sequence[Pair]) -> list[Pair]:
        return rounded(pairs) if self.settings.integers else list(pairs)


Explainer = Callable[[Experiment], Cause | None]
