"""What was written against release 0.1.0 (commit aad9a07) still runs, and its files open whole.

stored/record.py made the samples, with that release.
"""

import json
import shutil
import sys
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given, settings

import thetasix
from impl.tests.stored import record, user
from thetasix import formats, strategies, testing
from thetasix.check.output.stored import load, to_json
from thetasix.poisson import expect

SAMPLES = record.HERE / "0.1.0"
MENDED = "import thetasix\nbuild = lambda points: thetasix.half_theta6(points).edges"


@pytest.fixture(autouse=True)
def in_the_users_folder(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    shutil.copy(user.__file__, tmp_path)
    monkeypatch.chdir(tmp_path)


def stored(name):
    return json.loads((SAMPLES / name).read_bytes())


def losses(old, new, values=True, place=""):
    """Where a program that reads `old` would be let down by `new`, which may hold more."""
    if isinstance(old, dict) and isinstance(new, dict):
        parts = [(key, old[key], new.get(key, ...)) for key in old]
    elif isinstance(old, list) and isinstance(new, list) and (len(old) == len(new) or not values):
        parts = list(zip(range(len(old)), old, new, strict=False))
    elif isinstance(old, int | float) and isinstance(new, int | float):
        return [place] * (values and new != pytest.approx(old, rel=1e-9))
    else:
        is_kept = new == old if values else new is not ... and type(old) in (type(new), type(None))
        return [place] * (not is_kept)
    return [lost for key, *pair in parts for lost in losses(*pair, values, f"{place}/{key}")]


def serves_its_callers(old, new):
    """Of two lists of parameters, as `record` writes them."""
    old, new = ([name for name in names if name[0] != "_"] for names in (old, new))
    by_place = [name.rstrip("=") for name in old if name[0] != "*"]
    names = {name.strip("*=") for name in new}
    required = {name for name in new if name[-1] != "=" and "..." not in name}
    return (
        [name.rstrip("=") for name in new[: len(by_place)]] == by_place
        and all(name.strip("*=") in names for name in old)
        and {name.lstrip("*") for name in required} <= {name.lstrip("*") for name in old}
    )


def test_the_comparisons_see_a_broken_promise():
    old = {"a": [1, 2], "b": None}
    assert losses(old, {"a": [1, 2], "b": None, "c": 3}) == []
    assert losses(old, {"a": [1, 3]}) == ["/a/1", "/b"]
    assert losses(old, {"a": [1], "b": None}) == ["/a"]
    assert losses(old, {"a": ["1", 3]}, values=False) == ["/a/0", "/b"]
    assert serves_its_callers(["a", "b=", "*c="], ["a=", "b=", "c=", "*d="])
    for new in (["a"], ["a", "b"], ["b=", "a="], ["a", "*b="], ["a", "b=", "*c"]):
        assert not serves_its_callers(["a", "b="], new)


def test_every_name_parameter_and_flag_is_still_there():
    now = record.interface()
    for name, old in stored("interface.json").items():
        assert name in now
        if " " in name:
            count, *choices = now[name]
            assert count in (old[0], {"None": "?"}.get(old[0])), name
            assert not choices or (old[1:] and set(old[1:]) <= set(choices)), name
        else:
            assert serves_its_callers(old, now[name]), name


def test_the_library_gives_the_same_answers():
    assert losses(stored("library.json"), json.loads(json.dumps(user.library()))) == []
    [row, _] = expect("positive", angle=[70, 80], intensity=1e3, routes=4).results
    assert row.mean == pytest.approx(stored("expect.json")["results"][0]["mean"])


def test_a_users_test_suite_has_the_same_outcomes():
    testing.check_builder(user.build, kind="half", k=6, level="general", inputs=1)
    with pytest.raises(AssertionError, match="FAIL"):
        testing.check_builder(user.euclidean, level="general", inputs=5)


def test_the_strategies_still_serve():
    @settings(max_examples=10, deadline=None, database=None)
    @given(
        strategies.point_sets("general_position", min_size=2, max_size=9, unique=True),
        strategies.exact_point_sets(*stored("shapes.json")["shapes"], max_size=5),
    )
    def check(points, exact_points):
        assert 2 <= len(set(points)) == len(points) <= 9
        assert all(type(c) is float for point in points for c in point)
        assert all(isinstance(point, thetasix.exact.Point) for point in exact_points)

    check()


def test_its_programs_pass_and_are_sent_only_what_it_described(cli):
    assert cli("check", "points.csv", "--", sys.executable, "user.py").code == 0
    listening = "sh", "-c", 'tee -a asked.jsonl | "$0" starter.py', sys.executable
    assert cli("check", "points.csv", "--protocol", "--", *listening).code == 0
    schema = stored("protocol.schema.json")
    lines = Path("asked.jsonl").read_text().splitlines()
    requests = {(request := json.loads(line))["type"]: request for line in lines}
    assert requests.keys() == {"hello", "build", "step"}
    for kind, request in requests.items():
        jsonschema.validate(request, {"$defs": schema["$defs"], "$ref": f"#/$defs/{kind}"})


@pytest.mark.parametrize("name", ["report.json", "known.json", "hunt-findings.json"])
def test_findings_open_whole_and_replay(cli, name):
    worked_out_anew = dict.fromkeys(["thetasix"])
    reopened = json.loads(to_json(load(name)))
    assert losses(stored(name) | worked_out_anew, reopened | worked_out_anew) == []
    assert cli("replay", name, "--yes").code == 1


def test_findings_pass_once_mended(cli):
    Path("mended.py").write_text(MENDED)
    assert cli("replay", "report.json", "--builder", "mended.py:build").code == 0


def test_known_failures_excuse_themselves_and_no_others():
    options = {"level": "general", "inputs": 1, "seed": 1}
    with pytest.raises(AssertionError, match="arrives"):
        testing.check_router(user.greedy, **options)
    testing.check_router(user.greedy, known="known.json", **options)
    with pytest.raises(AssertionError, match="none of its neighbours"):
        testing.check_router(lambda here, target, near: here, known="known.json", **options)


@pytest.mark.parametrize("name", record.GRAPHS)
def test_a_graph_opens_and_is_written_as_before(cli, name):
    assert cli("check", "points.csv", "--edges", name).code == 0
    if Path(name).suffix not in (".txt", ".csv", ".tsv"):
        saved, given = formats.read_points(name), formats.read_points("points.csv")
        assert saved.points == given.points
        assert saved.names == (None if name == "graph.ipe" else given.names)
    cli("graph", "points.csv", "-o", name)
    assert Path(name).read_bytes() == (SAMPLES / name).read_bytes()


def test_a_route_opens(cli):
    assert formats.read_paths("route.json") == [stored("route.json")["path"]]
    assert cli("check", "points.csv", "--paths", "route.json").code == 0


@pytest.mark.parametrize("name", record.PRINTED)
def test_printed_json_keeps_its_fields(cli, name):
    old, new = stored(name), json.loads(cli(*record.PRINTED[name].split()).out)
    if name == "stretch.json":  # it has a row for each algorithm, the later ones too
        known = [row["algorithm"] for row in old["results"]]
        new["results"] = [row for row in new["results"] if row["algorithm"] in known]
    assert losses(old, new, values=name != "hunt.json") == []  # a search may find other routes
    assert (new.get("format"), new["version"]) == (old.get("format"), old["version"])


def test_the_saved_work_of_expect_is_used(cli):
    state = stored("expect-state.json")
    [[count, total, squares]] = state["done"].pop("0")
    state["done"] = {"0": [[count, 2 * total, 4 * squares]]}
    Path("expect-state.json").write_text(json.dumps(state))
    now = json.loads(cli(*record.PRINTED["expect.json"].split()).out)["results"]
    first, second = (row["mean"] for row in stored("expect.json")["results"])
    assert [row["mean"] for row in now] == pytest.approx([2 * first, second])


def test_a_benchmark_is_compared_with_its_run(cli):
    done = cli(*record.BENCH.split(), "--compare", "bench.json", "--max-slowdown", 1e9, "--json")
    assert done.code == 0, done.err
    assert losses(stored("bench.json"), json.loads(done.out), values=False) == []


def test_its_vectors_are_still_published_and_true():
    published = json.loads((Path(__file__).parents[2] / "spec/vectors-1.json").read_bytes())
    by_name = {vector["name"]: vector for vector in published["vectors"]}
    for old in stored("vectors.json")["vectors"]:
        new = by_name[old["name"]]
        kept = [route for route in new["routes"] if route in old["routes"]]
        assert losses(old, new | {"routes": kept}) == []
