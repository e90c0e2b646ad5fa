"""A Python builder or router behind the protocol of spec/protocol.md.

As `python -m thetasix.check.targets.serve ROLE REFERENCE` it gives the function a process of its own, where
a hang, an exit or a segmentation fault can be survived.
"""

import inspect
import json
import operator
import os
import sys
import traceback
from collections.abc import Callable
from typing import Any

from thetasix.check.targets.loading import load_callable
from thetasix.model.errors import TargetError

PROTOCOL_VERSION = 1
Message = dict[str, Any]


def answer(role: str, function: Callable[..., Any], request: Message) -> Message:
    reply: Message = {"id": request["id"]}
    try:
        if request["type"] == "hello":
            remembers = role == "router" and _takes_source(function)
            return reply | {"protocol": PROTOCOL_VERSION, "roles": [role], "source": remembers}
        if request["type"] == "build":
            most = 1000 * (len(request["points"]) + 100)
            return reply | {"edges": _edges(function(_pairs(request["points"])), most)}
        here, target, *source = _pairs(
            request[k] for k in ("here", "target", "source") if k in request
        )
        chosen = function(here, target, _pairs(request["neighbours"]), *source)
        return reply | {"next": _place(chosen, _pairs(request["neighbours"]))}
    except (Exception, SystemExit) as error:
        frames = traceback.format_exception(type(error), error, error.__traceback__)
        trace = "".join(frame for frame in frames if __file__ not in frame)
        return reply | {"error": f"{type(error).__name__}: {error}", "trace": trace}


def _pairs(rows: Any) -> list[tuple[float, float]]:
    return [(x, y) for x, y in rows]


def _takes_source(function: Callable[..., Any]) -> bool:
    """Whether it needs a fourth argument, or has an optional one by the name of the source."""
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except ValueError:  # compiled code may have no signature
        return False
    return any(
        p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)
        and (p.default is p.empty or p.name in ("source", "src", "s", "start", "origin"))
        for p in parameters[3:4]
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
        function = load_callable(reference)
    except TargetError as error:
        print(json.dumps({"id": 0, "error": str(error)}), file=replies, flush=True)
        return
    for line in requests:
        print(json.dumps(answer(role, function, json.loads(line))), file=replies, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
