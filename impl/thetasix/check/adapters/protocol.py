"""Targets that speak the JSON-lines protocol of spec/protocol.md."""

import json
import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NoReturn

from thetasix.check.adapters.adapter import Adapter, Pair, Triangles
from thetasix.check.adapters.process import TAIL_BYTES, Child
from thetasix.check.adapters.results import TRIANGLES
from thetasix.check.adapters.serve import PROTOCOL_VERSION, Message
from thetasix.check.adapters.walker import Ending, Network, Node, Trace
from thetasix.check.fault import Fault, Misbehaviour, abridged
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge
from thetasix.model.errors import TargetError
from thetasix.model.route import Packet

ROLES = ("builder", "router")
_START_UP_FACTOR = 3
_FLAGS = ("header", "whole_route", "one_based")


class ProtocolAdapter(Adapter, ABC):
    """Checks the form of each reply. How a message travels is up to the subclass."""

    remembers = True

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._next_id = 0
        self._hello: Message = {}
        self._has_answered = False
        """Until then, an answer that cannot be read is a form that we do not know, not a fault."""

    def build(self, points: Sequence[Pair]) -> list[Edge]:
        request = {"type": "build", **self._build_request(), "points": self._numbers(points)}
        reply = self._checked(self._ask(request, len(points)))
        key, width = (TRIANGLES, 3) if TRIANGLES in reply else ("edges", 2)
        rows = self._field(reply, key)
        for row in rows if isinstance(rows, list) else [rows]:
            if not isinstance(row, list) or list(map(type, row)) != [int] * width:
                self._refuse(
                    "well-formed", f"expected {key} of {width} vertex numbers, not {row!s:.80}"
                )
        return Triangles(rows) if key == TRIANGLES else [(p, q) for p, q in rows]

    def _build_request(self) -> Message:
        return {}

    def _begin(self, trace: Trace, network: Network, size: int | None, is_impatient: bool) -> None:
        if not self.settings.whole_route:
            return
        first, count, rings = int(self.settings.one_based), len(network.pairs), network.neighbours
        request: Message = {"type": "route", "points": self._numbers(network.pairs)}
        request["edges"] = [[p + first, q + first] for p in range(count) for q in rings[p] if p < q]
        request |= {"source": trace.path[0] + first, "target": trace.target + first}
        trace.ending = Ending.LOST
        path = self._field(self._checked(self._ask(request, count)), "path") or []
        for vertex in path if isinstance(path, list) else [path]:
            if type(vertex) is not int or not 0 <= vertex - first < count:
                self._refuse("well-formed", f"its route holds {vertex!s:.80}, which is no vertex")
        self._has_answered |= bool(path)
        trace.path = [p for p, _ in groupby([*trace.path, *(vertex - first for vertex in path)])]
        trace.ending = Ending.ARRIVED if trace.path[-1] == trace.target else Ending.DROPPED

    def forward(
        self, here: Node, target: Node, neighbours: Sequence[Node], packet: Packet[Node]
    ) -> tuple[int | None, dict[str, Any]]:
        seen: dict[str, Any] = {"here": here, "target": target}
        if self._hello.get("source") or self.carries_header:
            seen["source"] = packet.source
        if self.carries_header:
            seen["previous"] = packet.previous
        request: Message = {key: p and self._numbers([p])[0] for key, p in seen.items()}
        request |= {"type": "step", "neighbours": self._numbers(neighbours)}
        if self.carries_header:
            request["header"] = packet.header
        if self._hello.get("ids"):
            request["ids"] = {key: p and p.id for key, p in seen.items()}
            request["ids"]["neighbours"] = [q.id for q in neighbours]
        return self._read_step(self._checked(self._ask(request, 0)), len(neighbours))

    def _read_step(self, reply: Message, choices: int) -> tuple[int | None, dict[str, Any]]:
        if (place := self._field(reply, "next")) is None:
            return None, {}
        header = reply.get("header") if self.carries_header else {}
        if type(place) is int and not isinstance(header, dict):
            found = f", not {header!s:.160}" if "header" in reply else ""
            self._refuse("well-formed", f'the reply needs a "header" that is a JSON object{found}')
        if type(place) is not int or not 0 <= place - self.settings.one_based < choices:
            reason = f"the router answers {place!s:.80}, which is none of its neighbours"
            raise Misbehaviour(Fault("along-edges", reason))
        self._has_answered = True
        return place - self.settings.one_based, header or {}

    def _say_hello(self) -> None:
        settings, self._next_id = self.settings, 0
        hello: Message = {"type": "hello", "protocol": PROTOCOL_VERSION}
        hello |= {"k": settings.k, "parity": settings.parity} | settings.family.record()
        hello |= {key: True for key in _FLAGS if getattr(settings, key)}
        try:
            reply = self._exchange(hello, _START_UP_FACTOR * settings.timeout, 0)
        except Misbehaviour as problem:
            last_words = map(abridged, problem.fault.stderr.strip().splitlines()[-1:])
            raise TargetError(": ".join([f"no hello: {problem}", *last_words])) from None
        roles = reply.get("roles")
        if "error" in reply:
            raise TargetError(str(reply["error"]))
        if reply.get("protocol") != PROTOCOL_VERSION:
            raise TargetError(f'the hello must say "protocol": {PROTOCOL_VERSION}')
        if not isinstance(roles, list) or not roles or any(role not in ROLES for role in roles):
            raise TargetError('the hello must list "roles": "builder", "router" or both')
        self.roles = [role for role in ROLES if role in roles]
        self._hello = reply
        self.carries_header = bool(reply.get("header"))
        if settings.header and not self.carries_header:
            raise TargetError('with --header, the hello must list a router and say "header": true')

    def _numbers(self, points: Sequence[Pair]) -> Sequence[Any]:
        return [(int(x), int(y)) for x, y in points] if self.settings.integers else points

    def _ask(self, request: Message, points: int) -> Message:
        self.be_ready()
        start = time.monotonic()
        reply = self._exchange(request, self.timeout, points)
        self._took(time.monotonic() - start)
        return reply if "error" not in reply else self._checked(reply)

    def _checked(self, reply: Message) -> Message:
        if "error" in reply:
            trace = str(reply.get("trace", ""))[-TAIL_BYTES:]
            reason = f"it raised {abridged(str(reply['error']))}"
            raise Misbehaviour(Fault("no-crash", reason, stderr=trace))
        if "unreadable" in reply:
            reason = f"it returned {reply['unreadable']}"
            if self._has_answered or self.form:
                raise Misbehaviour(Fault("well-formed", reason))
            raise TargetError(reason)
        return reply

    def _field(self, reply: Message, key: str) -> Any:
        if key not in reply:
            self._refuse("well-formed", f'the reply has no "{key}"')
        return reply[key]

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
    _seconds_to_exit = 0.5
    """After a line that is no reply. One that has stayed alive is not waited for so long again."""

    def __init__(self, command: Sequence[str], settings: Settings) -> None:
        super().__init__(settings)
        self._command, self._line = command, b""
        self._start()

    def restart(self) -> None:
        self._child.close()
        self.is_warm = False

    def _start(self) -> None:
        self._child, self.is_warm = Child(self._command), False
        try:
            self._say_hello()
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
            self._child.refuse_if_it_has_failed(self._line, self._seconds_to_exit)
            self._seconds_to_exit /= 2
            self._refuse("well-formed", "the reply is not JSON (chatter belongs on standard error)")

    def _refuse(self, claim: str, reason: str) -> NoReturn:
        raise self._child.misbehaviour(claim, reason, self._line)
