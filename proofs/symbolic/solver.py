"""The only place where z3 is asked anything. An answer of `unknown` is an error."""

import z3

# In z3's own units of work, so that a loaded machine gets the same answers.
RESOURCE_LIMIT = 100_000_000


class Undecided(Exception):
    """z3 gave up."""


class Vacuous(Exception):
    """The hypotheses contradict each other, so they would prove anything."""


class Refuted(AssertionError):
    """The hypotheses hold and the conclusion does not, in `model`."""

    def __init__(self, model):
        super().__init__(f"counter-model: {model}")
        self.model = model


class Solver:
    def __init__(self, *, linear=True, limit=RESOURCE_LIMIT):
        # A fresh context makes the search independent of what ran before. z3's default strategy
        # for polynomials is avoided because it changes course by the clock.
        self._context = z3.Context()
        if linear:
            self._solver = z3.SimpleSolver(self._context)
        else:
            self._solver = z3.Tactic("qfnra-nlsat", self._context).solver()
        self._solver.set(rlimit=limit)

    def add(self, *formulas):
        self._solver.add(conjunction(formulas).translate(self._context))

    def model(self, *formulas):
        """Values that satisfy these formulas and all those added, or None if there are none."""
        self._solver.push()
        self.add(*formulas)
        answer = self._solver.check()
        if answer == z3.unknown:
            raise Undecided(self._solver.reason_unknown())
        model = self._solver.model().translate(z3.main_ctx()) if answer == z3.sat else None
        self._solver.pop()
        return model


def conjunction(formulas):
    """z3.And, without the checks of sorts that make it slow on long lists."""
    terms = (z3.Ast * len(formulas))(*(formula.as_ast() for formula in formulas))
    return z3.BoolRef(z3.Z3_mk_and(z3.main_ctx().ref(), len(formulas), terms))


def prove(hypotheses, conclusion, *, linear=True):
    """Shows that the hypotheses can hold, and that the conclusion then does."""
    solver = Solver(linear=linear)
    solver.add(*hypotheses)
    if solver.model() is None:
        raise Vacuous(hypotheses)
    model = solver.model(z3.Not(conclusion))
    if model is not None:
        raise Refuted(model)
