"""Lemmas 1 and 2, one step at a time. Each bound is a difference of heights, so it telescopes."""

import pytest
import z3

from proofs.symbolic.forking import deciding, scripts
from proofs.symbolic.pointset import ANY, PointSet
from proofs.symbolic.potentials import ORDERS, none_below
from proofs.symbolic.run import Neighbours, Run
from proofs.symbolic.sites import cost, in_positive_cone, in_triangle, rise, site_named
from proofs.symbolic.solver import Refuted
from thetasix import Colour
from thetasix.exact import forward_step, side_step

pytestmark = pytest.mark.method("z3")
each_order = pytest.mark.parametrize(("i", "j", "k"), ORDERS)
ANCHOR = site_named("anchor")
"""The line may pass anywhere: this need not be a point of the set."""


def the_step(points, here, step, *arguments):
    """What is known once `step` has found a vertex, and that vertex."""
    found = []
    for script in scripts():
        run = Run(script, points.copy())
        with deciding(run.decide):
            end = step(here, Neighbours(run, here), *arguments)
        if end is not None:
            found.append((run, end))
    [(run, end)] = found
    return run, end


def a_side_step(i, j, k, *, on_path=True):
    """From a vertex of the side path along the j-line, away from i."""
    points = PointSet()
    here = points.point("here")
    points.assume(here[j] <= ANCHOR[j])
    if on_path:
        points.assume(none_below(points, here, ANCHOR, j))
    run, end = the_step(points, here, side_step, j, ANCHOR, i)
    return run, here, end


def is_successor(points, p, q, colour):
    nearer = points.exists(in_triangle(p, q, colour, ANY))
    return z3.And(in_positive_cone(p, q, colour), z3.Not(nearer))


@pytest.mark.claim("forward-length")
@pytest.mark.parametrize("colour", Colour)
def test_a_forward_step_goes_to_the_successor_and_costs_its_rise(colour):
    points = PointSet()
    here = points.point("here")
    run, end = the_step(points, here, forward_step, colour)
    successor = is_successor(run.points, here, end, colour)
    run.points.prove(z3.And(successor, cost(here, end) == rise(here, end, colour)))


@pytest.mark.claim("side-length")
@each_order
def test_a_side_step_costs_at_most_its_progress(i, j, k):
    run, here, end = a_side_step(i, j, k)
    run.points.prove(cost(here, end) <= rise(here, end, k) - rise(here, end, i))


@pytest.mark.claim("side-colours")
@each_order
def test_a_side_step_is_an_edge_whose_colour_goes_by_its_slope(i, j, k):
    """Away from the line it walks an out-edge of colour k; towards it, an in-edge of colour i."""
    run, here, end = a_side_step(i, j, k)
    out_edge, in_edge = (
        is_successor(run.points, here, end, k),
        is_successor(run.points, end, here, i),
    )
    run.points.prove(z3.If(end[j] < here[j], out_edge, in_edge))


@pytest.mark.claim("side-successor", "side-length", "side-colours")
@each_order
def test_a_side_step_ends_on_the_side_path(i, j, k):
    run, _, end = a_side_step(i, j, k)
    successor_is_across = none_below(run.points, end, ANCHOR, j)
    run.points.prove(z3.And(end[j] <= ANCHOR[j], successor_is_across))


@pytest.mark.claim("side-length")
@pytest.mark.method("z3 counter-model")
@pytest.mark.parametrize(("on_path", "factor"), [(False, 1), (True, 0.99)])
def test_the_side_bound_needs_its_hypothesis_and_its_factor(on_path, factor):
    i, j, k = ORDERS[0]
    run, here, end = a_side_step(i, j, k, on_path=on_path)
    with pytest.raises(Refuted):
        run.points.prove(cost(here, end) <= factor * (rise(here, end, k) - rise(here, end, i)))
