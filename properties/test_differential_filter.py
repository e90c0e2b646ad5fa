"""The error bounds hold, every stage of the predicate is reached, and none can be done without.

Stages are swapped only in interpreted kernels: a compiled one would keep the swap, and cache it.
"""

import math
from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from properties.differential import LARGEST, SHAPES, both_graphs
from thetasix.exact.angles import projection_sign, scaled_cos_sin
from thetasix.exact.point import Point
from thetasix.fast import estimates, last_resort, ordering, predicate
from thetasix.fast.compass import compass_for
from thetasix.fast.jit import runnable
from thetasix.model.family import Family

HARD = ("near_misses", "range_ends", "any_bits", "rounded_rays", "off_boundaries", "square_lattice")


def campaign(compiled):
    for seed in range(12):
        for shape in HARD:
            family = Family("theta", (6, 4, 6, 5)[seed % 4])
            both_graphs(SHAPES[shape](Random(seed), 6, family.k), family, compiled)
    both_graphs([(0.1 * i, 0.1 * i * 3**0.5) for i in range(40)], Family(), compiled)
    both_graphs([(LARGEST, -LARGEST), (-LARGEST, LARGEST)], Family("theta", 4), compiled)


def hard_questions(k):
    rng = Random(k)
    for shape in HARD:
        for _ in range(60):
            p, q = SHAPES[shape](rng, 2, k)[:2]
            yield from ((p, q, direction) for direction in range(2 * k))


@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("k", [4, 6, 7])
def test_the_predicate_is_the_exact_sign_with_the_tie_rule(k, compiled):
    beyond = runnable(predicate.beyond, compiled)
    for p, q, direction in hard_questions(k):
        vector, degrees = Point.of(*p) - Point.of(*q), Fraction(90 * direction, k)
        sign = projection_sign(vector, degrees) or projection_sign(vector, degrees - 90)
        assert beyond(p, q, compass_for(k), direction) == (sign > 0), (p, q, direction)


@pytest.mark.parametrize("k", [6, 7])
def test_both_estimates_keep_within_their_bounds(k):
    fine = runnable(estimates.fine_projection, True)
    used = Counter()
    for p, q, direction in hard_questions(k):
        if direction % k == 0:
            continue
        dx, dy = (Fraction(a) - Fraction(b) for a, b in zip(p, q, strict=True))
        cos, sin = scaled_cos_sin(Fraction(90 * direction, k), 300)
        if abs(cos - sin) < 4 or abs(cos + sin) < 4:
            continue  # the diagonals are not of unit length
        true = (cos * dx + sin * dy) / 2**300
        row = compass_for(k)[direction].tolist()
        value, bound = estimates.rough_projection(p[0] - q[0], p[1] - q[1], *row[:2])
        if math.isfinite(bound):
            used["rough"] = max(used["rough"], abs(Fraction(value) - true) / Fraction(bound))
        scale = estimates.safe_scale(abs(p[0] - q[0]) + abs(p[1] - q[1]))
        value, bound = map(Fraction, fine(p, q, scale, tuple(row[:2]), tuple(row[2:4])))
        error = abs(value - true * Fraction(scale)) - abs(value) / 2**53
        used["fine"] = max(used["fine"], error / bound)
    assert 0.1 < used["rough"] <= 0.51
    assert 0.001 < used["fine"] <= 0.5


def test_the_campaign_reaches_every_stage(monkeypatch):
    outcomes = set()

    def watch(module, name):
        stage = getattr(module, name)

        def watched(*arguments):
            sign = stage(*arguments)
            outcomes.add((name, sign))
            return sign

        monkeypatch.setattr(module, name, watched)

    for name in ("rough_sign", "rational_sign", "fine_sign", "exact_sign"):
        watch(predicate, name)
    watch(ordering, "fine_keys")
    campaign(compiled=False)
    signs = {"rough_sign": (-1, 1, 2), "rational_sign": (-1, 0, 1, 2), "fine_sign": (-1, 1, 2)}
    signs |= {"exact_sign": (-1, 0, 1), "fine_keys": (None,)}
    assert outcomes == {(name, sign) for name in signs for sign in signs[name]}


@pytest.mark.parametrize(
    ("module", "name", "value"),
    [
        (estimates, "ROUGH_ERROR", 2.0**-56),
        (estimates, "FINE_ERROR", 0.0),
        (predicate, "careful_sign", lambda *_: 0),
        (predicate, "exact_sign", lambda *_: 0),
        (predicate, "tie_direction", lambda compass, d: (d + len(compass) // 4) % len(compass)),
        (ordering, "merge_sort", lambda *_: None),
    ],
    ids=lambda argument: argument if isinstance(argument, str) else "",
)
def test_the_campaign_fails_without_a_safeguard(monkeypatch, module, name, value):
    monkeypatch.setattr(module, name, value)
    with pytest.raises(AssertionError, match="differ"):
        campaign(compiled=False)


def test_the_compiled_kernels_need_the_last_resort_too(monkeypatch):
    campaign(compiled=True)
    monkeypatch.setattr(last_resort, "projection_sign", lambda *_: 0)
    with pytest.raises(AssertionError, match="differ"):
        campaign(compiled=True)


def test_an_interrupt_in_the_last_resort_is_not_taken_for_a_sign(monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(last_resort, "projection_sign", interrupted)
    with pytest.raises(KeyboardInterrupt):
        campaign(compiled=True)
