"""`thetasix starter`."""

import argparse
import shlex
import sys
from importlib.resources import files
from pathlib import Path

from thetasix.formats import write_file
from thetasix.model.errors import InputError, printable

_CHECK = "thetasix check --protocol --"
STARTERS = {
    "python": ("starter.py", f"{_CHECK} python3 {{}}"),
    "javascript": ("starter.js", f"{_CHECK} node {{}}"),
    "cpp": ("starter.cpp", f"c++ -std=c++17 -O2 -o starter {{}} && {_CHECK} ./starter"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "It builds half-Θ6, routes on it, and speaks the protocol: put your own code in."
    )
    parser.add_argument("language", choices=STARTERS)
    parser.add_argument("-o", "--output", metavar="FILE", help="default: starter.py, .js or .cpp")


def run(args: argparse.Namespace) -> int:
    name, command = STARTERS[args.language]
    path = args.output or name
    if Path(path).is_file():
        raise InputError(f"{path} exists already: name another file with -o")
    write_file(path, files("thetasix").joinpath("starters", name).read_bytes())
    if path != "-":
        advice = f"wrote {path}; check it with: {command.format(shlex.quote(path))}"
        print(printable(advice), file=sys.stderr)
    return 0
