"""Any choice among the steps that the guard allows arrives, and within the bounds.

The safe step is that of test_routers.py, which also proves the lemma on the guard's funds.
"""

from fractions import Fraction

import pytest

from proofs.symbolic import guarding
from proofs.symbolic.theorems import (
    MEMORYLESS,
    THETA6_MEMORYLESS,
    first_failure,
    replay,
    under_any_score,
)
from thetasix import Case
from thetasix.exact import Site, guard
from thetasix.prove import induction
from thetasix.prove.solver import Refuted

pytestmark = [
    pytest.mark.method("z3"),
    pytest.mark.claim(
        "guard", "arrives", "along-edges", "positive-bound", "negative-bound", "angle-bound"
    ),
]
each_graph = pytest.mark.parametrize(
    "theorem", [MEMORYLESS, THETA6_MEMORYLESS], ids=["half", "theta"]
)
GENEROUS = Fraction(101, 100)


def scaled(function, factor):
    return lambda *arguments: function(*arguments) * factor


def test_is_within_compares_the_true_length():
    guarding.prove_within()


@each_graph
def test_its_budget_is_that_of_the_induction(theorem):
    guarding.prove_budget(theorem)


@each_graph
def test_every_allowed_step_is_an_edge_and_is_paid_for(theorem):
    verdicts = {(path.case, *path.failed) for path in guarding.paid_paths(theorem)}
    assert verdicts == {(Case.PAID,)}


@pytest.mark.method("z3 counter-model")
class TestOnePerCentTooGenerous:
    @each_graph
    def test_in_its_funds(self, theorem, monkeypatch):
        monkeypatch.setattr(guard, "potential", scaled(guard.potential, GENEROUS))
        with pytest.raises(AssertionError, match="other funds"):
            guarding.prove_funds(theorem, next(induction.paths(theorem)))

    @each_graph
    def test_in_its_budget(self, theorem, monkeypatch):
        name = guarding.GUARDS[theorem].budget
        monkeypatch.setattr(guard, name, scaled(getattr(guard, name), 1 / GENEROUS))
        with pytest.raises(Refuted):
            guarding.prove_budget(theorem)

    def test_in_its_lengths(self, monkeypatch):
        is_within = Site.is_within
        monkeypatch.setattr(Site, "is_within", lambda p, q, room: is_within(p, q, room * GENEROUS))
        with pytest.raises(Refuted):
            guarding.prove_within()

    @each_graph
    def test_run_as_a_whole_it_takes_an_unpaid_step_on_a_real_graph(self, theorem, monkeypatch):
        whole = under_any_score(theorem, getattr(guard, guarding.GUARDS[theorem].router))
        monkeypatch.setattr(guard, "potential", scaled(guard.potential, GENEROUS))
        path = first_failure(whole)
        example = induction.example(whole, path)
        assert (path.case, next(iter(path.failed))) == (Case.PAID, "paid")
        assert replay(whole, example).to.point == example.end
        monkeypatch.undo()
        assert replay(whole, example).to.point != example.end
