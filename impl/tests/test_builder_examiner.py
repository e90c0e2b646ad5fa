"""What the examiner of builders asks of a target, and what it notes of the answers."""

import sys
from random import Random

import pytest

from thetasix import Graph
from thetasix.check.examiners.builders import BuilderExaminer
from thetasix.check.inputs.large import tame
from thetasix.check.settings import Settings
from thetasix.check.targets.plain import PlainProgram
from thetasix.check.targets.target import Target
from thetasix.exact.point import as_points


class Counting(Target):
    roles = ("builder",)
    remembers = True
    questions = 0

    def build(self, points):
        self.questions += 1
        return list(Graph(points, self.settings.family).edges)


@pytest.mark.parametrize(("count", "questions"), [(320, 2), (321, 1)])
def test_only_small_inputs_are_asked_twice(count, questions):
    target = Counting(settings := Settings())
    outcome = BuilderExaminer(target, settings).examine(as_points(tame(settings, Random(0), count)))
    assert (target.questions, outcome.faults) == (questions, [])
    assert ("repeatable" in outcome.tried) == (questions == 2)


def test_the_outcome_has_the_seconds_of_a_plain_program():
    command = [sys.executable, "-S", "-c", "import time; time.sleep(0.5); print(0, 1)"]
    target = PlainProgram(command, settings := Settings())
    outcome = BuilderExaminer(target, settings).examine(as_points([(0, 0), (0, 1)]))
    assert not outcome.faults
    assert min(outcome.seconds, target.slowest) > 0.1
