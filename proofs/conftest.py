"""Prints the table of claim, method and result, and adds the option --digits."""

from collections import defaultdict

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
    """A row gets its result only if every one of its checks that was collected has passed."""

    def __init__(self, digits):
        self.digits = digits
        self.rows = defaultdict(set)
        self.passed, self.failed = set(), set()

    def pytest_itemcollected(self, item):
        if method := item.get_closest_marker("method"):
            for mark in item.iter_markers("claim"):
                for claim in mark.args:
                    self.rows[claim, list(RESULTS).index(method.args[0])].add(item.nodeid)

    def pytest_runtest_logreport(self, report):
        if report.failed:
            self.failed.add(report.nodeid)
        elif report.passed and report.when == "call":
            self.passed.add(report.nodeid)

    def pytest_terminal_summary(self, terminalreporter, config):
        if not self.passed | self.failed:
            return
        # A proof spans several files, so a run of some of them proves nothing by itself.
        whole = all((config.invocation_params.dir / path).is_dir() for path in config.args)
        whole = whole and not terminalreporter.stats.get("error")
        lines = [("claim", "method", "checks", "result")]
        for (claim, number), checks in sorted(self.rows.items()):
            method = list(RESULTS)[number]
            if checks & self.failed:
                result = "FAILED"
            elif checks <= self.passed and whole:
                result = RESULTS[method].format(digits=self.digits)
            else:
                result = "incomplete run"
            lines.append((claim, method, f"{len(checks & self.passed)}/{len(checks)}", result))
        terminalreporter.section("claims")
        for claim, method, count, result in lines:
            terminalreporter.line(f"{claim:18}{method:18}{count:>7}  {result}")
        terminalreporter.line("Of the routers, z3 covers all but `theta`. See docs/proofs.md.")
