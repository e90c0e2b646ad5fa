"""The induction along a walk, for each router of the reference, on every point set.

The potential starts within the budget, pays for each step and is 0 at the target, so the walk
costs at most the budget. It falls strictly, so no vertex comes twice and the walk ends.
"""

from functools import cache

import pytest

from proofs.symbolic import induction
from proofs.symbolic.induction import BOSE, THEOREMS, prove_base, replay
from thetasix import Case

pytestmark = [pytest.mark.method("z3"), pytest.mark.parametrize("theorem", THEOREMS, ids=str)]


@cache
def paths(theorem):
    return list(induction.paths(theorem))


def assert_always(theorem, *obligations):
    for path in paths(theorem):
        broken = set(path.failed).intersection(obligations)
        points = ", ".join(map(str, path.points or ["none found"]))
        assert not broken, f"{broken} in case {path.case}; source, vertex, target, others: {points}"


@pytest.mark.claim(
    "arrives", "along-edges", "local", "positive-bound", "negative-bound", "angle-bound", "spanner"
)
class TestInvariant:
    def test_holds_at_the_source_with_a_potential_within_the_budget(self, theorem):
        prove_base(theorem)

    def test_is_kept(self, theorem):
        assert_always(theorem, "kept")

    def test_gives_a_step_along_an_edge(self, theorem):
        assert_always(theorem, "exists", "edge")

    def test_allows_each_path_and_the_exact_engine_takes_it(self, theorem):
        """So no hypothesis is contradictory, and the symbolic run is the real one."""
        assert paths(theorem)
        for path in paths(theorem):
            assert path.points, f"no point set was found for the case {path.case}"
            assert replay(theorem, path.points) == (path.case, path.end)


@pytest.mark.claim("positive-bound", "negative-bound", "angle-bound", "spanner")
def test_the_potential_pays_for_each_step(theorem):
    assert_always(theorem, "paid")


@pytest.mark.claim("arrives", "positive-bound", "negative-bound", "angle-bound", "spanner")
def test_the_potential_falls_strictly(theorem):
    assert_always(theorem, "falls")


@pytest.mark.claim("local")
def test_the_whole_set_gives_the_same_answers_as_the_neighbours(theorem):
    """Except where `bose` asks for a shortcut: of the whole set, that is the target itself."""
    others = {path.case for path in paths(theorem) if not path.is_local}
    assert others == ({Case.SHORTCUT, Case.INTO_SMALLER} if theorem is BOSE else set())
