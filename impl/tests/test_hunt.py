import json
import math
from pathlib import Path
from random import Random

import pytest

import thetasix
from properties.zoo import routers
from thetasix.check.search.annealing import Annealer
from thetasix.check.settings import Settings
from thetasix.check.targets.protocol import PythonFunction


def hunted(cli, *words):
    result = cli("hunt", "--seed", 0, "--jobs", 1, "--json", *words)
    return result.code, json.loads(result.out)


def confirmed(catch, graph, algorithm):
    route = graph.route(0, 1, algorithm)
    assert (route.path, route.ratio) == (catch["path"], catch["ratio"])
    assert all(isinstance(c, int) for point in catch["points"] for c in point)
    return catch["ratio"]


def test_it_comes_close_to_both_bounds(cli):
    code, negative = hunted(cli, "--rounds", 2)
    (positive,) = negative["others"]
    for catch, low, high in ((negative, 2.886, 5 / math.sqrt(3)), (positive, 1.999, 2)):
        graph = thetasix.half_theta6(catch["points"], "exact")
        assert low < confirmed(catch, graph, "memoryless") <= high
        assert len(graph) <= 6
    assert (code, list(Path().iterdir())) == (0, [])


def test_it_passes_10_on_theta_routing(cli):
    code, catch = hunted(cli, "--algorithm", "theta", "--rounds", 2)
    assert confirmed(catch, thetasix.theta(catch["points"], 6, "exact"), "theta") > 10
    assert (code, catch["bound"]) == (0, None)


def test_it_finds_a_loop_and_saves_it(cli):
    code, catch = hunted(
        cli, "--algorithm", "theta", "-k", 3, "--rounds", 1, "--findings", "f.json"
    )
    assert (code, catch["ratio"], catch["path"], len(catch["points"])) == (1, None, [0, 2, 0], 3)
    assert cli("replay", "f.json").code == 1


def test_the_search_alone_breaks_the_smaller_triangle_reading():
    router, settings = routers.WRONG["smaller-of-two-empty"][0], Settings()
    annealer = Annealer(PythonFunction("router", router, settings), settings, True, Random(0))
    assert any(annealer.explore(3500) or annealer.best.ratio > 2.001 for _ in range(20))


def test_a_known_fault_is_found_however_short_the_search(cli):
    Path("mine.py").write_text(
        Path(routers.__file__).read_text() + '\nroute = partial(general, neither="larger")'
    )
    code, catch = hunted(cli, "--router", "mine.py:route", "--seconds", 0.1)
    assert (code, catch["violation"]["claim"]) == (1, "negative-bound")
    assert catch["ratio"] > 5 / math.sqrt(3)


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
