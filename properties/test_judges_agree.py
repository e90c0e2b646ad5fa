"""The quick judge of large graphs gives the verdicts of the all-pairs judge."""

from collections import Counter
from random import Random

import numpy as np
import pytest

from properties.judges_agree import agreed_verdict, trial
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Plane
from thetasix.claims.quick import judge, suspects
from thetasix.claims.quick.survey import Survey
from thetasix.exact.point import as_points


def test_on_right_and_wrong_graphs_of_every_kind():
    verdicts = Counter(map(trial, range(300)))
    assert min(verdicts[name] for name in ("pass", "general", "ties", "exact", "planar")) >= 5


def test_without_numba():
    assert len({trial(seed, compiled=False) for seed in range(1000, 1030)}) > 1


def test_on_crossings_and_stray_parts_that_ties_allow():
    verdicts = Counter()
    for seed in range(250):
        rng, layout = Random(seed), Layout()
        pairs = [(rng.randrange(9), rng.choice([0, 1, 4, 9])) for _ in range(rng.randint(2, 9))]
        cones = Cones(Plane(as_points(pairs)), layout)
        way = frozenset(ray for ray in cones.tied_rays if rng.random() < 0.5)
        slots = cones.slots(TiePolicy(way, 0)).items()
        edges = [(p, rng.choice(slot.allowed)) for (p, _), slot in slots if slot.allowed]
        verdicts[agreed_verdict(pairs, layout, edges)] += 1
    assert min(verdicts[name] for name in ("pass", "planar", "connected")) >= 1


def test_a_miss_by_just_the_margin_is_a_near_tie_to_both():
    pairs = [(0, 1), (1e-15, 1.000000002), (2.000000000000001, 1.99999998), (0, 0)]
    pairs += [(1.99999998, 1.000000002), (2, 0)]
    edges = [(4, 2), (5, 4), (0, 1), (3, 0), (2, 1), (5, 3), (0, 5), (1, 4), (3, 5), (4, 3)]
    assert agreed_verdict(pairs, Layout(), edges) == "ties"


@pytest.mark.parametrize(
    ("module", "name", "blind"),
    [
        (suspects, "crowded_edges", lambda *_: np.empty(0, np.int64)),
        (judge, "crossing_pair", lambda _, edges: edges[:0]),
        (Survey, "rays", []),
        (Survey, "_on", lambda *_: None),
    ],
)
def test_the_comparison_notices_a_quick_judge_that_overlooks_something(
    monkeypatch, module, name, blind
):
    monkeypatch.setattr(module, name, blind)
    with pytest.raises((AssertionError, RuntimeError)):
        list(map(trial, range(600)))


def test_a_fault_that_only_the_fast_engine_sees_is_never_reported(monkeypatch):
    monkeypatch.setattr(suspects, "crowded_edges", lambda *_: np.arange(1))
    quick = judge.QuickJudge(Survey(np.eye(2), Layout(), False), np.array([[1, 0]]))
    with pytest.raises(RuntimeError, match="exact judges do not"):
        quick.fewest([TiePolicy(winner=0)])
