"""How often the intervals of `thetasix compare` hold the true value: `python intervals.py RUNS`.

Each run has its own seed. All runs together stand in for the truth.
"""

import sys

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.settings import Settings
from thetasix.compare.plan import plan_of
from thetasix.compare.routing import run_plan
from thetasix.compare.summary import summarise
from thetasix.parallel import Workers

ROUTERS, DEGREES, PACKETS = ("gfg", "greedy"), (4, 6, 10, 14), 1000


def main(runs: int) -> None:
    results, pooled = [], []
    for seed in range(runs):
        settings = Settings("unit-disk", seed=seed)
        routers = {TargetName("algorithm", (name,)): settings for name in ROUTERS}
        plan = plan_of(routers, DEGREES, None, PACKETS, None)
        samples, is_cut = run_plan(plan, Workers(1), lambda _: None)
        if is_cut:
            break
        results.append(summarise(plan, samples)[0])
        pooled += samples
    for truth, *rows in zip(summarise(plan, pooled)[0], *results, strict=True):
        for name in ("delivered", "stretch", "hop_stretch"):
            intervals = [row[f"{name}_interval"] for row in rows]
            held = sum(low <= truth[name] <= high for low, high in intervals)
            place = f"{truth['router']:7}{truth['degree']:3g} {name:12}{truth[name]:7.3f}"
            print(f"{place} held by {held} of {len(rows)}")


if __name__ == "__main__":
    main(int(sys.argv[1]))
