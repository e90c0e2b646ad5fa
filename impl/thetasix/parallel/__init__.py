"""Independent tasks behind one `concurrent.futures` executor: local cores, or a Dask cluster."""

from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from queue import Empty, SimpleQueue
from typing import TypeVar

from thetasix.model.errors import InputError, TargetError
from thetasix.parallel.cluster import Fingerprint, connected
from thetasix.parallel.local import (
    WIND_DOWN_SECONDS,
    Processes,
    Threads,
    cores,
    stop_if_interrupted,
)

__all__ = ["Workers", "stop_if_interrupted"]

Task = TypeVar("Task")
Result = TypeVar("Result")

MOST_JOBS = 1024
_WAKE_SECONDS = 0.25


@dataclass(frozen=True)
class Workers:
    jobs: int | None = None
    """How many tasks run at once on this machine. None: one for each core."""
    scheduler: str | None = None
    """The address of a Dask scheduler, to use its cluster instead."""

    def __post_init__(self) -> None:
        if self.jobs is not None and not 1 <= self.jobs <= MOST_JOBS:
            raise InputError(f"--jobs must be from 1 to {MOST_JOBS}")
        if self.scheduler is not None and not self.scheduler.strip():
            raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
        if self.scheduler is not None and self.jobs is not None:
            raise InputError("--jobs is for this machine: a cluster has the workers that you start")

    @property
    def is_serial(self) -> bool:
        """Whether tasks simply run in this process, one after another."""
        return self.scheduler is None and (self.jobs or cores()) == 1

    def run(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        receive: Callable[[Task, Result], None],
        *,
        threads: bool = False,
        fingerprint: Fingerprint = dict,
    ) -> None:
        """Calls `receive` as each task ends, in no fixed order. Tasks are drawn only as needed.

        `threads` is for tasks that release the GIL. After Ctrl-C, local tasks that catch
        it and return something are still received. A cluster's workers must have our `fingerprint`.
        """
        if self.is_serial:
            for task in tasks:
                receive(task, function(task))
            return
        waiting, running = iter(tasks), dict[Future[Result], Task]()
        ended = SimpleQueue[Future[Result]]()

        # Not written inside the `try`: Python 3.11 lets Ctrl-C out of one that opens with a loop.
        def keep_busy(executor: Executor, width: Callable[[], int]) -> None:
            while True:
                for task in islice(waiting, max(0, width() - len(running))):
                    future = executor.submit(function, task)
                    running[future] = task
                    future.add_done_callback(ended.put)
                if not running:
                    return
                try:  # a wait without a limit can sleep through a signal
                    future = ended.get(timeout=_WAKE_SECONDS)
                except Empty:
                    continue
                receive(running.pop(future), future.result())

        with self._executor(threads, fingerprint) as (executor, width):
            try:
                keep_busy(executor, width)
            except BaseException as reason:
                if isinstance(executor, Threads | Processes):
                    executor.interrupt()
                if isinstance(executor, Processes) and isinstance(reason, BrokenExecutor):
                    executor.kill_stragglers()
                    raise TargetError("a worker process died: try --jobs 1") from None
                if isinstance(reason, KeyboardInterrupt) and self.scheduler is None:
                    for future in futures.wait(running, WIND_DOWN_SECONDS).done:
                        if future.exception() is None:
                            receive(running[future], future.result())
                raise

    @contextmanager
    def _executor(
        self, threads: bool, fingerprint: Fingerprint
    ) -> Iterator[tuple[Executor, Callable[[], int]]]:
        """The executor, and how many tasks to keep on it."""
        if self.scheduler is not None:
            with connected(self.scheduler, fingerprint) as cluster:
                yield cluster, cluster.width
        else:
            jobs = self.jobs or cores()
            with (Threads if threads else Processes)(jobs) as pool:
                yield pool, lambda: jobs
