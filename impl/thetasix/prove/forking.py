"""Runs ordinary Python on unknown values: once for each way in which its comparisons can go."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from thetasix.prove.solver import Formula, all_of, any_of, negation

MAX_CHOICES = 200
MAX_RUNS = 5000
Choice = TypeVar("Choice")
Decider = Callable[[Formula], bool]

_deciders: list[tuple[Decider, dict[int, tuple[Formula, bool]]]] = []


class Unsupported(Exception):
    """The code does something that is not modelled, so nothing can be proved of it."""


def decide(formula: Formula) -> bool:
    """Whether the formula holds in the present run. Code under proof gets only this plain bool."""
    if not _deciders:
        raise Unsupported("it keeps an unknown value beyond the call that was given it")
    decider, known = _deciders[-1]
    key = formula.get_id()
    if key not in known:
        known[key] = formula, decider(formula)  # z3 reuses the id of a formula that is let go
    return known[key][1]


@contextmanager
def deciding(decider: Decider) -> Iterator[None]:
    """Within this block, `decider` answers for `decide`."""
    _deciders.append((decider, {}))
    try:
        yield
    finally:
        _deciders.pop()


class Script:
    """The choices of one run: first those handed down, then new ones."""

    def __init__(self, given: list[Any], pending: list[list[Any]]) -> None:
        self._given, self._pending = given, pending
        self._made: list[Any] = []

    def choose(self, list_options: Callable[[], Sequence[Choice]]) -> Choice:
        """One of `list_options()`. Each of the others gets a run of its own."""
        if len(self._made) >= MAX_CHOICES:
            raise Unsupported(f"one call makes more than {MAX_CHOICES} comparisons")
        if len(self._made) < len(self._given):
            choice: Choice = self._given[len(self._made)]
        else:
            choice, *others = list_options()
            self._pending.extend([*self._made, other] for other in others)
        self._made.append(choice)
        return choice


def scripts() -> Iterator[Script]:
    """A script for each run. Finish one run before taking the next script."""
    pending: list[list[Any]] = [[]]
    for _ in range(MAX_RUNS):
        yield Script(pending.pop(), pending)
        if not pending:
            return
    raise Unsupported(f"there are more than {MAX_RUNS} ways through its code")


def outcomes(function: Callable[..., Choice], *arguments: object) -> list[tuple[Formula, Choice]]:
    """For each way through the call, possible or not: its condition and its result."""
    ways = []
    for script in scripts():
        conditions: list[Formula] = []
        with deciding(_both_ways(script, conditions)):
            result = function(*arguments)
        ways.append((all_of(conditions), result))
    return ways


def formula_of(predicate: Callable[..., object], *arguments: object) -> Formula:
    """The condition under which `predicate(*arguments)` is true."""
    return any_of(way for way, truth in outcomes(lambda: bool(predicate(*arguments))) if truth)


def _both_ways(script: Script, conditions: list[Formula]) -> Decider:
    def decider(formula: Formula) -> bool:
        truth = script.choose(lambda: (True, False))
        conditions.append(formula if truth else negation(formula))
        return truth

    return decider
