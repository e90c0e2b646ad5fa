"""Runs the zoo through the checker. `tox -e zoo` does it on many seeds, and prints the tally."""

import argparse
import sys
from collections import defaultdict

from properties.zoo import builders, routers, undeclared
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.campaign import Plan, check_opened
from thetasix.check.engine.run import Watcher
from thetasix.check.options import CONVENTIONS
from thetasix.check.output.text import to_text
from thetasix.check.settings import Settings
from thetasix.parallel import Workers

MODULES = {"builder": builders, "router": routers}
WRONG = [(role, name) for role, module in MODULES.items() for name in module.WRONG]
RIGHT = [(role, name) for role, module in MODULES.items() for name in module.RIGHT]
UNDECLARED = [("undeclared", name) for name in undeclared.RIGHT | undeclared.WRONG]


def checked(role, function, settings, detect=None, **plan):
    name, target = TargetName("function", (role,)), PythonFunction(role, function, settings)
    return check_opened(name, target, settings, Plan(detect=detect, **plan))


def until_caught(role, function, settings, detect=None, **plan):
    return checked(role, function, settings, detect, watcher=Watcher(stops_at_first=True), **plan)


def said(report):
    causes = (finding.cause for finding in report.findings if report.decides(finding))
    return "\n".join([*report.explanations, *filter(None, causes)])


def is_said(words, report):
    """A tuple lists all the causes that would be true, of which none need be found."""
    if isinstance(words, str):
        return words in said(report)
    return all(any(true in line for true in words) for line in said(report).splitlines())


def follows(report, conventions):
    """Whether it was judged on this graph, by whatever name."""
    judged, meant = report.settings, Settings(**conventions)
    return all(
        getattr(judged, name) == getattr(meant, name)
        for name in ("kind", "k", "undirected", "one_based")
    ) and _rays(judged) == _rays(meant)


def _rays(settings):
    return {sector.right.degrees % 360 for sector in settings.layout.used}


def undeclared_misses(name, seed, **budget):
    """With nothing stated: what is amiss with the verdict, the conventions and the cause."""
    settings = Settings(seed=seed, level="general", **budget)
    if name in undeclared.RIGHT:
        function, conventions = undeclared.RIGHT[name]
        report = checked("builder", function, settings, CONVENTIONS)
        checks = {"verdict": report.passed}
    else:
        function, conventions, words, size = undeclared.WRONG[name]
        report = until_caught("builder", function, settings, CONVENTIONS)
        checks = {"verdict": report.has_failed, "cause": is_said(words, report)}
        checks["size"] = witness_size(report) in range(size + 1)
    checks["conventions"] = conventions is None or follows(report, conventions)
    return [f"{what}: {to_text(report)}" for what, holds in checks.items() if not holds]


def caught(role, name, seed):
    """How many points the smallest deciding finding has: 0 for another convention, or None."""
    function, options, _ = MODULES[role].WRONG[name]
    report = until_caught(role, function, Settings(seed=seed, **options))
    return witness_size(report)


def witness_size(report):
    sizes = [len(finding.points) for finding in report.findings if report.decides(finding)]
    return min(sizes, default=0 if report.has_failed else None)


def small_enough(name):
    return builders.NEED_MANY_POINTS.get(name, 10)


def false_alarms(role, name, seed, **budget):
    function, options = MODULES[role].RIGHT[name]
    report = checked(role, function, Settings(seed=seed, **options, **budget))
    is_earned = report.passed and report.verdict_at(0) == "pass"
    return [] if is_earned else [to_text(report)]


def _visit(task):
    judge, role, name, seed = task
    return undeclared_misses(name, seed) if judge is None else judge(role, name, seed)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only those whose role/name holds one of these")
    parser.add_argument("--wrong-seeds", type=int, default=10)
    parser.add_argument("--right-seeds", type=int, default=100)
    parser.add_argument("--undeclared-seeds", type=int, default=5)
    parser.add_argument("--jobs", type=int)
    args = parser.parse_args()
    tasks = [
        (judge, role, name, seed)
        for judge, module, seeds in (
            (caught, WRONG, args.wrong_seeds),
            (false_alarms, RIGHT, args.right_seeds),
            (None, UNDECLARED, args.undeclared_seeds),
        )
        for role, name in module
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
        elif not is_wrong and len(found) == (args.right_seeds if judge else args.undeclared_seeds):
            print(f"{role}/{name}: judged rightly on {found.count([])} of {len(found)} seeds")
        sys.stdout.flush()

    Workers(args.jobs).run(_visit, tasks, receive)
    return bool(misses)


if __name__ == "__main__":
    sys.exit(main())
