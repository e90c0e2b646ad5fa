"""`thetasix prove` proves what is right, refutes with real routes, and otherwise says so."""

import json
import math
import sys
from itertools import pairwise
from pathlib import Path
from unittest.mock import patch

import pytest

import thetasix
from proofs.symbolic import variants
from properties.pace import but_later
from properties.zoo import provable, routers
from thetasix.cli import prove
from thetasix.cli.main import main
from thetasix.exact.routers import bose, constant_memory
from thetasix.prove import Site, climbing, locate, other_colours, verdict

EXAMPLE = Path(__file__).parents[1] / "docs/examples/provable.py"
BOUNDS = pytest.approx((2, 5 / math.sqrt(3)))


@pytest.fixture
def ask(capsys, monkeypatch):
    def run(router, *options):
        monkeypatch.setattr(prove, "load_callable", lambda _: router)
        code = main(["prove", "--router", "a.py:b", "--json", *options])
        report = json.loads(capsys.readouterr().out)
        assert code == {"proved": 0, "refuted": 1, "undecided": 4}[report["outcome"]]
        assert bool(report["counterexample"]) == (report["outcome"] == "refuted")
        return report

    return run


@pytest.mark.long
def test_bose_is_proved_with_no_potential_given(ask):
    report = ask(bose)
    assert (report["outcome"], len(report["potential"])) == ("proved", 10)
    assert (report["positive"], report["negative"]) == BOUNDS


def test_the_manuals_example_is_proved_as_printed(capsys):
    assert main(["prove", "--router", f"{EXAMPLE}:eager"]) == 0
    page = (EXAMPLE.parents[1] / "prove.md").read_text(encoding="utf-8")
    assert capsys.readouterr().out in page
    assert EXAMPLE.read_text(encoding="utf-8").partition("\n\n")[2] in page


def test_each_wrong_router_of_the_zoo_is_accounted_for():
    left_out = provable.NEED_THE_SOURCE | provable.ON_ANOTHER_GRAPH
    assert routers.WRONG.keys() == provable.WRONG.keys() | left_out


LONG = (
    "over-its-own-bound",
    "case-2-first",
    "case-3-first",
    "into-larger",
    "smaller-of-two-empty",
    "odd-half",
)


@pytest.mark.parametrize("name", but_later(provable.WRONG, LONG))
def test_no_wrong_router_of_the_zoo_is_proved(name, ask, monkeypatch):
    router, options, outcome = provable.WRONG[name]
    if outcome == "undecided":  # a shorter search, since it will find nothing
        monkeypatch.setattr(climbing, "TRIALS", 3)
        monkeypatch.setattr(verdict, "slid", lambda shape: [])
    report = ask(router, *options)
    assert report["outcome"] == outcome
    ratios, found = (report["positive"], report["negative"]), report["counterexample"]
    if name == "over-its-own-bound":
        assert ratios == BOUNDS
    if name == "case-3-first":
        assert ratios == pytest.approx((3, 7 / math.sqrt(3)))
    if found and found["ratio"]:
        points, path = found["points"], found["path"]
        edges = {frozenset(edge) for edge in thetasix.half_theta6(points, engine="exact").edges}
        assert edges >= set(map(frozenset, pairwise(path)))
        length = sum(math.dist(points[p], points[q]) for p, q in pairwise(path))
        assert 2 < found["ratio"] == pytest.approx(length / math.dist(*points[:2]))


def test_a_fault_on_one_line_of_the_plane_is_refuted(ask):
    found = ask(variants.stays_seven_above)["counterexample"]
    assert found["points"][found["path"][-1]][1] - found["points"][1][1] == 7
    assert "stays where it is" in found["problem"]


def test_a_slip_of_three_per_cent_is_refuted():
    def careless(here, target, neighbours):
        cone, _ = locate(here, target)
        a, b = (target[colour].level - here[colour].level for colour in other_colours(cone))
        side = "larger" if 100 * max(a, b) < 103 * min(a, b) else "smaller"
        return variants.reading(here, target, neighbours, neither=side)

    attempts = verdict._aimed_attempts(careless, [], verdict.PAPER)
    assert 5 / math.sqrt(3) < next(filter(None, attempts)).ratio < 2.95


@pytest.fixture
def ask_file(tmp_path, capsys, monkeypatch):
    """The manual's example after these lines, with another order of its two corners."""
    monkeypatch.setattr(sys, "path", sys.path.copy())
    monkeypatch.setattr(verdict, "_aimed_attempts", lambda *_: iter(()))

    def run(lines, order):
        source = EXAMPLE.read_text(encoding="utf-8").replace("(larger, smaller)", order)
        (tmp_path / "edited.py").write_text(f"{source}\n{lines}\n", encoding="utf-8")
        code = main(["prove", "--router", f"{tmp_path / 'edited.py'}:eager"])
        return code, capsys.readouterr().out

    return run


CACHED = """
SEEN = {{}}
def cached(*corners):
    known = SEEN.get(corners)
    SEEN[corners] = corners
    return {}
"""


def test_an_exception_of_the_first_call_is_not_forgiven(ask_file):
    code, printed = ask_file(CACHED.format("known"), "cached(larger, smaller)")
    assert code == 1
    assert "raises TypeError" in printed


@pytest.mark.parametrize(
    ("lines", "order", "obstacle"),
    [
        (CACHED.format("corners"), "cached(larger, smaller)", "keeps state"),
        ("", "[(larger, smaller)[n == 'b'] for n in {'a', 'b'}]", "order of a set"),
        (
            "import thetasix.prove as p\np.Site.flip = list",
            "here.flip([larger, smaller])",
            "Site.flip",
        ),
    ],
    ids=["cache", "set", "patch"],
)
def test_what_can_differ_in_another_run_is_not_proved(
    lines, order, obstacle, ask_file, monkeypatch
):
    monkeypatch.setattr(verdict, "_hard", list)  # under some hash seeds, these refute the set
    monkeypatch.setattr(verdict, "RANDOM_SETS", 0)
    with patch.object(Site, "flip", None, create=True):  # which removes it afterwards
        code, printed = ask_file(lines, order)
    assert code == 4
    assert obstacle in printed


@pytest.mark.long
def test_a_router_that_compares_colours_with_is_is_proved(ask_file):
    order = "[larger, *(c for c in Colour if c is not cone and c is not larger)]"
    assert ask_file("from thetasix.prove import Colour", order)[0] == 0


def test_a_router_that_never_returns_is_undecided(ask):
    def spins(here, target, neighbours):
        while True:
            pass

    assert "--seconds 0.2" in ask(spins, "--seconds", "0.2")["obstacle"]


@pytest.mark.parametrize("router", [routers.memoryless, constant_memory, lambda *view: 3])
def test_a_function_with_another_interface_is_not_called_wrong(router, monkeypatch, capsys):
    monkeypatch.setattr(prove, "load_callable", lambda _: router)
    assert main(["prove", "--router", "a.py:b"]) == 3
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert "here: Site" in printed.err


@pytest.mark.parametrize("words", [["--bound", "inf"], ["--bound", "0.5"], ["--seconds", "nan"]])
def test_a_bad_option_is_named(words, capsys):
    assert main(["prove", "--router", f"{EXAMPLE}:eager", *words]) == 2
    assert words[0] in capsys.readouterr().err


def test_without_z3_it_names_the_extra(monkeypatch, capsys):
    monkeypatch.setattr(prove, "find_spec", lambda _: None)
    assert main(["prove", "--router", f"{EXAMPLE}:eager"]) == 2
    assert "thetasix[prove]" in capsys.readouterr().err
