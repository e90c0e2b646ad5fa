"""A report for the terminal. The other forms borrow its wording."""

from collections.abc import Iterable, Iterator, Sequence

from thetasix.check.examiners.examiner import CONDUCT
from thetasix.check.output.stored import plain_points
from thetasix.check.report import Finding, Report, Row
from thetasix.check.settings import LEVELS
from thetasix.claims.violation import Edge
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


def to_text(report: Report) -> str:
    blocks: list[Iterable[str]] = [[title(report)], _aligned(table(report))]
    blocks += (
        details(report, finding) for finding in report.findings if report.is_foremost(finding)
    )
    blocks.append([heading(report, f) for f in report.findings if not report.is_foremost(f)])
    blocks.append([f"It looks as if {explanation}" for explanation in report.explanations])
    blocks += [report.notes, [verdict(report)]]
    texts = ("\n".join(map(printable, block)) for block in blocks)
    return "\n\n".join(filter(None, texts))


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
    levels = ", ".join(f"{name}: {report.verdict_at(level)}" for level, name in enumerate(LEVELS))
    word = "PASS" if report.passed else "FAIL" if report.has_failed else "INTERRUPTED"
    cut_short = "; interrupted" if report.interrupted and report.has_failed else ""
    size = f"up to {report.largest_input} point{'s' * (report.largest_input != 1)}"
    return f"{word} with --level {report.settings.level} ({levels}; {size}{cut_short})"


def heading(report: Report, finding: Finding) -> str:
    what = f"{finding.fault.claim} at level {LEVELS[finding.fault.level]}"
    if report.decides(finding):
        return f"FAILED {what}" if report.is_foremost(finding) else f"also failed: {what}"
    return f"known failure: {what}" if finding.known else f"beyond --level: {what} fails"


def details(report: Report, finding: Finding) -> Iterator[str]:
    fault, first = finding.fault, int(report.settings.one_based)
    yield heading(report, finding)
    yield f"  {fault.reason}"
    for earlier in finding.earlier[-2:]:
        yield f"  after     {plain_points(earlier)!s:.200}"
    if len(finding.earlier) > 2:
        yield f"            (the last 2 of {len(finding.earlier)} earlier inputs)"
    count, shown = len(finding.points), shown_vertices(finding)
    origin = f", shrunk from {finding.shrunk_from}" if finding.shrunk_from > count else ""
    yield f"  input     {count} points{origin}{', among them' if 0 < len(shown) < count else ''}"
    yield from point_lines(finding.points, shown, first)
    if fault.expected or fault.actual:
        wish = _WISHES.get(
            fault.claim, "a shorter route" if "bound" in fault.claim else "no such edge"
        )
        yield f"  expected  {arrows(fault.expected, first) or wish}"
        yield f"  actual    {arrows(fault.actual, first) or 'no such edge'}"
    if fault.exit_status is not None:
        yield f"  exit      {fault.exit_status}"
    for name, stream in (("stdout", fault.stdout), ("stderr", fault.stderr)):
        for number, line in enumerate(stream.splitlines()[-_TAIL_LINES:]):
            yield f"  {name if number == 0 else '':8}  {line:.200}"


def shown_vertices(finding: Finding) -> Sequence[int]:
    if len(finding.points) <= MOST_POINTS_SHOWN:
        return range(len(finding.points))
    return sorted(set(finding.fault.witness))[:MOST_POINTS_SHOWN]


def point_lines(points: Sequence[Point], vertices: Sequence[int], first: int) -> Iterator[str]:
    for vertex, (x, y) in zip(vertices, plain_points([points[p] for p in vertices]), strict=True):
        yield f"  {vertex + first:>8}: {x} {y}"


def arrows(edges: Sequence[Edge], first: int) -> str:
    """Edges that follow each other are joined into a path."""
    text, end = "", None
    for p, q in edges[:60]:
        text += f" → {q + first}" if p == end else f", {p + first} → {q + first}"
        end = q
    return text.removeprefix(", ") + (" …" if len(edges) > 60 else "")


def _cell(row: Row, level: int) -> str:
    tried, failed = row.tried[level], row.failed[level]
    return f"{failed} of {tried} FAIL" if failed else f"{tried} ok" if tried else "-"


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    width = max((len(row[0]) for row in rows), default=0)
    for label, *cells in rows:
        yield label.ljust(width) + "".join(f" {cell:>15}" for cell in cells)
