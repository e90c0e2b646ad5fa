"""`tox -e proof-mutation`. It fails on a survivor that survivors.toml does not account for."""

import argparse
import re
import sys
import tomllib
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest

from proofs.mutation.mutants import Mutant, mutants_of
from proofs.mutation.trial import Trials

HERE = Path(__file__).parent
# Each module, and the proofs that speak of it.
MODULES = {
    "exact.phases": ["test_phases.py"],
    "exact.walk": ["test_walk.py", "test_walk_others.py"],
    "constants": ["test_derivations.py"],
    "exact.routers": ["test_routers.py", "test_cone_routing.py", "test_walk.py"],
    "exact.guard": ["test_guard.py", "test_routers.py"],
}
# No theorem speaks of exports, types, the wording of errors, or the guard's own scores.
LEFT_OUT = re.compile(
    r"module: (__all__|Budget|Score)|\w+: raise \w+Error|half_score|theta6_score|__init__|__lt__"
)
KNOWN = tomllib.loads((HERE / "survivors.toml").read_text(encoding="utf-8"))["group"]


def method(test):
    return test.get_closest_marker("method").args[0]


def in_order(tests, promise):
    """Two quick examples, which catch a crash; then the proofs; then the other examples."""
    tests = sorted(tests, key=promise)
    examples = [test for test in tests if method(test) == "exact example"]
    return list(dict.fromkeys([*examples[:2], *(t for t in tests if t not in examples), *examples]))


def fates(trials, name, only):
    module, kills = import_module(f"thetasix.{name}"), Counter()
    source = Path(module.__file__).read_text(encoding="utf-8")
    relevant = [test for test in trials.seconds if test.path.name in MODULES[name]]
    quick = [test for test in relevant if trials.seconds[test] < 1]
    if trials.killer(Mutant(None, "no change", source), module, quick[::3]):
        sys.exit(f"{name} fails when it is put in place of itself")
    for mutant in mutants_of(source):
        if LEFT_OUT.match(mutant.name) or not any(text in mutant.name for text in only):
            continue
        kinds = (g["kind"] for g in KNOWN if mutant.name.startswith(tuple(g["mutants"])))
        fate, function = next(kinds, "UNEXPLAINED"), mutant.function
        if fate != "equivalent":
            reached = (test for test in trials.reached_by(module, function) if test in relevant)
            tests = in_order(reached, lambda t, f=function: (-kills[f, t], trials.seconds[t]))
            if killer := trials.killer(mutant, module, tests):
                kills[function, killer] += 1
                fate = f"killed by {method(killer)}"
        yield mutant, fate


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--module", choices=MODULES, action="append")
    parser.add_argument("--only", action="append", help="the mutants with this text in their name")
    args = parser.parse_args()
    tallies = {name: Counter() for name in args.module or MODULES}

    def campaign(trials):
        print()
        for name, tally in tallies.items():
            for mutant, fate in fates(trials, name, args.only or [""]):
                tally[fate] += 1
                print(f"{fate}: {name}: {mutant.name}", flush=True)

    files = sorted({str(HERE.parent / file) for name in tallies for file in MODULES[name]})
    words = [
        "-qs",
        "--tb=no",
        "--no-summary",
        "-p",
        "no:cacheprovider",
        "-k",
        "not TooGenerous",
        *files,
    ]
    status = pytest.main(words, [Trials(campaign)])
    for name, tally in tallies.items():
        print(f"{name}: {tally.total()} mutants, {dict(tally)}")
    return status or any(tally["UNEXPLAINED"] for tally in tallies.values())


sys.exit(main())
