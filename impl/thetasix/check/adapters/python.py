"""Python functions as targets: in a process of their own, or in this one."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from random import Random
from typing import Any

from thetasix.check.adapters.adapter import Form, Pair
from thetasix.check.adapters.loading import split_reference
from thetasix.check.adapters.protocol import LongLivedProgram, ProtocolAdapter
from thetasix.check.adapters.results import GIVES, TRIANGLES, form_of
from thetasix.check.adapters.serve import Message, Server
from thetasix.check.adapters.walker import Ending, Network, Trace
from thetasix.check.coordinates import CoordinateRange, rounded
from thetasix.check.fault import Misbehaviour
from thetasix.check.settings import Settings
from thetasix.model.errors import TargetError

_NOT_ABOUT_THE_FORM = ("ZeroDivisionError", "OverflowError", "RecursionError")


class _Served(ProtocolAdapter):
    """Speaks to our own `Server`, which knows more than the protocol."""

    def _build_request(self) -> Message:
        self.form = self.form or self._settled()
        return vars(self.form)

    def _settled(self) -> Form:
        """It takes the first form of which it makes anything."""
        for takes in self._hello["takes"]:
            replies, is_taken = [], False
            for points in _samples(self.settings):
                request = {"type": "sample", "takes": takes, "points": self._numbers(points)}
                try:
                    replies.append(self._ask(request, len(points)))
                except Misbehaviour as problem:
                    if "it raised" not in (reason := problem.fault.reason):
                        return self._form_of(takes, replies)
                    is_taken |= any(name in reason for name in _NOT_ABOUT_THE_FORM)
            if replies or is_taken:
                return self._form_of(takes, replies)
        return Form(self._hello["takes"][0], None)

    def _form_of(self, takes: str, replies: list[Message]) -> Form:
        replies = [reply for reply in replies if "readings" in reply]
        if not replies:
            return Form(takes, None)
        family = self.settings.family
        # A row for each point, with its two neighbours, looks just like a list of pairs.
        preferred = {"delaunay": TRIANGLES, "knn": "adjacency lists"}.get(family.kind)
        preferred = None if family.k == 1 else preferred
        whole, *parts = zip(*(reply["readings"] for reply in replies), strict=False)
        if gives := form_of(whole, preferred):
            return Form(takes, gives)
        forms = [Form(takes, form_of(part, preferred), n) for n, part in enumerate(parts)]
        if len(forms := [form for form in forms if form.gives]) == 1:
            return forms[0]
        few = {
            "type": "sample",
            "takes": takes,
            "points": self._numbers(next(_samples(self.settings))[:3]),
        }
        with suppress(Misbehaviour):  # if it is readable on a few points, the rest is a fault
            if not forms and self._ask(few, 0).get("readings", [{}])[0].get("pairs"):
                return Form(takes, "pairs")
        problem = "holds more than one graph" if forms else "is no graph that we know"
        raise TargetError(
            f"it returned {replies[0]['shown']}, which {problem}. A builder may give"
            f" {', '.join(list(GIVES)[:-1])}, a networkx graph or shapely geometry"
        )


def _samples(settings: Settings) -> Iterator[Sequence[Pair]]:
    """Sparse and dense, and with no coordinate that could be taken for a vertex's number."""
    rng, radius = Random(0), float(settings.family.radius or 1)
    for count, side in ((7, 1000.0), (12, 2 * radius), (19, 3 * radius)):
        side = max(side, 40 * settings.integers)
        pairs = [(rng.uniform(side, 2 * side), rng.uniform(side, 2 * side)) for _ in range(count)]
        pairs = list(dict.fromkeys(rounded(pairs) if settings.integers else pairs))
        yield list(dict.fromkeys(CoordinateRange.of(settings).placed(pairs)))


class PythonProgram(_Served, LongLivedProgram):
    """Its process walks whole routes, since an exchange costs more than most hops."""

    _is_trusted = True
    _sent: tuple[object, object] = None, None
    """The process, and the network that it holds."""

    def __init__(self, role: str, reference: str, settings: Settings) -> None:
        split_reference(reference)
        # -P: a file in the current folder must not stand in for one of our own imports.
        command = [sys.executable, "-P", "-m", Server.__module__, role, reference]
        super().__init__(command, settings)

    def _begin(self, trace: Trace, network: Network, size: int | None, is_impatient: bool) -> None:
        if self.settings.whole_route or size is None or not self._is_trusted:
            return super()._begin(trace, network, size, is_impatient)
        self.be_ready()
        request: Message = {"type": "walk", "source": trace.path[0], "target": trace.target}
        request |= {"size": size, "impatient": is_impatient}
        if self._sent[0] is not self._child or self._sent[1] is not network:
            request |= {"points": self._numbers(network.pairs), "neighbours": network.neighbours}
            self._sent = self._child, network
        # If the process is lost now, later routes go hop by hop, to show where that happens.
        trace.ending, self._is_trusted, slowest = Ending.LOST, False, self.slowest
        reply = self._ask(request, len(network.pairs))
        vars(trace).update(reply["trace"], ending=Ending(reply["trace"]["ending"]))
        self._is_trusted, self.slowest = True, max(slowest, self.slowest / len(trace.path))
        self._has_answered |= len(trace.path) > 1
        if "last" in reply:
            self._read_step(self._checked(reply["last"]), 0)
        return None


class PythonFunction(_Served):
    """Called in this process, which any callable allows. Its state outlives a restart."""

    def __init__(self, role: str, function: Callable[..., Any], settings: Settings) -> None:
        super().__init__(settings)
        self._server = Server(role, function)
        self.greet()

    def greet(self) -> None:
        self._say_hello()

    def _send(self, request: Message, seconds: float, limit: int) -> Any:
        try:
            with _alarm(seconds):
                return self._server.answer(request)
        except _TimeIsUp:
            self._refuse("no-hang", f"no answer came within {seconds:g} s")


class _TimeIsUp(BaseException):
    """Not an `Exception`, so that the function's own handlers let it through."""


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Where signals allow it, and no one else (such as pytest-timeout) is using the timer."""
    if (
        not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
        or signal.getitimer(signal.ITIMER_REAL)[0]
    ):
        yield
        return

    def ring(*_: object) -> None:
        raise _TimeIsUp

    previous = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
