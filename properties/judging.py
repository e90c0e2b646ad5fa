"""What the claim properties share."""

from itertools import permutations

from hypothesis import strategies as st

from thetasix import fast
from thetasix.check.inputs.shapes import as_doubles
from thetasix.check.oracles import claim_checks
from thetasix.claims.plane import Plane
from thetasix.model.family import PARITIES, Family

ENGINES = ("exact", "fast")
halves = st.sampled_from([Family(parity=parity) for parity in PARITIES])
any_k = st.sampled_from([*range(2, 14), 16, 24, 36])
families = st.one_of(
    halves,
    st.builds(Family, st.sampled_from(["theta", "yao"]), any_k),
    st.builds(
        Family, st.just("half"), any_k.filter(lambda k: k % 2 == 0), st.sampled_from(PARITIES)
    ),
)


def plane_and_graph(points, family, engine):
    if engine == "fast":
        fast.always_compile()
        points = as_doubles(points)
    return Plane(points), claim_checks.build(points, family, engine)


def some_pairs(plane, most=24):
    """The ends of a hard shape come first."""
    pairs = list(permutations(plane.vertices, 2))
    return pairs[:: 1 + len(pairs) // most]


def assert_hold(found):
    """Returns the claims that were tried."""
    tried = set()
    for claim, violations in found:
        assert [(v.claim, v.reason()) for v in violations] == []
        tried.add(claim)
    return tried
