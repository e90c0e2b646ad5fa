"""A Python builder or router behind the protocol of spec/protocol.md.

As `python -m thetasix.check.adapters.serve ROLE REFERENCE` it gives the function a process of its
own, where a hang, an exit or a segmentation fault can be survived.
"""

import inspect
import json
import operator
import os
import sys
import traceback
from collections.abc import Callable
from typing import Any

from thetasix.check.adapters.header import NotJSONError, packed, unpacked
from thetasix.check.adapters.loading import load_callable
from thetasix.model.errors import TargetError
from thetasix.model.route import Packet

PROTOCOL_VERSION = 1
Message = dict[str, Any]


class Server:
    def __init__(self, role: str, function: Callable[..., Any]) -> None:
        self._role, self._function = role, function
        self._radius: dict[str, float] = {}
        """For a function that has a parameter of that name."""

    def answer(self, request: Message) -> Message:
        reply: Message = {"id": request["id"]}
        handlers = {"hello": self._hello, "build": self._build, "step": self._step}
        try:
            return reply | handlers[request["type"]](request)
        except (Exception, SystemExit) as error:
            frames = traceback.format_exception(type(error), error, error.__traceback__)
            trace = "".join(frame for frame in frames if __file__ not in frame)
            hint = " (a router that takes a packet needs --header)" * _wanted_a_packet(error)
            return reply | {"error": f"{type(error).__name__}: {error}{hint}", "trace": trace}

    def _hello(self, request: Message) -> Message:
        parameters = _parameters(self._function)
        if "radius" in request and any(p.name == "radius" for p in parameters):
            self._radius = {"radius": request["radius"]}
            parameters = [p for p in parameters if p.name != "radius"]
        reply = {"protocol": PROTOCOL_VERSION, "roles": [self._role]}
        if not request.get("header"):
            return reply | {"source": self._role == "router" and _takes_source(parameters)}
        if self._role != "router":
            return {"error": "--header is for a router"}
        if 0 < len(parameters) < 4 and all(p.kind != p.VAR_POSITIONAL for p in parameters):
            return {"error": "with --header, the router takes (here, target, neighbours, packet)"}
        return reply | {"header": True}

    def _build(self, request: Message) -> Message:
        points = _pairs(request["points"])
        most = max(1000, len(points)) * (len(points) + 100)
        return {"edges": _edges(self._function(points, **self._radius), most)}

    def _step(self, request: Message) -> Message:
        here, target, *source = _pairs(
            request[k] for k in ("here", "target", "source") if k in request
        )
        ring = _pairs(request["neighbours"])
        if "header" not in request:
            chosen = self._function(here, target, list(ring), *source, **self._radius)
            return {"next": _place(chosen, ring)}
        previous = request["previous"] and tuple(request["previous"])
        packet = Packet(source[0], previous, unpacked(request["header"]))
        chosen = self._function(here, target, list(ring), packet, **self._radius)
        try:
            header = packed(packet.header)
        except NotJSONError as error:
            header = f"one that holds {error}"
        return {"next": _place(chosen, ring), "header": header}


def _pairs(rows: Any) -> list[tuple[float, float]]:
    return [(x, y) for x, y in rows]


def _parameters(function: Callable[..., Any]) -> list[inspect.Parameter]:
    try:
        return list(inspect.signature(function).parameters.values())
    except ValueError:  # compiled code may have no signature
        return []


def _takes_source(parameters: list[inspect.Parameter]) -> bool:
    """Whether it needs a fourth argument, or has an optional one by the name of the source."""
    return any(
        p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)
        and (p.default is p.empty or p.name in ("source", "src", "s", "start", "origin"))
        for p in parameters[3:4]
    )


def _wanted_a_packet(error: BaseException) -> bool:
    return (
        isinstance(error, AttributeError)
        and isinstance(error.obj, tuple)
        and error.name in Packet.__dataclass_fields__
    )


def _edges(result: Any, most: int) -> Any:
    """Pairs of integers; or the first thing that is not, as text for the checker to show."""
    if not hasattr(result, "__iter__"):
        return repr(result)
    edges = []
    for edge in result:
        try:
            p, q = edge
            edges.append([operator.index(p), operator.index(q)])
        except (TypeError, ValueError):
            return [repr(edge)]
        if len(edges) > most:
            return f"more than {most} edges"
    return edges


def _place(chosen: Any, neighbours: list[tuple[float, float]]) -> int | str | None:
    if chosen is None:
        return None
    try:
        return neighbours.index(tuple(chosen))
    except TypeError:
        return f"{chosen!r:.30} (return the point itself)"
    except ValueError:
        return repr(chosen)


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
        print(json.dumps(server.answer(json.loads(line))), file=replies, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
