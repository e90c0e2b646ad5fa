"""What the oracle of builders asks of a target, and what it notes of the answers."""

import sys
from random import Random

import pytest

from properties.zoo.builders import first_of_equals
from thetasix import Graph
from thetasix.check.adapters.adapter import Adapter
from thetasix.check.adapters.plain import PlainProgram
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.inputs.large import well_spread
from thetasix.check.roles import oracle_for
from thetasix.check.settings import EXACT, Settings
from thetasix.exact.point import as_points


class Counting(Adapter):
    roles = ("builder",)
    remembers = True
    questions = 0

    def build(self, points):
        self.questions += 1
        return list(Graph(points, self.settings.family).edges)


@pytest.mark.parametrize(("count", "questions"), [(320, 2), (321, 1)])
def test_only_small_inputs_are_asked_twice(count, questions):
    target = Counting(settings := Settings())
    outcome = oracle_for("builder", target, settings).examine(
        as_points(well_spread(settings, Random(0), count))
    )
    assert (target.questions, outcome.faults) == (questions, [])
    assert ("repeatable" in outcome.tried) == (questions == 2)


def test_the_outcome_has_the_seconds_of_a_plain_program():
    command = [sys.executable, "-S", "-c", "import time; time.sleep(0.5); print(0, 1)"]
    target = PlainProgram(command, settings := Settings())
    outcome = oracle_for("builder", target, settings).examine(as_points([(0, 0), (0, 1)]))
    assert not outcome.faults
    assert min(outcome.seconds, target.slowest) > 0.1


BESIDE_A_RAY = [
    (0, 0),
    (0.9999999999999999, -1),
    (-1, -0.9999999999999999),
    (-6.123233995736766e-17, -1),
]


@pytest.mark.parametrize("order", [1, -1])
def test_a_slip_at_a_near_tie_is_no_change_of_a_rays_owner(order):
    settings = Settings(kind="theta", k=4, first_ray="0")
    oracle = oracle_for("builder", PythonFunction("builder", first_of_equals, settings), settings)
    grid = [(x, y) for x in (0, 1, 3, 8, 9) for y in (0, 2, 7, 8, 20)]
    faults = [
        fault
        for points in (BESIDE_A_RAY, grid)[::order]
        for fault in oracle.examine(as_points(points)).faults
    ]
    assert {fault.level for fault in faults} <= {EXACT}
