"""The one shrinker: passes propose cases, and the smallest that still fails is kept."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, Generic, TypeVar

Case = TypeVar("Case")


@dataclass
class Budget:
    """It counts calls, so that a seed has one result anywhere. Time only caps a slow target."""

    calls: float = math.inf
    is_late: Callable[[], bool] = bool

    @classmethod
    def within(
        cls, seconds: float, clock: Callable[[], float], calls: float = math.inf
    ) -> "Budget":
        deadline = clock() + seconds
        return cls(calls, lambda: clock() > deadline)

    @property
    def is_spent(self) -> bool:
        return self.calls <= 0 or self.is_late()


class Shrinker(Generic[Case]):
    def __init__(
        self,
        case: Case,
        still_fails: Callable[[Case], bool],
        size: Callable[[Case], Any],
        budget: Budget,
    ) -> None:
        self.best, self.budget = case, budget
        self._still_fails, self._size, self._least = still_fails, size, size(case)
        self._tried = set[object]()

    def attempt(self, candidate: Case) -> bool:
        """Whether it is smaller and still fails, and so has become the best."""
        if self.budget.is_spent or not (size := self._size(candidate)) < self._least:
            return False
        key = tuple(candidate) if isinstance(candidate, list) else object()
        if key in self._tried:
            return False
        self._tried.add(key)
        self.budget.calls -= 1
        if is_kept := self._still_fails(candidate):
            self.best, self._least = candidate, size
        return is_kept


Pass = Callable[[Shrinker[Case]], None]


def shrink(
    case: Case,
    still_fails: Callable[[Case], bool],
    passes: Iterable[Pass[Case]],
    size: Callable[[Case], Any],
    budget: Budget,
) -> Case:
    """Runs the passes in turn, until none of them gains anything."""
    shrinker, passes = Shrinker(case, still_fails, size, budget), list(passes)
    idle = 0
    while idle < len(passes) and not budget.is_spent:
        before = shrinker.best
        passes[0](shrinker)
        idle, passes = idle + 1 if shrinker.best is before else 1, [*passes[1:], passes[0]]
    return shrinker.best


def each_of(changes: Callable[[Case], Iterable[Case]]) -> Pass[Case]:
    """A pass that tries the changes of the best case, and starts again whenever one is kept."""

    def run(shrinker: Shrinker[Case]) -> None:
        is_kept = True
        while is_kept:
            candidates = takewhile(lambda _: not shrinker.budget.is_spent, changes(shrinker.best))
            is_kept = any(map(shrinker.attempt, candidates))

    return run
