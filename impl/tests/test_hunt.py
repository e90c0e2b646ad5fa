import json
import math
from pathlib import Path
from random import Random

import pytest

import thetasix
from properties.zoo import routers
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.kinds import kind_for
from thetasix.check.search.annealing import Annealer
from thetasix.check.search.budget import Budget
from thetasix.check.settings import Settings


def hunted(cli, *words):
    result = cli("hunt", "--seed", 0, "--jobs", 1, "--json", *words)
    return result.code, json.loads(result.out)


def confirmed(worst, graph, algorithm):
    route = graph.route(0, 1, algorithm)
    assert (route.path, route.ratio) == (worst["path"], worst["ratio"])
    assert all(isinstance(c, int) for point in worst["points"] for c in point)
    return worst["ratio"]


@pytest.mark.long
def test_it_comes_close_to_both_bounds(cli):
    code, negative = hunted(cli, "--rounds", 2)
    (positive,) = negative["others"]
    for worst, low, high in ((negative, 2.886, 5 / math.sqrt(3)), (positive, 1.999, 2)):
        graph = thetasix.half_theta6(worst["points"], "exact")
        assert low < confirmed(worst, graph, "memoryless") <= high
        assert len(graph) <= 6
    assert (code, list(Path().iterdir())) == (0, [])


def test_it_says_that_theta_routing_keeps_rising(cli):
    code, worst = hunted(cli, "--algorithm", "theta", "--seconds", 1)
    route = thetasix.theta(worst["points"], 6).route(0, 1, "theta")
    assert (code, worst["bound"], route.path) == (0, None, worst["path"])
    assert route.ratio > 80
    assert [round(size["ratio"]) for size in worst["rising"]] == [22, 44, 88]


def test_it_comes_near_the_bound_of_theta4_on_its_own_graph(cli):
    code, worst = hunted(cli, "--algorithm", "theta4", "--seconds", 0.2)
    assert (code, worst["rising"]) == (0, None)
    assert 14 < worst["ratio"] < worst["bound"] == 17


def test_it_shows_the_published_bound(cli):
    shown = cli("hunt", "--algorithm", "theta", "-k", 7, "--seconds", 0.2, "--jobs", 1).out
    assert "Θ7-routing by 4.0489" in shown
    assert "keeps rising" not in shown


def test_it_hunts_our_router_with_a_header(cli):
    code, worst = hunted(cli, "--algorithm", "gfg", "--kind", "gabriel", "--seconds", 1)
    assert code == 0
    assert thetasix.gabriel(worst["points"]).route(0, 1).path == worst["path"]


def test_it_finds_a_lost_packet_on_a_graph_without_cones(cli):
    Path("mine.py").write_text(
        "import math\n"
        "def route(here, target, neighbours, packet):\n"
        "    best = min(neighbours, key=lambda q: math.dist(q, target))\n"
        "    return best if math.dist(best, target) < math.dist(here, target) else None\n"
    )
    words = "--router", "mine.py:route", "--header", "--kind", "unit-disk", "--findings", "f.json"
    code, worst = hunted(cli, *words)
    assert (code, worst["violation"]["claim"]) == (1, "arrives")
    assert len(worst["points"]) <= 6
    assert thetasix.unit_disk(worst["points"], 25).route(0, 1).arrived
    assert cli("replay", "f.json").code == 1


def test_it_finds_a_loop_and_saves_it(cli):
    code, worst = hunted(
        cli, "--algorithm", "theta", "-k", 3, "--rounds", 1, "--findings", "f.json"
    )
    assert (code, worst["ratio"], worst["path"], len(worst["points"])) == (1, None, [0, 2, 0], 3)
    assert cli("replay", "f.json").code == 1


@pytest.mark.long
def test_the_search_alone_breaks_the_smaller_triangle_reading():
    router, settings = routers.WRONG["smaller-of-two-empty"][0], Settings()
    probe = kind_for(settings).probe(PythonFunction("router", router, settings), positive=True)
    explore = Annealer(probe, Random(0)).explore
    assert any(explore(Budget(probe, 28_000)) or probe.best.ratio > 2.001 for _ in range(20))


def test_a_known_fault_is_found_however_short_the_search(cli):
    Path("mine.py").write_text(
        Path(routers.__file__).read_text() + '\nroute = partial(general, neither="larger")'
    )
    code, worst = hunted(cli, "--router", "mine.py:route", "--seconds", 0.1)
    assert (code, worst["violation"]["claim"]) == (1, "negative-bound")
    assert worst["ratio"] > 5 / math.sqrt(3)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--seconds", "nan"], "--seconds must be"),
        (["--seconds", 1, "--rounds", 1], "not allowed with"),
        (["--kind", "yao"], "we have no router for Yao6"),
        (["--", "cat"], "must speak the protocol"),
    ],
)
def test_bad_usage_gets_one_line(cli, words, message):
    result = cli("hunt", *words)
    assert (result.code, message in result.err, result.err.count("\n")) == (2, True, 1)
