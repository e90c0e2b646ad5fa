"""The same induction, on wrong routers: it must fail, and on a real point set."""

import pytest

from proofs.symbolic import induction, variants
from proofs.symbolic.induction import CONSTANT_MEMORY, MEMORYLESS, POSITIVE, POSITIVE_ON_THETA6
from thetasix import Case, Colour
from thetasix.check.inputs.hard_shapes import MISREADING_TRAPS, theta_detour
from thetasix.exact import SQRT3, Graph, Length, route, routers

pytestmark = pytest.mark.method("z3 counter-model")
POSITIVE_CASE_2, NEGATIVE_CASE_2, POSITIVE_SMALLER, NEGATIVE_SMALLER = MISREADING_TRAPS
THERE_AND_BACK = [(980, 1732), (0, 0), (-995, 1730), (983, 1728)]


def first_failure(theorem):
    return next(path for path in induction.paths(theorem) if path.failed)


def exceeds(bound, theorem, points):
    graph = Graph(points, theorem.family)
    path = route(graph, 0, 1, theorem.algorithm).path
    ratio = Length.of_path(graph.points[v] for v in path).over_distance(*graph.points[:2])
    return ratio > Length.of(bound)


@pytest.mark.claim("positive-bound", "negative-bound")
@pytest.mark.parametrize(
    ("theorem", "variant", "case"),
    [
        (MEMORYLESS, variants.SMALLER_EMPTY, Case.BOTH_EMPTY),
        (MEMORYLESS, variants.CASE_2_FIRST, Case.BOTH_EMPTY),
        (MEMORYLESS, variants.LARGER_NON_EMPTY, Case.INTO_SMALLER),
        (POSITIVE_ON_THETA6, variants.FORGETS_THE_HALF, Case.FORWARD),
    ],
    ids=["smaller-empty", "case-2-first", "larger-non-empty", "forgets-the-half"],
)
def test_a_wrong_step_is_not_paid_for(theorem, variant, case, monkeypatch):
    monkeypatch.setattr(routers, *variant)
    path = first_failure(theorem)
    assert (path.case, path.failed[0]) == (case, "paid")
    assert induction.replay(theorem, path.points) == (case, path.end)
    monkeypatch.undo()
    assert induction.replay(theorem, path.points)[1] != path.end


@pytest.mark.claim("positive-bound", "negative-bound", "errata")
@pytest.mark.method("exact example")
@pytest.mark.parametrize(
    ("theorem", "variant", "points", "bound"),
    [
        (MEMORYLESS, variants.SMALLER_EMPTY, POSITIVE_SMALLER, 2),
        (MEMORYLESS, variants.SMALLER_EMPTY, NEGATIVE_SMALLER, 5 / SQRT3),
        (MEMORYLESS, variants.CASE_2_FIRST, POSITIVE_CASE_2, 2),
        (MEMORYLESS, variants.CASE_2_FIRST, NEGATIVE_CASE_2, 5 / SQRT3),
        (MEMORYLESS, variants.LARGER_NON_EMPTY, THERE_AND_BACK, 5 / SQRT3),
        (POSITIVE_ON_THETA6, variants.FORGETS_THE_HALF, theta_detour(6, 6), 2),
    ],
)
def test_no_other_potential_could_save_it(theorem, variant, points, bound, monkeypatch):
    assert not exceeds(bound, theorem, points)
    monkeypatch.setattr(routers, *variant)
    assert exceeds(bound, theorem, points)


@pytest.mark.claim("along-edges")
def test_a_step_that_may_not_exist_is_caught(monkeypatch):
    monkeypatch.setattr(routers, "third_colour", lambda forward_colour, cone: forward_colour)
    path = next(path for path in induction.paths(POSITIVE) if path.failed == ["exists"])
    assert not path.is_local


@pytest.mark.claim("along-edges")
def test_a_jump_to_the_target_is_caught(monkeypatch):
    monkeypatch.setattr(routers, "memoryless", lambda *view: routers.Move(view[1], Case.SHORTCUT))
    assert first_failure(MEMORYLESS).failed == ["edge"]


@pytest.mark.claim("arrives")
def test_a_step_backwards_is_caught(monkeypatch):
    def to_any_blue_successor(here, target, neighbours):
        return routers._move(routers.forward_step(here, neighbours, Colour.BLUE), Case.FORWARD)

    monkeypatch.setattr(routers, "memoryless", to_any_blue_successor)
    assert "falls" in first_failure(MEMORYLESS).failed


@pytest.mark.claim("negative-bound")
def test_a_broken_invariant_is_caught(monkeypatch):
    monkeypatch.setattr(routers, "constant_memory", lambda *view: routers.memoryless(*view[:3]))
    assert "kept" in first_failure(CONSTANT_MEMORY).failed
