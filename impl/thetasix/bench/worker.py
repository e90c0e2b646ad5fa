"""`python -m thetasix.bench.worker REFERENCE`: times a Python builder in a process of its own.

A line "shape count seed" asks for one timing, and is answered by a line of JSON.
"""

import json
import os
import sys
from collections.abc import Callable
from typing import Any

from thetasix.bench.shapes import make_points
from thetasix.bench.timing import Timing, timed
from thetasix.check.adapters.loading import load_callable
from thetasix.model.errors import TargetError


def time_builder(builder: Callable[..., Any], request: str) -> Timing:
    shape, count, seed = request.split()
    points = list(map(tuple, make_points(shape, int(count), int(seed)).tolist()))

    def build() -> int:
        edges = builder(points)
        return len(edges) if hasattr(edges, "__len__") else sum(1 for _ in edges)

    return timed(build)


def main(reference: str) -> None:
    # What the builder prints or reads must not mix with the requests and the replies.
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    try:
        builder = load_callable(reference)
        for request in requests:
            print(json.dumps(time_builder(builder, request)), file=replies, flush=True)
    except (Exception, SystemExit) as error:
        kind = "" if isinstance(error, TargetError) else f"{type(error).__name__}: "
        print(json.dumps(f"{kind}{error}"), file=replies, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
