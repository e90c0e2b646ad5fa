"""All that the rest of the package needs to know of one kind of graph."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from thetasix.proximity.sites import Sites

Edge = tuple[int, int]


class EdgeVerdict(NamedTuple):
    """What the definition says of one pair p, q: in a directed graph, of the edge p → q."""

    sign: int
    """1 if it must be an edge, -1 if it must not, and 0 for a tie, which may go either way."""
    gap: float
    """About how far a point must move to change that, as a part of the extent."""
    because: str
    """A clause in which {0} and {1} stand for p and q, and {2}, ... for the `witnesses`."""
    witnesses: tuple[int, ...] = ()


@dataclass(frozen=True)
class Kind:
    edges: Callable[[Sites], Iterable[Edge]]
    """Of two or more distinct points, by our tie rule. Any out of range are dropped later."""
    edge_verdict: Callable[[Sites, int, int], EdgeVerdict]
    """The judge. It looks at every point, and shares no construction with `edges`."""
    disks: Callable[..., list[tuple[complex, float]]]
    """From p, q and the witnesses: the centres and radii of the circles that show a verdict."""
    is_triangulation: bool = False
    is_connected: bool = True
    """Whether every right answer is, if there is no radius."""
    out_degree: Callable[[Sites], int] | None = None
    """How many edges leave each vertex, however the ties are settled."""
