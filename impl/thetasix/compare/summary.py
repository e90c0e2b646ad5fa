"""From the samples to the rows of the result. A network is one observation."""

from collections.abc import Sequence
from typing import Any

from thetasix.check.adapters.adapter import TargetName
from thetasix.compare.plan import Plan
from thetasix.compare.routing import DELIVERED, DROPPED, FAILED, LOOPED, Sample
from thetasix.statistics import Estimate, ratio_estimate, share_estimate

STRETCHES = "stretch", "hop_stretch"
Row = dict[str, Any]


def label(name: TargetName) -> str:
    return name.words[0] if len(name.words) == 1 else str(name).removeprefix("--protocol -- ")


def summarise(plan: Plan, samples: Sequence[Sample]) -> tuple[list[Row], list[Row]]:
    """The rows; and each later router's stretch less the first's, where both delivered."""
    rows, differences, names = [], [], list(map(label, plan.routers))
    for size in plan.sizes:
        networks = [sample for sample in samples if sample.key[0] == size]
        for router, name in enumerate(names if networks else ()):
            head = {"router": name, **size._asdict()}
            rows.append(head | _counts(networks, router) | _stretches(networks, router))
            if router:
                differences.append(head | {"minus": names[0]} | _stretches(networks, router, 0))
    for row in rows + differences if plan.has_all_pairs and len(samples) == plan.networks else ():
        for name in row.keys() & {"delivered", *STRETCHES}:  # nothing is left to chance
            row |= _with_interval(name, Estimate(*[row[name]] * 3))
    return rows, differences


def _counts(networks: list[Sample], router: int) -> Row:
    drawn, routed = sum(n.drawn for n in networks), [len(n.pairs) for n in networks]

    def share(*fates: int) -> Estimate:
        counts = [sum(fate in fates for fate in n.fates[router].tolist()) for n in networks]
        return share_estimate(counts, routed)

    losses = {"dropped": (DROPPED, FAILED), "looped": (LOOPED,), "failed": (FAILED,)}
    return (
        {"packets": drawn, "routed": sum(routed), "connected": sum(routed) / drawn}
        | _with_interval("delivered", share(DELIVERED))
        | {name: share(*fates).mean for name, fates in losses.items()}
    )


def _stretches(networks: list[Sample], *routers: int) -> Row:
    """Of one router, or of one less another."""
    kept = [(n.fates[list(routers)] == DELIVERED).all(axis=0) for n in networks]
    counts = [int(mask.sum()) for mask in kept]
    row: Row = {"both_delivered": sum(counts)} if routers[1:] else {}
    for measure, name in enumerate(STRETCHES):
        values = (network.stretches[measure, list(routers)] for network in networks)
        sums = (each[:, mask].sum(axis=1) for each, mask in zip(values, kept, strict=True))
        totals = [float(own - sum(other)) for own, *other in sums]
        row |= _with_interval(name, ratio_estimate(totals, counts))
    return row


def _with_interval(name: str, found: Estimate) -> Row:
    return {name: found.mean, f"{name}_interval": None if found.low is None else found[1:]}
