"""Running a plan: its batches go to the workers, and what comes back to the state."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from thetasix.check.adapters.fingerprint import fingerprint
from thetasix.parallel import Workers
from thetasix.poisson.batches import Batch, batches_of
from thetasix.poisson.plan import Plan
from thetasix.poisson.results import Expectation, StaleStateError
from thetasix.poisson.state import State
from thetasix.poisson.statistics import Tally
from thetasix.poisson.summing import sum_up, sum_up_so_far

Progress = Callable[[str], None]


class _Meter:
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


def run_plan(plan: Plan, workers: Workers, path: Path | None, progress: Progress) -> Expectation:
    batches = batches_of(plan)
    state = State(path, plan, batches)
    if len(state.done) < len(batches):
        if state.done and not state.has_our_samples:
            raise StaleStateError(
                f"{path} was begun by another release, whose samples differ from ours, so the run"
                " cannot go on: finish it with that release, or name another file",
                sum_up_so_far(plan, batches, state.done),
            )
        try:
            _run_the_rest(batches, state, workers, progress)
        finally:
            state.save()
    return sum_up(plan, batches, [state.done[number] for number in range(len(batches))])


def _run_the_rest(batches: list[Batch], state: State, workers: Workers, progress: Progress) -> None:
    left = {n: batch for n, batch in enumerate(batches) if n not in state.done}
    meter = _Meter(sum(b.cost for b in batches), sum(b.cost for b in left.values()))

    def receive(task: tuple[int, Batch], tallies: list[Tally]) -> None:
        state.add(task[0], tallies)
        progress(meter.after(task[1].cost))

    progress("starting (the first run takes some seconds to compile)")
    # Threads share one compilation. Our kernels release the GIL, and a router is its own process.
    names = {batch.subject.router.name for batch in left.values() if batch.subject.router}
    workers.run(
        _measure, left.items(), receive, threads=True, fingerprint=partial(fingerprint, *names)
    )


def _measure(task: tuple[int, Batch]) -> list[Tally]:
    from thetasix.poisson.measuring import measure

    return measure(task[1])
