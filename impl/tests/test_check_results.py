"""Findings, replay, known failures, and the reports."""

import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

from impl.tests.browser import console_errors, open_page
from properties.zoo import builders, routers
from thetasix import InputError
from thetasix.check.output.stored import load, to_json
from thetasix.testing import check_builder, check_router

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
STORED = Path(__file__).with_name("stored")
CHECK = ("check", "--seed", 1, "--inputs", 12, "--builder", "mine.py:build")
HOSTILE = "<script>alert(1)</script>\x1b[31m\x00{0}]]>"


def install(name):
    shutil.copy(EXAMPLES / name, "mine.py")
    shutil.rmtree("__pycache__", ignore_errors=True)


def holds_all_of(new, old):
    if isinstance(old, dict):
        return all(key in new and holds_all_of(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds_all_of, new, old))
    return new == old


def test_findings_are_saved_replayed_and_seen_to_be_mended(cli):
    install("euclidean.py")
    result = cli(*CHECK)
    (saved,) = Path().glob("thetasix-findings-*.json")
    assert f"thetasix replay {saved}" in result.err
    assert to_json(load(saved)) == saved.read_text()
    assert cli("replay", saved).code == 1
    assert cli("replay", saved, "--builder", f"{EXAMPLES / 'half_theta6.py'}:build").code == 0
    install("half_theta6.py")
    result = cli("replay", saved)
    assert (result.code, "Mended: empty-triangle at level general" in result.out) == (0, True)
    Path("mine.py").write_text("def build(points): return 1 / 0")
    assert cli("replay", saved).code == 1


def test_findings_of_version_1_still_open_whole(cli):
    install("euclidean.py")
    stored = json.loads((STORED / "findings-1.json").read_text())
    again = json.loads(to_json(load(STORED / "findings-1.json")))
    assert holds_all_of(again, stored | {"thetasix": again["thetasix"]})
    replayed = json.loads(cli("replay", STORED / "findings-1.json", "--json").out)
    assert [f["points"] for f in replayed["findings"]] == [f["points"] for f in stored["findings"]]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text[:99], "not JSON"),
        (lambda text: "[]", "not a file of findings"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "its version is 2"),
        (lambda text: text.replace('"points"', '"dots"'), "the field 'points' is missing"),
        (lambda text: text.replace('"k": 6', '"k": "six"'), "a field is damaged"),
        (lambda text: text.replace('"points": [[', '"points": [[NaN, 1], ['), "not a finite"),
    ],
)
def test_a_damaged_file_of_findings_gets_one_line(cli, change, message):
    Path("f.json").write_text(change((STORED / "findings-1.json").read_text()))
    result = cli("replay", "f.json")
    assert (result.code, result.err.count("\n"), message in result.err) == (2, 1, True)


def test_known_failures_let_only_new_ones_fail(cli):
    install("euclidean.py")
    assert cli(*CHECK, "--findings", "known.json").code == 1
    result = cli(*CHECK, "--known", "known.json")
    assert (result.code, "Known to fail" in result.out) == (0, True)
    with Path("mine.py").open("a") as file:
        file.write(
            "\nold = build\ndef build(points): return old(points) if len(points) < 99 else 1 / 0"
        )
    assert cli(*CHECK, "--known", "known.json").code == 1
    install("half_theta6.py")
    assert "empty-triangle at level general is gone" in cli(*CHECK, "--known", "known.json").out


@pytest.mark.parametrize(("name", "fails"), [("euclidean.py", True), ("half_theta6.py", False)])
def test_junit_agrees_with_the_exit_code(cli, name, fails):
    install(name)
    assert cli(*CHECK, "--junit", "j.xml").code == fails
    suites = {suite.get("name"): suite for suite in ElementTree.parse("j.xml").getroot()}
    assert list(suites) == ["general", "ties", "exact"]
    assert (
        int(suites["general"].get("failures"))
        == len(suites["general"].findall(".//failure"))
        == fails
    )
    assert (suites["exact"].get("failures"), bool(suites["exact"].findall(".//skipped"))) == (
        "0",
        True,
    )


def test_a_report_that_cannot_be_written_costs_nothing_else(cli):
    install("euclidean.py")
    result = cli(*CHECK, "--html", "no/such/folder.html", "--junit", "j.xml")
    assert (result.code, "cannot write no/such/folder.html" in result.err) == (1, True)
    assert " at level general]" in result.out
    assert Path("j.xml").exists()


def test_the_page_draws_each_finding_and_keeps_text_as_text(cli):
    install("euclidean.py")
    with Path("mine.py").open("a") as file:
        file.write(f"\nold = build\ndef build(points):\n    assert len(points) < 40, {HOSTILE!r}\n")
        file.write("    return old(points)\n")
    result = cli(*CHECK, "--html", "r.html", "--junit", "j.xml", "--findings", "f.json")
    assert "\x1b" not in result.out
    assert "<script>" in "".join(ElementTree.parse("j.xml").getroot().itertext())
    with open_page(Path("r.html").resolve()) as page:
        sections = page.find_elements("css selector", "section")
        assert len(sections) == len(load("f.json").findings) > 1
        assert all(
            section.find_element("css selector", "svg").size["width"] > 99 for section in sections
        )
        triangle = next(section for section in sections if "empty-triangle" in section.text)
        assert triangle.find_elements("css selector", "polygon")
        assert "<script>alert(1)</script>" in page.find_element("css selector", "body").text
        assert page.find_elements("css selector", "script, link, img") == []
        assert console_errors(page) == []


def test_one_call_from_a_test_suite(tmp_path):
    check_builder(
        builders.undirected_from_one, kind="theta", undirected=True, one_based=True, inputs=6
    )
    check_router(routers.constant_memory, algorithm="constant-memory", inputs=3)
    with pytest.raises(AssertionError, match=r"(?s)seed 0.*A packet does not arrive"):
        check_router(routers.greedy, inputs=3)
    with pytest.raises(InputError, match="there is no option 'paritty'"):
        check_builder(builders.by_heights, paritty="odd")
    euclidean = builders.WRONG["euclidean"][0]
    check_builder(euclidean, inputs=12, seed=1, level="general", known=STORED / "findings-1.json")
