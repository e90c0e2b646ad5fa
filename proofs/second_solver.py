"""`tox -e cvc5`: runs the proofs, writes each query of z3's as SMT-LIB, and has cvc5 answer it.

A query that z3 finds unsatisfiable is an obligation: a proof step, or a branch that is left out.
Any other has a model, and shows that hypotheses can hold or that a wrong variant fails.
"""

import argparse
import hashlib
import sys
from collections import Counter
from pathlib import Path

import cvc5
import pytest

from thetasix.prove import solver

MILLISECONDS = 120_000


class Export:
    """Writes each distinct query to a file, with z3's answer in its name."""

    def __init__(self, folder):
        self._folder, self._test = folder, None
        self.tests = {}
        """The test that first asked each."""

    def pytest_runtest_setup(self, item):
        self._test = item.nodeid

    def __call__(self, z3_solver, is_linear, has_model):
        logic = "QF_UFLRA" if is_linear else "QF_NRA"
        script = f"(set-logic {logic})\n{z3_solver.to_smt2()}"
        digest = hashlib.sha256(script.encode()).hexdigest()[:16]
        path = self._folder / f"{digest}.{'sat' if has_model else 'unsat'}.smt2"
        if path not in self.tests:
            self.tests[path] = self._test
            path.write_text(f"; {self._test}\n{script}", encoding="utf-8")


def answer(path):
    terms = cvc5.TermManager()
    second = cvc5.Solver(terms)
    second.setOption("tlimit-per", str(MILLISECONDS))
    second.setOption("incremental", "false")
    parser = cvc5.InputParser(second)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, str(path))
    printed = ""
    while not (command := parser.nextCommand()).isNull():
        printed += command.invoke(second, parser.getSymbolManager())
    return printed.strip()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the SMT-LIB files go")
    parser.add_argument("tests", nargs="*", default=[str(Path(__file__).parent)])
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    solver.listeners.append(export := Export(args.folder))
    if pytest.main(["-q", *args.tests], [export]):
        return "the proofs fail"
    tally = Counter()
    for path, test in export.tests.items():
        first, second = path.suffixes[0][1:], answer(path)
        tally[first, second] += 1
        if first != second:
            print(f"z3 says {first}, cvc5 {second}: {path} from {test}", flush=True)
    for (first, second), count in sorted(tally.items()):
        print(f"z3 {first}, cvc5 {second}: {count}")
    return not tally or any(first != second for first, second in tally)


if __name__ == "__main__":
    sys.exit(main())
