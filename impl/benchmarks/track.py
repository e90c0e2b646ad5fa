"""Runs the benchmarks; given a git ref, fails if the working tree is slower or has lost one."""

import argparse
import statistics
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from impl.benchmarks import history
from impl.benchmarks.turns import BenchmarkError, measure
from thetasix.bench import paired
from thetasix.bench.paired import THRESHOLD, Rounds, git
from thetasix.model.errors import InputError


def export(root: Path, ref: str) -> Path:
    """The ref's code and benchmarks. They are kept, and with them what numba has compiled."""
    commit = git(root, "rev-parse", "--verify", "--end-of-options", f"{ref}^{{commit}}")
    checkout = root / ".benchmarks" / "refs" / commit
    if not checkout.is_dir():
        checkout.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=checkout.parent) as draft:
            paired.export(root, commit, Path(draft, commit)).rename(checkout)
    if not (checkout / "impl" / "benchmarks").is_dir():
        raise BenchmarkError(f"{ref} has no benchmarks")
    return checkout


def compare(base: Path, root: Path, threshold: float) -> tuple[Rounds, bool]:
    """Prints the table. Returns the working tree's rounds, and whether all is well."""
    (old, new), ratios = paired.ratios_of(partial(measure, [base, root]), threshold)
    slower = {name for name, ratio in ratios.items() if ratio > threshold}
    missing = old.keys() - new.keys()
    print(f"{'benchmark':36}{'ref':>11}{'now':>11}{'ratio':>7}")
    for name in sorted(old | new):
        verdict = f"{ratios[name]:7.2f}" if name in ratios else "    new"
        verdict = "  MISSING" if name in missing else verdict + "  SLOWER" * (name in slower)
        print(f"{history.short_name(name):36}{_time(old, name)}{_time(new, name)}{verdict}")
    print(f"{len(slower)} slower by more than {threshold - 1:.0%}, {len(missing)} missing")
    return new, not slower and not missing


def _time(rounds: Rounds, name: str) -> str:
    return f"{statistics.median(rounds[name]) * 1000:8.1f} ms" if name in rounds else " " * 11


def main(argv: Sequence[str] | None = None, root: Path = Path(__file__).parents[2]) -> int:
    parser = argparse.ArgumentParser(prog="tox -e bench --", description=__doc__)
    parser.add_argument("ref", nargs="?", help="a commit, branch or tag to compare with")
    parser.add_argument("--threshold", type=float, default=THRESHOLD, help="default: %(default)s")
    parser.add_argument("--save", action="store_true", help="add this run to the history")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="only draw the history")
    args = parser.parse_args(argv)
    if not args.threshold > 1:
        parser.error("--threshold is a ratio above 1")
    folder, is_well = root / ".benchmarks" / "history", True
    try:
        if args.plot:
            history.plot(folder, args.plot)
            return 0
        if args.ref:
            rounds, is_well = compare(export(root, args.ref), root, args.threshold)
        else:
            [rounds] = measure([root])
            for name in sorted(rounds):
                print(f"{history.short_name(name):36}{_time(rounds, name)}")
        if args.save:
            commit = git(root, "describe", "--always", "--dirty")
            print(f"saved {history.save(folder, commit, rounds)}")
    except (BenchmarkError, InputError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0 if is_well else 1


if __name__ == "__main__":
    sys.exit(main())
