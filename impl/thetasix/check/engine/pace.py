"""How many inputs a target gets, and how large, so that a slow one is checked in good time too."""

import math
from collections.abc import Iterable, Iterator
from typing import TypeVar

from thetasix.check.settings import Settings

_SLOW_START = 0.3
"""Seconds for the least answer, from which on inputs are left out."""
_SECONDS_FOR_ALL_INPUTS = 25
_SECONDS_FOR_ONE_INPUT = 2.5
_SECONDS_FOR_LARGE_INPUTS = 3.0
_SURELY_AFFORDABLE = 8
_THOUSAND = 1100
Input = TypeVar("Input")


class Pace:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._seconds: dict[int, float] = {}
        """The least that an input of each size has taken."""
        self._answers = 0
        self._spent = self._spent_on_large = 0.0
        self.ceiling = math.inf
        self.was_cut = False

    def record(self, size: int, seconds: float) -> None:
        self._seconds[size] = min(seconds, self._seconds.get(size, math.inf))
        self._answers += 1
        self._spent += seconds

    @property
    def start_up(self) -> float:
        """What any answer costs, if that is enough to matter."""
        least = min(self._seconds.values(), default=0)
        return (
            least if self._answers >= 2 and least > _SLOW_START and min(self._seconds) < 30 else 0
        )

    @property
    def share(self) -> float:
        """Of the inputs, that there is time for. A number that the user chose is kept."""
        seconds = self.start_up * 3 * self._settings.inputs
        is_free = self._settings.inputs == Settings.inputs and seconds
        return min(1, _SECONDS_FOR_ALL_INPUTS / seconds) if is_free else 1

    def chosen(self, inputs: Iterable[Input]) -> Iterator[Input]:
        """Where starting is what costs, the last are kept: they are largest, and so tell most."""
        inputs = iter(inputs)
        for asked in inputs:
            if self.share < 1:
                rest = [asked, *inputs]
                yield from rest[-math.ceil(self.share * len(rest)) :]
            else:
                yield asked

    def affordable(self, size: int) -> int:
        """This many points, or as many as the target should answer in good time."""
        seconds = min(_SECONDS_FOR_ONE_INPUT, self._settings.timeout / 4)
        seconds /= 1 + 10 * (
            self._spent > _SECONDS_FOR_ALL_INPUTS * self._settings.inputs / Settings.inputs
        )
        fewer = int(min(size, self.ceiling))
        while fewer > _SURELY_AFFORDABLE and self._expected(fewer) - self.start_up > seconds:
            fewer = fewer * 4 // 5
        self.was_cut |= fewer < size
        return fewer

    def has_room_for(self, size: int) -> bool:
        """For a large input. The first of a thousand points is worth more time than the others."""
        is_milestone = max(self._seconds, default=0) < size <= _THOUSAND
        left = _SECONDS_FOR_LARGE_INPUTS * (2.5 if is_milestone else 1) - self._spent_on_large
        return size <= self.ceiling and self._expected(size) <= min(
            left, self._settings.timeout / 2
        )

    def record_large(self, seconds: float) -> None:
        self._spent_on_large += seconds

    def _expected(self, size: int) -> float:
        """From the largest sizes so far, by the power that they suggest, and from 1.5 to 3."""
        if not self._seconds:
            return 0
        base, largest = min(self._seconds.values()), max(self._seconds)
        if size <= largest:
            return min(t for n, t in self._seconds.items() if n >= size)
        near = {n: t - base for n, t in self._seconds.items() if 2 * n > largest}
        smaller = max((n for n in self._seconds if 2 * n <= largest), default=0)
        power = 2.0
        if smaller and min(self._seconds[smaller] - base, near[largest]) > 0.005:
            growth = math.log(near[largest] / (self._seconds[smaller] - base), largest / smaller)
            power = min(3.0, max(1.5, growth))
        return base + float(near[largest] * (size / largest) ** power)
