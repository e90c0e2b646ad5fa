"""What a graph reports about many routes at once."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from thetasix.model.route import Route

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from thetasix.fast.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Routes:
    """Arrays with an entry for each pair. `routes[i]` walks pair i again, for its steps."""

    algorithm: str
    sources: Ints
    targets: Ints
    lengths: Floats
    ratios: Floats
    hops: Ints
    """The number of steps."""
    arrived: NDArray[np.bool_]
    _route: Callable[[int, int, str], Route] = field(repr=False)

    def __len__(self) -> int:
        return len(self.sources)

    def __getitem__(self, pair: int) -> Route:
        return self._route(self.sources[pair], self.targets[pair], self.algorithm)


@dataclass(frozen=True)
class Stretch:
    """One algorithm's ratios over all pairs of distinct points, or over a sample of them."""

    algorithm: str
    pairs: int
    """How many were routed. `positive` on a half graph leaves out the negative targets."""
    lost: int
    """How many of those did not arrive."""
    mean: float | None
    """The mean ratio of the routes that arrived, if any did."""
    worst: Route | None
    """As `Graph.worst_pair` gives it."""
