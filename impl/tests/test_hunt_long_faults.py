"""Faults that need many points, the adversary, and routers with a header or without cones."""

import cmath
import math
from random import Random

import pytest

import thetasix
from properties.zoo import routers
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.adapters.shipped_router import OurRouter
from thetasix.check.coordinates import CoordinateRange, floats
from thetasix.check.engine.executor import Executor
from thetasix.check.kinds import kind_for
from thetasix.check.roles import oracle_for
from thetasix.check.search.budget import Budget
from thetasix.check.search.openings import play_the_adversary
from thetasix.check.search.strategy import Search, short_hunt
from thetasix.check.settings import Settings
from thetasix.check.worst_route import confirmed, trend_of
from thetasix.model.algorithms import published_theta_bound


def cone_routing(settings):
    width = math.tau / settings.k
    ray = math.radians(float(settings.first_ray or 90 - 180 / settings.k))

    def route(here, target, neighbours):
        def seen(point):
            z = complex(*point) - complex(*here)
            return (z.conjugate() if settings.y_down else z) * cmath.rect(1, -ray)

        turn = cmath.rect(1, -(cmath.phase(seen(target)) // width + 0.5) * width)
        inside = [q for q in neighbours if abs(cmath.phase(seen(q) * turn)) < width / 2]
        return min(inside, key=lambda q: (seen(q) * turn).real)

    return route


def greedy(here, target, neighbours):
    return min(neighbours, key=lambda q: math.dist(q, target))


def greedy_by_squares(here, target, neighbours):
    return min(neighbours, key=lambda q: max(abs(q[0] - target[0]), abs(q[1] - target[1])))


def broken_claims(router, settings):
    oracle = oracle_for("router", PythonFunction("router", router, settings), settings)
    found = list(short_hunt(Executor(oracle), Random(0)))
    assert all(CoordinateRange.of(settings).suits(floats(points)) for points in found)
    return [fault.claim for p in found for fault in oracle.examine(p, thorough=False).faults]


@pytest.mark.parametrize("k", [4, 5, 6])
@pytest.mark.parametrize(
    "convention",
    [
        {},
        {"first_ray": "0", "integers": True},
        {"first_ray": "17", "y_down": True, "range": (1, 800)},
    ],
    ids=str,
)
def test_plain_cone_routing_breaks_40(k, convention):
    settings = Settings("theta", k, bound="40", **convention)
    assert broken_claims(cone_routing(settings), settings) == ["own-bound"]


def test_greedy_routing_on_theta4_breaks_17():
    settings = Settings("theta", 4, first_ray="0", bound="17")
    assert broken_claims(greedy_by_squares, settings) == ["own-bound"]


@pytest.mark.parametrize("kind", ["theta", "yao"])
def test_a_motif_is_found_where_no_family_is_known(kind):
    """On Yao graphs, a straight row of copies would be refused for its equal distances."""
    settings = Settings(kind, 8, y_down=True, bound="30")
    router = PythonFunction("router", greedy, settings)
    search = Search(router, kind_for(settings), True, Random(0))
    search.stops_at_a_fault = True
    assert any(search.grow(Budget(search.probe, 20_000)) or search.has_fault for _ in range(5))
    worst = confirmed(oracle_for("router", router, settings), search.result().points)
    assert worst.fault.claim == "own-bound"


def test_a_header_is_carried_along():
    def counting(here, target, neighbours, packet):
        packet.header["hops"] = packet.header.get("hops", 0) + 1
        return None if packet.header["hops"] > 30 else plain(here, target, neighbours)

    settings = Settings("theta", bound="1000", header=True)
    plain = cone_routing(settings)
    assert broken_claims(counting, settings) == ["arrives"]


@pytest.mark.parametrize(("algorithm", "rises"), [("theta", True), ("theta4", False)])
def test_only_a_ratio_that_keeps_rising_is_said_to(algorithm, rises):
    settings = Settings("theta", 4, algorithm=algorithm)
    router = OurRouter(algorithm, settings)
    search, oracle = (
        Search(router, kind_for(settings), True, Random(0)),
        oracle_for("router", router, settings),
    )
    search.open(Budget(search.probe, math.inf))
    result = search.result()
    worst = confirmed(oracle, result.points)
    assert worst.fault is None
    assert worst.ratio > 100 if rises else 16.5 < worst.ratio < 17
    assert bool(trend_of(oracle, result.growth)) == rises


@pytest.mark.parametrize("parity", ["even", "odd"])
@pytest.mark.parametrize("side", [1, -1])
def test_the_adversary_forces_any_first_step(parity, side):
    settings = Settings(parity=parity)
    router = thetasix.guard(lambda here, q, target: side * q[0], parity=parity)
    probe = kind_for(settings).probe(PythonFunction("router", router, settings), positive=False)
    play_the_adversary(probe)
    assert 2.8867 < probe.best.ratio < 5 / math.sqrt(3)


def test_a_right_router_comes_through():
    assert broken_claims(routers.memoryless, Settings(inputs=10)) == []


def test_the_published_bounds_are_those_of_their_abstract():
    found = {k: published_theta_bound(k) for k in (6, 7, 8, 10)}
    assert found == {
        6: None,
        7: pytest.approx(4.0490, abs=1e-4),
        8: pytest.approx(1 + 2**0.5),
        10: None,
    }
