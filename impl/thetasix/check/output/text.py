"""A report for the terminal. The other forms borrow its wording."""

import shlex
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from thetasix.check.engine.oracle import CONDUCT
from thetasix.check.options import CONVENTIONS, option_words
from thetasix.check.output import hops
from thetasix.check.output.stored import plain_points
from thetasix.check.report import NO_KNOWN_GRAPH, Finding, Report, Row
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
    **dict.fromkeys(CONDUCT, "a next step"),
}
"""What was expected, when it is no particular edge."""


def to_text(report: Report, verbose: bool = False) -> str:
    """The verdict, then the findings that decide, then one line on those that do not."""
    blocks: list[Iterable[str]] = [[verdict(report), *_what_to_pass(report)]]
    shown = [finding for finding in report.findings if verbose or report.decides(finding)]
    blocks += (details(report, finding) for finding in shown)
    notes = (note for note in report.notes if note != NO_KNOWN_GRAPH)
    blocks.append([*_way_to_pass(report), *notes, *([] if verbose else _not_deciding(report))])
    blocks.append([title(report), *_aligned(table(report))] if verbose else [])
    texts = ("\n".join(map(printable, block)) for block in blocks)
    return "\n\n".join(filter(None, texts))


def first_sight(finding: Finding) -> str:
    """One line, while the check goes on."""
    points = " ".join(f"({x}, {y})" for x, y in plain_points(finding.points[:6]))
    more = f" and {len(finding.points) - 6} more" if len(finding.points) > 6 else ""
    return printable(f"found: {finding.fault.reason}, on {points}{more}; going on")


def command(report: Report) -> str:
    """The same check, under the conventions that the target follows."""
    asked = "radius header connected algorithm bound range level margin timeout"
    options = option_words(report.settings, (*CONVENTIONS, *asked.split()))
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
        and not report.interrupted
    ):
        yield "It is right away from ties: with --level general it passes."


def _not_deciding(report: Report) -> Iterator[str]:
    known = (f"known failure: {_what(f)}" for f in report.findings if f.known)
    limits = [f for f in report.findings if not f.known and not report.decides(f)]
    beyond = (_in_brief(finding) for finding in limits)
    if parts := list(dict.fromkeys([*known, *beyond])):
        yield f"Not deciding (see --verbose): {'; '.join(parts)}."


def _in_brief(finding: Finding) -> str:
    if finding.key.startswith("range") and finding.cause:
        return finding.cause.replace(": the same input is right at sizes", ",").replace(
            ": the same input is right", ","
        )
    if finding.key == "near-tie":
        return "rounding errors, as in nearly every program on doubles"
    return _what(finding)


def _what(finding: Finding) -> str:
    return f"{finding.fault.claim} at level {LEVELS[finding.fault.level]}"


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
    word = "PASS" if report.passed else "FAIL" if report.has_failed else "INTERRUPTED"
    count = sum(map(report.decides, report.findings))
    is_known = any(finding.known for finding in report.findings)
    faults = f"{count or 'no'}{' new' * is_known} finding{'s' * (count > 1)}"
    scope = f"at --level {report.settings.level}" + " so far" * report.interrupted
    result = f"{faults} {scope}, on inputs of up to {report.largest_input:,} points"
    if report.is_not_as_asked:
        return f"{word}: {_is_like(report)}, not what was asked for; as that, it has {result}."
    if NO_KNOWN_GRAPH in report.notes:
        # No options here: they would read as advice.
        settings = report.settings
        graph = f"{'undirected ' * settings.undirected}{settings.family}"
        graph += f" with its first ray at {settings.first_ray}°" if settings.first_ray else ""
        graph += " and y down" * settings.y_down
        return f"{word}: it builds no graph that we know; as {graph}, it has {result}."
    if report.target.form == "engines":
        return f"{word}: our own engines have {result}."
    return f"{word}: {_role(report)} {_graph(report)}, it has {result}."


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
    if report.decides(finding):
        return f"FAILED {_what(finding)}"
    return (
        f"known failure: {_what(finding)}" if finding.known else f"beyond --level: {_what(finding)}"
    )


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
