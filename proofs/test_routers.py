"""The induction along a walk, for each router of the reference, on every point set."""

import pytest

from proofs.symbolic.guarding import GUARDS, prove_funds
from proofs.symbolic.theorems import THEOREMS, replay
from thetasix import Case
from thetasix.exact import Site
from thetasix.exact.heights import locate, other_colours
from thetasix.prove import induction

pytestmark = [
    pytest.mark.method("z3"),
    pytest.mark.claim(
        "arrives", "along-edges", "local", "positive-bound", "negative-bound", "angle-bound",
        "spanner", "connected", "guard",
    ),
]  # fmt: skip
UNGUARDED = [name for name, theorem in THEOREMS.items() if not theorem.scores]


@pytest.mark.parametrize("name", UNGUARDED, ids="-".join)
def test_the_invariant_holds_at_the_source_with_a_potential_within_the_budget(name):
    induction.prove_base(THEOREMS[name])


@pytest.mark.parametrize("name", UNGUARDED, ids="-".join)
def test_each_step_is_an_edge_is_paid_for_and_keeps_the_invariant(name):
    theorem, depend_on_edges = THEOREMS[name], set()
    for path in induction.paths(theorem):
        example = induction.example(theorem, path)
        points = ", ".join(map(str, example.points if example else ["none found"]))
        assert not path.failed, f"{list(path.failed)}; source, vertex, target, others: {points}"
        assert_is_rightly_named(path)
        if not all(query.is_local for query in path.run.queries):
            depend_on_edges.add(path.case)
        # So no hypothesis is contradictory, and the symbolic run is the real one.
        move = replay(theorem, example)
        assert (move.case, move.to.point) == (path.case, example.end)
        assert_counts_the_empty_corners(example, move)
        if theorem in GUARDS:
            prove_funds(theorem, path)
    assert path
    # Of the whole set, the furthest shortcut is the target itself.
    assert depend_on_edges == ({Case.SHORTCUT, Case.INTO_SMALLER} if name[0] == "bose" else set())


def assert_is_rightly_named(path):
    """The guard reads the line of a move, and reports and pictures show its case."""
    side_steps = Case.ONE_EMPTY, Case.BOTH_EMPTY, Case.SOURCE_LINE, Case.CROSSED_BOUNDARY
    assert isinstance(path.case, Case)
    assert (path.run.result.line is not None) == (path.case in side_steps)


def assert_counts_the_empty_corners(example, move):
    if move.case in (Case.ONE_EMPTY, Case.BOTH_EMPTY):
        halves = ([Site.at(point, half) for point in example.points] for half in ("even", "odd"))
        [sites] = (half for half in halves if not locate(*half[1:3])[1])
        _, here, target, *_ = sites
        empty = [
            c
            for c in other_colours(locate(here, target)[0])
            if not any(
                q != here and locate(here, q) == (c, True) and q[c] < target[c] for q in sites
            )
        ]
        assert move.line in empty
        assert (len(empty) == 2) == (move.case is Case.BOTH_EMPTY)
