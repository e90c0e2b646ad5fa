"""`tox -e proof-mutation`. It fails on a survivor that survivors.toml does not account for."""

import argparse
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
    "exact.walk": ["test_walk.py"],
    "constants": ["test_derivations.py"],
    "exact.routers": ["test_routers.py", "test_cone_routing.py", "test_walk.py"],
    "exact.guard": ["test_guard.py", "test_routers.py"],
}
# No theorem speaks of exports, types, or the guard's own scores: it is proved for any.
LEFT_OUT = (
    *("module: __all__", "module: Budget", "module: Score"),
    *("half_score", "theta6_score", "__init__", "__lt__"),
)


def method(test):
    return test.get_closest_marker("method").args[0]


def fates(trials, name, only):
    """Each mutant of the module, and the check that kills it, or None."""
    module, kills = import_module(f"thetasix.{name}"), Counter()
    source = Path(module.__file__).read_text(encoding="utf-8")
    relevant = [test for test in trials.seconds if test.path.name in MODULES[name]]
    quick = [test for test in relevant if trials.seconds[test] < 3]
    if trials.killer(Mutant(None, "no change", source), module, quick):
        sys.exit(f"{name} fails when it is put in place of itself")
    for mutant in mutants_of(source):
        if mutant.name.startswith(LEFT_OUT) or not any(text in mutant.name for text in only):
            continue
        # Proofs before examples, and of those first what killed this function's last mutants.
        tests = sorted(
            (test for test in trials.reached_by(module, mutant.function) if test in relevant),
            key=lambda t: (
                method(t) == "exact example",
                -kills[mutant.function, t],
                trials.seconds[t],
            ),
        )
        killer = trials.killer(mutant, module, tests)
        kills[mutant.function, killer] += 1
        yield mutant, killer


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--module", choices=MODULES, action="append")
    parser.add_argument("--only", action="append", help="the mutants with this text in their name")
    args = parser.parse_args()
    known = tomllib.loads((HERE / "survivors.toml").read_text(encoding="utf-8"))["group"]
    tallies = {name: Counter() for name in args.module or MODULES}

    def campaign(trials):
        print()
        for name, tally in tallies.items():
            for mutant, killer in fates(trials, name, args.only or [""]):
                kinds = (g["kind"] for g in known if mutant.name.startswith(tuple(g["mutants"])))
                fate = f"killed by {method(killer)}" if killer else next(kinds, "UNEXPLAINED")
                tally[fate] += 1
                print(f"{fate}: {name}: {mutant.name}", flush=True)

    files = sorted({str(HERE.parent / file) for name in tallies for file in MODULES[name]})
    words = ["-qs", "--no-summary", "-p", "no:cacheprovider", "-k", "not TooGenerous", *files]
    status = pytest.main(words, [Trials(campaign)])
    for name, tally in tallies.items():
        print(f"{name}: {tally.total()} mutants, {dict(tally)}")
    return status or any(tally["UNEXPLAINED"] for tally in tallies.values())


sys.exit(main())
