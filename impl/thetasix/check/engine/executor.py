"""Running a target on an input: in a fresh process if need be, and within limits of time."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import CoordinateRange, distinct
from thetasix.check.engine.oracle import Oracle
from thetasix.check.engine.shrink import Budget
from thetasix.check.fault import Fault, Outcome, abridged, symptom_of
from thetasix.check.settings import LARGEST_INTEGER
from thetasix.exact.point import Point
from thetasix.model.errors import TargetError

_WARM_UP_FACTOR = 3
_QUICK_ANSWER, _PATIENCE_WITH_THE_QUICK = 0.005, 6
"""A target that can answer in so many seconds gets so many times longer before time caps a step."""


class Executor:
    def __init__(self, oracle: Oracle) -> None:
        self.oracle, self.kind, self.settings = oracle, oracle.kind, oracle.settings
        self.target, self.clock = oracle.target, oracle.target.clock
        self.bounds = CoordinateRange.of(self.settings)
        self.least_points = max(self.settings.min_points, self.kind.least_points)
        self._starts_cold = self._has_short_timeout = False
        self.restarts = 0
        self.was_capped = False
        """Whether time has ended a step, so that another machine may get further."""

    @property
    def is_quick(self) -> bool:
        """Whether a pause of half a second would be far out of the ordinary for it."""
        return not self._starts_cold and self.target.slowest < self.settings.timeout / 20

    @property
    def simplest(self) -> list[Point]:
        pairs = [(1.0 + 3 * n, 2.0 + 8 * n * n) for n in range(self.least_points)]
        return distinct(self.bounds.placed(pairs))

    def seconds(self, for_a_slow_target: float) -> float:
        is_quick = self.target.quickest < _QUICK_ANSWER
        return for_a_slow_target * (_PATIENCE_WITH_THE_QUICK if is_quick else 1)

    def budget(self, calls: float, seconds: float) -> Budget:
        deadline = self.clock() + self.seconds(seconds)

        def is_late() -> bool:
            self.was_capped |= (is_over := self.clock() > deadline)
            return is_over

        return Budget(calls, is_late)

    def examine(self, points: Sequence[Point], *, thorough: bool = False) -> Outcome:
        """A hang counts if it happens again in a fresh process, or if it is not the first.

        One timeout may be the machine's, and so may any while a process starts.
        """
        was_warm, first = self.target.is_warm, self.oracle.examine(points, thorough=thorough)
        if (
            self._has_short_timeout
            or not (hang := first.fault_of("no-hang"))
            or not self._warm_up()
        ):
            return first
        outcome = self.oracle.examine(points, thorough=thorough)
        if outcome.fault_of("no-hang"):
            return outcome
        self._starts_cold |= not was_warm
        self.target.timeouts += was_warm and self.target.slowest < self.settings.timeout / 2
        if was_warm and self.target.timeouts > 1:
            reason = f"{hang.reason}, now and then: each time, it answered when asked again"
            outcome.faults.append(replace(hang, reason=reason, is_intermittent=True))
        return outcome

    def afresh(self, points: Sequence[Point], earlier: Sequence[list[Point]] = ()) -> Outcome:
        """What it does when it has seen just these inputs."""
        self.oracle.forget()
        self.restarts += 1
        if self._starts_cold:
            self._warm_up()
        for before in earlier:
            self.examine(before, thorough=True)
        return self.examine(points, thorough=True)

    @contextmanager
    def with_short_timeout(self, only_if: bool = True) -> Iterator[None]:
        """A hang seen here is only a suspicion."""
        if not only_if:
            yield
            return
        before, self._has_short_timeout = self._has_short_timeout, True
        try:
            with self.target.impatient():
                yield
        finally:
            self._has_short_timeout = before

    def may_be_asked(self, pairs: Sequence[Pair]) -> bool:
        """Whether the options allow these points."""
        numbers, count = [c for pair in pairs for c in pair], len(set(pairs))
        if count < self.least_points or (count < len(pairs) and not self.settings.repeats):
            return False
        if not all(abs(c) < 1e308 for c in numbers):
            return False
        if self.settings.integers and any(c % 1 or abs(c) > LARGEST_INTEGER for c in numbers):
            return False
        return self.settings.range is None or self.bounds.contains(pairs)

    def _warm_up(self) -> bool:
        target = self.target
        timeout, slowest = target.timeout, target.slowest
        target.restart()
        target.timeout = _WARM_UP_FACTOR * timeout
        try:
            return not self.oracle.examine(self.simplest, thorough=False).fault_of("no-hang")
        finally:
            target.timeout, target.slowest = timeout, slowest


def refuse_if_it_never_runs(faults: Sequence[Fault | None]) -> None:
    """One for each input that was tried, the simplest among them."""
    if faults and all(faults) and len({symptom_of(fault) for fault in faults if fault}) == 1:
        fault = faults[-1]
        assert fault is not None
        streams = fault.stdout if fault.claim == "well-formed" else fault.stderr or fault.stdout
        last_words = map(abridged, streams.strip().splitlines()[-1:])
        said = [words for words in last_words if words[-80:] not in fault.reason]
        problem = ": ".join([f"on every input, even the simplest, {fault.reason}", *said])
        forms = '. A program prints "i j" for each edge, or "i j k" for each triangle'
        raise TargetError(problem + forms * bool(fault.claim == "well-formed" and fault.stdout))
