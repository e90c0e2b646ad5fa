"""Rounds of equal length, which `track` can interleave with those of another checkout."""

import os
from pathlib import Path

import pytest

import thetasix

ROUNDS = 21


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.name)  # so that two checkouts keep in step


@pytest.fixture(scope="session")
def wait_for_turn():
    if "THETASIX_TURNS" not in os.environ:
        return lambda name: None
    assert Path(thetasix.__file__).parents[1] == Path(__file__).parents[1], (
        "another checkout's code"
    )
    line = int(os.environ["THETASIX_TURNS"])

    def wait(name):
        os.write(line, f"{name}\n".encode())
        if not os.read(line, 1):
            pytest.exit("the comparison has ended")

    return wait


@pytest.fixture
def measure(benchmark, wait_for_turn, request):
    def run(work):
        def setup():
            wait_for_turn(request.node.name)

        return benchmark.pedantic(work, setup=setup, rounds=ROUNDS, warmup_rounds=1)

    return run
