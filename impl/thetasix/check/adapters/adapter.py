"""What is being checked, and how it is asked: the part common to all targets."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from thetasix.check.settings import Settings
from thetasix.claims.violation import Edge
from thetasix.model.errors import TargetError
from thetasix.model.route import Packet

Pair = tuple[float, float]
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


class Adapter:
    """Its methods raise `Misbehaviour` when there is no answer to judge."""

    roles: Sequence[str] = ("engines",)
    remembers = False
    """Whether one process answers many questions, so that asking twice is cheap and telling."""
    is_saved = False
    """Whether it is a result for one input, and cannot be asked about any other."""
    carries_header = False
    """Whether its router keeps state in the packet. A `Walker` drives routers of both sorts."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.timeout = settings.timeout
        self.slowest = 0.0
        """The longest that an answer has taken, in seconds."""

    def be_ready(self) -> None:
        """Start any process now, so that this is not timed as part of an answer."""

    def build(self, points: Sequence[Pair]) -> list[Edge]:
        """The edges, numbered as the target numbers them."""
        raise TargetError("the target is not a builder")

    def step(self, here: Pair, target: Pair, neighbours: Sequence[Pair], source: Pair) -> int:
        """The place in `neighbours` of the next vertex."""
        raise TargetError("the target is not a router")

    def forward(
        self, here: Pair, target: Pair, neighbours: Sequence[Pair], packet: Packet[Pair]
    ) -> tuple[int | None, dict[str, Any]]:
        """The same, or None for a drop; and the new header. The packet is left as it is."""
        return self.step(here, target, neighbours, packet.source), {}

    def restart(self) -> None:
        """End any process. The next question starts a new one."""

    def output_limit(self, points: int) -> int:
        most_edges = self.settings.k if self.settings.family.has_cones else 6 + points // 4
        return 2**20 + 100 * most_edges * points
