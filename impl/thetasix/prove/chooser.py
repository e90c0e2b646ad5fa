"""The integer program that proposes potentials. It works in floats, and is not trusted."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import z3
from scipy.optimize import Bounds, LinearConstraint, milp

from thetasix.prove.solver import Model
from thetasix.prove.states import SITUATIONS, Table
from thetasix.prove.step import Step

LARGEST_FACTOR = 12
Unknown = tuple[str, Any]
# For each kind of unknown: its weight in what is minimised, its greatest value, and if it is whole.
_KINDS = {
    "none": (10_000, 1, True),
    "ratio": (100, 2 * LARGEST_FACTOR, False),
    "a": (0.1, LARGEST_FACTOR, True),
    "b": (0.1, LARGEST_FACTOR, True),
    "out": (0, 1, True),
}


class Chooser:
    """Of the tables that pay for the steps it was shown, picks the one with the least ratios.

    Its unknowns are each situation's two factors and whether it is left out, and for each sign of
    target the ratio and whether there is none.
    """

    def __init__(self) -> None:
        self._rows: list[tuple[Mapping[Unknown, float], float]] = []
        """Each says that a sum of multiples of unknowns is at least a number."""
        for key in SITUATIONS:
            self._require({("none", key.is_positive): 1, ("out", key): -1})
            for smaller in (0, 0.25, 0.5, 0.75, 1):  # five directions stand for all
                a, b = (1, smaller) if key.a_is_larger else (smaller, 1)
                distance = math.sqrt(a * a + a * b + b * b)
                self._require(
                    {("ratio", key.is_positive): distance, ("a", key): -a, ("b", key): -b}
                )

    def _require(self, *parts: Mapping[Unknown, float], at_least: float = 0) -> None:
        row: dict[Unknown, float] = defaultdict(float)
        for part in parts:
            for unknown, factor in part.items():
                row[unknown] += factor
        self._rows.append((row, at_least))

    def learn(self, step: Step, model: Model) -> None:
        (key, a, b), (then, then_a, then_b) = (
            step.before.in_model(model),
            step.after.in_model(model),
        )
        if not z3.is_true(model.eval(step.is_edge, True)):
            self._require({("out", key): 1}, at_least=1)
            return
        price = model.eval(step.cost, True).as_fraction()
        unit = max(a, b, then_a, then_b, price)
        funds = {("a", key): a / unit, ("b", key): b / unit, ("out", key): 3 * LARGEST_FACTOR}
        owed = {("a", then): -then_a / unit, ("b", then): -then_b / unit}
        self._require(funds, owed if then else {}, at_least=price / unit)
        if then:
            self._require({("out", key): 1}, {("out", then): -1})

    def choose(self) -> Table:
        unknowns = list(dict.fromkeys(unknown for row, _ in self._rows for unknown in row))
        prices, limits, are_whole = zip(*(_KINDS[kind] for kind, _ in unknowns), strict=True)
        matrix = [[float(row.get(unknown, 0)) for unknown in unknowns] for row, _ in self._rows]
        solution = milp(
            prices,
            integrality=are_whole,
            bounds=Bounds(0, limits),
            constraints=LinearConstraint(matrix, [float(least) for _, least in self._rows]),
            options={"mip_rel_gap": 0},
        )
        if solution.x is None:
            return {}
        value = {unknown: round(x) for unknown, x in zip(unknowns, solution.x, strict=True)}
        return {k: (value["a", k], value["b", k]) for k in SITUATIONS if not value["out", k]}
