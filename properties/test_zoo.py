"""The checker catches each wrong implementation of the zoo, and passes each right one."""

import random

import pytest

from properties.pace import every_third, later
from properties.zoo import routers, undeclared, visit
from properties.zoo.visit import MODULES, RIGHT, WRONG
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.inputs import shapes
from thetasix.check.kinds.cones import inputs
from thetasix.check.roles import oracle_for
from thetasix.check.settings import EXACT, TIES, Settings
from thetasix.exact.point import Point, as_points

CORNERS = [(-1.7e308, 3.0), (1.7e308, 1e300)]
# 1 and 2 are level, and 6 misses a ray of 0 by a rounding error.
TIE_AND_NEAR_TIE = [
    (24257.825169820833, -19718.98833067038),
    (40886.01003754661, 1903.9970566782017),
    (45099.95756142806, 1903.9970566782017),
    (7676.131469937543, 4117.522909506103),
    (39651.37778673341, -5629.1410120768),
    (55188.19466858069, -18855.980694291604),
    (25142.959727199348, -18185.890305755795),
]


@pytest.mark.parametrize("program", every_third(map("/".join, WRONG)))
def test_a_wrong_one_is_caught_and_shrunk_and_has_no_cause_but_its_own(program):
    role, name = program.split("/")
    function, options, words = MODULES[role].WRONG[name]
    if words and "pass -" in words:  # advice comes at the end of a check
        report = visit.checked(role, function, Settings(inputs=10, **options))
    else:
        report = visit.until_caught(role, function, Settings(**options))
    assert visit.witness_size(report) in range(visit.small_enough(name) + 1)
    assert visit.is_said(words, report), visit.said(report)


@pytest.mark.parametrize(("role", "name"), RIGHT)
def test_a_right_one_passes(role, name):
    assert visit.false_alarms(role, name, seed=0, inputs=7) == []


def test_a_router_that_fails_its_own_tie_rule_only_on_a_near_tie_is_right_at_ties():
    def level(router):
        target = PythonFunction("router", router, Settings())
        return oracle_for("router", target, Settings()).examine(as_points(TIE_AND_NEAR_TIE)).level()

    def fails_towards_a_level_target(here, target, neighbours):
        if here == TIE_AND_NEAR_TIE[2] and target == TIE_AND_NEAR_TIE[1]:
            raise ValueError
        return routers.memoryless(here, target, neighbours)

    assert level(routers.mirrored) == EXACT
    assert level(fails_towards_a_level_target) == TIES


@pytest.mark.parametrize("coin", [0, later(1), later(3)])
def test_a_router_that_tosses_a_coin_is_not_said_to_keep_state(coin):
    random.seed(coin)  # with these, the first fault does not come again at once
    report = visit.until_caught("router", routers.coin_when_neither_is_empty, Settings(seed=2))
    assert report.has_failed
    assert "state" not in visit.said(report)
    assert visit.witness_size(report) <= 10


@pytest.mark.parametrize("name", undeclared.RIGHT)
def test_a_right_builder_of_other_conventions_is_identified_and_passes(name):
    assert visit.undeclared_misses(name, seed=0, inputs=12) == []


@pytest.mark.parametrize("name", every_third(reversed(undeclared.WRONG)))
def test_a_wrong_builder_of_other_conventions_is_identified_and_its_cause_is_named(name):
    assert visit.undeclared_misses(name, seed=0) == []


@pytest.mark.long
@pytest.mark.parametrize("name", undeclared.WRONG)
def test_a_cause_can_be_tried_on_the_ends_of_the_doubles(name, monkeypatch):
    usual = inputs.generated

    def generated(settings, level, rng):
        yield from usual(settings, level, rng)
        for count in (2, 3, 5, 8) * 3 * (level == EXACT):
            yield list(dict.fromkeys([*shapes.extreme_scales(rng, count), *as_points(CORNERS)]))
            yield list(dict.fromkeys([*shapes.extreme_scales(rng, count), Point.of(1, 2)]))

    monkeypatch.setattr(inputs, "generated", generated)
    function, conventions, *_ = undeclared.WRONG[name]
    settings = Settings(inputs=8, level="general", **(conventions or {"kind": "theta"}))
    assert visit.checked("builder", function, settings).verdict_at(EXACT) != "not tried"
