"""What is being checked, and how it is asked: the part common to all targets."""

import math
import shlex
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from thetasix.check.adapters.clock import fair_time
from thetasix.check.adapters.walker import Ending, Network, Node, Trace, node, walk
from thetasix.check.adapters.walker import Pair as Pair
from thetasix.check.fault import Misbehaviour
from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge
from thetasix.formats import PointFile
from thetasix.model.errors import TargetError
from thetasix.model.route import Packet

FORMS = ("engines", "algorithm", "builder", "router", "program", "protocol", "edges", "paths")


@dataclass(frozen=True)
class TargetName:
    """Enough to open the target again, in another process or on another day."""

    form: str
    """One of FORMS."""
    words: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.form == "engines":
            return "our own engines"
        if self.form == "function":  # called in this process, so it cannot be opened again
            return self.words[0]
        options = {"program": ["--"], "protocol": ["--protocol", "--"]}
        return shlex.join([*options.get(self.form, [f"--{self.form}"]), *self.words])


@dataclass(frozen=True)
class Form:
    """How a builder takes its points and gives its graph."""

    takes: str
    gives: str | None
    part: int | None = None
    """The place of the graph, if it returns several things."""


class Triangles(list[Edge]):
    """The sides of the triangles that a builder gave, each once."""

    def __init__(self, triangles: Iterable[Sequence[int]]) -> None:
        self.triangles = [tuple(corners) for corners in triangles]
        sides = (side for corners in self.triangles for side in combinations(sorted(corners), 2))
        super().__init__(dict.fromkeys(sides))


class Adapter:
    """Its methods raise `Misbehaviour` when there is no answer to judge."""

    roles: Sequence[str] = ("engines",)
    remembers = False
    """Whether one process answers many questions, so that asking twice is cheap and telling."""
    is_saved = False
    """Whether it is a result for one input, and cannot be asked about any other."""
    carries_header = False
    """Whether its router keeps state in the packet."""
    point_file: PointFile | None = None
    """A saved result may name its vertices by this file's ids."""
    form: Form | None = None
    """Once it is known."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.timeout = settings.timeout
        self.clock: Callable[[], float] = fair_time
        """By which it is judged slow, and given less to do."""
        self.is_warm = False
        """Whether it has answered since it was started, so that a delay is no start-up."""
        self.timeouts = 0
        """Of a warm target, on inputs that it answered when it was asked again."""
        self.quickest = math.inf
        self.slowest = 0.0
        """Of its answers so far, in seconds."""

    def _took(self, seconds: float) -> None:
        self.quickest, self.slowest = min(self.quickest, seconds), max(self.slowest, seconds)
        self.is_warm = True

    @contextmanager
    def impatient(self) -> Iterator[None]:
        """Give up on a call much sooner, as long as that is far longer than any has taken."""
        timeout = self.timeout
        self.timeout = min(timeout, max(0.5, 10 * self.slowest))
        try:
            yield
        finally:
            self.timeout = timeout

    def be_ready(self) -> None:
        """Start any process now, so that this is not timed as part of an answer."""

    def build(self, points: Sequence[Pair]) -> list[Edge]:
        """The edges, numbered as the target numbers them."""
        raise TargetError("the target is not a builder")

    def route(
        self,
        network: Network,
        source: int,
        target: int,
        size: int | None,
        is_impatient: bool = False,
    ) -> Trace:
        """Misbehaviour ends the trace, and is not raised. See `walk` for the last two."""
        trace = Trace(target, [source])
        try:
            self._begin(trace, network, size, is_impatient)
            walk(trace, self.forward, self.carries_header, network, size, is_impatient)
        except Misbehaviour as problem:
            trace.problem = problem.fault
            trace.ending = Ending.LOST if trace.ending is Ending.LOST else Ending.STOPPED
        return trace

    def _begin(self, trace: Trace, network: Network, size: int | None, is_impatient: bool) -> None:
        """Takes the trace as far as there is a quicker way than asking for each hop."""

    def forward(
        self, here: Node, target: Node, neighbours: Sequence[Node], packet: Packet[Node]
    ) -> tuple[int | None, dict[str, Any]]:
        """The place of the next vertex, or None for a drop; and the new header."""
        raise TargetError("the target is not a router")

    def step(
        self, here: Pair, target: Pair, neighbours: Sequence[Pair], source: Pair
    ) -> int | None:
        """A first hop, among points that are of no graph."""
        pairs = dict.fromkeys([here, target, source, *neighbours])
        at = {pair: node(pair, n) for n, pair in enumerate(pairs, self.settings.one_based)}
        return self.forward(at[here], at[target], [at[q] for q in neighbours], Packet(at[source]))[
            0
        ]

    def greet(self) -> None:
        """The settings have changed, and the target may need to be told."""
        self.restart()

    def restart(self) -> None:
        """End any process. The next question starts a new one."""

    def output_limit(self, points: int) -> int:
        most_edges = 2 * self.settings.k + points // 4 * bool(self.settings.family.radius)
        return 2**20 + 100 * most_edges * points
