"""`thetasix prove`."""

import argparse
import json
import math
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from fractions import Fraction
from importlib.util import find_spec

from thetasix.check.adapters.loading import load_callable
from thetasix.check.settings import Settings
from thetasix.cli.terminal import UNDECIDED, long_run
from thetasix.model.errors import InputError, printable

DEFAULT_SECONDS = 300
_EXIT_CODES = {"proved": 0, "refuted": 1, "undecided": UNDECIDED}


class _OutOfTime(BaseException):
    """No Exception, which would be taken for the router's own."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--router", required=True, metavar="FILE.py:NAME",
        help="NAME(here, target, neighbours), written with the names of thetasix.prove",
    )  # fmt: skip
    parser.add_argument(
        "--bound", metavar="RATIO", help="to any target (default: 2 if it is positive, else 5/√3)"
    )
    parser.add_argument(
        "--seconds", type=float, default=DEFAULT_SECONDS, metavar="N",
        help=f"of CPU time, after which it is undecided (default: {DEFAULT_SECONDS})",
    )  # fmt: skip
    parser.add_argument("--json", action="store_true", help="print the verdict as JSON")


def run(args: argparse.Namespace) -> int:
    if not 0 < args.seconds < 1e9:
        raise InputError("--seconds must be a number above 0")
    bound = Settings(bound=args.bound).own_bound
    if bound == math.inf:
        raise InputError("prove needs a finite --bound")
    if find_spec("z3") is None:
        raise InputError("prove needs z3: pip install 'thetasix[prove]'")
    from thetasix.prove import report
    from thetasix.prove.verdict import Verdict, settle

    verdict = Verdict(dict.fromkeys((True, False), Fraction(bound) ** 2)) if bound else Verdict()
    with redirect_stdout(sys.stderr), long_run() as progress:
        router = load_callable(args.router)
        try:
            with _limited_to(args.seconds):
                settle(router, verdict, progress)
        except _OutOfTime:
            verdict.obstacle = verdict.obstacle or f"it took more than --seconds {args.seconds:g}"
    lines = map(printable, report.as_lines(verdict))
    print(json.dumps(report.as_json(verdict)) if args.json else "\n".join(lines))
    return _EXIT_CODES[verdict.outcome]


@contextmanager
def _limited_to(seconds: float) -> Iterator[None]:
    """Where the system has timers for it."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def stop(_: int, frame: object) -> None:
        # Within z3's bindings an exception can be lost, or changed into another. So try again.
        if not getattr(frame, "f_globals", {}).get("__name__", "").startswith("z3"):
            raise _OutOfTime

    handler = signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds, 0.01)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, handler)
