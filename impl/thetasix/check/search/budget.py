"""How long a search may go on. Work is repeatable; time is the limit for a slow router."""

import math
import time
from collections.abc import Callable

from thetasix.check.search.probe import Probe


class Budget:
    def __init__(
        self,
        probe: Probe,
        work: float,
        seconds: float = math.inf,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._probe, self._work, self._seconds, self._clock = probe, work, seconds, clock
        self._start = probe.work, clock()

    @property
    def progress(self) -> float:
        """From 0 to 1. Nothing is worse than a lost packet, so that ends every search."""
        if self._probe.has_lost_a_packet or min(self._work, self._seconds) <= 0:
            return 1.0
        work, seconds = self._used()
        return min(1.0, max(work / self._work, seconds / self._seconds))

    @property
    def is_spent(self) -> bool:
        return self.progress >= 1

    @property
    def is_out_of_time(self) -> bool:
        return self._used()[1] >= self._seconds

    def part(self, share: float) -> "Budget":
        """This share of what is left. What the part uses, the whole does too."""
        work, seconds = self._used()
        left = share * (self._work - work), share * (self._seconds - seconds)
        return Budget(self._probe, *left, self._clock)

    def _used(self) -> tuple[float, float]:
        return self._probe.work - self._start[0], self._clock() - self._start[1]
