"""The entry point: picks the command, and turns errors into one line and an exit code.

A command is a module of this package with `add_arguments(parser)` and `run(args) -> exit code`.
Only the chosen one is imported, which keeps `--help` quick.
"""

import argparse
import sys
import warnings
from collections.abc import Collection, Sequence
from importlib import import_module
from typing import NoReturn

from thetasix import __version__
from thetasix.cli import failures, terminal
from thetasix.cli.spelling import spell_out_what_cannot_be_shown
from thetasix.cli.terminal import BAD_INPUT, INTERRUPTED, TARGET_DID_NOT_RUN
from thetasix.model.errors import InputError, InputWarning, TargetError, printable

COMMANDS = {
    "check": "check a builder, a router, a saved result or our own engines",
    "hunt": "search for the input on which a router does worst",
    "replay": "run saved findings again, or export one",
    "compare": "measure delivery and stretch of several routers on the same networks",
    "prove": "prove the bounds of your half-Θ6 router, or refute them",
    "starter": "write a working program to start from",
    "graph": "print the edges of a graph",
    "route": "route from one point to another",
    "stretch": "print each algorithm's worst and mean ratio on a point set",
    "draw": "draw a graph or a route",
    "expect": "measure expected routing ratios on a Poisson process",
    "constants": "print the paper's constants and its limits by angle",
    "bench": "time a builder beside ours",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def build_parser(detailed: Collection[str] = COMMANDS) -> argparse.ArgumentParser:
    """The parser, knowing the arguments of the `detailed` commands."""
    parser = _Parser(
        prog="thetasix",
        description="Θ-graphs, their routers, and a checker for yours.",
        epilog="exit codes: 0 fine, 1 a violation was found, 2 bad usage or input,"
        " 3 the target could not be run at all, 4 prove could not decide,"
        " 70 a fault of thetasix itself, 130 interrupted",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"thetasix {__version__}")
    parser.add_argument(
        "--completion", choices=("bash", "zsh", "tcsh"), help="print a shell completion script"
    )
    commands = parser.add_subparsers(dest="subcommand", title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name in detailed:
            module = import_module(f"thetasix.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    spell_out_what_cannot_be_shown()
    with terminal.endings_as_ctrl_c():
        return _exit_code(list(sys.argv[1:] if argv is None else argv))


def _exit_code(words: list[str]) -> int:
    try:
        failures.prepare_for_little_memory()
        with warnings.catch_warnings():
            warnings.simplefilter("default", InputWarning)
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            code = _dispatch(words)
        sys.stdout.flush()
    except BrokenPipeError:
        terminal.silence_stdout()
        return 0
    except (InputError, TargetError) as error:
        _say(str(error))
        return BAD_INPUT if isinstance(error, InputError) else TARGET_DID_NOT_RUN
    except KeyboardInterrupt:
        _say("interrupted")
        return INTERRUPTED
    except BaseException as error:
        if isinstance(error, SystemExit) and not error.code:  # as after --help
            raise
        message, code = failures.explained(error)
        _say(message)
    return code


def _dispatch(words: list[str]) -> int:
    # What follows "--" is a program to run, for the commands that declare `program`.
    split = words.index("--") if "--" in words else len(words)
    parser = build_parser(detailed=words[:1])
    args = parser.parse_args(words[:split])
    if args.completion:
        import shtab

        print(shtab.complete(build_parser(), shell=args.completion))
        return 0
    if args.subcommand is None:
        parser.print_help()
        return BAD_INPUT
    if split < len(words):
        if "program" not in args:
            args = parser.parse_args(words)
        elif not words[split + 1 :]:
            raise InputError("no command follows --")
        else:
            args.program = words[split + 1 :]
    code: int = args.run(args)
    return code


def _say(message: str) -> None:
    terminal.say(f"thetasix: {printable(message)}\n")
