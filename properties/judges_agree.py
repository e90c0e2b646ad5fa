"""Seeded graphs, right and wrong, on which the quick judge must agree with the all-pairs judge.

`python -m properties.judges_agree FIRST COUNT` runs more of them than the tests do.
"""

import sys
from collections import Counter
from fractions import Fraction
from random import Random

import numpy as np

from properties.differential import SHAPES
from thetasix.check.inputs.levels import safe_margin
from thetasix.check.kinds.cones.judge import cone_faults, policies_of, tie_faults
from thetasix.check.settings import EXACT, LEVELS
from thetasix.claims.judge import AllPairsJudge
from thetasix.claims.layout import Layout
from thetasix.claims.nearest import Cones, TiePolicy
from thetasix.claims.plane import Plane
from thetasix.claims.quick.judge import QuickJudge
from thetasix.claims.quick.survey import Survey
from thetasix.exact.point import as_points
from thetasix.model.family import Family


def some_layout(rng):
    kind = rng.choice(["half", "half", "theta", "yao"])
    k = rng.choice([6, 6, 6, 6, 4, 8] if kind == "half" else [2, 3, 4, 4, 5, 6, 8, 12])
    family = Family(kind, k, rng.choice(["even", "odd"]) if kind == "half" else "even")
    ray = rng.choice([None, None, None, 0, 0, 45, 30, Fraction(100, 7)])
    return Layout(family, None if ray is None else Fraction(ray), rng.random() < 0.2)


def some_points(rng, k):
    count = rng.choice([2, 3, 4, 6, 9, 14, 40])
    if rng.random() < 0.5:
        return SHAPES[rng.choice(list(SHAPES))](rng, count, k)
    width, height = rng.choice([(3, 3), (5, 5), (8, 3), (3, 8), (9, 9)])
    nudges = rng.choice([[0], [0], [0, 0, 0, 0, 0, 1e-13, -1e-13], [0, 0, 0, 2e-9, -2e-8, 1e-15]])
    cells = [(rng.randrange(width), rng.randrange(height)) for _ in range(count)]
    return [(x + rng.choice(nudges), y + rng.choice(nudges)) for x, y in cells]


def some_edges(rng, plane, layout, margin):
    """Right with some policy, and then perhaps damaged."""
    cones = Cones(plane, layout, margin)
    way = frozenset(ray for ray in cones.tied_rays if rng.random() < 0.5)
    policies = [TiePolicy(way, 0)] * 3 + [TiePolicy(None, 0), TiePolicy(way, 0, margin)]
    slots = cones.slots(rng.choice(policies)).items()
    edges = [(p, rng.choice(slot.allowed)) for (p, _), slot in slots if slot.allowed]
    rivals = [(p, q) for (p, _), slot in slots for q in slot.allowed[1:]]
    damage = rng.randrange(10)
    if damage in (0, 1) and edges:
        p, _ = edges.pop(rng.randrange(len(edges)))
        edges += [(p, rng.choice(plane.vertices))] * damage
    elif damage == 2:
        edges.append((rng.choice(plane.vertices), rng.choice(plane.vertices)))
    elif damage == 3 and rivals:
        edges.append(rng.choice(rivals))
    return edges


def verdict(judge, layout, margin):
    if not judge.fits(policies_of(EXACT, judge, margin)):
        return LEVELS[cone_faults(judge, margin, one_based=False)[0].level]
    faults = tie_faults(judge, one_based=False) if layout.family.is_half_theta6 else ()
    return " and ".join(fault.claim for fault in faults) or "pass"


def agreed_verdict(pairs, layout, edges, directed=True, compiled=True):
    plane = Plane(as_points(pairs))
    margin, survey = safe_margin(plane, 1e-9), Survey(np.array(pairs, float), layout, compiled)
    quick = QuickJudge(survey, np.array(edges, int).reshape(-1, 2), directed)
    assert safe_margin(quick.frame, 1e-9) == margin
    expected = verdict(AllPairsJudge(plane, layout, edges, margin, directed), layout, margin)
    assert verdict(quick, layout, margin) == expected, (pairs, layout, edges, directed)
    return expected


def trial(seed, compiled=True):
    rng = Random(seed)
    layout = some_layout(rng)
    plane = Plane(as_points(pairs := some_points(rng, layout.family.k)))
    edges = some_edges(rng, plane, layout, safe_margin(plane, 1e-9))
    return agreed_verdict(pairs, layout, edges, rng.random() < 0.6, compiled)


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    print(dict(Counter(map(trial, range(first, first + count)))))
