import shutil
import subprocess

import pytest

import thetasix
from impl.tests import installs
from thetasix.cli.main import COMMANDS


def test_version(cli):
    assert cli("--version").out == f"thetasix {thetasix.__version__}\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(cli, command):
    result = cli(command, "--help")
    assert (result.code, result.out.startswith(f"usage: thetasix {command} ")) == (0, True)


def test_the_trial_of_an_installation_uses_each_command():
    used = {words.split()[0] for words in installs.USES | installs.WITH_EXTRAS}
    assert used == {*COMMANDS, "--completion"}


@pytest.mark.parametrize("words", [["chek"], ["graph"], ["graph", "p", "--bad\x1b[2J\n"]])
def test_bad_usage_gets_one_harmless_line(cli, words):
    result = cli(*words)
    assert (result.code, result.err.count("\n"), "\x1b" in result.err) == (2, 1, False)


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is not installed")
@pytest.mark.parametrize(
    ("typed", "offered"),
    [("hu", "hunt"), ("check --lev", "--level"), ("check --level g", "general")],
)
def test_bash_completes(cli, typed, offered):
    press_tab = f"""
        COMP_WORDS=(thetasix {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
        _shtab_thetasix; echo "${{COMPREPLY[@]}}"
    """
    script = cli("--completion", "bash").out + press_tab
    assert subprocess.run(
        ["bash"], input=script, capture_output=True, text=True
    ).stdout.split() == [offered]
