"""A file of findings names a command, and may come from anyone. Ask before it is run."""

import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path

from thetasix.check.adapters.adapter import TargetName
from thetasix.model.errors import InputError, printable

_RUNS_CODE = ("builder", "router", "program", "protocol")


def remember(document: str, name: TargetName) -> None:
    """Its digest is kept outside it: a mark in the file could be copied into another."""
    if name.form in _RUNS_CODE:
        with suppress(OSError, RuntimeError):  # then replay will ask, and nothing is lost
            _register().parent.mkdir(parents=True, exist_ok=True)
            with _register().open("a") as register:
                print(_digest(document.encode()), file=register)


def ask_before_running(name: TargetName, path: str) -> None:
    """Without a terminal there is nobody to ask, and the command has been printed."""
    if name.form not in _RUNS_CODE or not (sys.stdin and sys.stdin.isatty()) or _is_ours(path):
        return
    question = f"{path} was not written on this machine. Run {name} with your rights? [y/N] "
    print(printable(question), end="", file=sys.stderr, flush=True)
    if sys.stdin.readline().strip().lower() not in ("y", "yes"):
        raise InputError("nothing was run: give --yes, or name a target of your own")


def _is_ours(path: str) -> bool:
    with suppress(OSError, RuntimeError, ValueError):
        return _digest(Path(path).read_bytes()) in _register().read_text().split()
    return False


def _digest(document: bytes) -> str:
    return hashlib.sha256(document.strip()).hexdigest()


def _register() -> Path:
    state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state"
    return Path(state, "thetasix", "findings-written-here")
