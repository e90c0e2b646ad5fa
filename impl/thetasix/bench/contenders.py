"""What can be timed: one of our engines, a Python builder, or a program."""

import json
import sys
import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial

from thetasix.bench.shapes import make_points
from thetasix.bench.timing import Timing, best_of_several, timed
from thetasix.check.adapters.process import Child
from thetasix.check.fault import Misbehaviour
from thetasix.graph import Graph
from thetasix.model.errors import TargetError
from thetasix.model.family import Family

WARM_UP_POINTS = 10


class Contender(ABC):
    name: str

    @abstractmethod
    def time(self, shape: str, count: int, seed: int) -> Timing:
        """Raises TargetError if there is no timing to be had."""

    def start(self, shape: str, seed: int) -> float:
        """Warms it up, and returns the seconds that every timing spends on merely starting."""
        self.time(shape, WARM_UP_POINTS, seed)
        return 0.0

    def close(self) -> None:  # noqa: B027 (most have none)
        """Ends any process."""


class Engine(Contender):
    def __init__(self, name: str, family: Family) -> None:
        self.name, self._family = name, family

    def start(self, shape: str, seed: int) -> float:
        from thetasix import fast

        fast.always_compile()
        self.time("grid", 500 if self.name == "fast" else WARM_UP_POINTS, seed)  # every kernel
        return 0.0

    def time(self, shape: str, count: int, seed: int) -> Timing:
        points = make_points(shape, count, seed)
        return best_of_several(
            partial(timed, lambda: len(Graph(points, self._family, self.name).edges))
        )


class Builder(Contender):
    """Only the call is timed, not the making of its list of points."""

    name = "yours"

    def __init__(self, reference: str, timeout: float) -> None:
        self._timeout = timeout
        self._child = Child([sys.executable, "-P", "-m", "thetasix.bench.worker", reference])

    def time(self, shape: str, count: int, seed: int) -> Timing:
        return best_of_several(partial(self._ask, f"{shape} {count} {seed}\n"))

    def _ask(self, request: str) -> Timing:
        try:
            reply = json.loads(self._child.ask(request.encode(), self._timeout, 2**20))
        except Misbehaviour as problem:
            raise _failure(problem) from None
        if isinstance(reply, str):
            raise TargetError(reply[:500])
        return Timing(*reply)

    def close(self) -> None:
        self._child.close()


class Program(Contender):
    """Timed from its start to its end, reading and printing included."""

    name = "yours"

    def __init__(self, command: Sequence[str], timeout: float, count_line: bool, k: int) -> None:
        self._command, self._timeout, self._count_line, self._k = command, timeout, count_line, k

    def start(self, shape: str, seed: int) -> float:
        return self.time(shape, WARM_UP_POINTS, seed).seconds

    def time(self, shape: str, count: int, seed: int) -> Timing:
        lines = [f"{count}\n"] if self._count_line else []
        lines += (f"{x!r} {y!r}\n" for x, y in make_points(shape, count, seed).tolist())
        return best_of_several(partial(self._run, "".join(lines).encode(), count))

    def _run(self, text: bytes, count: int) -> Timing:
        start, child = time.perf_counter(), Child(self._command)
        try:
            output = child.run(text, self._timeout, 2**20 + 100 * self._k * count)
            seconds = time.perf_counter() - start
        except Misbehaviour as problem:
            raise _failure(problem) from None
        finally:
            child.close()
        return Timing(seconds, len(output.split()) // 2)  # a leading count rounds away


def _failure(problem: Misbehaviour) -> TargetError:
    last_words = problem.fault.stderr.strip().splitlines()[-1:]
    return TargetError(": ".join([problem.fault.reason, *last_words]))
