"""Every router on every network of a plan."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, nullcontext, suppress
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_array

from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.by_name import opened
from thetasix.check.adapters.fingerprint import fingerprint
from thetasix.check.adapters.walker import AdjacencyLists, Ending, node
from thetasix.check.settings import Settings
from thetasix.compare.plan import Plan, Size
from thetasix.exact.point import as_points
from thetasix.graph.engines import FastEngine
from thetasix.model.algorithms import RECORDS
from thetasix.parallel import Workers
from thetasix.parallel.meter import Meter

DELIVERED, DROPPED, LOOPED, FAILED = range(4)
_FATES = {Ending.ARRIVED: DELIVERED, Ending.DROPPED: DROPPED}
_NETWORKS_IN_A_TASK = 32
"""Enough to make up for starting the routers' processes."""
Key = tuple[Size, int]
"""A network, by its size and its number."""


@dataclass
class Sample:
    """One network. The arrays are by router, and then by connected pair."""

    key: Key
    drawn: int
    pairs: Any
    """The number of vertices that the source reaches, the source, and the target."""
    fates: Any
    stretches: Any
    """Two such arrays: by length, and by hops."""


def run_plan(
    plan: Plan, workers: Workers, progress: Callable[[str], None]
) -> tuple[list[Sample], bool]:
    """The samples, and whether Ctrl-C cut them short. All sizes advance together."""
    keys = [(size, number) for number in range(plan.networks) for size in plan.sizes]
    samples, meter = list[Sample](), Meter(len(keys), len(keys))
    tasks = (keys[n : n + _NETWORKS_IN_A_TASK] for n in range(0, len(keys), _NETWORKS_IN_A_TASK))

    def receive(task: list[Key], done: list[Sample]) -> None:
        samples.extend(done)
        if workers.is_serial and len(done) < len(task):  # the task itself caught the Ctrl-C
            raise KeyboardInterrupt
        progress(meter.after(len(done)))

    with suppress(KeyboardInterrupt):
        digests = partial(fingerprint, *plan.routers)
        workers.run(partial(measure, plan), tasks, receive, fingerprint=digests)
    return sorted(samples, key=lambda sample: sample.key[1]), len(samples) < len(keys)


def measure(plan: Plan, keys: list[Key], is_late: Callable[[], bool] = bool) -> list[Sample]:
    """As many as are finished before Ctrl-C, or before it `is_late`."""
    samples = []
    with suppress(KeyboardInterrupt, TimeoutError), ExitStack() as stack:
        users = (item for item in plan.routers.items() if item[0].form != "algorithm")
        adapters = {name: stack.enter_context(opened(name, own)) for name, own in users}
        network = None
        for key in keys:
            points, *ends = plan.draw(*key)
            if network is None or plan.points is None:
                network = _Network(points, plan.settings)
            pairs, least = network.connected(*ends)
            routes = [
                list(network.walked(adapters[name], pairs, is_late))
                if name in adapters
                else network.ours(name.words[0], pairs)
                for name in plan.routers
            ]
            fates, *lengths = np.array([np.reshape(r, (-1, 3)) for r in routes]).transpose(2, 0, 1)
            stretches = np.maximum(1, lengths / least)  # two sums of one path may round apart
            samples.append(Sample(key, len(ends[0]), pairs, fates, stretches))
    return samples


class _Network:
    """Our engine gets the points turned and mirrored, so that its cones are the user's."""

    def __init__(self, points: Any, settings: Settings) -> None:
        self._family, layout, pairs = settings.family, settings.layout, points.tolist()
        if layout.turn or layout.y_down:
            points = np.array([layout.to_paper(point).to_floats() for point in as_points(pairs)])
        self._engine = engine = FastEngine(points, settings.family)
        ends: Any = engine.edges.T.astype(np.int32)
        one_way = csr_array((engine.edge_lengths(), ends), (len(pairs), len(pairs)))
        self._lengths: Any = one_way.maximum(one_way.T)
        rings = np.split(self._lengths.indices, self._lengths.indptr[1:-1])
        self._lists = AdjacencyLists(
            [node(pair, number) for number, pair in enumerate(pairs, settings.one_based)],
            # In the checker's order, so that it can find a lost packet again.
            [sorted(ring.tolist(), key=lambda q: hash(tuple(pairs[q]))) for ring in rings],
        )

    def connected(self, sources: Any, targets: Any) -> tuple[Any, Any]:
        """Those of the pairs that a path joins, and their least lengths and hops."""
        starts, rows = np.unique(sources, return_inverse=True)
        search = partial(csgraph.dijkstra, self._lengths, indices=starts)
        lengths, hops = search(), search(unweighted=True)
        pairs = np.column_stack([np.isfinite(hops).sum(axis=1)[rows], sources, targets])
        least = np.array([[lengths[rows, targets]], [hops[rows, targets]]])
        return pairs[is_joined := np.isfinite(least[1, 0])], least[..., is_joined]

    def ours(self, algorithm: str, pairs: Any) -> Any:
        """For each pair: the fate, the length and the hops."""
        _, sources, targets = pairs.T.copy()
        lengths, _, hops, stops = self._engine.measure(sources, targets, algorithm)
        may_loop = algorithm in RECORDS and RECORDS[algorithm].on(self._family).may_loop
        fates = np.where(stops == targets, DELIVERED, LOOPED if may_loop else DROPPED)
        return np.column_stack([fates, lengths, hops])

    def walked(self, router: Adapter, pairs: Any, is_late: Callable[[], bool]) -> Iterator[Any]:
        """Likewise. Once a router has hung, it is not waited for as long again."""
        lists, at = self._lists, self._engine.graph.points
        for size, source, target in pairs.tolist():
            if is_late():
                raise TimeoutError
            with router.impatient() if router.timeouts else nullcontext():
                trace = router.route(lists, source, target, size, is_impatient=True)
            router.timeouts += bool(trace.problem and trace.problem.claim == "no-hang")
            hops = list(pairwise(trace.path))
            is_sound = not trace.problem and all(q in lists.neighbours[p] for p, q in hops)
            fate = _FATES.get(trace.ending, LOOPED) if is_sound else FAILED
            yield fate, np.hypot(*np.diff(at[trace.path], axis=0).T).sum(), len(hops)
