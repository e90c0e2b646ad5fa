import pytest

import thetasix
from properties.cases import CASES
from thetasix.check.oracles.claim_checks import routers_for
from thetasix.claims import routes
from thetasix.claims.layout import Layout
from thetasix.claims.plane import Plane
from thetasix.exact.point import as_points


@pytest.mark.parametrize("engine", ["exact", "fast"])
@pytest.mark.parametrize("name", CASES)
def test_known_edges_and_routes(name, engine):
    case = CASES[name]
    graph = thetasix.half_theta6(case["points"], engine)
    assert graph.edges == case["edges"]
    positive = "positive" in case["routes"]
    assert {*case["routes"], "guarded"} == set(routers_for(graph.family, positive))
    for algorithm, (path, ratio) in case["routes"].items():
        route = graph.route(0, 1, algorithm)
        assert (route.path, round(route.ratio, 9)) == (path, ratio)
        assert route.bound == pytest.approx(2 if positive else 2.886751345948129)


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "misread" in case])
def test_the_judges_reject_each_misreading(name):
    case = CASES[name]
    plane, (path, ratio) = Plane(as_points(case["points"])), case["misread"]
    positive = "positive" in case["routes"]
    bound = routes.claimed_bound(Layout(), "memoryless", positive)
    assert not list(routes.along_edges(plane.neighbours(case["edges"]), path))
    assert round(float(routes.ratio(plane, path)), 9) == ratio
    assert [v.claim for v in routes.within_bound(plane, path, bound)] == [bound.claim]
    assert [v.claim for v in routes.angle_bound(plane, path, positive)] == ["angle-bound"]
