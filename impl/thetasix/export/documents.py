"""A finding as a bug report, as a simulator's scenario, or as its points."""

import re
from collections.abc import Iterable
from dataclasses import replace

from thetasix import __version__
from thetasix.check.output.stored import plain_points
from thetasix.check.output.text import command, details, heading
from thetasix.check.report import Finding, Report
from thetasix.formats import PointFile
from thetasix.formats.source import Source
from thetasix.formats.writers import WRITERS, SavedGraph
from thetasix.model.errors import printable

_TABLES = {"txt": " ", "csv": ",", "tsv": "\t"}
FORMATS = ("md", "tcl", "movements", *WRITERS)


def document(report: Report, finding: Finding, kind: str) -> Iterable[str | bytes]:
    rows = [list(map(str, row)) for row in plain_points(finding.points)]
    if kind == "md":
        lines = _bug_report(report, finding, list(map(" ".join, rows)))
    elif kind in _TABLES:
        lines = list(map(_TABLES[kind].join, [("x", "y")] * (kind != "txt") + [*rows]))
    elif kind == "movements":  # INET counts every line as a node, so there can be no comment
        lines = ["0 {} {}".format(*point.to_floats()) for point in finding.points]
    elif kind == "tcl":
        lines = [f"# {legend(report, finding)}"]
        for number, point in enumerate(finding.points):
            axes = zip("XYZ", (*point.to_floats(), 0.0), strict=True)
            lines += (f"$node_({number}) set {axis}_ {value}" for axis, value in axes)
    else:
        points = PointFile(Source("", "the finding"), list(zip(*rows, strict=True)))
        return WRITERS[kind](SavedGraph(points, report.settings.family, []))
    return (f"{line}\n" for line in lines)


def legend(report: Report, finding: Finding) -> str:
    """What a scenario cannot hold. It has none of the user's text, which Tcl might run."""
    route = finding.fault.route
    ends = f", source {int(route[0])}, target {int(route[1])}" if route else ""
    return f"{report.settings.family}, {len(finding.points)} nodes counted from 0{ends}"


def _bug_report(report: Report, finding: Finding, points: list[str]) -> list[str]:
    again = command(replace(report, source=("points.txt",)))
    return [
        "# " + re.sub(r"(?=[^\w -])", r"\\", printable(heading(report, finding))),
        f"\nFound on the {report.settings.family} by thetasix {__version__}.\n",
        *_verbatim([str(report.target), *list(details(report, finding))[1:]]),
        "\nTo see it, save these points as `points.txt`:\n",
        *_verbatim(points),
        "\nThen run:\n",
        *_verbatim([again]),
    ]


def _verbatim(lines: list[str]) -> list[str]:
    """Indented code has no closing mark for the user's text to imitate."""
    return [f"    {printable(line)}" for line in lines]
