"""The checker catches each wrong implementation of the zoo, and passes each right one."""

import pytest

from properties.zoo.visit import PENS, RIGHT, WRONG, caught, checked, false_alarms, small_enough
from thetasix.check.settings import Settings

EXPLAINED = [(role, name) for role, name in WRONG if PENS[role].WRONG[name][2]]


@pytest.mark.parametrize(("role", "name"), WRONG)
def test_a_wrong_one_is_caught_and_shrunk(role, name):
    assert caught(role, name, seed=0) in range(2, small_enough(name) + 1)


@pytest.mark.parametrize(("role", "name"), EXPLAINED)
def test_a_usual_mistake_is_named(role, name):
    function, options, words = PENS[role].WRONG[name]
    (explanation,) = checked(role, function, Settings(inputs=10, **options)).explanations
    assert words in explanation


@pytest.mark.parametrize("name", ["furthest", "truncated-angle", "capped"])
def test_no_explanation_is_made_up(name):
    function, options, _ = PENS["builder"].WRONG[name]
    report = checked("builder", function, Settings(inputs=12, **options))
    assert (report.has_failed, report.explanations) == (True, [])


@pytest.mark.parametrize(("role", "name"), RIGHT)
def test_a_right_one_passes(role, name):
    assert false_alarms(role, name, seed=0, inputs=7) == []
