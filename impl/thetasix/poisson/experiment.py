"""Running a plan: its batches go to the workers, and what comes back to the state."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from thetasix.check.adapters.fingerprint import fingerprint
from thetasix.parallel import Workers
from thetasix.parallel.meter import Meter
from thetasix.poisson.batches import Batch, batches_of
from thetasix.poisson.plan import Plan
from thetasix.poisson.results import Expectation, StaleStateError
from thetasix.poisson.state import State
from thetasix.poisson.summing import sum_up, sum_up_so_far
from thetasix.statistics import Tally

Progress = Callable[[str], None]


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
    meter = Meter(sum(b.cost for b in batches), sum(b.cost for b in left.values()))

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
