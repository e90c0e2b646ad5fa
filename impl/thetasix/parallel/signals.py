"""The ways of being told to end, which all count as Ctrl-C."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager

ENDINGS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]


def heeded() -> list[int]:
    """Not those that we were started to ignore, as by nohup."""
    return [number for number in ENDINGS if signal.getsignal(number) not in (signal.SIG_IGN, None)]


@contextmanager
def deferred() -> Iterator[None]:
    """They wait until the end of the block. A process that starts in it is born deaf to them."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ENDINGS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def start_hearing() -> None:
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, ENDINGS)
