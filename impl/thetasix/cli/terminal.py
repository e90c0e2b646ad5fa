"""Exit codes, progress, and signals."""

import math
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from thetasix.parallel import signals

BAD_INPUT, TARGET_DID_NOT_RUN, UNDECIDED, INTERNAL_ERROR, INTERRUPTED = 2, 3, 4, 70, 130
_LOG_EVERY_SECONDS = 10
_ECHO_SECONDS = 10
_ECHO_SECONDS_OF_CTRL_C = 0.2


def silence_stdout() -> None:
    """Once its reader has gone: Python would complain again when it flushes on exit."""
    _silence(sys.stdout.fileno())


def _silence(descriptor: int) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


@contextmanager
def endings_as_ctrl_c() -> Iterator[None]:
    """SIGTERM and SIGHUP raise KeyboardInterrupt too.

    One ending often comes as several signals: `timeout` signals the process and then its group.
    The later ones must not cut short the saving that the first began.
    """
    last = -math.inf
    terminals = [descriptor for descriptor in (1, 2) if os.isatty(descriptor)]

    def interrupt(number: int, _: object) -> None:
        nonlocal last
        for descriptor in terminals:
            if not os.isatty(descriptor):  # it has hung up, and writing to it would fail
                _silence(descriptor)
        echo = _ECHO_SECONDS_OF_CTRL_C if number == signal.SIGINT else _ECHO_SECONDS
        if time.monotonic() - last > echo:
            last = time.monotonic()
            raise KeyboardInterrupt

    is_main = threading.current_thread() is threading.main_thread()
    before = {number: signal.signal(number, interrupt) for number in signals.heeded() if is_main}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def say(text: str) -> None:
    """To standard error, whose reader may have gone without the work being any less wanted."""
    try:
        print(text, end="", file=sys.stderr, flush=True)
    except OSError:
        with suppress(OSError):
            _silence(sys.stderr.fileno())


@contextmanager
def long_run() -> Iterator[Callable[[str], None]]:
    """Gives a function that shows progress."""
    on_screen = sys.stderr.isatty()
    shown_at = -math.inf if on_screen else time.monotonic()

    def show(message: str) -> None:
        nonlocal shown_at
        if time.monotonic() - shown_at > (0.1 if on_screen else _LOG_EVERY_SECONDS):
            shown_at = time.monotonic()
            say(f"\r\x1b[K{message}" if on_screen else f"{message}\n")

    try:
        yield show
    finally:
        if on_screen:
            say("\r\x1b[K")
