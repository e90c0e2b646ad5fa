import pytest
from hypothesis import given
from hypothesis import strategies as st

from properties.judging import assert_hold, halves
from thetasix import Colour, exact
from thetasix.check.oracles import claim_checks
from thetasix.claims import phases
from thetasix.claims.plane import Plane
from thetasix.claims.structure import inner_faces
from thetasix.strategies import exact_point_sets


@pytest.mark.claim(
    "forward-length", "side-length", "side-colours", "side-successor", "side-boundary"
)
@pytest.mark.parametrize("shapes", [(), ("triangular_lattice", "on_boundaries"), ("uniform",)])
@given(data=st.data(), family=halves)
def test_lemmas_1_and_2_on_every_line_both_ways(shapes, data, family):
    plane = Plane(data.draw(exact_point_sets(*shapes, min_size=1, max_size=16)))
    anchor = data.draw(st.sampled_from(plane.vertices))
    tried = assert_hold(
        claim_checks.phase_trials(plane, exact.Graph(plane.points, family), [anchor])
    )
    assert len(tried) == 5


@pytest.mark.claim("negative-side")
def test_the_rules_fail_on_the_negative_side():
    graph = exact.Graph([(0, 0), (3, 1), (4, 9)])
    plane, line, path = Plane(graph.points), phases.Line(0, Colour.BLUE), [1, 2]
    # The line crosses the only face, whose boundary above the line is this steep blue edge.
    assert [sorted(face) for face in inner_faces(plane, graph.edges)] == [[0, 1, 2]]
    assert [line.is_across(plane, p) for p in range(3)] == [False, True, True]
    found = (
        *phases.side_length(plane, path, line),
        *phases.side_colours(plane, path, line),
        *phases.side_successor(plane, graph.edges, path, line),
    )
    assert {v.claim for v in found} == {"side-length", "side-colours", "side-successor"}
