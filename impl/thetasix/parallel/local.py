"""Threads and processes of this machine, whose tasks can be interrupted."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent import futures
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from thetasix.parallel import signals

WIND_DOWN_SECONDS = 5
_MOST_ON_WINDOWS = 61
_thread = threading.local()
_in_task = _told_to_stop = False


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Threads(futures.ThreadPoolExecutor):
    def __init__(self, jobs: int) -> None:
        self._ended = threading.Event()
        super().__init__(jobs, initializer=setattr, initargs=(_thread, "ended", self._ended))

    def interrupt(self) -> None:
        self._ended.set()


def stop_if_interrupted() -> None:
    """For a long task to call now and then: no signal reaches it on a thread."""
    if hasattr(_thread, "ended") and _thread.ended.is_set():
        raise KeyboardInterrupt


class Processes(futures.ProcessPoolExecutor):
    """They are born deaf, since a signal would end their start-up with a traceback."""

    def __init__(self, jobs: int) -> None:
        spawn = multiprocessing.get_context("spawn")  # a fork could inherit a held lock
        jobs = min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs
        with signals.deferred():  # this starts Python's resource tracker, which SIGHUP would kill
            super().__init__(jobs, spawn, _become_worker)

    def submit(self, function: Callable[..., Any], /, *args: Any, **_: Any) -> Future[Any]:
        with signals.deferred():
            return super().submit(_interruptible, function, *args)

    def interrupt(self) -> None:
        for pid in list(self._processes or ()):
            with suppress(OSError):
                os.kill(pid, signal.SIGINT)

    def kill_stragglers(self) -> None:
        """Once one has died, the others may wait for ever on a lock that it held."""
        deadline = time.monotonic() + WIND_DOWN_SECONDS
        for process in list((self._processes or {}).values()):
            process.join(max(0, deadline - time.monotonic()))
            process.kill()


def _become_worker() -> None:
    """A signal reaches a worker from outside and from us. It acts once, and only in a task."""

    def stop(*_: object) -> None:
        global _told_to_stop
        is_news, _told_to_stop = not _told_to_stop, True
        if is_news and _in_task:
            raise KeyboardInterrupt

    def end_with_parent() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os.kill(os.getpid(), signal.SIGINT)  # so that the task ends the processes that it started
        deadline = time.monotonic() + WIND_DOWN_SECONDS
        while _in_task and time.monotonic() < deadline:
            time.sleep(0.02)
        os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()
    for number in {signal.SIGINT, *signals.heeded()}:
        signal.signal(number, stop)
    signals.start_hearing()


def _interruptible(function: Callable[..., Any], *args: Any) -> Any:
    global _in_task
    _in_task = True
    try:
        if _told_to_stop:
            raise KeyboardInterrupt
        return function(*args)
    finally:
        _in_task = False
