"""`python -m thetasix.bench.worker REFERENCE SETTINGS`: times a Python builder in its own process.

A line "shape count" asks for one timing, and is answered by a line of JSON.
"""

import json
import os
import sys
from collections import deque
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any

from thetasix.bench.shapes import pairs_for
from thetasix.bench.timing import count_edges, timed
from thetasix.check.adapters.loading import load_callable
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.fault import Misbehaviour
from thetasix.check.settings import Settings
from thetasix.model.errors import TargetError


class _Timed(BaseException):
    """Takes the seconds past the checker, which needs longer to read a graph than many to build."""


def serve(
    builder: Callable[..., Any], settings: Settings, requests: Iterator[str]
) -> Iterator[Any]:
    """A timing for each request, and the files of the code that has run."""

    @wraps(builder, updated=())
    def call(*arguments: Any, **options: Any) -> Any:
        if not is_timed:
            return builder(*arguments, **options)
        raise _Timed(timed(lambda: _exhaust(builder(*arguments, **options))))

    target, edges = PythonFunction("builder", call, settings), {}
    for request in requests:
        shape, count = request.split()
        points, is_timed = pairs_for(shape, int(count), settings), False
        if request not in edges:
            edges[request] = count_edges(target.build(points), settings)
        try:
            is_timed = True
            target.build(points)
        except _Timed as timing:
            files = [str(getattr(m, "__file__", "")) for m in list(sys.modules.values())]
            yield (*timing.args[0][:2], edges[request], files)


def _exhaust(result: Any) -> Any:
    return deque(result, maxlen=0) if isinstance(result, Iterator) else result


def main(reference: str, settings: str) -> None:
    # What the builder prints or reads must not mix with the requests and the replies.
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.dont_write_bytecode = True
    try:
        for reply in serve(load_callable(reference), Settings(**json.loads(settings)), requests):
            print(json.dumps(reply), file=replies, flush=True)
    except (TargetError, Misbehaviour) as error:
        print(json.dumps(str(error)), file=replies, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
