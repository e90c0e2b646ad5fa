"""Ways to leave some cases of a test to `tox -e long`, which keeps the default run short."""

import pytest


def later(*values):
    return pytest.param(*values, marks=pytest.mark.long)


def but_later(cases, slow):
    return [later(case) if case in slow else case for case in cases]


def every_third(cases):
    return [later(case) if number % 3 else case for number, case in enumerate(cases)]
