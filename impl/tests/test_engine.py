"""The shrinker, the merging of findings and the pace, each by itself; and a slower machine."""

from dataclasses import replace
from itertools import count

import pytest

from properties.zoo import builders, gpsr, proximity
from properties.zoo.visit import until_caught
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.engine.findings import FindingSet
from thetasix.check.engine.pace import Pace
from thetasix.check.engine.passes import AT_THE_SAME_SCALE, coarser_grids, drop_points, size_of
from thetasix.check.engine.shrink import Budget, each_of, shrink
from thetasix.check.fault import Failure
from thetasix.check.report import Report
from thetasix.check.roles import executor_under
from thetasix.check.settings import Settings
from thetasix.exact.point import as_points

MANY = as_points((n * 7.3 % 101, n * n * 1.7 % 97) for n in range(1, 150))


def test_the_shrinker_keeps_just_the_points_that_matter():
    needed = [MANY[5], MANY[70], MANY[120]]
    assert shrink(MANY, lambda p: {*needed} <= {*p}, [drop_points], size_of, Budget()) == needed


def test_the_shrinker_finds_a_limit_on_the_number_of_points_in_few_calls():
    assert len(shrink(MANY, lambda p: len(p) > 128, [drop_points], size_of, Budget(12))) == 129


def test_the_shrinker_ends_in_small_integers_and_never_merges_points():
    passes = each_of(coarser_grids), *AT_THE_SAME_SCALE
    found = shrink(MANY[:9], lambda p: len(p) >= 3, passes, size_of, Budget())
    assert len(set(found)) == 3
    assert {c for point in found for c in point.to_floats()} <= {0, 1}


def test_the_shrinker_takes_any_case_and_stops_at_its_budget():
    asked = []
    halves = each_of(lambda n: [n // 2])
    assert shrink(1024, lambda n: not asked.append(n), [halves], abs, Budget(3)) == 128
    assert asked == [512, 256, 128]


def test_failures_of_one_fault_are_one_finding_and_another_fault_is_another():
    def build(points):
        assert len(points) != 2
        return proximity.lunes(points)

    settings = Settings("gabriel")
    report = Report(TargetName("function", ("build",)), settings)
    executor = executor_under(settings, PythonFunction("builder", build, settings), "builder")
    findings = FindingSet(report, executor)

    def finding_of(points):
        outcome = executor.examine(points)
        return findings.account_for(Failure(points, outcome.faults[0], outcome.answer))

    assert finding_of(MANY[:9]) is finding_of(MANY[20:45])
    assert finding_of(MANY[:2]).fault.claim == "no-crash"
    assert len(report.findings) == 2


def paced(seconds, **options):
    pace = Pace(Settings(**options))
    for size in (3, 6, 12, 24):
        pace.record(size, seconds(size))
    return pace


def test_a_quick_target_gets_every_input_whole():
    pace = paced(lambda size: 1e-6 * size)
    assert (list(pace.chosen(range(60))), pace.affordable(220)) == (list(range(60)), 220)


def test_a_slow_starter_gets_the_last_inputs_unless_their_number_was_chosen():
    assert list(paced(lambda _: 1).chosen(range(60))) == list(range(51, 60))
    assert len(list(paced(lambda _: 1, inputs=59).chosen(range(59)))) == 59


def test_a_cubic_target_gets_smaller_inputs():
    pace = paced(lambda size: 1e-5 * size**3)
    assert 24 < pace.affordable(220) < 70
    assert pace.was_cut
    assert not pace.has_room_for(1100)


@pytest.mark.parametrize(
    ("role", "function", "options"),
    [
        ("builder", *builders.WRONG["near-candidates"][:2]),
        ("builder", *proximity.WRONG["few-blockers"][:2]),
        ("router", *gpsr.WRONG["stale-entry"]),
    ],
)
def test_a_machine_four_times_slower_finds_the_same(role, function, options):
    """Each look at the clock takes a millisecond, or four."""

    def findings(tick):
        settings = replace(Settings(**options), inputs=14, seed=3)
        return until_caught(role, function, settings, clock=count(0, tick).__next__).findings

    assert findings(0.001) == findings(0.004) != []
