"""From a large input that a builder gets wrong, to one that the ordinary shrinker can take."""

from collections.abc import Iterator

import numpy as np

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.engine.shrink import Budget, each_of, shrink
from thetasix.check.fault import Fault, symptom_of
from thetasix.check.large.verdict import examine_builder
from thetasix.fast.arrays import FloatRows

FEW = 300
_NEIGHBOURHOODS = (30, FEW, 3000, 30_000)
_SECONDS = 60


class Reduction:
    """`best` is the smallest part so far that fails in the same way."""

    def __init__(self, target: Adapter, doubles: FloatRows, fault: Fault) -> None:
        self._target, self.best, self._fault = target, doubles, fault

    def run(self) -> None:
        is_hang = self._fault.claim == "no-hang"  # each try would cost as long again
        parts = each_of((lambda points: [points[:FEW]]) if is_hang else self._parts)
        self.best = shrink(
            self.best, self._still_fails, [parts], len, Budget.within(_SECONDS, self._target.clock)
        )

    def limit_of_size(self, doubles: FloatRows) -> tuple[int, int] | None:
        """Two numbers close together: it is right on the first so many points, and then wrong."""
        right, wrong = 0, len(doubles)
        budget = Budget.within(_SECONDS, self._target.clock)
        while wrong - right > 1 and not budget.is_spent:
            size = _next_size(right, wrong)
            if not (faults := examine_builder(self._target, doubles[:size]).faults):
                right = size
            elif any(map(self._is_alike, faults)):
                wrong = size
            else:
                break
        return (right, wrong) if right and wrong - right <= wrong // 2 else None

    def _parts(self, points: FloatRows) -> Iterator[FloatRows]:
        """In the order of the file. Those around the witness come first, and then halves."""
        if (half := len(points) // 2) <= FEW // 2:
            return
        if witness := list(self._fault.witness):
            with np.errstate(all="ignore"):
                distances = np.hypot(*(points - points[witness[0]]).T)
            for size in (size for size in _NEIGHBOURHOODS if size < half):
                yield points[np.union1d(distances.argpartition(size)[:size], witness)]
        yield from (points[:size] for size in _NEIGHBOURHOODS[1:] if size < half)
        yield from (points[:half], points[half:])
        for order in (points[:, axis].argsort() for axis in (0, 1)):
            yield from (points[np.sort(part)] for part in (order[:half], order[half:]))

    def _still_fails(self, part: FloatRows) -> bool:
        found = next(filter(self._is_alike, examine_builder(self._target, part).faults), None)
        self._fault = found or self._fault
        return found is not None

    def _is_alike(self, fault: Fault) -> bool:
        return symptom_of(fault) == symptom_of(self._fault) and fault.level <= self._fault.level


def _next_size(right: int, wrong: int) -> int:
    """Limits tend to lie at a power of two, and small sizes cost least."""
    if right.bit_count() == 1 and wrong <= 2 * right:
        return right + 1
    doubled = max(256, 1 << right.bit_length())
    return doubled if doubled < wrong else (right + wrong) // 2
