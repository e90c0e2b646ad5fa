"""The checker catches each wrong implementation of the zoo, and passes each right one."""

from random import Random
from unittest.mock import patch

import pytest

from properties.zoo.visit import PENS, RIGHT, WRONG, caught, checked, false_alarms, small_enough
from thetasix.check.inputs.shapes import uniform
from thetasix.check.report import Report
from thetasix.check.runner import run_round
from thetasix.check.settings import EXACT, GENERAL, Settings
from thetasix.check.targets.protocol import PythonFunction
from thetasix.check.targets.target import TargetName
from thetasix.exact.point import as_points

EXPLAINED = [(role, name) for role, name in WRONG if PENS[role].WRONG[name][2]]


@pytest.mark.parametrize(("role", "name"), WRONG)
def test_a_wrong_one_is_caught_and_shrunk(role, name):
    assert caught(role, name, seed=0) in range(2, small_enough(name) + 1)


@pytest.mark.parametrize(("role", "name"), EXPLAINED)
def test_a_usual_mistake_is_named(role, name):
    function, options, words = PENS[role].WRONG[name]
    (explanation,) = checked(role, function, Settings(inputs=10, **options)).explanations
    assert words in explanation


def test_a_fault_that_shrinks_to_a_lower_level_is_explained_at_that_level():
    function, _, words = PENS["builder"].WRONG["root3-is-1.732051"]
    report = Report(TargetName("function", ("builder",)), Settings(level="exact"))
    clear_of_ties = [(4281511, 0), (0, 7415795), (4281000, 10**7)]
    near_a_tie = [(-1e6, -3e6), (-1e6 + 1e-4, -2e6)]
    supplied = {EXACT: [as_points(clear_of_ties + near_a_tie)], GENERAL: [uniform(Random(0), 9)]}
    with patch(
        "thetasix.check.inputs.generation.generated", lambda _, level, __: supplied.get(level, [])
    ):
        run_round(report, PythonFunction("builder", function, report.settings))
    assert report.findings[0].fault.level == GENERAL
    (explanation,) = report.explanations
    assert words in explanation


@pytest.mark.parametrize("name", ["furthest", "truncated-angle", "capped"])
def test_no_explanation_is_made_up(name):
    function, options, _ = PENS["builder"].WRONG[name]
    report = checked("builder", function, Settings(inputs=12, **options))
    assert (report.has_failed, report.explanations) == (True, [])


@pytest.mark.parametrize(("role", "name"), RIGHT)
def test_a_right_one_passes(role, name):
    assert false_alarms(role, name, seed=0, inputs=7) == []
