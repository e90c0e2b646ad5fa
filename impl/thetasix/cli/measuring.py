"""What `expect` and `compare` share: a user's router, and the files of results."""

import argparse
from collections.abc import Collection
from pathlib import Path

from thetasix.check.adapters.adapter import TargetName
from thetasix.cli import checking
from thetasix.cli.terminal import say, silence_stdout
from thetasix.model.errors import InputError, printable


def add_router_options(parser: argparse.ArgumentParser) -> "argparse._ArgumentGroup":
    group = parser.add_argument_group("your router")
    group.add_argument("--header", action="store_true", help="it keeps state in the packet")
    group.add_argument(
        "--first-ray", metavar="DEGREES", help="its cone 0 runs counter-clockwise from this angle"
    )
    group.add_argument("--y-down", action="store_true", help="its y axis points down")
    group.add_argument("--one-based", action="store_true", help="its answers count from 1")
    group.add_argument(
        "--timeout", type=float, default=10, metavar="SECONDS", help="for one answer (default: 10)"
    )
    return group


def router_from(args: argparse.Namespace) -> TargetName | None:
    name = checking.target_from(args)
    if name and name.form == "program":
        raise InputError("a router program must speak the protocol: --protocol -- COMMAND ...")
    return name


def format_of(name: str, formats: Collection[str]) -> str:
    """Checked before the run, which may be long."""
    kind = Path(name).suffix.lower().removeprefix(".")
    if kind not in formats:
        raise InputError(f"{name}: the ending must be one of {', '.join(formats)}")
    require_folder(name)
    return kind


def require_folder(name: str) -> None:
    if not (folder := Path(name).parent).is_dir():
        raise InputError(f"cannot write {name}: there is no folder {folder}")


def show(results: str) -> None:
    try:
        print(results, flush=True)
    except BrokenPipeError:  # the files are still wanted
        silence_stdout()


def tell(message: str) -> None:
    say(f"{printable(message)}\n")
