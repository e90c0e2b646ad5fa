"""Runs the zoo through the checker. `tox -e zoo` does it on many seeds, and prints the tally."""

import argparse
import sys
from collections import defaultdict

from properties.zoo import builders, routers, strangers
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.campaign import Plan, check_opened
from thetasix.check.engine.run import Watcher
from thetasix.check.options import CONVENTIONS
from thetasix.check.output.text import to_text
from thetasix.check.settings import LEVELS, Settings
from thetasix.parallel import Workers

PENS = {"builder": builders, "router": routers}
WRONG = [(role, name) for role, pen in PENS.items() for name in pen.WRONG]
RIGHT = [(role, name) for role, pen in PENS.items() for name in pen.RIGHT]
STRANGERS = [("stranger", name) for name in strangers.RIGHT | strangers.WRONG]


def checked(role, function, settings, detect=None):
    name, target = TargetName("function", (role,)), PythonFunction(role, function, settings)
    return check_opened(name, target, settings, Plan(detect=detect))


def until_caught(role, function, settings, detect=None):
    """A check that stops at the first input after its first finding."""
    found = []

    def progress(message):
        if found and (": input " in message or "hunting" in message):
            raise KeyboardInterrupt

    name, target = TargetName("function", (role,)), PythonFunction(role, function, settings)
    plan = Plan(detect=detect, watcher=Watcher(progress, found.append))
    return check_opened(name, target, settings, plan)


def said(report):
    return "\n".join([*report.explanations, *(f.cause or "" for f in report.findings)])


def follows(report, conventions):
    """Whether it was judged on this graph, by whatever name."""
    judged, meant = report.settings, Settings(**conventions)
    return all(
        getattr(judged, name) == getattr(meant, name)
        for name in ("kind", "k", "undirected", "one_based")
    ) and _rays(judged) == _rays(meant)


def _rays(settings):
    return {sector.right.degrees % 360 for sector in settings.layout.used}


def strangers_misses(name, seed, **budget):
    """With nothing stated: what is amiss with the verdict, the conventions and the cause."""
    settings = Settings(seed=seed, level="general", **budget)
    if name in strangers.RIGHT:
        function, conventions = strangers.RIGHT[name]
        report = checked("builder", function, settings, CONVENTIONS)
        checks = {"verdict": report.passed}
    else:
        function, conventions, words, size = strangers.WRONG[name]
        report = until_caught("builder", function, settings, CONVENTIONS)
        checks = {"verdict": report.has_failed, "cause": words in said(report)}
        checks["size"] = all(len(f.points) <= size for f in report.findings if report.decides(f))
    checks["conventions"] = conventions is None or follows(report, conventions)
    return [f"{what}: {to_text(report)}" for what, holds in checks.items() if not holds]


def caught(role, name, seed):
    """How many points the smallest deciding finding has: 0 for another convention, or None."""
    function, options, _ = PENS[role].WRONG[name]
    report = until_caught(role, function, Settings(seed=seed, **options))
    return witness_size(report)


def witness_size(report):
    sizes = [len(finding.points) for finding in report.findings if report.decides(finding)]
    return min(sizes, default=0 if report.has_failed else None)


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
    return strangers_misses(name, seed) if judge is None else judge(role, name, seed)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only those whose role/name holds one of these")
    parser.add_argument("--wrong-seeds", type=int, default=10)
    parser.add_argument("--right-seeds", type=int, default=100)
    parser.add_argument("--stranger-seeds", type=int, default=5)
    parser.add_argument("--jobs", type=int)
    args = parser.parse_args()
    tasks = [
        (judge, role, name, seed)
        for judge, pen, seeds in (
            (caught, WRONG, args.wrong_seeds),
            (false_alarms, RIGHT, args.right_seeds),
            (None, STRANGERS, args.stranger_seeds),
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
            sizes = [size for size in found if size is not None]
            span = f"{min(sizes, default=0)} to {max(sizes, default=0)} points"
            print(f"wrong {role}/{name}: caught on {len(sizes)} of {len(found)} seeds, {span}")
        elif not is_wrong and len(found) == (args.right_seeds if judge else args.stranger_seeds):
            print(f"{role}/{name}: judged rightly on {found.count([])} of {len(found)} seeds")
        sys.stdout.flush()

    Workers(args.jobs).run(_visit, tasks, receive)
    return bool(misses)


if __name__ == "__main__":
    sys.exit(main())
