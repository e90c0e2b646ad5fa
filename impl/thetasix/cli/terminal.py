"""Exit codes, progress, and signals."""

import math
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

BAD_INPUT, TARGET_DID_NOT_RUN, UNDECIDED, INTERRUPTED = 2, 3, 4, 130
_LOG_EVERY_SECONDS = 10


def silence_stdout() -> None:
    """Once its reader has gone: Python would complain again when it flushes on exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def long_run() -> Iterator[Callable[[str], None]]:
    """Gives a function that shows progress. Meanwhile, being told to end counts as Ctrl-C."""
    on_screen = sys.stderr.isatty()
    shown_at = -math.inf if on_screen else time.monotonic()

    def show(message: str) -> None:
        nonlocal shown_at
        if time.monotonic() - shown_at > (0.1 if on_screen else _LOG_EVERY_SECONDS):
            shown_at = time.monotonic()
            sys.stderr.write(f"\r\x1b[K{message}" if on_screen else f"{message}\n")
            sys.stderr.flush()

    is_main = threading.current_thread() is threading.main_thread()
    endings = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    ours = [number for number in endings if is_main and signal.getsignal(number) == signal.SIG_DFL]
    for number in ours:
        signal.signal(number, signal.default_int_handler)
    try:
        yield show
    finally:
        for number in ours:
            signal.signal(number, signal.SIG_DFL)
        if on_screen:
            sys.stderr.write("\r\x1b[K")
