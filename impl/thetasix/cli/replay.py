"""`thetasix replay`."""

import argparse
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from thetasix.check.adapters.adapter import TargetName
from thetasix.check.adapters.by_name import opened
from thetasix.check.campaign import Plan, check
from thetasix.check.coordinates import are_small_integers
from thetasix.check.inputs.shapes import as_doubles
from thetasix.check.output.stored import load
from thetasix.check.replay import replay
from thetasix.check.report import Report
from thetasix.cli import checking
from thetasix.cli.checked_points import file_named, points_for
from thetasix.cli.consent import ask_before_running
from thetasix.cli.measuring import format_of, tell
from thetasix.cli.options import refuse_to_replace, whole_number
from thetasix.cli.terminal import long_run
from thetasix.export.documents import FORMATS, document, legend
from thetasix.export.pytest_file import failure_of, to_pytest
from thetasix.formats import PointFile, write_file
from thetasix.model.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s FILE [options] [-- COMMAND ...]"
    parser.epilog = (
        "With no target, this runs the program that FILE names. At a terminal it asks first,"
        " unless FILE was written on this machine."
    )
    parser.add_argument("file", metavar="FILE", help="findings saved by check, hunt or compare")
    parser.add_argument("--yes", action="store_true", help="run its command without asking")
    parser.add_argument(
        "--export", metavar="FILE",
        help=f"write one finding out instead, by the ending: py, {', '.join(FORMATS)}",
    )  # fmt: skip
    parser.add_argument("--finding", type=whole_number, metavar="N", help="only this one, from 1")
    parser.add_argument("--radius", metavar="R", help="scale the points to this radio range")
    checking.add_level_option(parser, "default: as saved")
    checking.add_target_options(parser, "builder", "router", "edges", "paths")
    checking.add_report_options(parser)


def run(args: argparse.Namespace) -> int:
    saved = load(args.file)
    chosen = checking.target_from(args)
    name = chosen or saved.target
    kind = args.export and format_of(args.export, ("py", *FORMATS))
    runs_code = args.radius or kind in (None, "py")
    if name.form == "function" and runs_code:
        raise InputError(
            f"{args.file} was written by a test: name its function with --builder or --router"
        )
    if kind and (args.json or args.findings or args.junit or args.html):
        raise InputError(
            "--export gives no report: leave out --json, --findings, --junit and --html"
        )
    if args.finding is not None or kind:
        if not 0 < (number := 1 if args.finding is None else args.finding) <= len(saved.findings):
            raise InputError(f"{args.file} has no finding {number}: it holds {len(saved.findings)}")
        saved.findings = [saved.findings[number - 1]]
    if kind:
        refuse_to_replace(args.file, args.export)
        refuse_to_replace(name.words[0].rpartition(":")[0] if name.words else "", args.export)
    if runs_code and not (chosen or args.yes):
        ask_before_running(name, args.file)
    report = _scaled(saved, args.radius) if args.radius else saved
    if args.radius or not kind:
        tell(f"replaying {len(saved.findings)} finding(s) on {name}")
        report = _replayed(report, name, args.level or saved.settings.level)
    if not kind:
        return checking.deliver(args, report, keep=False)
    if [f.fault.claim for f in report.findings] != [saved.findings[0].fault.claim]:
        raise InputError(f"at radius {args.radius} the fault does not show, so nothing is written")
    _export(replace(report, target=name), args.export, kind)
    return 0


def _export(report: Report, path: str, kind: str) -> None:
    finding = report.findings[0]
    if kind != "py":
        write_file(path, document(report, finding, kind))
        tell(f"wrote {path}: {legend(report, finding)}")
        return
    write_file(path, to_pytest(report, finding, Path(path).parent))
    passes = "warning: it passes, so the fault is mended, or needs more than this one input"
    tell(f"wrote {path}; " + (f"it fails with {why}" if (why := failure_of(path)) else passes))


def _scaled(saved: Report, radius: str) -> Report:
    old, settings = saved.settings.family.radius, replace(saved.settings, radius=radius)
    if not (old and settings.family.radius) or any(f.numbers for f in saved.findings):
        raise InputError("--radius scales a small witness on a graph that has a radius")
    factor = settings.family.radius / old
    findings = [
        replace(f, points=as_doubles([point * factor for point in f.points]))
        for f in saved.findings
    ]
    if settings.integers and not all(are_small_integers(f.points) for f in findings):
        raise InputError(f"with --integers, --radius must be a multiple of {old}")
    return replace(saved, settings=settings, findings=findings, asked=None)


def _replayed(saved: Report, name: TargetName, level: str) -> Report:
    with long_run():
        if any(finding.numbers is not None for finding in saved.findings):
            report = _on_the_whole_file(saved, name, level)
        else:
            with opened(name, saved.settings) as target:
                if target.is_saved:
                    with suppress(InputError, OSError):  # the findings hold the coordinates
                        target.point_file = _file_of(saved)
                report = replay(saved, name, target, level)
    return report


def _on_the_whole_file(saved: Report, name: TargetName, level: str) -> Report:
    file, settings = _file_of(saved), replace(saved.asked or saved.settings, level=level)
    report = check(name, settings, Plan(points_for(name, file, settings), file=file))
    report.source = saved.source
    return report


def _file_of(saved: Report) -> PointFile:
    if not saved.source or saved.source[0] == "-" or not Path(saved.source[0]).is_file():
        raise InputError("the findings need the file of their points, which is not here")
    return file_named(saved.source)
