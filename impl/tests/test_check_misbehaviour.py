"""Targets that crash, hang, flood, talk nonsense or remember."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from properties.pace import later
from thetasix.check.engine import experiment, findings, investigate, legible
from thetasix.testing import check_builder

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
PRELUDE = f"""
import json, os, signal, subprocess, sys, time
sys.dont_write_bytecode = True
sys.path.insert(0, {str(EXAMPLES)!r})
from half_theta6 import build as right
"""
QUICK = ("check", "--seed", 1, "--inputs", 4, "--level", "general", "--json")


def plain(body):
    Path("target.py").write_text(
        f"{PRELUDE}\npoints = [tuple(map(float, line.split())) for line in sys.stdin]\n"
        f"if len(points) > 3:\n    {body}\nfor edge in right(points): print(*edge)\n"
    )
    return "--", sys.executable, "-S", "target.py"


def function(body):
    Path("target.py").write_text(
        f"{PRELUDE}\nstate = []\ndef build(points):\n"
        f"    if len(points) > 3:\n        {body}\n    return right(points)\n"
    )
    return "--builder", "target.py:build"


def speaker(body):
    Path("target.py").write_text(
        f"{PRELUDE}\nfor line in sys.stdin:\n    asked = json.loads(line)\n"
        "    reply = dict(id=asked['id'], protocol=1, roles=['builder'])\n"
        "    reply['edges'] = right(points := asked.get('points', []))\n"
        f"    if len(points) > 3:\n        {body}\n    print(json.dumps(reply), flush=True)\n"
    )
    return "--protocol", "--", sys.executable, "-S", "target.py"


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


@pytest.fixture
def briefly(monkeypatch):
    """Each attempt to polish or explain such a finding starts a process."""
    monkeypatch.setattr(investigate, "_SECONDS_TO_SIMPLIFY", 0.1)
    monkeypatch.setattr(legible, "legible", lambda points, *_: points)
    monkeypatch.setattr(experiment, "_SECONDS", 0.2)
    monkeypatch.setattr(findings, "_SECOND_LOOKS", 0)


@pytest.mark.usefixtures("briefly")
@pytest.mark.parametrize(
    ("form", "body", "claim", "expected"),
    [
        (plain, "sys.exit('last words')", "no-crash", {"exit_status": 1, "stderr": "last words\n"}),
        later(plain, "os.kill(os.getpid(), signal.SIGSEGV)", "no-crash", {"exit_status": -11}),
        (plain, "while True: print('0 1\\n' * 99999)", "no-flood", {}),
        (plain, "print('hello')", "well-formed", {"exit_status": 0}),
        later(plain, "sys.stdout.buffer.write(bytes(range(256)))", "well-formed", {}),
        later(plain, "print(0, len(points))", "well-formed", {}),
        later(plain, "print(-1, 0)", "well-formed", {}),
        (function, "raise KeyError(7)", "no-crash", {"reason": "it raised KeyError: 7"}),
        (function, "os._exit(9)", "no-crash", {"exit_status": 9}),
        (function, "return None", "well-formed", {}),
        later(function, "return [(0, 1.5)]", "well-formed", {}),
        later(function, "return iter(lambda: (0, 1), None)", "well-formed", {}),
        (speaker, "print('{broken')", "well-formed", {"stdout": "{broken"}),
        later(speaker, "print('[' * 99999)", "well-formed", {}),
        (speaker, "reply['id'] += 1", "well-formed", {}),
        later(speaker, "del reply['edges']", "well-formed", {"reason": 'the reply has no "edges"'}),
        later(speaker, "reply['edges'] = [[True, 0]]", "well-formed", {}),
        (speaker, "sys.exit(0)", "no-crash", {"exit_status": 0}),
        later(speaker, "while True: sys.stdout.write('x' * 99999)", "no-flood", {}),
    ],
)
def test_misbehaviour_is_a_finding_and_the_run_goes_on(cli, form, body, claim, expected):
    result = cli(*QUICK, *form(body))
    report = json.loads(result.out)
    finding = report["findings"][0]
    assert (result.code, finding["claim"], len(finding["points"])) == (1, claim, 4)
    assert {key: finding[key] for key in expected} == expected
    assert report["claims"][0]["tried"]["exact"] >= 4


@pytest.mark.parametrize("form", [plain, later(function)])
def test_a_hang_is_a_finding_and_leaves_no_process(cli, form):
    Path("points").write_text("0 0\n1 5\n7 2\n3 3\n")
    note = "print(os.getpid(), child.pid, file=open('pids', 'a'), flush=True)"
    body = f"child = subprocess.Popen(['sleep', '600']); {note}; child.wait()"
    result = cli("check", "points", "--json", "--timeout", 1.5, *form(body))
    assert (result.code, json.loads(result.out)["findings"][0]["claim"]) == (1, "no-hang")
    pids = Path("pids").read_text().split()
    assert pids
    wait_until(lambda: not any(map(is_running, pids)))


def test_a_function_that_hangs_in_this_process_is_stopped():
    with pytest.raises(AssertionError, match="It hangs"):
        check_builder(lambda points: time.sleep(600), timeout=0.05, inputs=2)


@pytest.mark.parametrize(
    ("form", "body"),
    [
        (plain, "sys.stderr.write('chatter' * 99999)"),
        (plain, "subprocess.Popen(['sleep', '600'])"),
        (function, "print('chatter' * 99999); os.write(1, b'more')"),
        (speaker, "sys.stderr.write('chatter' * 99999)"),
    ],
)
def test_chatter_and_leftover_children_are_no_fault(cli, form, body):
    assert cli(*QUICK, *form(body)).code == 0


@pytest.mark.long
def test_state_that_spoils_the_second_answer_is_exposed(cli):
    result = cli(*QUICK, *function("state.extend(points); return right(state[:len(points) + 1])"))
    assert "repeatable" in {finding["claim"] for finding in json.loads(result.out)["findings"]}


@pytest.mark.long
def test_a_stale_cache_is_found_and_replayed_with_its_history(cli):
    target = function(
        "state.append(points); return right(next(p for p in state if len(p) == len(points)))"
    )
    result = cli("check", "--seed", 1, "--inputs", 30, "--findings", "f.json", *target)
    assert "but only after earlier inputs: hidden state" in result.out
    assert len(json.loads(Path("f.json").read_text())["findings"][0]["earlier"]) == 1
    assert cli("replay", "f.json").code == 1


@pytest.mark.parametrize("ending", [signal.SIGINT, later(signal.SIGTERM)])
def test_an_interrupted_run_keeps_what_it_found(tmp_path, monkeypatch, ending):
    monkeypatch.chdir(tmp_path)
    stall = "print(os.getpid(), file=open('pid', 'w'), flush=True) or time.sleep(600)"
    target = function(f"len(points) < 99 or {stall}; return []")
    command = [sys.executable, "-m", "thetasix", "check", "--timeout", "600", *target]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as run:
        wait_until(lambda: Path("pid").exists() and Path("pid").read_text())
        os.kill(run.pid, ending)
        out, err = run.communicate()
    assert (run.returncode, "Traceback" in err) == (130, False)
    assert "[one-edge-per-cone at level" in out
    (saved,) = Path().glob("thetasix-findings-*.json")
    assert json.loads(saved.read_text())["interrupted"]
    assert not is_running(Path("pid").read_text().strip())
