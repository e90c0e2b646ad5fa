"""The guard's induction, in four lemmas that each run one function of thetasix.exact.guard.

Run as a whole, the guard would multiply the ways through the router that it falls back on.
"""

from functools import cache
from itertools import product
from typing import NamedTuple
from unittest.mock import patch

import z3

from proofs.symbolic import cartesian
from proofs.symbolic.theorems import MEMORYLESS, THETA6_MEMORYLESS, under_any_score
from thetasix import Case, Colour
from thetasix.exact import Site, guard
from thetasix.exact.routers import Move
from thetasix.prove import induction
from thetasix.prove.audit import watched
from thetasix.prove.forking import formula_of, outcomes
from thetasix.prove.solver import Solver, prove
from thetasix.prove.symbols import number_of, site_of, spot_of, term_of
from thetasix.prove.terms import first_of, spot_named


class Names(NamedTuple):
    """In thetasix.exact.guard."""

    router: str
    fallback: str
    budget: str


GUARDS = {
    MEMORYLESS: Names("guarded", "memoryless", "budget"),
    THETA6_MEMORYLESS: Names("guarded_on_theta6", "theta6_memoryless", "theta6_budget"),
}
"""By the theorem of the router that the guard falls back on."""


def prove_within():
    """`Site.is_within` compares the true length, in units of 2/√3."""
    p, vector = cartesian.point_named("p"), cartesian.point_named("v")
    room, (length, is_length) = z3.Real("room"), cartesian.norm(vector)
    says = formula_of(Site.at(p).is_within, Site.at(p + vector), cartesian.Symbol(room))
    is_within = cartesian.ROOT3 * length <= 2 * room
    cartesian.prove_in_the_plane([is_length], z3.simplify(says, som=True) == is_within)


def prove_budget(theorem):
    """The guard's budget is that of the induction."""
    here, target = spot_named("here"), spot_named("target")
    budget = _value(getattr(guard, GUARDS[theorem].budget), here, target)
    prove([], budget == theorem.budget(here, target))


def prove_funds(theorem, path):
    """On this way through the fallback, the guard's potential is that of the induction."""
    _, here, target = path.run.points.named[:3]
    safe = Move(None, path.case, path.run.result.line)
    funds = _value(guard.potential, here, target, safe, getattr(guard, GUARDS[theorem].budget))
    if (model := path.run.points.model(funds != path.before.potential)) is not None:
        raise AssertionError(f"the guard has other funds at {path.run.points.points_in(model)}")


def paid_paths(theorem):
    """Each way in which the guard leaves the safe step, given the other three lemmas."""
    reasons = [(Case.FORWARD, None), (Case.INTO_SMALLER, None)]
    reasons += product((Case.ONE_EMPTY, Case.BOTH_EMPTY), Colour)
    for odd, reason in product({False, theorem.on_theta6}, reasons):
        yield from _leaving(theorem, Move(site_of(spot_named("safe"), odd), *reason))


def _leaving(theorem, safe):
    names, funds = GUARDS[theorem], z3.Real("funds")
    view = [site_of(spot_named(name), False) for name in ("here1", "target2")]

    def fallback(here, target, neighbours):
        assert (id(here), id(target), neighbours._odd) == (*map(id, view), False)
        return safe

    def budget(here, target):
        return number_of(theorem.budget(spot_of(here), spot_of(target)))

    def potential(*arguments):
        assert list(map(id, arguments)) == list(map(id, (*view, safe, budget)))
        return number_of(funds)

    assert getattr(guard, names.fallback) is theorem.router
    lemmas = {names.fallback: fallback, names.budget: budget, "potential": potential}
    guarded = under_any_score(theorem, getattr(guard, names.router), *lemmas.values())
    with patch.multiple(guard, **lemmas):
        for run, before in induction.steps(guarded):
            if run.result is not safe:
                run.points.assume(funds == before.potential)
                yield induction.judged(guarded, run, before)


@cache
def _value(function, here, target, *others):
    """What the function returns, as one term."""
    sites = site_of(here, False), site_of(target, False)
    ways = outcomes(watched(function, "it keeps state"), *sites, *others)
    solver = Solver()
    possible = [(way, term_of(value)) for way, value in ways if solver.model(way) is not None]
    return first_of(possible, z3.RealVal(0))
