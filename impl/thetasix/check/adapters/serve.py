"""A Python builder or router behind the protocol of spec/protocol.md.

As `python -m thetasix.check.adapters.serve ROLE REFERENCE` it gives the function a process of its
own, where a hang, an exit or a segmentation fault can be survived. Two requests are ours alone:
`sample` tries a builder's forms, and `walk` takes many hops in one exchange.
"""

import json
import os
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib.util import find_spec
from typing import Any

from thetasix.check.adapters.arguments import TAKES, Signature
from thetasix.check.adapters.header import NotJSONError, packed, unpacked
from thetasix.check.adapters.loading import load_callable
from thetasix.check.adapters.results import TRIANGLES, Result, UnreadableError, read, readings
from thetasix.check.adapters.walker import AdjacencyLists, Node, Trace, node, walk
from thetasix.model.errors import TargetError
from thetasix.model.route import Packet

PROTOCOL_VERSION = 1
WALK_SECONDS = 0.1
"""After this, a walk is handed back unfinished, so that each slow hop has its own time limit."""
_WALK_CHARACTERS = 300_000
"""Of headers in one reply, which must stay well below the limit on output."""
_OUR_FOLDER = __file__.removesuffix("serve.py")
Message = dict[str, Any]


class _Refusal(Exception):
    """A reply to a step that the checker has to judge."""


class Server:
    def __init__(self, role: str, function: Callable[..., Any]) -> None:
        self._role, self._function = role, function
        self._network = AdjacencyLists([], [])

    def answer(self, request: Message) -> Message:
        handlers = self._hello, self._sample, self._build, self._route, self._step, self._walk
        handler = next(h for h in handlers if h.__name__ == f"_{request['type']}")
        return {"id": request["id"]} | _guarded(handler, request)

    def _hello(self, request: Message) -> Message:
        self._greeting, self._first = request, int(request.get("one_based", 0))
        self._signature = Signature(self._function, request, 1 if self._role == "builder" else 3)
        reply: Message = {"protocol": PROTOCOL_VERSION, "roles": [self._role], "ids": True}
        reply["takes"] = list(self._signature.forms())
        if self._role != "router" and (request.get("header") or request.get("whole_route")):
            return {"error": "--header and --whole-route are for a router"}
        if request.get("whole_route") and not find_spec("networkx"):
            return {"error": "--whole-route gives a function a networkx graph: install networkx"}
        if not request.get("header"):
            return reply | {"source": self._role == "router" and self._signature.takes_source}
        others = self._signature.others
        if 0 < len(others) < 4 and all(p.kind != p.VAR_POSITIONAL for p in others):
            return {"error": "with --header, the router takes (here, target, neighbours, packet)"}
        return reply | {"header": True}

    def _call(self, *arguments: Any) -> Any:
        return self._function(*arguments, **self._signature.options)

    def _nodes(self, rows: Sequence[Sequence[float]]) -> list[Node]:
        return [node(row, number) for number, row in enumerate(rows, self._first)]

    def _result(self, request: Message, part: int | None = None) -> Result:
        value = self._call(*TAKES[request["takes"]](points := self._nodes(request["points"])))
        return Result(value[part] if part is not None and value else value, points)

    def _sample(self, request: Message) -> Message:
        """The readings of the whole result, and then of each part."""
        result = self._result(request)
        return {"shown": result.shown, "readings": list(map(readings, [result, *result.parts()]))}

    def _build(self, request: Message) -> Message:
        result = self._result(request, request["part"])
        gives = request["gives"] or next(iter(readings(result)), "pairs")
        return {TRIANGLES if gives == TRIANGLES else "edges": read(gives, result)}

    def _route(self, request: Message) -> Message:
        points, ends = self._nodes(request["points"]), (request["source"], request["target"])
        try:
            value = self._call(*self._signature.of_a_route(points, request["edges"], ends))
        except Exception as error:
            if type(error).__name__ != "NetworkXNoPath":
                raise
            value = None
        result = Result([] if value is None else value, points)
        # Beside the route there may be its length, or whether it arrived.
        for candidate in (result, *result.parts()):
            with suppress(TypeError, ValueError):
                items = [] if candidate.value is None else candidate.items
                return {"path": [result.vertex(item) for item in items]}
        raise UnreadableError(f"{result.shown}, which is no list of vertices")

    def _step(self, request: Message) -> Message:
        ids = request["ids"]
        here, target, source, previous = (
            request.get(key) and node(request[key], ids[key])
            for key in ("here", "target", "source", "previous")
        )
        ring = list(map(node, request["neighbours"], ids["neighbours"]))
        return self._hop(here, target, ring, Packet(source, previous, request.get("header", {})))

    def _hop(self, here: Any, target: Any, ring: list[Node], packet: Packet[Any]) -> Message:
        if not self._greeting.get("header"):
            source = [packet.source] * self._signature.takes_source
            return {"next": self._place(self._call(here, target, list(ring), *source), ring)}
        packet = Packet(packet.source, packet.previous, unpacked(packet.header))
        chosen = self._call(here, target, list(ring), packet)
        try:
            header = packed(packet.header)
        except NotJSONError as error:
            header = f"one that holds {error}"
        return {"next": self._place(chosen, ring), "header": header}

    def _place(self, chosen: Any, neighbours: list[Node]) -> int | str | None:
        if chosen is None:
            return None
        try:
            return neighbours.index(Node(chosen)) + self._first
        except TypeError:
            raise UnreadableError(f"{chosen!r:.60} (return the neighbour itself)") from None
        except ValueError:
            return repr(chosen)

    def _walk(self, request: Message) -> Message:
        if "points" in request:
            self._network = AdjacencyLists(self._nodes(request["points"]), request["neighbours"])
        trace = Trace(request["target"], [request["source"]])
        deadline = time.monotonic() + WALK_SECONDS

        def forward(*question: Any) -> tuple[int | None, Message]:
            reply = _guarded(self._hop, *question)
            place, header = reply.get("next", ""), reply.get("header", {})
            if place is not None and not (isinstance(place, int) and isinstance(header, dict)):
                raise _Refusal(reply)
            return None if place is None else place - self._first, header

        def pause() -> bool:
            characters = len(trace.headers) * len(trace.headers[-1]) if trace.headers else 0
            return time.monotonic() > deadline or characters > _WALK_CHARACTERS

        has_header, limits = "header" in self._greeting, (request["size"], request["impatient"])
        try:
            walk(trace, forward, has_header, self._network, limits[0], limits[1], pause)
        except _Refusal as refusal:
            return {"trace": vars(trace), "last": refusal.args[0]}
        return {"trace": vars(trace)}


def _guarded(handler: Callable[..., Message], *arguments: Any) -> Message:
    try:
        return handler(*arguments)
    except UnreadableError as error:
        return {"unreadable": str(error)}
    except (Exception, SystemExit) as error:
        frames = traceback.format_exception(type(error), error, error.__traceback__)
        trace = "".join(frame for frame in frames if _OUR_FOLDER not in frame)
        return {"error": f"{type(error).__name__}: {error}{_hint(error)}", "trace": trace}


def _hint(error: BaseException) -> str:
    if isinstance(error, AttributeError) and isinstance(error.obj, tuple):
        if error.name in Packet.__dataclass_fields__:
            return " (a router that takes a packet needs --header)"
        if error.name in ("nodes", "neighbors", "edges", "adj", "is_directed", "is_multigraph"):
            return " (a router that takes a graph needs --whole-route)"
    return ""


def main(role: str, reference: str) -> None:
    # The protocol keeps the two streams to itself: what the function prints is chatter.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    sys.dont_write_bytecode = True  # no litter beside the user's file, and no stale copy of it
    try:
        server = Server(role, load_callable(reference))
    except TargetError as error:
        print(json.dumps({"id": 0, "error": str(error)}), file=replies, flush=True)
        return
    for line in requests:
        replies.write(json.dumps(server.answer(json.loads(line))) + "\n")
        replies.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
