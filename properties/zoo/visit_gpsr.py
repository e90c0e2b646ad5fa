"""Runs the routers of `gpsr.py` through the checker on many seeds: `tox -e gpsr`."""

import argparse
import sys
import time

from properties.zoo import gpsr
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.coordinates import are_whole, floats
from thetasix.check.engine.run import Watcher
from thetasix.check.report import Report
from thetasix.check.rounds import run_round
from thetasix.check.settings import Settings


def checked(router, options, stop_when_caught=False, **more):
    settings = Settings(**options, **more)
    report = Report(TargetName("function", ("router",)), settings)
    watcher = Watcher(stops_at_first=stop_when_caught)
    run_round(report, PythonFunction("router", router, settings), watcher=watcher)
    return report


def deciding(report):
    return [finding for finding in report.findings if report.decides(finding)]


def witness(name, seed):
    """The smallest deciding finding, or None."""
    report = checked(*gpsr.WRONG[name], stop_when_caught=True, seed=seed)
    return min(deciding(report), key=lambda finding: len(finding.points), default=None)


def small_enough(name):
    return gpsr.NEED_MANY_POINTS.get(name, 12)


def _wrong(name, seeds):
    found = [finding for seed in seeds if (finding := witness(name, seed))]
    sizes = sorted(len(finding.points) for finding in found) or [0]
    whole = sum(are_whole(floats(finding.points)) for finding in found)
    tally = f"caught on {len(found)}, with {sizes[0]} to {sizes[-1]} points, {whole} in integers"
    causes = [finding.cause for finding in found if finding.cause]
    false = [cause for cause in causes if gpsr.CAUSES.get(name, "none") not in cause]
    tally += f"; cause named on {len(causes) - len(false)}" + "".join(
        f"; FALSE: {c}" for c in false
    )
    return len(found) == len(seeds) and sizes[-1] <= small_enough(name) and not false, tally


def _right(name, seeds):
    failed = [seed for seed in seeds if deciding(checked(*gpsr.RIGHT[name], seed=seed))]
    return not failed, f"accused on the seeds {failed}" if failed else f"passed on {len(seeds)}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these")
    parser.add_argument("--wrong-seeds", type=int, default=10)
    parser.add_argument("--right-seeds", type=int, default=30)
    parser.add_argument("--first-seed", type=int, default=0)
    args, misses = parser.parse_args(), 0
    for routers, judge, count in (
        (gpsr.WRONG, _wrong, args.wrong_seeds),
        (gpsr.RIGHT, _right, args.right_seeds),
    ):
        for name in routers if count else ():
            if name in (args.names or [name]):
                start = time.process_time()
                is_fine, tally = judge(name, range(args.first_seed, args.first_seed + count))
                each = (time.process_time() - start) / count
                print(f"{'ok  ' if is_fine else 'MISS'} {name}: {tally}; {each:.1f} s", flush=True)
                misses += not is_fine
    return bool(misses)


if __name__ == "__main__":
    sys.exit(main())
