"""Lemmas 1 and 2, one step at a time. Each bound is a difference of heights, so it telescopes."""

from itertools import islice

import pytest
import z3

from proofs.symbolic.potentials import ORDERS, none_below
from thetasix import Colour
from thetasix.exact import forward_phase, forward_step, phases, side_phase, side_step
from thetasix.prove.neighbours import runs
from thetasix.prove.pointset import ANY, PointSet
from thetasix.prove.solver import Refuted
from thetasix.prove.symbols import site_of, spot_of
from thetasix.prove.terms import cost, in_positive_cone, in_triangle, rise, spot_named

pytestmark = pytest.mark.method("z3")
each_order = pytest.mark.parametrize(("i", "j", "k"), ORDERS)
ANCHOR = spot_named("anchor")
"""The line may pass anywhere: this need not be a point of the set."""


def the_step(points, here, step, *arguments):
    """What is known once `step` has found a vertex, and that vertex."""
    ways = list(runs(step, lambda seen: (site_of(here, False), seen, *arguments), points, here))
    [run] = (run for run in ways if run.result is not None)
    return run, spot_of(run.result)


def a_side_step(i, j, k, *, on_path=True):
    """From a vertex of the side path along the j-line, away from i."""
    points = PointSet()
    here = points.point("here")
    points.assume(here[j] <= ANCHOR[j])
    if on_path:
        points.assume(none_below(points.exists, here, ANCHOR, j))
    run, end = the_step(points, here, side_step, j, site_of(ANCHOR, False), i)
    assert not on_path or {query.is_local for query in run.queries} == {True}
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
    successor_is_across = none_below(run.points.exists, end, ANCHOR, j)
    run.points.prove(z3.And(end[j] <= ANCHOR[j], successor_is_across))


@pytest.mark.claim("side-length")
@pytest.mark.method("z3 counter-model")
@pytest.mark.parametrize(("on_path", "factor"), [(False, 1), (True, 0.99)])
def test_the_side_bound_needs_its_hypothesis_and_its_factor(on_path, factor):
    i, j, k = ORDERS[0]
    run, here, end = a_side_step(i, j, k, on_path=on_path)
    with pytest.raises(Refuted):
        run.points.prove(cost(here, end) <= factor * (rise(here, end, k) - rise(here, end, i)))


@pytest.mark.method("exact example")
@pytest.mark.parametrize(
    ("phase", "step", "settings"),
    [
        pytest.param(
            forward_phase, "forward_step", ["colour"], marks=pytest.mark.claim("forward-length")
        ),
        pytest.param(
            side_phase,
            "side_step",
            ["line", "anchor", "away from"],
            marks=pytest.mark.claim("side-length", "side-colours", "side-successor"),
        ),
    ],
)
def test_a_phase_is_its_step_again_and_again(phase, step, settings, monkeypatch):
    """The sites here are bare numbers, so the phase can add no geometry of its own."""

    def count_to_1000(here, neighbours, *given):
        assert (neighbours, list(given)) == (f"those of {here}", settings)
        return here + 1 if here < 1000 else None

    monkeypatch.setattr(phases, step, count_to_1000)
    assert list(islice(phase(0, "those of {}".format, *settings), 2000)) == list(range(1001))
