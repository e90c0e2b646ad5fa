"""Targets that speak the JSON-lines protocol of spec/protocol.md."""

import json
import signal
import sys
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NoReturn

from thetasix.check.adapters.adapter import Adapter, Pair
from thetasix.check.adapters.loading import split_reference
from thetasix.check.adapters.process import TAIL_BYTES, Child
from thetasix.check.adapters.serve import PROTOCOL_VERSION, Message, Server
from thetasix.check.fault import Fault, Misbehaviour
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge
from thetasix.model.errors import TargetError
from thetasix.model.route import Packet

ROLES = ("builder", "router")
_START_UP_FACTOR = 3


class ProtocolAdapter(Adapter, ABC):
    """Checks the form of each reply. How a message travels is up to the subclass."""

    remembers = True

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._next_id = 0
        self._takes_source = False

    def build(self, points: Sequence[Pair]) -> list[Edge]:
        request = {"type": "build", "points": self._numbers(points)}
        edges = self._ask("edges", request, len(points))["edges"]
        for edge in edges if isinstance(edges, list) else [edges]:
            if not isinstance(edge, list) or list(map(type, edge)) != [int, int]:
                self._refuse("well-formed", f"expected pairs of vertex numbers, not {edge!s:.80}")
        return [(p, q) for p, q in edges]

    def step(self, here: Pair, target: Pair, neighbours: Sequence[Pair], source: Pair) -> int:
        place, _ = self.forward(here, target, neighbours, Packet(source))
        if place is None:
            raise Misbehaviour(Fault("arrives", "the router chooses no neighbour"))
        return place

    def forward(
        self, here: Pair, target: Pair, neighbours: Sequence[Pair], packet: Packet[Pair]
    ) -> tuple[int | None, dict[str, Any]]:
        u, t, s, *ring = self._numbers([here, target, packet.source, *neighbours])
        request = {"type": "step", "here": u, "target": t, "neighbours": ring}
        if self._takes_source or self.carries_header:
            request["source"] = s
        if self.carries_header:
            request["previous"] = packet.previous and self._numbers([packet.previous])[0]
            request["header"] = packet.header
        reply = self._ask("next", request, 0)
        if (place := reply["next"]) is None:
            return None, {}
        if type(place) is not int or not 0 <= place - self.settings.one_based < len(neighbours):
            reason = f"the router answers {place!s:.80}, which is none of its neighbours"
            raise Misbehaviour(Fault("along-edges", reason))
        header = reply.get("header") if self.carries_header else {}
        if not isinstance(header, dict):
            found = f", not {header!s:.160}" if "header" in reply else ""
            self._refuse("well-formed", f'the reply needs a "header" that is a JSON object{found}')
        return place - self.settings.one_based, header

    def greet(self) -> None:
        settings, self._next_id = self.settings, 0
        hello: Message = {"type": "hello", "protocol": PROTOCOL_VERSION}
        hello |= {"k": settings.k, "parity": settings.parity} | settings.family.record()
        if settings.header:
            hello["header"] = True
        try:
            reply = self._exchange(hello, _START_UP_FACTOR * settings.timeout, 0)
        except Misbehaviour as problem:
            last_words = problem.fault.stderr.strip().splitlines()[-1:]
            raise TargetError(": ".join([f"no hello: {problem}", *last_words])) from None
        roles = reply.get("roles")
        if "error" in reply:
            raise TargetError(str(reply["error"]))
        if reply.get("protocol") != PROTOCOL_VERSION:
            raise TargetError(f'the hello must say "protocol": {PROTOCOL_VERSION}')
        if not isinstance(roles, list) or not roles or any(role not in ROLES for role in roles):
            raise TargetError('the hello must list "roles": "builder", "router" or both')
        self.roles = [role for role in ROLES if role in roles]
        self._takes_source = bool(reply.get("source"))
        self.carries_header = bool(reply.get("header"))
        if settings.header and not self.carries_header:
            raise TargetError('with --header, the hello must list a router and say "header": true')

    def _numbers(self, points: Sequence[Pair]) -> Sequence[Any]:
        return [(int(x), int(y)) for x, y in points] if self.settings.integers else points

    def _ask(self, key: str, request: Message, points: int) -> Message:
        self.be_ready()
        start = time.monotonic()
        reply = self._exchange(request, self.timeout, points)
        self.slowest = max(self.slowest, time.monotonic() - start)
        if "error" in reply:
            trace = str(reply.get("trace", ""))[-TAIL_BYTES:]
            raise Misbehaviour(
                Fault("no-crash", f"it raised {reply['error']!s:.300}", stderr=trace)
            )
        if key not in reply:
            self._refuse("well-formed", f'the reply has no "{key}"')
        return reply

    def _exchange(self, request: Message, seconds: float, points: int) -> Message:
        number, self._next_id = self._next_id, self._next_id + 1
        reply = self._send({"id": number, **request}, seconds, self.output_limit(points))
        if not isinstance(reply, dict) or reply.get("id") != number:
            self._refuse("well-formed", f'the reply is not an object with "id": {number}')
        return reply

    @abstractmethod
    def _send(self, request: Message, seconds: float, limit: int) -> Any:
        """The reply, as JSON would give it."""

    def _refuse(self, claim: str, reason: str) -> NoReturn:
        raise Misbehaviour(Fault(claim, reason))


class LongLivedProgram(ProtocolAdapter):
    def __init__(self, command: Sequence[str], settings: Settings) -> None:
        super().__init__(settings)
        self._command, self._line = command, b""
        self._start()

    def restart(self) -> None:
        self._child.close()

    def _start(self) -> None:
        self._child = Child(self._command)
        try:
            self.greet()
        except BaseException:
            self._child.close()
            raise

    def be_ready(self) -> None:
        if self._child.closed:
            try:
                self._start()
            except TargetError as error:
                raise Misbehaviour(Fault("no-crash", f"it did not start again: {error}")) from None

    def _send(self, request: Message, seconds: float, limit: int) -> Any:
        self._line = self._child.ask(json.dumps(request).encode() + b"\n", seconds, limit)
        try:
            return json.loads(self._line)
        except (ValueError, RecursionError):
            self._refuse("well-formed", "the reply is not JSON (chatter belongs on standard error)")

    def _refuse(self, claim: str, reason: str) -> NoReturn:
        raise self._child.misbehaviour(claim, reason, self._line)


def python_program(role: str, reference: str) -> list[str]:
    split_reference(reference)
    # -P: a file in the current folder must not stand in for one of our own imports.
    return [sys.executable, "-P", "-m", "thetasix.check.adapters.serve", role, reference]


class PythonFunction(ProtocolAdapter):
    """Called in this process, which any callable allows. Its state outlives a restart."""

    def __init__(self, role: str, function: Callable[..., Any], settings: Settings) -> None:
        super().__init__(settings)
        self._server = Server(role, function)
        self.greet()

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
