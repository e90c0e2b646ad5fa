"""A report for the terminal. The other forms borrow its wording."""

import shlex
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from thetasix.check.fault import CONDUCT
from thetasix.check.options import DETECTED, option_words
from thetasix.check.output import hops
from thetasix.check.output.stored import plain_points
from thetasix.check.report import Finding, Report, Row
from thetasix.check.settings import GENERAL, LEVELS, Settings
from thetasix.claims.violation import Edge, renamed
from thetasix.exact.point import Point
from thetasix.model.errors import printable

MOST_POINTS_SHOWN = 32
_TAIL_LINES = 8
_WISHES = {
    "planar": "edges that do not cross",
    "fixed-rays": "the same owner as before",
    "arrives": "a route to the target",
    "along-edges": "a step to a neighbour",
    "repeatable": "the same answer each time",
    "follows-algorithm": "the step of the algorithm",
    "triangles": "triangles that tile the hull",
    "out-degree": "an edge to each of its nearest points",
    **dict.fromkeys(CONDUCT, "a next step"),
}
"""What was expected, when it is no particular edge."""


_WRONGS = {
    "one-edge-per-cone": "A cone has the wrong number of edges",
    "empty-triangle": "An edge does not go to the nearest point of its cone",
    "no-edge-missing": "An edge is missing",
    "no-edge-extra": "There is an edge too many",
    "out-degree": "A point has the wrong number of edges",
    "planar": "Two edges cross",
    "connected": "The graph is not connected",
    "triangulates": "The edges are no triangulation",
    "triangles": "The triangles do not tile the hull",
    "fixed-rays": "A ray belongs now to one cone, now to the other",
    "arrives": "A packet does not arrive",
    "drops-unreachable": "A packet that cannot arrive is never dropped",
    "along-edges": "A route leaves the graph",
    "follows-algorithm": "A step is not that of the algorithm",
    "repeatable": "The same question gets different answers",
    "no-crash": "It crashes",
    "no-hang": "It hangs",
    "no-flood": "It prints without end",
    "well-formed": "Its answer cannot be read",
}
_WHERE = ("", " at an exact tie", " within rounding of a tie, or outside the ordinary range")
_LABEL_WIDTH = 12


def to_text(report: Report, verbose: bool = False, width: int | None = None) -> str:
    """The verdict, the findings that decide, and one line on the others. Wrapped at `width`."""
    blocks: list[Iterable[str]] = [[verdict(report), *_what_to_pass(report)]]
    shown = [finding for finding in report.findings if verbose or report.decides(finding)]
    blocks += (details(report, finding) for finding in shown)
    blocks.append(
        [*_way_to_pass(report), *report.notes, *([] if verbose else _not_deciding(report))]
    )
    blocks.append([title(report), *_aligned(table(report))] if verbose else [])
    texts = ("\n".join(_wrapped(printable(line), width) for line in block) for block in blocks)
    return "\n\n".join(filter(None, texts))


def _wrapped(line: str, width: int | None) -> str:
    """A command stays whole, so that it can be pasted."""
    if width is None or len(line) <= width or line.startswith("  thetasix "):
        return line
    is_labelled = line[_LABEL_WIDTH - 2 : _LABEL_WIDTH] == "  "
    indent = " " * (_LABEL_WIDTH if is_labelled else len(line) - len(line.lstrip()))
    return textwrap.fill(
        line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def first_sight(finding: Finding) -> str:
    """One line, while the check goes on."""
    points = " ".join(f"({x}, {y})" for x, y in plain_points(finding.points[:6]))
    more = f" and {len(finding.points) - 6} more" if len(finding.points) > 6 else ""
    return printable(f"found: {finding.fault.reason}, on {points}{more}; going on")


def command(report: Report) -> str:
    """The same check, under the conventions that the target follows."""
    asked = "header whole_route may_drop connected repeats min_points algorithm bound range"
    asked += " level margin timeout"
    options = option_words(report.settings, (*DETECTED, *asked.split()))
    return f"thetasix check {shlex.join([*report.source, *options])} {report.target}"


def _what_to_pass(report: Report) -> Iterator[str]:
    yield from (f"  {explanation}" for explanation in report.explanations if report.has_failed)
    if report.is_not_as_asked and report.target.form != "function":
        yield f"  {command(report)}"


def _way_to_pass(report: Report) -> Iterator[str]:
    """The inputs of level general have all been judged, so this has been run."""
    levels = {finding.fault.level for finding in report.findings if report.decides(finding)}
    if (
        levels
        and GENERAL not in levels
        and report.verdict_at(GENERAL) == "pass"
        and not (report.interrupted or report.stopped_early)
    ):
        yield "It is right away from ties: with --level general it passes."


def _not_deciding(report: Report) -> Iterator[str]:
    known = [_wrong(f).lower() for f in report.findings if f.known]
    beyond = [_in_brief(f) for f in report.findings if not f.known and not report.decides(f)]
    for lead, parts in (
        ("Known to fail", known),
        (f"Allowed at --level {report.settings.level}", beyond),
    ):
        if parts:
            yield f"{lead} (see --verbose): {'; '.join(dict.fromkeys(parts))}."


def _in_brief(finding: Finding) -> str:
    if finding.key.startswith("range") and finding.cause:
        return finding.cause
    if finding.key == "near-tie":
        return "rounding errors, as in nearly every program on doubles"
    return _wrong(finding).lower() + _WHERE[finding.fault.level]


def _wrong(finding: Finding) -> str:
    claim = finding.fault.claim
    return _WRONGS.get(claim, "A route is too long" if "bound" in claim else "A claim is broken")


def title(report: Report) -> str:
    if report.target.form == "engines":
        return f"checked {report.target}"
    return f"checked {report.target} against {report.settings.family}"


def table(report: Report) -> list[list[str]]:
    """A row for each claim, with how many inputs tried it."""
    several_roles = len({role for role, _ in report.rows}) > 1
    rows = [["claim", *LEVELS]]
    for (role, claim), row in report.rows.items():
        label = f"{role}: {claim}" if several_roles else claim
        rows.append([label, *(_cell(row, level) for level in range(len(LEVELS)))])
    return rows if report.rows else []


def verdict(report: Report) -> str:
    if report.is_vacuous and not report.has_failed:
        return f"NO VERDICT: {why_vacuous(report)}."
    word = "PASS" if report.passed else "FAIL" if report.has_failed else "INTERRUPTED"
    count = sum(map(report.decides, report.findings))
    is_known = any(finding.known for finding in report.findings)
    faults = f"{count or 'no'}{' new' * is_known} finding{'s' * (count > 1)}"
    scope = f"at --level {report.settings.level}" + " so far" * report.interrupted
    result = f"{faults} {scope}, on inputs of up to {report.largest_input:,} points"
    result += _how_much(report)
    if report.is_not_as_asked:
        return f"{word}: {_is_like(report)}, not what was asked for; as that, it has {result}."
    if report.fits_no_graph:
        # No options here: they would read as advice.
        settings = report.settings
        graph = f"{'undirected ' * settings.undirected}{settings.family}"
        graph += f" with its first ray at {settings.first_ray}°" if settings.first_ray else ""
        graph += " and y down" * settings.y_down
        return f"{word}: it builds no graph that we know; as {graph}, it has {result}."
    if report.target.form == "engines":
        return f"{word}: our own engines have {result}."
    return f"{word}: {_role(report)} {_graph(report)}, it has {result}."


def why_vacuous(report: Report) -> str:
    if not any(report.rows) and not report.largest_input:
        return "nothing could be checked: these options and points allow no input"
    radius = " (see --radius)" * bool(report.settings.family.radius)
    lack = (
        "no route was judged whose target can be reached"
        if "routes" in report.judged or report.target.form in ("paths", "router")
        else "there was no edge to judge"
    )
    return f"nothing was tested on the {report.settings.family}: {lack}{radius}"


def _how_much(report: Report) -> str:
    """What was really asked, and what was not."""
    names = [name for name in ("edges", "routes", "hops") if report.judged[name]]
    counts = [
        f"{report.judged[name]:,} {name[: -1 if report.judged[name] == 1 else None]}"
        for name in names
    ]
    parts = [f"{', '.join(counts)} judged"] * bool(counts)
    if (
        report.form
        and report.form.gives
        and (report.form.takes, report.form.gives) != ("pairs", "pairs")
    ):
        parts.insert(0, f"it takes {report.form.takes} and gives {report.form.gives}")
    parts += ["thinned, since it is slow"] * report.is_thinned
    if report.passed and report.is_generated:
        for level, name in enumerate(LEVELS[: LEVELS.index(report.settings.level) + 1]):
            if (said := report.verdict_at(level)).endswith("tried"):
                parts.append(f"level {name} {said}")
    return f" ({'; '.join(parts)})" * bool(parts)


def _role(report: Report) -> str:
    roles = {role for role, _ in report.rows}
    if report.target.form in ("edges", "paths"):
        return "as" if report.target.form == "edges" else "as routes on"
    return {"builder": "as a builder of", "router": "as a router on"}.get(
        "".join(roles), "as a builder and a router of" if roles else "on"
    )


def _is_like(report: Report) -> str:
    if all(role == "router" for role, _ in report.rows) and report.rows:
        return f"it routes on {_graph(report)}"
    if report.fit is None or report.fit >= 0.97:
        return f"it builds {_graph(report)}"
    return f"it comes closest to {_graph(report)}, in {report.fit:.0%} of the edges"


def _graph(report: Report) -> str:
    words = option_words(report.settings)
    is_bare = len(words) <= 4 and report.fit is None and not report.asked
    is_plain = words == option_words(Settings()) or is_bare
    name = "the " * (not report.settings.family.has_cones) + str(report.settings.family)
    return name if is_plain else f"{name} ({' '.join(words)})"


def heading(report: Report, finding: Finding) -> str:
    status = "" if report.decides(finding) else "known; " if finding.known else "beyond --level; "
    return f"{_wrong(finding)} [{status}{finding.title}]"


def details(report: Report, finding: Finding) -> Iterator[str]:
    fault, first = finding.fault, int(report.settings.one_based)
    yield heading(report, finding)
    yield f"  {fault.reason}"
    if finding.cause:
        yield f"  cause     {finding.cause}"
    for earlier in finding.earlier[-2:]:
        yield f"  after     {plain_points(earlier)!s:.200}"
    if len(finding.earlier) > 2:
        yield f"            (the last 2 of {len(finding.earlier)} earlier inputs)"
    count, shown = len(finding.points), shown_vertices(finding)
    if finding.numbers is not None:
        count, fault = finding.shrunk_from, renamed(fault, finding.numbers)
    origin = f", shrunk from {finding.shrunk_from}" if finding.shrunk_from > count else ""
    yield f"  input     {count} points{origin}{', among them' if 0 < len(shown) < count else ''}"
    yield from point_lines(finding.points, shown, first, finding.numbers)
    if route := list(hops.lines(finding, report.settings)):
        yield from route
    elif fault.expected or fault.actual:
        wish = _WISHES.get(
            fault.claim, "a shorter route" if "bound" in fault.claim else "no such edge"
        )
        written = partial(arrows, first=first, is_path=fault.route is not None)
        yield f"  expected  {written(fault.expected) or wish}"
        yield f"  actual    {written(fault.actual) or 'no such edge'}"
    if fault.exit_status is not None:
        yield f"  exit      {fault.exit_status}"
    for name, stream in (("stdout", fault.stdout), ("stderr", fault.stderr)):
        for number, line in enumerate(stream.splitlines()[-_TAIL_LINES:]):
            yield f"  {name if number == 0 else '':8}  {line:.200}"


def shown_vertices(finding: Finding) -> Sequence[int]:
    if len(finding.points) <= MOST_POINTS_SHOWN:
        return range(len(finding.points))
    return sorted(set(finding.fault.witness))[:MOST_POINTS_SHOWN]


def point_lines(
    points: Sequence[Point],
    vertices: Sequence[int],
    first: int,
    numbers: Sequence[int] | None = None,
) -> Iterator[str]:
    for vertex, (x, y) in zip(vertices, plain_points([points[p] for p in vertices]), strict=True):
        yield f"  {(numbers[vertex] if numbers else vertex) + first:>8}: {x} {y}"


def arrows(edges: Sequence[Edge], first: int, is_path: bool = True) -> str:
    """In a path, edges that follow each other are joined."""
    text, end = "", None
    for p, q in edges[:60]:
        text += f" → {q + first}" if is_path and p == end else f", {p + first} → {q + first}"
        end = q
    return text.removeprefix(", ") + (" …" if len(edges) > 60 else "")


def _cell(row: Row, level: int) -> str:
    tried, failed = row.tried[level], row.failed[level]
    return f"{failed} of {tried} FAIL" if failed else f"{tried} ok" if tried else "-"


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    width = max((len(row[0]) for row in rows), default=0)
    for label, *cells in rows:
        yield label.ljust(width) + "".join(f" {cell:>15}" for cell in cells)
