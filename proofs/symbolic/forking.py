"""Runs ordinary Python on formulas: once for each way in which its `if`s can go."""

from contextlib import contextmanager

import z3

_deciders = []


class Branch(z3.BoolRef):
    """A formula that Python may branch on."""

    def __init__(self, formula):
        super().__init__(formula.as_ast(), formula.ctx)

    def __bool__(self):
        if not _deciders:
            raise TypeError("a formula has no truth value outside `deciding`")
        return _deciders[-1](self)


@contextmanager
def deciding(decide):
    """Within this block, `decide(formula)` gives the truth value of each Branch."""
    _deciders.append(decide)
    try:
        yield
    finally:
        _deciders.pop()


class Script:
    """The choices of one run: first those handed down, then new ones."""

    def __init__(self, given, pending):
        self._given, self._pending, self._made = given, pending, []

    def choose(self, list_options):
        """One of `list_options()`. Each of the others gets a run of its own."""
        if len(self._made) < len(self._given):
            choice = self._given[len(self._made)]
        else:
            choice, *others = list_options()
            self._pending.extend([*self._made, other] for other in others)
        self._made.append(choice)
        return choice


def scripts():
    """A script for each run. Finish one run before taking the next script."""
    pending = [[]]
    while pending:
        yield Script(pending.pop(), pending)


def formula_of(predicate, *arguments):
    """The condition under which `predicate(*arguments)` is true."""
    return z3.Or(*(_accepting(script, predicate, arguments) for script in scripts()))


def _accepting(script, predicate, arguments):
    conditions = []

    def decide(formula):
        truth = script.choose(lambda: (True, False))
        conditions.append(formula if truth else z3.Not(formula))
        return truth

    with deciding(decide):
        accepted = bool(predicate(*arguments))
    return z3.And(*conditions, z3.BoolVal(accepted))
