"""The claims on a few fixed inputs: quick enough to run for every mutant. properties/ goes deep."""

from itertools import permutations
from random import Random

import pytest

from properties.judging import assert_hold
from thetasix import exact
from thetasix.check.inputs.shapes import SHAPES
from thetasix.check.oracles import claim_checks
from thetasix.claims.plane import Plane
from thetasix.model.family import Family

ODD = Family(parity="odd")
SAMPLES = [
    ("general_position", Family(), 11),
    ("triangular_lattice", Family(), 9),
    ("on_boundaries", ODD, 9),
    ("square_lattice", ODD, 8),
    ("general_position", Family("theta"), 9),
    ("triangular_lattice", Family("theta"), 7),
    ("square_lattice", Family("theta", 2), 6),
    ("square_lattice", Family("theta", 4), 7),
    ("general_position", Family("theta", 7), 7),
    ("circle", Family("yao", 4), 12),
    ("square_lattice", Family("yao", 3), 12),
    ("general_position", Family("yao", 2), 12),
]
samples = pytest.mark.parametrize(("shape", "family", "size"), SAMPLES)


def plane_of(shape, size):
    return Plane(list(dict.fromkeys(SHAPES[shape](Random(2), size))))


@samples
def test_graphs(shape, family, size):
    plane = plane_of(shape, size)
    assert assert_hold(
        claim_checks.graph_trials(
            plane, claim_checks.build(plane.points, family, "exact"), Random(0)
        )
    )
    assert assert_hold(claim_checks.invariance_trials(plane_of(shape, 4), family, Random(0)))


@pytest.mark.parametrize(("shape", "family", "size"), SAMPLES[:4])
def test_phases_and_faces(shape, family, size):
    plane = plane_of(shape, size)
    graph = exact.Graph(plane.points, family)
    assert assert_hold(claim_checks.phase_trials(plane, graph, [0, 3]))
    faces = graph.faces()
    assert len(faces) == len(graph.edges) - len(plane.vertices) + 1  # Euler's formula
    assert all(plane.turn(*face) > 0 and face[0] == min(face) for face in faces)


@pytest.mark.parametrize(("shape", "family", "size"), SAMPLES[:9])
def test_routes(shape, family, size):
    plane = plane_of(shape, size)
    pairs = list(permutations(plane.vertices, 2))
    graph = claim_checks.build(plane.points, family, "exact")
    assert assert_hold(claim_checks.route_trials(plane, graph, pairs[::7]))
    assert assert_hold(
        claim_checks.locality_trials(plane, exact.Graph(plane.points, family), pairs[::23])
    )
