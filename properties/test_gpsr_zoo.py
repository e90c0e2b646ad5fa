"""The checker catches the wrong routers of `zoo/gpsr.py`, and passes the right ones."""

import pytest

from properties.zoo import gpsr, visit
from properties.zoo.visit_gpsr import checked, deciding, small_enough, witness
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.coordinates import are_whole, extent, floats
from thetasix.check.options import unstated
from thetasix.check.roles import oracle_for
from thetasix.check.settings import Settings
from thetasix.exact.point import as_points

KNOWN = {
    "no-planarisation": ([(8, 1), (2, 26), (24, 23), (0, 0), (20, 5)], [0, 3, 4, 0]),
    "turns-from-previous-hop": ([(0, 1), (20, 25), (8, 0), (2, 5), (24, 18)], [0, 3, 2, 0, 3]),
    "resumes-too-soon": ([(1, 25), (10, 0), (24, 23), (0, 24), (16, 1)], [0, 3, 0, 3, 0]),
}
LEFT_TO_THE_CAMPAIGN = {
    *gpsr.NEED_MANY_POINTS,
    *("closed-lune", "greedy-on-equal", "resumes-only-when-much-closer", "whole-degrees"),
}
"""They are found late in a run, which takes seconds."""


@pytest.mark.parametrize("name", KNOWN)
def test_a_known_mistake_takes_its_known_walk_and_gets_a_witness_in_small_integers(name):
    (points, path), settings = KNOWN[name], Settings(**gpsr.UNIT_DISK)
    router = PythonFunction("router", gpsr.WRONG[name][0], settings)
    outcome = oracle_for("router", router, settings).examine(as_points(points), thorough=False)
    (fault,) = outcome.faults
    assert (fault.claim, [0, *(q for _, q in fault.actual)]) == ("arrives", path)
    pairs = floats(witness(name, seed=1).points)
    assert are_whole(pairs)
    assert extent(pairs) < 100


@pytest.mark.parametrize("name", [name for name in gpsr.WRONG if name not in LEFT_TO_THE_CAMPAIGN])
def test_a_wrong_one_is_caught_and_shrunk_and_its_mistake_is_named(name):
    finding = witness(name, seed=0)
    assert len(finding.points) <= small_enough(name)
    assert gpsr.CAUSES[name] in (finding.cause or "") if name in gpsr.CAUSES else not finding.cause


@pytest.mark.parametrize("name", gpsr.RIGHT)
def test_a_right_one_passes(name):
    report = checked(*gpsr.RIGHT[name], inputs=4)
    assert sum(report.rows["router", "arrives"].tried) > 10
    assert deciding(report) == []


@pytest.mark.parametrize(
    ("name", "found"), [("clockwise", (True, "gabriel")), ("rng", (False, "rng"))]
)
def test_hand_and_planarisation_are_conventions_of_gfg(name, found):
    settings, router = Settings(**gpsr.UNIT_DISK, algorithm="gfg", inputs=2), gpsr.RIGHT[name][0]
    assert visit.until_caught("router", router, settings).has_failed
    report = visit.checked("router", router, settings, unstated(["kind"]))
    assert (report.settings.clockwise, report.settings.planarisation) == found
    assert report.passed


def test_a_clockwise_router_is_compared_with_a_right_clockwise_one():
    router = gpsr.gpsr(angle=gpsr.cw, entry_ray=lambda target, packet: packet.previous or target)
    mirrored = as_points((-x, y) for x, y in KNOWN["turns-from-previous-hop"][0])
    report = visit.checked("router", router, Settings(**gpsr.UNIT_DISK), points=mirrored)
    assert "turning clockwise" in visit.said(report)
    assert "first shows at hop 2" in visit.said(report)
