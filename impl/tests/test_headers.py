"""Routers that carry a header: how they are driven and judged, and what a finding shows."""

import json
import shutil
import subprocess
import sys

import pytest

from properties.test_published import validator
from properties.zoo import gpsr, routers
from properties.zoo.visit_gpsr import checked
from thetasix.check.adapters.python import PythonFunction
from thetasix.check.output import hops
from thetasix.check.report import Finding
from thetasix.check.roles import oracle_for
from thetasix.check.settings import Settings
from thetasix.exact.point import as_points
from thetasix.model.errors import TargetError

VOID = [(8, 1), (2, 26), (24, 23), (0, 0), (20, 5)]
APART = [(0, 0), (90, 3), (10, 1), (4, 9)]
RADIO = ("--kind", "unit-disk", "--header")


def faults_of(router, points=VOID, thorough=False, **options):
    settings = Settings(**gpsr.UNIT_DISK | options)
    oracle = oracle_for("router", PythonFunction("router", router, settings), settings)
    return oracle.examine(as_points(points), thorough=thorough).faults


def shown(name, points, **options):
    (fault,) = faults_of(gpsr.WRONG[name][0], points, **options)
    finding = Finding("router", fault, as_points(points), len(points))
    return [" ".join(line.split()) for line in hops.lines(finding, Settings(**gpsr.UNIT_DISK))]


def test_the_packet_has_its_source_its_last_hop_and_the_header_as_it_was_left():
    seen = []

    def spy(here, target, neighbours, packet):
        seen.append((here, packet.source, packet.previous, dict(packet.header)))
        chosen = gpsr.gpsr()(here, target, neighbours, packet)
        packet.header["last"] = here
        return chosen

    assert faults_of(spy) == []
    path = [VOID[vertex] for vertex in (0, 3, 0, 4, 2)]
    assert [view[:3] for view in seen] == [
        (here, VOID[0], previous) for here, previous in zip(path, [None, *path], strict=False)
    ]
    assert seen[0][3] == {}
    assert seen[1][3]["last"] == VOID[0]
    assert seen[1][3]["last"] == list(VOID[0])


def test_a_router_without_a_header_is_asked_as_before():
    asked = []

    class Recording(PythonFunction):
        def _send(self, request, seconds, limit):
            asked.append(json.loads(json.dumps(request)))
            return super()._send(request, seconds, limit)

    for router, settings in (
        (routers.memoryless, Settings()),
        (gpsr.gpsr(), Settings(**gpsr.UNIT_DISK)),
    ):
        oracle = oracle_for("router", Recording("router", router, settings), settings)
        assert oracle.examine(as_points(VOID), thorough=False).faults == []
    for request in asked:
        validator("request").validate(request)
    hello = {"id": 0, "type": "hello", "protocol": 1, "kind": "half", "k": 6, "parity": "even"}
    assert asked[0] == hello
    assert set(asked[1]) == {"id", "type", "here", "target", "neighbours", "ids"}
    assert set(asked[-1]) == {*asked[1], "source", "previous", "header"}


def with_header(value):
    def route(here, target, neighbours, packet):
        packet.header["x"] = value
        return neighbours[0]

    return route


@pytest.mark.parametrize(
    ("router", "points", "claim", "words"),
    [
        (lambda *_: None, VOID, "arrives", "drops the packet"),
        (lambda u, t, ring, packet: t, VOID, "along-edges", "none of its neighbours"),
        (lambda u, t, ring, packet: packet.previous or ring[0], VOID, "arrives", "loops"),
        (gpsr.WRONG["never-drops"][0], APART, "drops-unreachable", "loops"),
        (gpsr.WRONG["never-drops-and-counts"][0], APART, "drops-unreachable", "after 472 hops"),
        (with_header(1j), VOID, "well-formed", "JSON has no complex"),
        (lambda u, t, ring, packet: packet.header["entry"], VOID, "no-crash", "KeyError"),
    ],
)
def test_each_way_to_lose_a_packet_is_a_fault(router, points, claim, words):
    (fault,) = faults_of(router, points)
    assert (fault.claim, words in fault.reason) == (claim, True)


def test_a_drop_is_right_without_a_path_and_connected_does_not_ask():
    assert faults_of(lambda *_: None, APART) == []
    assert faults_of(gpsr.WRONG["never-drops"][0], APART, thorough=True, connected=True) == []


def test_a_route_too_long_to_follow_gets_no_verdict_but_a_note(monkeypatch):
    for module in ("adapters.walker", "oracles.router"):
        monkeypatch.setattr(f"thetasix.check.{module}.MOST_HOPS_FOLLOWED", 30)
    report = checked(*gpsr.WRONG["never-drops-and-counts"], inputs=1)
    assert "Routes of more than 30 hops were left without a verdict." in report.notes


def test_a_router_of_three_arguments_is_told_about_the_fourth():
    with pytest.raises(TargetError, match="here, target, neighbours, packet"):
        faults_of(gpsr.greedy)


def test_a_finding_shows_the_hops_the_loop_and_a_path():
    on_face = '{"on_face": true, "entry": [0, 24], "first": [[0, 24], [1, 25]]}'
    assert shown("resumes-too-soon", [(1, 25), (10, 0), (24, 23), (0, 24), (16, 1)]) == [
        "hop 1 0 → 3 {}",
        f"hop 2 3 → 0 {on_face} (the loop begins)",
        'hop 3 0 → 3 {"on_face": false}',
        f"hop 4 3 → 0 {on_face} (as hop 2)",
        "expected to arrive, as this path does: 0 → 2 → 4 → 1",
    ]


def test_a_counter_is_shown_without_the_rest_of_the_header():
    lines = shown("never-drops-and-counts", APART)
    assert 'hop 9 3 → 0 {"hops": 9, …}' in lines
    assert "expected a drop" in lines


@pytest.mark.parametrize(
    ("name", "words"), [("gabriel", "does not grow"), ("depth-first", "grows")]
)
def test_the_report_says_whether_the_header_grows(name, words):
    (note,) = checked(*gpsr.RIGHT[name], inputs=2).notes
    assert f"It {words} with n" in note


@pytest.mark.parametrize(
    ("language", "command"),
    [
        ("python", [sys.executable, "gpsr.py"]),
        ("javascript", ["node", "gpsr.js"]),
        ("cpp", ["./gpsr"]),
    ],
)
def test_each_starter_with_a_header_passes(cli, language, command):
    if not shutil.which(tool := "c++" if language == "cpp" else command[0]):
        pytest.skip(f"{tool} is not installed")
    assert "--kind unit-disk --header --protocol" in cli("starter", language, "--header").err
    if language == "cpp":
        subprocess.run([tool, "-std=c++17", "-o", "gpsr", "gpsr.cpp"], check=True)
    result = cli("check", *RADIO, "--seed", 0, "--inputs", 4, "--protocol", "--", *command)
    assert (result.code, "The largest header held 4 values" in result.out) == (0, True)
    whole = "--kind", "unit-disk", "--whole-route", "--seed", 0, "--inputs", 1
    assert cli("check", *whole, "--protocol", "--", *command).code == 0


def test_a_finding_is_stored_and_replayed_with_its_headers(cli, tmp_path):
    cli("starter", "python", "--header")
    right = (file := tmp_path / "gpsr.py").read_text()
    file.write_text(right.replace("dot(r, here, q) > 0", "True"))
    (tmp_path / "void.txt").write_text("".join(f"{x} {y}\n" for x, y in VOID))
    words = "check", "void.txt", *RADIO, "--router", "gpsr.py:route", "--findings", "f.json"
    finding = json.loads(cli(*words, "--json").out)["findings"][0]
    assert len(finding["headers"]) == len(finding["actual"]) > 0
    assert [finding["expected"][0][0], finding["expected"][-1][1]] == finding["route"]
    replayed = cli("replay", "f.json")
    assert (replayed.code, "it does not planarise" in replayed.out) == (1, True)
    file.write_text(right)
    assert cli("replay", "f.json").code == 0
