"""The walk of a router with a header, on a graph without cones."""

import pytest

from thetasix import Case, InputError
from thetasix.exact import Graph, walk
from thetasix.model.family import Family

# 1 is a dead end on the way to 4, and the face around it begins with the spur back to 0.
POINTS = [(-3, 3), (0, 0), (-1, -4), (4, -6), (10, 0)]
CHAIN = [(0, 1), (1, 2), (2, 3), (3, 4)]


def network(edges):
    graph = Graph(POINTS, Family("unit-disk"))
    graph.edges = edges
    return graph


def test_an_edge_walked_again_with_another_header_is_no_loop():
    on_face = {"entry": 1, "first": 0}
    assert [(s.end, s.case, s.header) for s in walk.steps(network(CHAIN), 0, 4, "gfg")] == [
        (1, Case.GREEDY, {}),
        (0, Case.FACE, on_face),
        (1, Case.FACE, on_face),
        (2, Case.FACE, on_face),
        (3, Case.FACE, on_face),
        (4, Case.GREEDY, {}),
    ]


def test_a_router_without_a_header_sends_none():
    assert [
        step.header for step in walk.steps(Graph(POINTS[:2], Family("theta")), 0, 1, "theta")
    ] == [None]


def test_a_dropped_packet_has_no_next_step():
    with pytest.raises(ValueError, match="gfg has no step from 0"):
        walk.next_step(network([]), "gfg", 0, 0, 4, [])


def test_the_reference_alone_does_not_build_a_graph_without_cones():
    with pytest.raises(InputError, match=r"use thetasix\.Graph"):
        _ = Graph(POINTS, Family("gabriel")).edges
