"""Runs the zoo through the checker. `tox -e zoo` does it on many seeds, and prints the tally."""

import argparse
import sys
from collections import defaultdict

from properties.zoo import builders, routers
from thetasix.check.campaign import Plan, check_opened
from thetasix.check.report import Report
from thetasix.check.runner import Watcher, run_round
from thetasix.check.settings import LEVELS, Settings
from thetasix.check.targets.protocol import PythonFunction
from thetasix.check.targets.target import TargetName
from thetasix.parallel import Workers

PENS = {"builder": builders, "router": routers}
WRONG = [(role, name) for role, pen in PENS.items() for name in pen.WRONG]
RIGHT = [(role, name) for role, pen in PENS.items() for name in pen.RIGHT]


def checked(role, function, settings, detect=None):
    name, target = TargetName("function", (role,)), PythonFunction(role, function, settings)
    return check_opened(name, target, settings, Plan(detect=detect))


def until_caught(role, function, settings):
    report = Report(TargetName("function", (role,)), settings)

    def progress(message):
        if report.has_failed and ": input " in message:
            raise KeyboardInterrupt

    run_round(report, PythonFunction(role, function, settings), watcher=Watcher(progress))
    return report


def caught(role, name, seed):
    """How many points the smallest deciding finding has, or None."""
    function, options, _ = PENS[role].WRONG[name]
    report = until_caught(role, function, Settings(seed=seed, **options))
    return min((len(f.points) for f in report.findings if report.decides(f)), default=None)


def small_enough(name):
    return builders.NEED_MANY_POINTS.get(name, 10)


def false_alarms(role, name, seed, **budget):
    function, options = PENS[role].RIGHT[name]
    report = checked(role, function, Settings(seed=seed, **options, **budget))
    assert report.verdict_at(0) != "not tried"
    faults = (finding.fault for finding in report.findings if report.decides(finding))
    return [f"{LEVELS[fault.level]}: {fault.reason}" for fault in faults]


def _visit(task):
    judge, role, name, seed = task
    return judge(role, name, seed)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only those whose role/name holds one of these")
    parser.add_argument("--wrong-seeds", type=int, default=10)
    parser.add_argument("--right-seeds", type=int, default=100)
    parser.add_argument("--jobs", type=int)
    args = parser.parse_args()
    tasks = [
        (judge, role, name, seed)
        for judge, pen, seeds in (
            (caught, WRONG, args.wrong_seeds),
            (false_alarms, RIGHT, args.right_seeds),
        )
        for role, name in pen
        for seed in range(seeds)
        if any(part in f"{role}/{name}" for part in args.names or [""])
    ]
    results, misses = defaultdict(list), []

    def receive(task, result):
        judge, role, name, seed = task
        is_wrong = judge is caught
        if (result is None or result > small_enough(name)) if is_wrong else result:
            misses.append(task)
            print(f"MISS {role}/{name}, seed {seed}: {result}", flush=True)
        found = results[judge, role, name]
        found.append(result)
        if is_wrong and len(found) == args.wrong_seeds:
            sizes = [size for size in found if size] or [0]
            tally = f"caught on {sum(map(bool, found))} of {len(found)} seeds"
            print(f"wrong {role}/{name}: {tally}, {min(sizes)} to {max(sizes)} points", flush=True)
        elif not is_wrong and len(found) == args.right_seeds:
            print(
                f"right {role}/{name}: passed on {found.count([])} of {len(found)} seeds",
                flush=True,
            )

    Workers(args.jobs).run(_visit, tasks, receive)
    return bool(misses)


if __name__ == "__main__":
    sys.exit(main())
