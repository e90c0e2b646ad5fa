"""A target under examination, and the failures that it shows."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

from thetasix.check.adapters.adapter import Pair
from thetasix.check.coordinates import CoordinateRange, distinct, floats
from thetasix.check.engine.oracle import Oracle, Outcome
from thetasix.check.fault import Fault
from thetasix.claims.violation import Edge
from thetasix.exact.point import Point
from thetasix.model.errors import TargetError

WRONG_EDGES = "wrong edges"
_WARM_UP_FACTOR = 3
SIMPLEST: list[Pair] = [(1.0, 2.0), (4.0, 10.0)]


@dataclass
class Failure:
    points: list[Point]
    fault: Fault
    answer: Sequence[Edge] | None = None

    @cached_property
    def pairs(self) -> list[Pair]:
        return floats(self.points)

    @property
    def edges(self) -> Sequence[Edge]:
        return () if self.answer is None else self.answer

    @cached_property
    def symptom(self) -> str:
        return symptom_of(self.fault)

    @cached_property
    def question(self) -> list[Pair]:
        """The input with a route's ends first, where a quick examination looks."""
        ends = list(dict.fromkeys(self.fault.route or ()))
        others = (pair for p, pair in enumerate(self.pairs) if p not in ends)
        return [*(self.pairs[p] for p in ends), *others]


def symptom_of(fault: Fault) -> str:
    """Faults that look alike from outside. One wrong choice can break either claim about cones."""
    if fault.claim in ("one-edge-per-cone", "empty-triangle"):
        return WRONG_EDGES
    if fault.claim != "no-crash":
        return fault.claim
    names = re.findall(r"(?<=raised )\w+", fault.reason)
    names = names or re.findall(r"\w+(?:Error|Exception)\b", fault.stderr)
    return f"no-crash {names[-1] if names else fault.exit_status}"


@dataclass(frozen=True)
class Cause:
    key: str
    """The same whenever the same experiment confirms a cause, whatever its figures."""
    sentence: str
    covers: Callable[[Failure], bool] | None = None
    """Whether another failure has this cause too. None if the experiment cannot tell."""


class Executor:
    def __init__(self, oracle: Oracle) -> None:
        self.oracle, self.settings = oracle, oracle.settings
        self.bounds = CoordinateRange.of(self.settings)
        self._starts_cold = self._is_hurried = False
        self.restarts = 0

    @property
    def is_quick(self) -> bool:
        """Whether a pause of half a second would be far out of the ordinary for it."""
        return not self._starts_cold and self.oracle.target.slowest < self.settings.timeout / 20

    def examine(self, points: Sequence[Point], *, thorough: bool = False) -> Outcome:
        """A hang counts only if it happens again, in a fresh process that has had time to start."""
        outcome = self.oracle.examine(points, thorough=thorough)
        if self._is_hurried or not outcome.fault_of("no-hang") or not self._warm_up():
            return outcome
        outcome = self.oracle.examine(points, thorough=thorough)
        self._starts_cold |= not outcome.fault_of("no-hang")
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
    def with_short_timeout(self) -> Iterator[None]:
        """A hang seen here is only a suspicion."""
        before, self._is_hurried = self._is_hurried, True
        try:
            with self.oracle.impatient():
                yield
        finally:
            self._is_hurried = before

    def may_be_asked(self, pairs: Sequence[Pair]) -> bool:
        """Whether these are distinct points that the options allow."""
        numbers = [c for pair in pairs for c in pair]
        if not len(set(pairs)) == len(pairs) >= 2 or not all(abs(c) < 1e308 for c in numbers):
            return False
        if self.settings.integers and any(c != round(c) or abs(c) > 1e8 for c in numbers):
            return False
        return self.settings.range is None or self.bounds.contains(pairs)

    def _warm_up(self) -> bool:
        target = self.oracle.target
        timeout, slowest = target.timeout, target.slowest
        target.restart()
        target.timeout = _WARM_UP_FACTOR * timeout
        try:
            simplest = distinct(self.bounds.placed(SIMPLEST))
            return not self.oracle.examine(simplest, thorough=False).fault_of("no-hang")
        finally:
            target.timeout, target.slowest = timeout, slowest


def refuse_if_it_never_runs(faults: Sequence[Fault | None]) -> None:
    """One for each input that was tried, the simplest among them."""
    if faults and all(faults) and len({symptom_of(fault) for fault in faults if fault}) == 1:
        fault = faults[-1]
        assert fault is not None
        last_words = [line for line in fault.stderr.strip().splitlines() if line.strip()][-1:]
        said = [f"{words:.300}" for words in last_words if words not in fault.reason]
        raise TargetError(": ".join([f"on every input, even of two points, {fault.reason}", *said]))
