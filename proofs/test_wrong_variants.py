"""The same induction, on wrong routers: it must fail, and on a real point set."""

from dataclasses import replace

import pytest

from proofs.symbolic import variants
from proofs.symbolic.theorems import (
    CONSTANT_MEMORY,
    MEMORYLESS,
    POSITIVE,
    POSITIVE_ON_THETA6,
    first_failure,
    replay,
    walked,
)
from thetasix import Case, Colour
from thetasix.check.inputs.hard_shapes import MISREADING_TRAPS, theta_detour
from thetasix.exact import SQRT3, Graph, Length, forward_step, routers
from thetasix.model.family import Family
from thetasix.prove import induction

pytestmark = pytest.mark.method("z3 counter-model")
POSITIVE_CASE_2, NEGATIVE_CASE_2, POSITIVE_SMALLER, NEGATIVE_SMALLER = MISREADING_TRAPS
THERE_AND_BACK = [(980, 1732), (0, 0), (-995, 1730), (983, 1728)]
LEVEL_WITH_THE_TARGET = [(-7, -2), (4, 20), (-13, 9), (-18, 20), (-5, 9)]


def failure_of(theorem, router):
    return first_failure(replace(theorem, router=router))


def exceeds(bound, theorem, points):
    graph = Graph(points, Family("theta" if theorem.on_theta6 else "half"))
    length = Length.of_path(graph.points[v] for v in walked(theorem, graph))
    return length.over_distance(*graph.points[:2]) > Length.of(bound)


@pytest.mark.claim("positive-bound", "negative-bound")
@pytest.mark.parametrize(
    ("theorem", "variant", "case"),
    [
        pytest.param(MEMORYLESS, variants.SMALLER_EMPTY, Case.BOTH_EMPTY, id="smaller-empty"),
        pytest.param(MEMORYLESS, variants.CASE_3_FIRST, Case.BOTH_EMPTY, id="case-3-first"),
        pytest.param(MEMORYLESS, variants.LARGER_NON_EMPTY, Case.INTO_SMALLER, id="into-larger"),
        pytest.param(MEMORYLESS, variants.stays_seven_above, Case.FORWARD, id="stays"),
        pytest.param(POSITIVE_ON_THETA6, variants.forgets_the_half, Case.FORWARD, id="forgets"),
    ],
)
def test_a_wrong_step_is_refuted_on_a_real_graph(theorem, variant, case):
    wrong = replace(theorem, router=variant)
    path = first_failure(wrong)
    example = induction.example(wrong, path)
    assert path.case == case
    assert replay(wrong, example).to.point == example.end != replay(theorem, example).to.point


@pytest.mark.claim("positive-bound", "negative-bound")
def test_a_slip_that_shows_only_on_a_tie_is_refuted():
    assert failure_of(MEMORYLESS, variants.IGNORES_THE_TIE_RULE).failed


@pytest.mark.claim("positive-bound", "negative-bound")
@pytest.mark.method("exact example")
@pytest.mark.parametrize(
    ("theorem", "variant", "points", "bound"),
    [
        (MEMORYLESS, variants.SMALLER_EMPTY, POSITIVE_SMALLER, 2),
        (MEMORYLESS, variants.SMALLER_EMPTY, NEGATIVE_SMALLER, 5 / SQRT3),
        (MEMORYLESS, variants.CASE_2_FIRST, POSITIVE_CASE_2, 2),
        (MEMORYLESS, variants.CASE_2_FIRST, NEGATIVE_CASE_2, 5 / SQRT3),
        (MEMORYLESS, variants.LARGER_NON_EMPTY, THERE_AND_BACK, 5 / SQRT3),
        (MEMORYLESS, variants.IGNORES_THE_TIE_RULE, LEVEL_WITH_THE_TARGET, 2),
        (POSITIVE_ON_THETA6, variants.forgets_the_half, theta_detour(6, 6), 2),
    ],
)
def test_no_other_potential_could_save_it(theorem, variant, points, bound):
    assert not exceeds(bound, theorem, points)
    assert exceeds(bound, replace(theorem, router=variant), points)


@pytest.mark.claim("along-edges")
def test_a_step_that_may_not_exist_is_caught(monkeypatch):
    monkeypatch.setattr(routers, "third_colour", lambda forward_colour, cone: forward_colour)
    assert any("exists" in path.failed for path in induction.paths(POSITIVE))


@pytest.mark.claim("along-edges")
def test_a_jump_to_the_target_is_caught():
    assert list(failure_of(MEMORYLESS, lambda here, target, _: target).failed) == ["edge"]


@pytest.mark.claim("arrives")
def test_a_step_backwards_is_caught():
    def upwards(here, target, neighbours):
        return forward_step(here, neighbours, Colour.BLUE)

    assert "falls" in failure_of(MEMORYLESS, upwards).failed


@pytest.mark.claim("negative-bound")
def test_a_broken_invariant_is_caught():
    assert "kept" in failure_of(CONSTANT_MEMORY, lambda *view: routers.memoryless(*view[:3])).failed
