"""The prover itself refuses what it should."""

import pytest
import z3

from thetasix.prove.forking import decide, formula_of
from thetasix.prove.solver import Refuted, Solver, Undecided, Vacuous, prove

X, Y = z3.Reals("x y")


@pytest.mark.parametrize("linear", [True, False])
def test_contradictory_hypotheses_prove_nothing(linear):
    with pytest.raises(Vacuous):
        prove([X < Y, Y < X], X == Y, linear=linear)


@pytest.mark.parametrize("linear", [True, False])
def test_a_false_conclusion_gets_a_counter_model(linear):
    with pytest.raises(Refuted) as refuted:
        prove([X <= Y], X < Y, linear=linear)
    assert z3.is_true(refuted.value.model.eval(X == Y, model_completion=True))


@pytest.mark.parametrize("linear", [True, False])
def test_giving_up_is_an_error(linear):
    numbers = z3.RealVector("n", 12)
    with pytest.raises(Undecided):
        Solver(linear=linear, limit=300).model(z3.Distinct(numbers), z3.Sum(numbers) == 1)


def test_forking_follows_every_branch():
    def outside(x):
        if decide(x < 0):
            return True
        return not (decide(x < 1) or decide(x == 1))

    prove([], formula_of(outside, X) == z3.Or(X < 0, X > 1))
