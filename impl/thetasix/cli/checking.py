"""What `check`, `hunt` and `replay` share: naming a target, its settings, and giving the report."""

import argparse
import hashlib
import re
import secrets
import shlex
import shutil
import sys
from dataclasses import fields

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.output.stored import to_json
from thetasix.check.output.text import to_text
from thetasix.check.report import Report
from thetasix.check.settings import LEVELS, PLANARISATIONS, Settings
from thetasix.cli.consent import remember
from thetasix.cli.options import add_family_options, family_from, whole_number
from thetasix.cli.terminal import BAD_INPUT, INTERRUPTED, silence_stdout
from thetasix.formats import write_file
from thetasix.model.errors import InputError, printable

_DEFAULTS = Settings()
_OF_ROUTERS = {
    "--header": "the router keeps state in the packet",
    "--whole-route": "the router is NAME(graph, source, target), and returns a path",
    "--may-drop": "a router may also drop a packet where no neighbour is nearer to the target",
    "--connected": "a router is asked only about targets that can be reached",
    "--clockwise": "a face router turns clockwise",
}
_FORMS = {
    "builder": ("FILE.py:NAME", "NAME(points) returns a graph, in any usual form; or MODULE:NAME"),
    "router": ("FILE.py:NAME", "NAME(here, target, neighbours[, source]) returns a neighbour"),
    "edges": ("FILE", "a saved graph on POINTS"),
    "paths": ("FILE", "saved routes on POINTS, one path a line"),
}


def add_target_options(parser: argparse.ArgumentParser, *forms: str) -> None:
    group = parser.add_argument_group("the target")
    for form in forms:
        group.add_argument(f"--{form}", metavar=_FORMS[form][0], help=_FORMS[form][1])
    group.add_argument(
        "--protocol",
        action="store_true",
        help="the COMMAND after -- is long-lived and speaks JSON lines (see `thetasix starter`)",
    )
    parser.set_defaults(program=None)


def target_from(args: argparse.Namespace) -> TargetName | None:
    names = [TargetName(form, (word,)) for form in _FORMS if (word := vars(args).get(form))]
    if args.program:
        names.append(TargetName("protocol" if args.protocol else "program", tuple(args.program)))
    elif args.protocol:
        raise InputError("--protocol needs a command: --protocol -- COMMAND ...")
    if len(names) > 1:
        raise InputError(f"one target at a time, not both {names[0]} and {names[1]}")
    return names[0] if names else None


def add_settings_options(
    parser: argparse.ArgumentParser, *, builders: bool, routers: bool = True
) -> None:
    add_family_options(parser)
    group = parser.add_argument_group("the target's conventions")
    group.add_argument(
        "--first-ray", metavar="DEGREES", help="cone 0 runs counter-clockwise from this angle"
    )
    flags = {
        "--y-down": "the y axis points down",
        "--one-based": "numbers count from 1",
        "--integers": "only integer coordinates, up to 10⁸",
    }
    if routers:
        flags |= _OF_ROUTERS
        group.add_argument(
            "--planarisation", choices=PLANARISATIONS, help="of a face router (default: gabriel)"
        )
    if builders:
        flags["--undirected"] = "edges have no direction"
        flags["--count-line"] = "a plain program reads the number of points first"
        flags["--repeats"] = "a builder is also given repeated points"
    for flag, meaning in flags.items():
        group.add_argument(flag, action="store_true", help=meaning)
    group = parser.add_argument_group("what is asked")
    group.add_argument(
        "--min-points", type=whole_number, metavar="N", help="in any input (default: 2)"
    )
    group.add_argument(
        "--bound", metavar="RATIO", help="a router's bound, or inf (default: the paper's)"
    )
    group.add_argument(
        "--range",
        nargs=2,
        type=float,
        metavar=("LOW", "HIGH"),
        help="of every generated coordinate (default: up to 10⁶ in size decides)",
    )
    # Or argparse would take -1e6 for an option.
    vars(parser)["_negative_number_matcher"] = re.compile(r"-[\d.]+([eE][-+]?\d+|/\d+)?$")
    group.add_argument(
        "--margin",
        type=float,
        help=f"of level general, as a part of the extent (default: {_DEFAULTS.margin})",
    )
    group.add_argument(
        "--seed", type=whole_number, metavar="N", help="default: a new one each time"
    )
    group.add_argument(
        "--timeout",
        type=float,
        metavar="SECONDS",
        help=f"for one answer (default: {_DEFAULTS.timeout:g})",
    )


def add_level_option(parser: argparse.ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--level", choices=LEVELS, help=f"the strictest that decides the exit code ({default})"
    )


def settings_from(args: argparse.Namespace) -> Settings:
    given = {
        f.name: value for f in fields(Settings) if (value := vars(args).get(f.name)) is not None
    }
    family = family_from(args, given.get("algorithm"))
    given |= {"kind": family.kind, "k": family.k}
    given.setdefault("seed", secrets.randbelow(10**6))
    return Settings(**given)


def announce_seed(args: argparse.Namespace, settings: Settings) -> None:
    print(f"seed {settings.seed}", file=sys.stderr if args.json else sys.stdout, flush=True)


def add_report_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("results")
    group.add_argument("--json", action="store_true", help="print JSON instead of text")
    group.add_argument(
        "--verbose",
        action="store_true",
        help="also the findings that do not decide, and the table of claims",
    )
    group.add_argument(
        "--findings",
        metavar="FILE",
        help="save the findings here (default, on failure: thetasix-findings-….json)",
    )
    group.add_argument("--junit", metavar="FILE", help="write JUnit XML")
    group.add_argument("--html", metavar="FILE", help="write a page with a picture of each finding")


def deliver(
    args: argparse.Namespace, report: Report, shown: str | None = None, keep: bool = True
) -> int:
    """Prints the report (or `shown`), writes its files, and returns the exit code."""
    stored, path = to_json(report), args.findings
    if path is None and keep and report.findings and not report.passed:
        path = findings_name(stored)
    if report.findings and (path or args.json):
        remember(stored, report.target)
    problems = _write_files(args, report, {path: stored} if path else {})
    try:
        print(
            shown or (stored.rstrip() if args.json else to_text(report, args.verbose, _width())),
            flush=True,
        )
    except BrokenPipeError:  # the verdict stands, whether or not anyone reads it
        silence_stdout()
    if path and path not in problems and report.findings:
        print(
            printable(f"to run the findings again: thetasix replay {shlex.quote(path)}"),
            file=sys.stderr,
        )
    for problem in problems.values():
        print(f"thetasix: {printable(problem)}", file=sys.stderr)
    if report.interrupted:
        return INTERRUPTED
    return 1 if report.has_failed else BAD_INPUT if problems or report.is_vacuous else 0


def findings_name(stored: str) -> str:
    """By its content, so that it never takes the place of other findings."""
    return f"thetasix-findings-{hashlib.sha256(stored.encode()).hexdigest()[:8]}.json"


def _width() -> int | None:
    """A pipe gets whole lines, for grep."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else None


def _write_files(
    args: argparse.Namespace, report: Report, files: dict[str, str | bytes]
) -> dict[str, str]:
    """Returns what went wrong, by path: one bad path must not cost the other results."""
    if args.junit:
        from thetasix.check.output.junit import to_junit

        files[args.junit] = to_junit(report)
    if args.html:
        from thetasix.check.output.page import to_html

        files[args.html] = to_html(report)
    problems = {}
    for path, content in files.items():
        try:
            write_file(path, content)
        except InputError as error:
            problems[path] = str(error)
    return problems
