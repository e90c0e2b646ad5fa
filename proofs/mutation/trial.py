"""Runs the proofs once to see what each calls, then again in a forked process for each mutant."""

import gc
import os
import signal
import sys
import time
from collections import defaultdict

import pytest
from _pytest.runner import runtestprotocol

from proofs.mutation.mutants import install
from proofs.symbolic import guarding


class Trials:
    """A pytest plugin. It calls `then` once every proof has passed without a mutant."""

    def __init__(self, then):
        self._then, self._called = then, set()
        self.seconds, self._calls = {}, defaultdict(set)

    def _trace(self, frame, *_):
        self._called.add(frame.f_code)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        self._called, start = set(), time.process_time()
        sys.settrace(self._trace)
        result = yield
        sys.settrace(None)
        self.seconds[item] = time.process_time() - start
        self._calls[item] = {(code.co_filename, code.co_name) for code in self._called}
        return result

    @pytest.hookimpl(wrapper=True)
    def pytest_runtestloop(self, session):
        result = yield
        if not session.testsfailed:
            gc.freeze()  # or each child would copy the whole heap
            self._then(self)
        return result

    def reached_by(self, module, function):
        """The tests that call this function, or all if none does: then the module may."""
        place = module.__file__, function
        return [test for test, calls in self._calls.items() if place in calls] or list(self._calls)

    def killer(self, mutant, module, tests):
        """The first of these tests that fails with the mutant in place, or None."""
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                self._try(mutant, module, tests, writing)
            finally:
                os._exit(0)
        os.close(writing)
        with os.fdopen(reading, "rb") as pipe:
            passed = len(pipe.read())
        os.waitpid(child, 0)
        return tests[passed] if passed < len(tests) else None

    def _try(self, mutant, module, tests, pipe):
        """Writes a byte for each test that passes."""
        install(mutant, module)
        guarding._value.cache_clear()
        for test in tests:
            vars(test)["repr_failure"] = lambda *_, **__: ""  # formatting it is slow
            # A mutant that never ends is stopped by its CPU time, however busy the machine is.
            signal.setitimer(signal.ITIMER_PROF, 10 + 3 * self.seconds[test])
            if not all(report.passed for report in runtestprotocol(test, log=False)):
                return
            os.write(pipe, b".")
