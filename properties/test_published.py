"""The vectors and the protocol, as spec/ publishes them."""

import json
import re

import jsonschema
import pytest

from properties import vectors
from properties.zoo import builders, routers
from thetasix import exact
from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.protocol import ProtocolAdapter
from thetasix.check.adapters.serve import Server
from thetasix.check.report import Report
from thetasix.check.rounds import run_round
from thetasix.check.settings import LEVELS, Settings
from thetasix.model.route import Packet
from thetasix.starters import gpsr

SPEC = vectors.PATH.parent
SCHEMA = json.loads((SPEC / "protocol.schema.json").read_text())


def validator(name):
    return jsonschema.Draft202012Validator({"$defs": SCHEMA["$defs"], "$ref": f"#/$defs/{name}"})


def test_the_vectors_are_current():
    assert vectors.PATH.read_text() == vectors.document(), "run: python -m properties.vectors"


def test_an_independent_builder_agrees_with_the_vectors():
    levels = set()
    for vector in json.loads(vectors.PATH.read_text())["vectors"]:
        if (vector["kind"], vector["k"], vector["parity"]) == ("half", 6, "even"):
            assert sorted(map(list, builders.with_integers(vector["points"]))) == vector["edges"]
            levels.add(vector["level"])
    assert levels == set(LEVELS)


def test_the_examples_of_the_protocol_are_valid_and_true():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    lines = re.findall(
        r'^\{"id".*$', (SPEC / "protocol.md").read_text(encoding="utf-8"), re.MULTILINE
    )
    messages = [json.loads(line) for line in lines]
    for message in messages:
        validator("request" if "type" in message else "reply").validate(message)
    _, _, build, built, step, stepped, _, _, on_face, entered, numbered, _, whole, path, _ = (
        messages
    )
    assert numbered["ids"]["neighbours"][1] == numbered["ids"]["target"]
    assert (
        gpsr.whole_route(*(whole[key] for key in ("points", "edges", "source", "target")))
        == path["path"]
    )
    assert [list(edge) for edge in exact.Graph(build["points"]).edges] == built["edges"]
    ring = [tuple(point) for point in step["neighbours"]]
    assert routers.memoryless(step["here"], step["target"], ring) == ring[stepped["next"]]
    packet, ring = Packet(on_face["source"]), on_face["neighbours"]
    assert gpsr.route(on_face["here"], on_face["target"], ring, packet) == ring[entered["next"]]
    assert packet.header == entered["header"]


@pytest.mark.parametrize(
    "message",
    [
        {"edges": []},
        {"id": 1, "edges": [[0]]},
        {"id": 1, "next": "a"},
        {"id": 1, "next": 0, "header": [1]},
        {"id": 0, "protocol": 2, "roles": ["router"]},
    ],
)
def test_the_schema_rejects(message):
    assert not jsonschema.Draft202012Validator(SCHEMA).is_valid(message)


@pytest.mark.parametrize(
    ("role", "function", "sees_source"),
    [
        ("builder", builders.by_heights, False),
        ("router", routers.memoryless, False),
        ("router", routers.constant_memory, True),
    ],
)
def test_what_the_checker_sends_is_valid_and_tells_no_more_than_asked(role, function, sees_source):
    sent = []

    class Recording(ProtocolAdapter):
        def _send(self, request, seconds, limit):
            sent.append(json.loads(json.dumps(request)))
            return server.answer(request | {"takes": "pairs", "gives": "pairs", "part": None})

    settings, server = Settings(), Server(role, function)
    (target := Recording(settings))._say_hello()
    points = exact.Graph(vectors.ON_EVERY_GRAPH["circle"][:5]).points
    run_round(Report(TargetName("engines"), settings), target, points)
    for request in sent:
        validator("request").validate(request)
    asked = {"points"} if role == "builder" else {"here", "target", "neighbours", "ids"}
    assert {frozenset(request) for request in sent[1:]} == {
        frozenset({"id", "type", *asked, *["source"] * sees_source})
    }
