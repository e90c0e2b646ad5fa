"""Independent tasks behind one `concurrent.futures` executor: local cores, or a Dask cluster."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from thetasix.model.errors import InputError, TargetError

Task = TypeVar("Task")
Result = TypeVar("Result")

MOST_JOBS = 1024
_CONNECT_SECONDS = 10
_WIND_DOWN_SECONDS = 5


@dataclass(frozen=True)
class Workers:
    jobs: int | None = None
    """How many tasks run at once on this machine. None: one for each core."""
    scheduler: str | None = None
    """The address of a Dask scheduler, to use its cluster instead."""

    def __post_init__(self) -> None:
        if self.jobs is not None and not 1 <= self.jobs <= MOST_JOBS:
            raise InputError(f"--jobs must be from 1 to {MOST_JOBS}")

    @property
    def is_serial(self) -> bool:
        """Whether tasks simply run in this process, one after another."""
        return self.scheduler is None and (self.jobs or _cores()) == 1

    def run(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        receive: Callable[[Task, Result], None],
        *,
        threads: bool = False,
    ) -> None:
        """Calls `receive` as each task ends, in no fixed order. Tasks are drawn only as needed.

        `threads` is for short tasks that release the GIL. After Ctrl-C, local tasks that catch
        it and return something are still received.
        """
        if self.is_serial:
            for task in tasks:
                receive(task, function(task))
            return
        waiting, running = iter(tasks), dict[Future[Result], Task]()
        with self._executor(self.jobs or _cores(), threads) as (executor, width):
            try:
                while True:
                    for task in islice(waiting, max(0, width() - len(running))):
                        running[executor.submit(_interruptible, function, task)] = task
                    if not running:
                        return
                    for future in futures.wait(running, return_when=futures.FIRST_COMPLETED).done:
                        receive(running.pop(future), future.result())
            except BrokenExecutor:
                raise TargetError("a worker process died: try --jobs 1") from None
            except BaseException as reason:
                _interrupt(executor)
                if isinstance(reason, KeyboardInterrupt) and self.scheduler is None:
                    for future in futures.wait(running, _WIND_DOWN_SECONDS).done:
                        if future.exception() is None:
                            receive(running[future], future.result())
                raise

    @contextmanager
    def _executor(self, jobs: int, threads: bool) -> Iterator[tuple[Executor, Callable[[], int]]]:
        """The executor, and how many tasks to keep on it."""
        if self.scheduler is not None:
            with _cluster(self.scheduler) as cluster:
                yield cluster
        elif threads:
            with futures.ThreadPoolExecutor(jobs) as pool:
                yield pool, lambda: jobs
        else:
            spawn = multiprocessing.get_context("spawn")  # a fork could inherit a held lock
            with futures.ProcessPoolExecutor(jobs, spawn, _become_worker) as processes:
                yield processes, lambda: jobs


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, Callable[[], int]]]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install the extra, pip install '.[dask]'"
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            # Twice the threads, so that none idles while a result travels.
            yield (
                client.get_executor(pure=False),
                lambda: 2 * max(1, sum(client.nthreads().values())),
            )
        except (futures.CancelledError, distributed.KilledWorker) as error:
            raise TargetError(f"the cluster at {address} lost a task: {error}") from None


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


_in_task = False


def _become_worker() -> None:
    """Ctrl-C reaches a worker from the terminal and from us. It acts once, and only in a task."""

    def stop(*_: object) -> None:
        global _in_task
        if _in_task:
            _in_task = False
            raise KeyboardInterrupt

    signal.signal(signal.SIGINT, stop)


def _interruptible(function: Callable[[Task], Result], task: Task) -> Result:
    global _in_task
    _in_task = True
    try:
        return function(task)
    finally:
        _in_task = False


def _interrupt(executor: Executor) -> None:
    for pid in getattr(executor, "_processes", None) or ():
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGINT)
