"""How much of a run is done, and how long the rest will take."""

import time


class Meter:
    def __init__(self, whole: float, left: float) -> None:
        self._whole, self._left = whole, left
        self._first: tuple[float, float] | None = None

    def after(self, cost: float) -> str:
        """The pace is counted from the first result, which had to wait for the compiler."""
        self._left, now = max(0.0, self._left - cost), time.monotonic()
        start, left_then = self._first = self._first or (now, self._left)
        done = f"{1 - self._left / self._whole:.0%} done"
        if now - start < 1 or left_then == self._left:
            return done
        seconds = (now - start) * self._left / (left_then - self._left)
        wait = f"{seconds:.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"
        return f"{done}, about {wait} left"
