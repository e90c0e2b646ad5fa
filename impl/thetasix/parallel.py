"""Independent tasks behind one `concurrent.futures` executor: local cores, or a Dask cluster."""

import multiprocessing
import os
import signal
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from thetasix.model.errors import InputError, InputWarning, TargetError

Task = TypeVar("Task")
Result = TypeVar("Result")

MOST_JOBS = 1024
_CONNECT_SECONDS = 10
_WAKE_SECONDS = 0.25
_WIND_DOWN_SECONDS = 5
_thread = threading.local()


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

        `threads` is for tasks that release the GIL. After Ctrl-C, local tasks that catch
        it and return something are still received.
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
                    future = executor.submit(_interruptible, function, task)
                    running[future] = task
                    future.add_done_callback(ended.put)
                if not running:
                    return
                try:  # a wait without a limit can sleep through a signal
                    future = ended.get(timeout=_WAKE_SECONDS)
                except Empty:
                    continue
                receive(running.pop(future), future.result())

        with self._executor(self.jobs or _cores(), threads) as (executor, width):
            try:
                keep_busy(executor, width)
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
            with _Threads(jobs) as pool:
                yield pool, lambda: jobs
        else:
            with _Processes(jobs) as processes:
                yield processes, lambda: jobs


class _Threads(futures.ThreadPoolExecutor):
    def __init__(self, jobs: int) -> None:
        self.ended = threading.Event()
        super().__init__(jobs, initializer=setattr, initargs=(_thread, "ended", self.ended))


class _Processes(futures.ProcessPoolExecutor):
    def __init__(self, jobs: int) -> None:
        spawn = multiprocessing.get_context("spawn")  # a fork could inherit a held lock
        super().__init__(jobs, spawn, _become_worker)

    def submit(self, /, *args: Any, **kwargs: Any) -> Future[Any]:
        """A process is born deaf to Ctrl-C, which would end its start-up with a traceback."""
        _hear_interrupts(False)
        try:
            return super().submit(*args, **kwargs)
        finally:
            _hear_interrupts(True)


def _hear_interrupts(hear: bool) -> None:
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK if hear else signal.SIG_BLOCK, [signal.SIGINT])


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

    def width() -> int:
        try:
            threads: int = sum(client.nthreads().values())
        except (OSError, RuntimeError):
            raise TargetError(f"the scheduler at {address} has gone") from None
        return 2 * max(1, threads)  # so that no thread idles while a result travels

    with client:
        if not client.nthreads():
            notice = f"the cluster at {address} has no worker yet: waiting for one"
            warnings.warn(notice, InputWarning, stacklevel=2)
        try:
            yield client.get_executor(pure=False), width
        except (futures.CancelledError, distributed.KilledWorker) as error:
            reason = str(error).partition("\n")[0] or "its scheduler has gone"
            raise TargetError(f"the cluster at {address} lost a task: {reason}") from None


def stop_if_interrupted() -> None:
    """For a long task to call now and then: no signal reaches it on a thread."""
    if hasattr(_thread, "ended") and _thread.ended.is_set():
        raise KeyboardInterrupt


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


_in_task = _told_to_stop = False


def _become_worker() -> None:
    """Ctrl-C reaches a worker from the terminal and from us. It acts once, and only in a task."""

    def stop(*_: object) -> None:
        global _told_to_stop
        is_news, _told_to_stop = not _told_to_stop, True
        if is_news and _in_task:
            raise KeyboardInterrupt

    def end_with_parent() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()
    signal.signal(signal.SIGINT, stop)
    _hear_interrupts(True)


def _interruptible(function: Callable[[Task], Result], task: Task) -> Result:
    global _in_task
    _in_task = True
    try:
        if _told_to_stop:
            raise KeyboardInterrupt
        return function(task)
    finally:
        _in_task = False


def _interrupt(executor: Executor) -> None:
    if isinstance(executor, _Threads):
        executor.ended.set()
    for pid in getattr(executor, "_processes", None) or ():
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGINT)
