"""No deterministic router that sees only its neighbours beats 5/√3, whatever it remembers.

From s, two point sets look the same, and each punishes one of the two possible first steps. The
proof holds for every gap ε up to 1/10, and forces the ratio (1 - 4ε)·5/√3. The distance st is 1.
"""

from fractions import Fraction

import pytest
import z3

from proofs.symbolic.cartesian import ROOT3, prove_in_the_plane
from thetasix.exact import SQRT3, Graph
from thetasix.prove.solver import Refuted, prove
from thetasix.prove.terms import Spot, blocks, differ

pytestmark = [pytest.mark.claim("lower-bound"), pytest.mark.method("z3")]
GAP = z3.Real("gap")
IS_SMALL = [GAP > 0, 10 * GAP <= 1]
# Each twin's points, the first step that it punishes, and the only neighbour of its target.
TWINS = [("stab", "a", "b"), ("stabc", "b", "c")]
each_twin = pytest.mark.parametrize(("names", "first", "last"), TWINS)


def positions(gap):
    """As (√3·x, y)."""
    zero, wide = 0 * gap, 1 - 4 * gap
    corners = {"a": (-wide, 1 - gap), "b": (wide, 1 - 2 * gap), "c": (-wide, 1 - 3 * gap)}
    return {"s": (zero, zero + 1), "t": (zero, zero), **corners}


SPOTS = {name: Spot(*position) for name, position in positions(GAP).items()}


def has_neighbours(names, vertex, expected):
    def adjacent(p, q):
        return z3.And(differ(p, q), *(z3.Not(blocks(SPOTS[name], p, q)) for name in names))

    return z3.And(*(adjacent(SPOTS[vertex], SPOTS[name]) == (name in expected) for name in names))


@each_twin
def test_the_source_sees_the_same_and_the_target_has_one_neighbour(names, first, last):
    prove(IS_SMALL, z3.And(has_neighbours(names, "s", "ab"), has_neighbours(names, "t", last)))


@each_twin
def test_the_wrong_first_step_forces_three_long_legs(names, first, last):
    """Any walk from `first` to `last` is at least as long as the segment."""
    length = z3.Real("length")
    for start, end, parts in (("s", first, 1), (first, last, 2), (last, "t", 2)):
        p, q = SPOTS[start], SPOTS[end]
        wide, high = p.wide_x - q.wide_x, p.y - q.y
        is_length = [length >= 0, 3 * length * length == wide * wide + 3 * high * high]
        prove_in_the_plane([*IS_SMALL, *is_length], ROOT3 * length >= parts * (1 - 4 * GAP))


@pytest.mark.method("z3 counter-model")
def test_the_twins_differ_at_the_target():
    with pytest.raises(Refuted):
        prove(IS_SMALL, has_neighbours("stabc", "t", "b"))


@pytest.mark.method("exact example")
@each_twin
def test_the_builder_agrees(names, first, last):
    at = positions(Fraction(1, 1000))
    graph = Graph((at[name][0] / SQRT3, at[name][1]) for name in names)
    assert graph.neighbours[:2] == [[2, 3], [names.index(last)]]
