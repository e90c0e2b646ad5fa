"""The checker on builders without cones: its verdicts, its causes and what it detects."""

import pytest

from properties.zoo import proximity, visit
from thetasix.check.options import unstated
from thetasix.check.settings import Settings


@pytest.mark.parametrize("name", proximity.WRONG)
def test_a_wrong_one_is_caught_and_its_mistake_is_named(name):
    function, options, words = proximity.WRONG[name]
    report = visit.until_caught("builder", function, Settings(level="general", **options))
    assert visit.witness_size(report) in range(2, 11)
    assert visit.is_said(words, report)


@pytest.mark.parametrize("name", proximity.RIGHT)
def test_a_right_one_is_recognised_and_passes(name):
    function, options = proximity.RIGHT[name]
    report = visit.checked("builder", function, Settings(inputs=8), unstated([]))
    assert report.settings.family == Settings(**options).family
    assert report.passed
