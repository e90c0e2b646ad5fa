"""Prints the table of claim, method and result, and adds the option --digits."""

from collections import defaultdict
from pathlib import Path

import pytest

RESULTS = {
    "z3": "proved",
    "z3 counter-model": "wrong variants refuted",
    "exact example": "confirmed",
    "sympy": "derived",
    "mpmath quadrature": "confirmed to {digits} digits",
    "mpmath intervals": "confirmed",
}


def pytest_addoption(parser):
    parser.addoption(
        "--digits", type=int, default=100, help="the precision of the quadratures (default: 100)"
    )


def pytest_configure(config):
    config.addinivalue_line("markers", f"method(name): one of {', '.join(RESULTS)}")
    if config.getoption("--digits") < 10:
        raise pytest.UsageError("--digits must be at least 10")
    config.pluginmanager.register(Table(config.getoption("--digits")))


@pytest.fixture
def digits(request):
    return request.config.getoption("--digits")


class Table:
    """A claim gets its results only if the whole suite was run, and all that it rests on passed.

    It rests on each check that names it, and on each that names no claim: those are of the harness.
    """

    def __init__(self, digits):
        self.digits = digits
        self.rows, self.common = defaultdict(set), set()
        self.files, self.passed, self.failed = set(), set(), set()

    def pytest_itemcollected(self, item):
        self.files.add(item.path)
        claims = [claim for mark in item.iter_markers("claim") for claim in mark.args]
        for claim in claims:
            method = item.get_closest_marker("method").args[0]
            self.rows[claim, list(RESULTS).index(method)].add(item.nodeid)
        if not claims:
            self.common.add(item.nodeid)

    def pytest_runtest_logreport(self, report):
        if report.failed:
            self.failed.add(report.nodeid)
        elif report.passed and report.when == "call" and not hasattr(report, "wasxfail"):
            self.passed.add(report.nodeid)

    def pytest_terminal_summary(self, terminalreporter, config):
        if not self.passed | self.failed:
            return
        # These two ways of choosing tests hide the others even from collection.
        chosen = config.getoption("lf", False) or any("::" in word for word in config.args)
        whole = not chosen and self.files >= set(Path(__file__).parent.glob("test_*.py"))
        terminalreporter.section("claims")
        terminalreporter.line(f"{'claim':18}{'method':18}{'checks':>7}  result")
        for (claim, number), checks in sorted(self.rows.items()):
            method, count = list(RESULTS)[number], f"{len(checks & self.passed)}/{len(checks)}"
            needed = self.common.union(*(row for key, row in self.rows.items() if key[0] == claim))
            if needed & self.failed:
                result = "FAILED"
            elif needed <= self.passed and whole:
                result = RESULTS[method].format(digits=self.digits)
            else:
                result = "incomplete run"
            terminalreporter.line(f"{claim:18}{method:18}{count:>7}  {result}")
        terminalreporter.line("spec/claims.md says which routers and graphs each proof covers.")
