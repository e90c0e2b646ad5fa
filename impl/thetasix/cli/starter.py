"""`thetasix starter`."""

import argparse
import shlex
import sys
from importlib.resources import files
from pathlib import Path

from thetasix.formats import write_file
from thetasix.model.errors import InputError, printable

STARTERS = {
    "python": ("py", "{check} python3 {path}"),
    "javascript": ("js", "{check} node {path}"),
    "cpp": ("cpp", "c++ -std=c++17 -O2 -o {stem} {path} && {check} ./{stem}"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "It builds half-Θ6, routes on it, and speaks the protocol: put your own code in."
    )
    parser.add_argument("language", choices=STARTERS)
    parser.add_argument(
        "--header",
        action="store_true",
        help="instead GPSR on a unit-disk graph, which keeps state in the packet",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="default: such as starter.py")


def run(args: argparse.Namespace) -> int:
    suffix, command = STARTERS[args.language]
    stem, options = ("gpsr", " --kind unit-disk --header") if args.header else ("starter", "")
    name, check = f"{stem}.{suffix}", f"thetasix check{options} --protocol --"
    path = args.output or name
    if Path(path).is_file():
        raise InputError(f"{path} exists already: name another file with -o")
    write_file(path, files("thetasix").joinpath("starters", name).read_bytes())
    if path != "-":
        command = command.format(check=check, stem=stem, path=shlex.quote(path))
        advice = f"wrote {path}; check it with: {command}"
        print(printable(advice), file=sys.stderr)
    return 0
