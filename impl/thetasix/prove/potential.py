"""What is to hold at every vertex of a walk, and how much length may remain there.

A potential is not trusted. It is asked once, about three stand-in points, for formulas that speak
of nothing but those and of whether some region holds a point. So it can assume nothing, and it is
the same function before a step and after it. A wrong one can only make a proof fail.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import z3

from thetasix.prove.pointset import PointSet
from thetasix.prove.solver import Formula, Term
from thetasix.prove.terms import Spot, spot_named


class State(NamedTuple):
    invariant: Formula
    potential: Term
    """In units of 2/√3."""


Exists = Callable[[Formula], Formula]
"""Whether some point of the set satisfies a formula about ANY."""
Potential = Callable[[Exists, Spot, Spot, Spot], State]
"""Of the source, the vertex and the target."""

_STAND_INS = [spot_named(f"potential.{name}") for name in ("source", "here", "target")]
_COORDINATES = [term for spot in _STAND_INS for term in (spot.wide_x, spot.y)]


def state_in(points: PointSet, potential: Potential, *spots: Spot) -> State:
    """The potential's state at the source, vertex and target `spots` of this set."""
    state, regions = _template(potential)
    coordinates = (term for spot in spots for term in (spot.wide_x, spot.y))
    pairs = list(zip(_COORDINATES, coordinates, strict=True))
    pairs += [(name, points.exists(z3.substitute(region, pairs))) for name, region in regions]
    return State(*(z3.substitute(part, pairs) for part in state))


@cache
def _template(potential: Potential) -> tuple[State, list[tuple[Formula, Formula]]]:
    regions: list[tuple[Formula, Formula]] = []

    def exists(region: Formula) -> Formula:
        _speaks_only_of(region, _COORDINATES, of_any=True)
        regions.append((z3.Bool(f"potential.exists{len(regions)}"), region))
        return regions[-1][0]

    state = State(*potential(exists, *_STAND_INS))
    for part in state:
        _speaks_only_of(part, _COORDINATES + [name for name, _ in regions], of_any=False)
    return state, list(regions)


def _speaks_only_of(formula: Term, unknowns: list[Term], *, of_any: bool) -> None:
    seen, pending = {unknown.get_id() for unknown in unknowns}, [formula]
    while pending:
        term = pending.pop()
        if term.get_id() in seen or (of_any and z3.is_var(term)):
            continue
        if not z3.is_app(term) or term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
            raise ValueError(f"a potential may not speak of {term}")
        seen.add(term.get_id())
        pending += term.children()
