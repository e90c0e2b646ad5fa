"""Time that a program really had. A stopped process or a busy machine adds nothing to it."""

import time
from contextlib import suppress
from pathlib import Path

_denied_to_targets = 0.0


def fair_time() -> float:
    """A clock in seconds that stands still while this thread or its target waits for a core."""
    return time.monotonic() - _waited_for_a_core("thread-self") - _denied_to_targets


class Allowance:
    """The time that another process has had, counted tick by tick while we wait for it."""

    _LONGEST_TICK = 0.5
    """We look far more often than this. After a longer tick, it was we who were stopped."""
    _SHORTEST_TICK = 0.02
    _MOST_PATIENCE = 10

    def __init__(self, process: int, seconds: float) -> None:
        self._process, self._seconds = str(process), seconds
        self._last = time.monotonic()
        self._waited: float | None = None
        self._had = self._passed = 0.0

    def is_spent(self) -> bool:
        global _denied_to_targets
        now = time.monotonic()
        if (tick := now - self._last) < self._SHORTEST_TICK:
            return False
        waited = _waited_for_a_core(self._process)
        denied = min(tick, max(0, waited - (waited if self._waited is None else self._waited)))
        if tick > self._LONGEST_TICK or _is_stopped(self._process):
            denied = tick
        self._last, self._waited = now, waited
        self._had += tick - denied
        self._passed += min(tick, self._LONGEST_TICK)
        _denied_to_targets += denied
        return self._had > self._seconds or self._passed > self._MOST_PATIENCE * self._seconds


def _waited_for_a_core(process: str) -> float:
    """Only Linux says."""
    with suppress(OSError, IndexError, ValueError):
        return int(Path(f"/proc/{process}/schedstat").read_bytes().split()[1]) / 1e9
    return 0.0


def _is_stopped(process: str) -> bool:
    with suppress(OSError):
        return Path(f"/proc/{process}/stat").read_bytes().rpartition(b") ")[2][:1] in (b"T", b"t")
    return False
