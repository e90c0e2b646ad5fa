"""The only place where z3 is asked anything. An answer of `unknown` is an error."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

import z3

Formula: TypeAlias = Any
Term: TypeAlias = Any
Model: TypeAlias = Any

# In z3's own units of work, so that a loaded machine gets the same answers.
RESOURCE_LIMIT = 100_000_000
TRUE, FALSE = z3.BoolVal(True), z3.BoolVal(False)

listeners: list[Callable[[Any, bool, bool], None]] = []
"""Told of each answered query: z3's solver, whether it is linear, and if it has a model."""


class Undecided(Exception):
    """z3 gave up."""


class Vacuous(Exception):
    """The hypotheses contradict each other, so they would prove anything."""


class Refuted(AssertionError):
    """The hypotheses hold and the conclusion does not, in `model`."""

    def __init__(self, model: Model) -> None:
        super().__init__(f"counter-model: {model}")
        self.model = model


class Solver:
    def __init__(self, *, linear: bool = True, limit: int = RESOURCE_LIMIT) -> None:
        # A fresh context makes the search independent of what ran before. z3's default strategy
        # for polynomials is avoided because it changes course by the clock.
        self._context, self._is_linear = z3.Context(), linear
        if linear:
            self._solver = z3.SimpleSolver(self._context)
            self._solver.set("arith.solver", 2)  # plain simplex: twice as fast on these
        else:
            self._solver = z3.Tactic("qfnra-nlsat", self._context).solver()
        self._solver.set(rlimit=limit, ctrl_c=False)

    def add(self, *formulas: Formula) -> None:
        self._solver.add(all_of(formulas).translate(self._context))

    def model(self, *formulas: Formula) -> Model | None:
        """Values that satisfy these formulas and all those added, or None if there are none."""
        self._solver.push()
        try:
            self.add(*formulas)
            answer = self._solver.check()
            if answer == z3.unknown:
                raise Undecided(self._solver.reason_unknown())
            for listener in listeners:
                listener(self._solver, self._is_linear, answer == z3.sat)
            return self._solver.model().translate(z3.main_ctx()) if answer == z3.sat else None
        finally:
            self._solver.pop()


def prove(hypotheses: Iterable[Formula], conclusion: Formula, *, linear: bool = True) -> None:
    """Shows that the hypotheses can hold, and that the conclusion then does."""
    solver = Solver(linear=linear)
    solver.add(*hypotheses)
    if solver.model() is None:
        raise Vacuous
    model = solver.model(z3.Not(conclusion))
    if model is not None:
        raise Refuted(model)


# z3.And, z3.Or and z3.Not, without the checks of sorts that take longer than the solving.
def all_of(formulas: Iterable[Formula]) -> Formula:
    return _joined(z3.Z3_mk_and, list(formulas), TRUE)


def any_of(formulas: Iterable[Formula]) -> Formula:
    return _joined(z3.Z3_mk_or, list(formulas), FALSE)


def negation(formula: Formula) -> Formula:
    return z3.BoolRef(z3.Z3_mk_not(formula.ctx.ref(), formula.ast), formula.ctx)


def _joined(join: Callable[..., Any], formulas: Sequence[Formula], of_none: Formula) -> Formula:
    if len(formulas) < 2:
        return formulas[0] if formulas else of_none
    terms = (z3.Ast * len(formulas))(*(formula.ast for formula in formulas))
    return z3.BoolRef(join(TRUE.ctx.ref(), len(formulas), terms), TRUE.ctx)
