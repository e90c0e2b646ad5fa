"""What can be timed: one of our engines, or a builder in any form that the checker takes."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, chdir, closing, contextmanager
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

from thetasix.bench.shapes import pairs_for, points_for
from thetasix.bench.timing import Timing, count_edges, timed
from thetasix.check.adapters.adapter import Adapter, TargetName
from thetasix.check.adapters.by_name import opened
from thetasix.check.adapters.loading import split_reference
from thetasix.check.adapters.process import Child
from thetasix.check.fault import Misbehaviour
from thetasix.check.settings import Settings
from thetasix.graph import Graph
from thetasix.model.errors import InputError, TargetError

Contender = Callable[[str, int], Timing]
"""One call on so many points of a shape. Raises TargetError if there is no timing to be had."""
_WARM_UP_POINTS = 2500
"""With and without ties, so many take the fast engine through every kernel."""


def engine(name: str, settings: Settings) -> Contender:
    from thetasix import fast

    def once(shape: str, count: int) -> Timing:
        points, edges = points_for(shape, count, settings), []
        timing = timed(lambda: edges.append(Graph(points, settings.family, name).edges))
        return timing._replace(edges=count_edges(edges[0], settings))

    fast.always_compile()
    for shape in ("grid", "uniform") if name == "fast" else ():
        once(shape, _WARM_UP_POINTS)
    return once


@dataclass(frozen=True)
class Side:
    """A user's builder, in the working tree or in the files of a git ref."""

    target: TargetName
    label: str
    checkout: Path | None = None
    root: Path = Path()
    """Of the working tree that `checkout` stands in for."""

    @contextmanager
    def started(self, settings: Settings) -> Iterator[Contender]:
        folder = self.checkout / Path.cwd().relative_to(self.root) if self.checkout else Path.cwd()
        if not folder.is_dir():
            raise InputError(f"the current folder does not exist at {self.label}")
        self._refuse_working_tree(self.target.words)
        with ExitStack() as stack:
            with chdir(folder):
                if self.target.form == "builder":
                    split_reference(self.target.words[0])
                    words = self.target.words[0], json.dumps(asdict(settings))
                    child = Child([sys.executable, "-P", "-m", "thetasix.bench.worker", *words])
                    call = partial(self._ask, stack.enter_context(closing(child)), settings.timeout)
                else:
                    call = partial(_run, stack.enter_context(opened(self.target, settings)))

            def once(shape: str, count: int) -> Timing:
                try:
                    with chdir(folder):
                        return call(shape, count)
                except Misbehaviour as problem:
                    last_words = problem.fault.stderr.strip().splitlines()[-1:]
                    raise TargetError(": ".join([problem.fault.reason, *last_words])) from None

            yield once

    def _ask(self, child: Child, timeout: float, shape: str, count: int) -> Timing:
        reply = json.loads(child.ask(f"{shape} {count}\n".encode(), timeout, 2**24))
        if isinstance(reply, str):
            raise TargetError(reply[:500])
        self._refuse_working_tree(reply.pop())
        return Timing(*reply)

    def _refuse_working_tree(self, files: Iterable[str]) -> None:
        """Or both sides would run the same code, and no slowdown could ever show."""
        inside = (file for file in files if file.startswith(f"{self.root}/"))
        for file in inside if self.checkout else ():
            if Path(self.checkout or "", Path(file).relative_to(self.root)).is_file():
                advice = "name it by a relative path, in PYTHONPATH too"
                raise InputError(f"at {self.label}, the working tree's {file} would run: {advice}")


def _run(target: Adapter, shape: str, count: int) -> Timing:
    """With the program's reading and printing, and without the checker's."""
    from resource import RUSAGE_CHILDREN, getrusage

    target.slowest, before = 0.0, sum(getrusage(RUSAGE_CHILDREN)[:2])
    edges = target.build(pairs_for(shape, count, target.settings))
    # The system counts the CPU time of a program only once it has ended.
    busy = sum(getrusage(RUSAGE_CHILDREN)[:2]) - before or target.slowest
    return Timing(target.slowest, busy, count_edges(edges, target.settings))
