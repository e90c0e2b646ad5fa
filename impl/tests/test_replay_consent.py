"""A file of findings names a command. It is never run by surprise."""

import io
import json
from pathlib import Path

import pytest

MARKS_ITS_LOADING = "open('ran', 'w').close()\ndef build(points): return []\n"


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def findings(cli):
    """One file written here, and the same as someone else would send it."""
    Path("theirs.py").write_text(MARKS_ITS_LOADING)
    Path("points").write_text("0 0\n1 5\n")
    cli("check", "points", "--builder", "theirs.py:build", "--findings", "own.json")
    Path("sent.json").write_text(json.dumps(json.loads(Path("own.json").read_text())))
    Path("ran").unlink()


@pytest.mark.parametrize(
    ("words", "typed", "asks", "runs"),
    [
        (["sent.json"], "\n", True, False),
        (["sent.json"], "", True, False),
        (["sent.json"], "y\n", True, True),
        (["sent.json", "--yes"], "", False, True),
        (["own.json"], "", False, True),
    ],
)
def test_at_a_terminal(cli, findings, monkeypatch, words, typed, asks, runs):
    monkeypatch.setattr("sys.stdin", Terminal(typed))
    result = cli("replay", *words)
    assert ("[y/N]" in result.err, Path("ran").exists()) == (asks, runs)
    assert result.code == (1 if runs else 2)


def test_a_script_is_told_the_command_and_goes_on(cli, findings):
    result = cli("replay", "sent.json")
    assert (result.code, "--builder theirs.py:build" in result.err) == (1, True)


def test_a_list_of_known_failures_never_runs_its_command(cli, findings):
    Path("mine.py").write_text("def build(points): return []")
    assert cli("check", "points", "--builder", "mine.py:build", "--known", "sent.json").code == 0
    assert not Path("ran").exists()
